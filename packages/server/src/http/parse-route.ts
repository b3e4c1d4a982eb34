/** `POST /v1/parse`. */
import type { FastifyInstance } from "fastify";
import { mapTexts, writeDocument, type Document } from "../documents.js";
import { Refusal } from "./refusal.js";
import { checked, jsonOf, PARSE_REQUEST } from "./requests.js";
import type { Service } from "./service.js";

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
        output = "json",
        ...choice
      } = checked(PARSE_REQUEST, request.body && jsonOf(request.body));
      if ((text === undefined) === (texts === undefined)) throw new Refusal(400, 'give either "text" or "texts".');
      const { signal } = admission.start(request, request.body?.length ?? 0);
      const parser = await registry.parser(model, choice);
      const write = async (document: Document): Promise<string> => {
        const written = await writeDocument(parser, document, output, { input, signal });
        metrics.characters.inc(document.text.length);
        return written;
      };

      const documents = text === undefined ? [] : [await write({ text })];
      const numbered = texts?.map((one, i) => ({ text: one, id: output === "conllu" ? String(i + 1) : undefined }));
      if (numbered) for await (const written of mapTexts(numbered, write, signal)) documents.push(written);
      reply.type(`${output === "json" ? "application/json" : "text/plain"}; charset=utf-8`);
      return output === "json" ? `{"documents":[${documents.join(",")}]}` : documents.join("");
    },
  );
}
