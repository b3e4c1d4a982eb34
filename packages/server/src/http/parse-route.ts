/** `POST /v1/parse` parses a text or a list of texts. */
import {
  FILE_KINDS,
  writeDocument,
  type InputDocument,
  type DocumentFormat,
  type WrittenDocument,
} from "@hondo/documents";
import type { FastifyInstance } from "fastify";
import { bodyOf, type Piece } from "./answer.js";
import { HttpError } from "./errors.js";
import { validate, jsonOf, PARSE_REQUEST } from "./requests.js";
import type { Service } from "./service.js";
import { addWarnings, type AnswerWarning } from "./warnings.js";

/** In each format, this text stands around and between the documents of an answer. */
const ENVELOPES = {
  json: { open: '{"documents":[', between: ",", close: "]}", type: "application/json" },
  conllu: { open: "", between: "", close: "", type: "text/plain" },
  facts: { open: "", between: "", close: "", type: "application/x-ndjson" },
  "facts-csv": { open: FILE_KINDS["facts-csv"].header, between: "", close: "", type: "text/csv" },
  triples: { open: "", between: "", close: "", type: "application/x-ndjson" },
  "triples-csv": { open: FILE_KINDS["triples-csv"].header, between: "", close: "", type: "text/csv" },
};

function* numbered(texts: readonly string[], output: DocumentFormat): Generator<InputDocument> {
  for (const [i, text] of texts.entries()) yield { text, id: output === "json" ? undefined : String(i + 1) };
}

export function addParseRoute(app: FastifyInstance, { registry, admission, metrics, limits }: Service): void {
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, (_request, body, done) => {
    done(null, body);
  });

  app.post<{ Body?: Buffer }>(
    "/v1/parse",
    { onRequest: admission.admit, bodyLimit: limits.maxBody },
    async (request, reply) => {
      const options = validate(PARSE_REQUEST, request.body && jsonOf(request.body));
      const { text, texts, output = "json" } = options;
      if ((text === undefined) === (texts === undefined)) throw new HttpError(400, 'give either "text" or "texts".');
      const { signal } = admission.start(request, request.body?.length ?? 0);
      const pipeline = await registry.pipeline(options);
      const write = async (document: InputDocument): Promise<WrittenDocument> => {
        const written = await writeDocument(pipeline, document, output, { ...options, signal });
        metrics.characters.inc(document.text.length);
        return written;
      };

      const documents =
        text === undefined ? pipeline.mapTexts(numbered(texts ?? [], output), write, signal) : [await write({ text })];
      const { open, between, close, type } = ENVELOPES[output];
      const all: Piece[] = [open];
      const warned: AnswerWarning[] = [];
      let id = 0;
      for await (const { pieces, warnings } of documents) {
        id++;
        for (const warning of warnings) warned.push(texts ? { id, ...warning } : warning);
        if (id > 1) all.push(between);
        if (output === "conllu" && pieces.length > 0)
          for (const warning of warnings) all.push(`# warning = ${JSON.stringify(warning)}\n`);
        for (const piece of pieces) all.push(piece);
      }
      all.push(close);
      addWarnings(reply, warned);
      return reply.type(`${type}; charset=utf-8`).send(bodyOf(all));
    },
  );
}
