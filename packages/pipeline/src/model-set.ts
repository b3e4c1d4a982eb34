/** Models that have been read, which any number of parsers can start with their own options. */
import { createReadStream } from "node:fs";
import { GRAMMAR_LANGUAGES, loadGrammar, type Grammar } from "@hondo/dependency";
import { OptionError } from "@hondo/io";
import type { ModelData, PretrainedEncoder } from "@hondo/models";
import { readLexicon } from "@hondo/readers";
import type { LoadOptions, Term } from "./options.js";
import { optionsFitting } from "./running/auto.js";
import { startModel, type ReadyModel, type ReadyModels, type ReadyOptions } from "./running/ready-models.js";

export interface OpenModel {
  data: ModelData;
  /** Errors call the model by this name. */
  file: string;
  encoder?: PretrainedEncoder;
}

/** A model may be read only when a text first needs it. */
export type ModelOpener = () => Promise<OpenModel>;

/** One model, or the models that `auto` chooses among, each under its language. */
export interface ModelSet {
  isAuto: boolean;
  models: ReadonlyMap<string, ModelOpener>;
}

export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Compiles a host's grammar once, for all its pipelines. */
export const openGrammar = async (file?: string): Promise<Grammar | undefined> =>
  file === undefined ? undefined : loadGrammar(file);

/** Reads a lexicon that is given by its path. */
export async function openLexicon({ lexicon, encoding }: LoadOptions): Promise<readonly Term[] | undefined> {
  return typeof lexicon === "string" ? readLexicon(createReadStream(lexicon), { file: lexicon, encoding }) : lexicon;
}

const takesGrammar = ({ parsers }: Pick<LoadOptions, "parsers">): boolean =>
  parsers?.dep === "rules" || parsers?.dep === "hybrid";

/** Compiles the grammar that the options name. */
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
  async function start(open: ModelOpener): Promise<ReadyModel> {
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
