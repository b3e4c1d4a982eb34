/** UDPipe's REST protocol: `/models` and `/process`. */
import { Pacer } from "@hondo/io";
import type { Warning } from "@hondo/pipeline";
import { toNfc } from "@hondo/sentence";
import type { FastifyInstance } from "fastify";
import { bodyOf } from "../http/answer.js";
import { HttpError, httpErrorOf, sendError } from "../http/errors.js";
import type { ModelCard } from "../http/registry.js";
import type { Service } from "../http/service.js";
import { addWarnings } from "../http/warnings.js";
import { GENERIC_TOKENIZER, readerOf, writerOf } from "./formats.js";
import { FORM_TYPES, parametersOf } from "./parameters.js";
import { fromText, fromWords } from "./stages.js";

const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

/** `spa` and `spanish` are `es`. */
function isLanguage(wanted: string, { language }: ModelCard): boolean {
  if (!/^[a-z]{2,3}$/.test(language)) return wanted === language;
  return /^[a-z]{2,3}$/.test(wanted)
    ? Intl.getCanonicalLocales(wanted)[0] === language
    : LANGUAGE_NAMES.of(language)?.toLowerCase() === wanted;
}

/** The language of one of UDPipe's own models, such as `spanish-ancora-ud-2.15-241121` or `en_ewt`. */
const languageIn = (wanted: string): string =>
  /^[a-z]{2,3}(?=_[a-z]+(?:-ud|$))|^[^-]*/.exec(wanted.toLowerCase())?.[0] ?? "";

function chooseModel(cards: readonly ModelCard[], wanted = ""): ModelCard {
  if (wanted === "") return cards[0];
  const card =
    cards.find(({ name }) => name === wanted) ??
    cards.find(({ name }) => name.startsWith(`${wanted}-`)) ??
    cards.find((one) => isLanguage(languageIn(wanted), one));
  if (!card)
    throw new HttpError(400, `there is no such model. Choose from: ${cards.map(({ name }) => name).join(", ")}.`);
  return card;
}

/** A stage is on if it is named, unless as `none`. */
const isOn = (stage: string | undefined): boolean => stage !== undefined && stage !== "none";

/** Returns the tokenizer's options, or undefined if the data is not plain text. */
function tokenizerOf(tokenizer: string | undefined, input = ""): string | undefined {
  return (
    tokenizer ?? (input.split("=", 1)[0] === GENERIC_TOKENIZER ? input.slice(GENERIC_TOKENIZER.length + 1) : undefined)
  );
}

export function addUdpipeRoutes(app: FastifyInstance, { registry, admission, metrics, limits }: Service): void {
  app.setErrorHandler((error, request, reply) => {
    const httpError = httpErrorOf(error, request);
    return sendError(reply.type("text/plain; charset=utf-8"), httpError, `${httpError.message}\n`, limits.timeout);
  });
  app.addContentTypeParser(FORM_TYPES, { parseAs: "buffer" }, (_request, body, done) => {
    done(null, body);
  });

  const models = registry.cards.map(
    ({ name, layers }) => [name, ["tokenizer", "tagger", ...(layers.includes("dep") ? ["parser"] : [])]] as const,
  );
  app.route({
    method: ["GET", "POST"],
    url: "/models",
    handler: () => ({ models: Object.fromEntries(models), default_model: registry.cards[0].name }),
  });

  app.route({
    method: ["GET", "POST"],
    url: "/process",
    onRequest: admission.admit,
    bodyLimit: limits.maxProcessBody,
    async handler(request, reply) {
      const given = await parametersOf(request);
      if (given.data === undefined) throw new HttpError(400, 'the parameter "data" is missing.');
      const { name } = chooseModel(registry.cards, given.model);
      const tokenizer = tokenizerOf(given.tokenizer, given.input);
      const write = writerOf(given.output);
      const { signal } = admission.start(request, given.data.length);
      const warnings: Warning[] = [];
      const onWarning = (warning: Warning): number => warnings.push(warning);
      const stages = { tags: isOn(given.tagger), tree: isOn(given.parser), signal, onWarning };
      const pipeline = await registry.pipeline({ model: name, layers: stages.tree ? ["dep"] : [] });
      const data = toNfc(given.data);
      const sentences =
        tokenizer === undefined
          ? fromWords(pipeline, readerOf(given.input)(data, signal), stages)
          : fromText(pipeline, data, tokenizer, stages);
      const pieces = [`{"model":${JSON.stringify(name)},"acknowledgements":[],"result":"`];
      const pacer = new Pacer(signal);
      for await (const sentence of sentences) {
        pieces.push(JSON.stringify(write(sentence, pieces.length - 1)).slice(1, -1));
        if (pacer.isDue) await pacer.pause();
      }
      pieces.push('"}');
      metrics.characters.inc(data.length);
      addWarnings(reply, warnings);
      return reply.type("application/json; charset=utf-8").send(bodyOf(pieces));
    },
  });
}
