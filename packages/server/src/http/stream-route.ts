/** `POST /v1/stream`: JSON Lines in and out, for a job of any size. */
import { Readable } from "node:stream";
import { documentOf, writeDocument, type InputDocument } from "@hondo/documents";
import { DataError, readLinesWithFaults, type LineWithFault } from "@hondo/io";
import { isTable, Lookahead } from "@hondo/readers";
import type { FastifyInstance } from "fastify";
import { chunksOf, type Piece } from "./answer.js";
import { HttpError, httpErrorOf } from "./errors.js";
import { optionsOfQuery } from "./requests.js";
import type { Service } from "./service.js";

/** A stream has about this much text under way at once, and takes its places in the queue for that. */
const CHARACTERS_UNDER_WAY = 40_000;

export const JSON_LINES = ["application/x-ndjson", "application/jsonl"];

/** Writes a line of the answer that reports on a line of the request. */
const noteOn = (document: InputDocument | undefined, line: number, fields: object): string =>
  `{${document?.id === undefined ? "" : `"id":${document.id},`}${JSON.stringify({ line, ...fields }).slice(1)}\n`;

export function addStreamRoute(app: FastifyInstance, { registry, admission, metrics, limits }: Service): void {
  app.addContentTypeParser(JSON_LINES, (_request, body, done) => {
    done(null, body);
  });

  app.post<{ Body?: Readable }>("/v1/stream", { onRequest: admission.admit }, async (request, reply) => {
    const options = optionsOfQuery(request.url);
    const { input, textField, idField, wholePage, output = "json" } = options;
    // The two options name the fields of each line, unless each line's text is itself a table.
    const lineFields = isTable(input) ? {} : { textField, idField };
    const textFields = isTable(input) ? { textField, idField } : {};
    if (!request.body) throw new HttpError(400, `send JSON Lines, as ${JSON_LINES[0]}.`);
    const ticket = admission.start(request, CHARACTERS_UNDER_WAY);
    const { signal } = ticket;
    const pipeline = await registry.pipeline(options);
    const body = request.body.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;

    async function answer({ text, line, fault }: LineWithFault): Promise<Piece[]> {
      let document: InputDocument | undefined;
      try {
        if (fault !== undefined) throw new DataError(fault);
        if (text.trim() === "") return [];
        document = documentOf(text, lineFields);
        const named = output === "json" ? document : { ...document, id: document.id ?? String(line) };
        const reading = { input, wholePage, signal, ...textFields };
        const { pieces, warnings } = await writeDocument(pipeline, named, output, reading);
        metrics.characters.inc(document.text.length);
        if (output === "json") return [...pieces, "\n"];
        return [...pieces, warnings.length > 0 ? noteOn(document, line, { warnings }) : ""];
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        return [noteOn(document, line, { error: error.reason })];
      }
    }

    async function* answers(): AsyncGenerator<Piece> {
      let hasBegun = false;
      try {
        const lines = readLinesWithFaults(body, { encoding: "utf-8", maxLength: limits.maxBody, signal });
        for await (const pieces of pipeline.mapTexts(lines, answer, signal)) {
          if (pieces.length === 0) continue;
          ticket.renew();
          hasBegun = true;
          yield* chunksOf(pieces);
        }
      } catch (error) {
        const httpError = httpErrorOf(error, request);
        // The rest of the body is not read, so the connection cannot serve again.
        reply.raw.once("finish", () => request.raw.socket.end());
        if (!hasBegun) throw httpError;
        yield `${JSON.stringify({ statusCode: httpError.statusCode, error: httpError.message })}\n`;
      }
    }

    // The status waits for the first answer, so that a stream which fails at once gets its own.
    const response = new Lookahead(answers());
    await response.ahead().next();
    return reply.type(`${JSON_LINES[0]}; charset=utf-8`).send(Readable.from(response.all(), { objectMode: false }));
  });
}
