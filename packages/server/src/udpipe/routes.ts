/** UDPipe's REST protocol: `/models` and `/process`. */
import type { FastifyInstance } from "fastify";
import { Refusal, refusalOf, withStatus } from "../http/refusal.js";
import type { ModelCard } from "../http/registry.js";
import type { Service } from "../http/service.js";
import { INPUTS, OUTPUTS } from "./formats.js";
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

function chooseModel(cards: readonly ModelCard[], wanted = ""): ModelCard {
  if (wanted === "") return cards[0];
  const card =
    cards.find(({ name }) => name === wanted) ??
    cards.find(({ name }) => name.startsWith(`${wanted}-`)) ??
    cards.find((one) => isLanguage(wanted, one));
  if (!card)
    throw new Refusal(400, `there is no such model. Choose from: ${cards.map(({ name }) => name).join(", ")}.`);
  return card;
}

function chooseFormat<T>(formats: Map<string, T>, kind: string, name = ""): T {
  const format = formats.get(name || "conllu");
  if (!format)
    throw new Refusal(400, `there is no such ${kind} format. Choose from: ${[...formats.keys()].join(", ")}.`);
  return format;
}

export function addUdpipeRoutes(app: FastifyInstance, { registry, admission, metrics, limits }: Service): void {
  app.setErrorHandler((error, request, reply) => {
    const refusal = refusalOf(error, request, limits);
    return withStatus(reply, refusal).type("text/plain; charset=utf-8").send(`${refusal.message}\n`);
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
    bodyLimit: limits.maxBody,
    async handler(request) {
      const { data, model, tokenizer, tagger, parser: parsing, input, output } = await parametersOf(request);
      if (data === undefined) throw new Refusal(400, 'the parameter "data" is missing.');
      const { name } = chooseModel(registry.cards, model);
      const [read, write] = [chooseFormat(INPUTS, "input", input), chooseFormat(OUTPUTS, "output", output)];
      const stages = {
        tags: tagger !== undefined,
        tree: parsing !== undefined,
        signal: admission.start(request, data.length).signal,
      };
      const parser = await registry.parser(name, { layers: stages.tree ? ["dep"] : [] });
      let result = "";
      for await (const sentence of tokenizer === undefined
        ? fromWords(parser, read(data), stages)
        : fromText(parser, data, tokenizer, stages))
        result += write(sentence);
      metrics.characters.inc(data.length);
      return { model: name, acknowledgements: [], result };
    },
  });
}
