/** Models that have been read, which any number of parsers can start with their own options. */
import { GRAMMAR_LANGUAGES, loadGrammar, type Grammar } from "@hondo/dependency";
import { OptionError } from "@hondo/io";
import type { ModelData, Pretrained } from "@hondo/models";
import type { LoadOptions } from "./options.js";
import { optionsFitting } from "./running/auto.js";
import { startModel, type ReadyModel, type ReadyModels, type ReadyOptions } from "./running/ready-models.js";

export interface OpenModel {
  data: ModelData;
  /** What errors call it by. */
  file: string;
  encoder?: Pretrained;
}

/** One model, or those that `auto` chooses among. Each is by its language, and may be read only when it is needed. */
export interface ModelSet {
  isAuto: boolean;
  models: ReadonlyMap<string, () => Promise<OpenModel>>;
}

export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

const takesGrammar = ({ parsers }: Pick<LoadOptions, "parsers">): boolean =>
  parsers?.dep === "rules" || parsers?.dep === "hybrid";

/** The grammar that the options name, compiled. */
export async function givenGrammar(options: LoadOptions): Promise<Grammar | undefined> {
  const { parsers, grammar, encoding, backend, trace } = options;
  if (!takesGrammar(options) && (grammar !== undefined || trace))
    throw new OptionError("a grammar and its trace need the rules or the hybrid parser.");
  if (grammar === undefined && parsers?.dep === "hybrid")
    throw new OptionError("the hybrid parser needs a grammar of your rules.");
  if (typeof grammar !== "string") return grammar;
  return loadGrammar(grammar, { encoding, backend: backend === "tfjs" ? "native" : backend });
}

async function shippedGrammar(language: string, { engine }: ReadyOptions): Promise<Grammar> {
  if (GRAMMAR_LANGUAGES.includes(language)) return loadGrammar(language, { backend: engine.name });
  throw new OptionError(
    `Hondo has no grammar for "${language}". Give a file of your own, or one of ${GRAMMAR_LANGUAGES.join(", ")}.`,
  );
}

export async function startModels({ isAuto, models }: ModelSet, options: ReadyOptions): Promise<ReadyModels> {
  async function start(open: () => Promise<OpenModel>): Promise<ReadyModel> {
    const { data, file } = await open();
    const lacksGrammar = takesGrammar(options) && !options.grammar;
    const grammar = lacksGrammar ? await shippedGrammar(data.description.language, options) : options.grammar;
    return startModel(data, { ...(isAuto ? optionsFitting(data, options) : options), grammar }, file);
  }
  const starters = Object.fromEntries([...models].map(([language, open]) => [language, once(() => start(open))]));
  const languages = [...models.keys()];
  const first = await starters[languages[0]]();
  return isAuto ? { first, auto: { languages, modelFor: (language) => starters[language]() } } : { first };
}
