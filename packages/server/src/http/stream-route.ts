/** `POST /v1/stream`: JSON Lines in and out, for a job of any size. */
import { Readable } from "node:stream";
import { documentOf, writeDocument, type Document } from "@hondo/documents";
import { DataError, markedLines, type MarkedLine } from "@hondo/io";
import { layersFor } from "@hondo/pipeline/host";
import { isTable } from "@hondo/readers";
import type { FastifyInstance } from "fastify";
import { chunksOf, type Piece } from "./answer.js";
import { Refusal, refusalOf } from "./refusal.js";
import { optionsOfQuery } from "./requests.js";
import type { Service } from "./service.js";

/** About what a stream has under way at once. */
const CHARACTERS = 40_000;

export const JSON_LINES = ["application/x-ndjson", "application/jsonl"];

/** A line of the answer that is about a line of the request. */
const noteOn = (document: Document | undefined, line: number, fields: object): string =>
  `{${document?.id === undefined ? "" : `"id":${document.id},`}${JSON.stringify({ line, ...fields }).slice(1)}\n`;

export function addStreamRoute(app: FastifyInstance, { registry, admission, metrics, limits }: Service): void {
  app.addContentTypeParser(JSON_LINES, (_request, body, done) => {
    done(null, body);
  });

  app.post<{ Body?: Readable }>("/v1/stream", { onRequest: admission.admit }, async (request, reply) => {
    const { model, input, textField, idField, wholePage, output = "json", ...choice } = optionsOfQuery(request.url);
    // They name the lines' fields, unless each line's text is a table.
    const [ofLine, ofText] = isTable(input) ? [{}, { textField, idField }] : [{ textField, idField }, {}];
    if (!request.body) throw new Refusal(400, `send JSON Lines, as ${JSON_LINES[0]}.`);
    const ticket = admission.start(request, CHARACTERS);
    const { signal } = ticket;
    const pipeline = await registry.pipeline(model, { ...choice, layers: layersFor(output, choice.layers) });
    const body = request.body.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;

    async function answer({ text, line, fault }: MarkedLine): Promise<Piece[]> {
      let document: Document | undefined;
      try {
        if (fault !== undefined) throw new DataError(fault);
        if (text.trim() === "") return [];
        document = documentOf(text, ofLine);
        const { pieces, warnings } = await writeDocument(
          pipeline,
          output === "json" ? document : { ...document, id: document.id ?? String(line) },
          output,
          { input, wholePage, signal, ...ofText },
        );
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
        for await (const pieces of pipeline.mapTexts(
          markedLines(body, { encoding: "utf-8", maxLength: limits.maxBody, signal }),
          answer,
          signal,
        )) {
          if (pieces.length === 0) continue;
          ticket.renew();
          hasBegun = true;
          yield* chunksOf(pieces);
        }
      } catch (error) {
        const refusal = refusalOf(error, request);
        // The rest of the body is not read, so the connection cannot serve again.
        reply.raw.once("finish", () => request.raw.socket.end());
        if (!hasBegun) throw refusal;
        yield `${JSON.stringify({ statusCode: refusal.statusCode, error: refusal.message })}\n`;
      }
    }

    // The status waits for the first answer, so that a stream which fails at once gets its own.
    const rest = answers();
    const first = await rest.next();
    async function* all(): AsyncGenerator<Piece> {
      if (!first.done) yield first.value;
      yield* rest;
    }
    return reply.type(`${JSON_LINES[0]}; charset=utf-8`).send(Readable.from(all(), { objectMode: false }));
  });
}
