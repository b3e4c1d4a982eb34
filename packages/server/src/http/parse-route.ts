/** `POST /v1/parse`. */
import { FILE_KINDS, writeDocument, type Document, type Output, type WrittenDocument } from "@hondo/documents";
import { layersFor } from "@hondo/pipeline/host";
import type { FastifyInstance } from "fastify";
import { bodyOf, type Piece } from "./answer.js";
import { Refusal } from "./refusal.js";
import { checked, jsonOf, PARSE_REQUEST } from "./requests.js";
import type { Service } from "./service.js";
import { addWarnings, type AnswerWarning } from "./warnings.js";

/** What stands around the documents of an answer. */
const FRAMES = {
  json: { open: '{"documents":[', between: ",", close: "]}", type: "application/json" },
  conllu: { open: "", between: "", close: "", type: "text/plain" },
  facts: { open: "", between: "", close: "", type: "application/x-ndjson" },
  "facts-csv": { open: FILE_KINDS["facts-csv"].header, between: "", close: "", type: "text/csv" },
};

function* numbered(texts: readonly string[], output: Output): Generator<Document> {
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
      const {
        text,
        texts,
        model,
        input,
        textField,
        idField,
        wholePage,
        output = "json",
        ...choice
      } = checked(PARSE_REQUEST, request.body && jsonOf(request.body));
      if ((text === undefined) === (texts === undefined)) throw new Refusal(400, 'give either "text" or "texts".');
      const { signal } = admission.start(request, request.body?.length ?? 0);
      const pipeline = await registry.pipeline(model, { ...choice, layers: layersFor(output, choice.layers) });
      const write = async (document: Document): Promise<WrittenDocument> => {
        const written = await writeDocument(pipeline, document, output, {
          input,
          textField,
          idField,
          wholePage,
          signal,
        });
        metrics.characters.inc(document.text.length);
        return written;
      };

      const documents =
        text === undefined ? pipeline.mapTexts(numbered(texts ?? [], output), write, signal) : [await write({ text })];
      const { open, between, close, type } = FRAMES[output];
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
