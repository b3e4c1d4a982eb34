/** All of a model but its weights: the networks' shapes, the vocabularies and the labels. */
import type { NetworkSpec } from "@hondo/native-cky";
import * as v from "valibot";
import { linesOfEntries, linesOfWords } from "./word-table.js";

/** Each lemma has the senses that it had in training, commonest first. */
export type SenseLexicon = [lemma: string, senses: string[]][];

/** What a network reads of a pretrained encoder. */
export interface ContextSpec {
  /** A word has a vector for each band: the sum of those layers, which count from 1. */
  bands: number[][];
  /** Each dimension has its mean and its deviation in the training sentences. */
  mean: number[];
  deviation: number[];
}

/** The checksum covers the encoder's files. Only its first `layers` layers are run. */
export interface PretrainedId {
  name: string;
  checksum: string;
  layers: number;
}

export interface Description {
  language: string;
  /** If this is given, the model offers only these layers. */
  layers?: string[];
  pretrained?: PretrainedId & { parser: ContextSpec; segmenter?: ContextSpec };
  /** Other packages may add networks of their own. */
  networks: Record<"segmenter" | "parser", NetworkSpec> & Record<string, NetworkSpec | undefined>;
  /** Each of the parser's heads has its classes here, under its name. */
  labels: Record<string, string[] | undefined>;
  /** Each of these names a network that finds those types of entity. Its head has the `labels`. A later one goes before an earlier. */
  addedTypes?: { name: string; types: string[]; labels: string[] }[];
  /** These hold the keys of the words that have a vector, and of those that have a learnt form, as a WordTable's lines. */
  vectorWords: string;
  forms: string;
  /** Each tag has the forms that always had one lemma in training, as a WordTable's lines. */
  lemmas: [upos: string, lines: string][];
  /** The rest of the dictionary is in two tensors. dictionary.ts explains its parts. */
  dictionary?: { root: number; classes: string[]; hasCounts: boolean };
  /** These are the words of each token that was several words in training, or that only looks as if it were. */
  splits: [token: string, forms: string[]][];
  /** Other tokens are split by their ending. The first of its forms stays with the stem. */
  endings?: [ending: string, forms: string[]][];
  /** This is true if the model's treebank has a number and its `%` as two tokens. */
  splitsPercent?: boolean;
  /** The network's roles on dependencies choose among these senses. */
  senses?: SenseLexicon;
  verbs: string[];
  /** These are the language's lists as they were when the model was trained. */
  abbreviations: { leading: string[]; closing: string[] };
}

/** Checks a long list without copying it. */
const listOf = <T>(isItem: (item: unknown) => boolean): v.GenericSchema<T[]> =>
  v.custom<T[]>((list) => Array.isArray(list) && list.every(isItem));
const isText = (item: unknown): boolean => typeof item === "string" && item !== "";
const texts = listOf<string>(isText);

const count = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most));
const layer = count(48);
const READING = v.object({
  bands: v.pipe(v.array(v.pipe(v.array(layer), v.nonEmpty())), v.nonEmpty()),
  mean: v.array(v.number()),
  deviation: v.array(v.pipe(v.number(), v.gtValue(0))),
});
const PRETRAINED = v.object({
  name: v.string(),
  checksum: v.pipe(v.string(), v.regex(/^[\da-f]{64}$/)),
  layers: layer,
  parser: READING,
  segmenter: v.optional(READING),
});

const NETWORK = v.looseObject({
  context: v.optional(v.number()),
  adapters: v.optional(v.object({ steps: count(96), width: count(4096), rank: count(1024) })),
  tables: v.array(v.looseObject({ rows: v.number() })),
  heads: v.array(v.looseObject({ name: v.string(), classes: v.number() })),
});

const DESCRIPTION = v.pipe(
  v.object({
    language: v.string(),
    layers: v.optional(texts),
    pretrained: v.optional(PRETRAINED),
    networks: v.object({ segmenter: NETWORK, parser: NETWORK }),
    labels: v.record(v.string(), texts),
    addedTypes: v.optional(v.array(v.object({ name: v.string(), types: texts, labels: texts }))),
    vectorWords: v.string(),
    forms: v.string(),
    lemmas: v.array(v.tuple([v.string(), v.string()])),
    dictionary: v.optional(v.object({ root: v.pipe(v.number(), v.integer()), classes: texts, hasCounts: v.boolean() })),
    splits: v.array(v.tuple([v.string(), texts])),
    endings: v.optional(v.array(v.tuple([v.string(), v.pipe(v.array(v.string()), v.minLength(2))]))),
    splitsPercent: v.optional(v.boolean()),
    senses: v.optional(v.array(v.tuple([v.string(), v.pipe(v.array(v.string()), v.nonEmpty())]))),
    verbs: texts,
    abbreviations: v.object({ leading: texts, closing: texts }),
  }),
  v.check(({ networks }) => networks.parser.tables.length === 3, "the parser needs three tables"),
  v.check(
    ({ networks, pretrained }) =>
      (["parser", "segmenter"] as const).every((name) => {
        const { bands = [], mean = [], deviation = [] } = pretrained?.[name] ?? {};
        const hasLayers = bands.flat().every((one) => one <= (pretrained?.layers ?? 0));
        return hasLayers && mean.length === (networks[name].context ?? 0) && deviation.length === mean.length;
      }),
    "a network does not match what it reads of the pretrained encoder",
  ),
  v.check(
    ({ networks, labels }) =>
      networks.parser.heads.every(({ name, classes }) => !(name in labels) || labels[name].length === classes),
    "a head does not match its labels",
  ),
);

const isEntry = (entry: unknown): boolean => Array.isArray(entry) && entry.length === 2 && entry.every(isText);
const BEFORE_VERSION_3 = v.looseObject({
  vectorWords: texts,
  forms: texts,
  lemmas: v.array(v.tuple([v.string(), listOf<[string, string]>(isEntry)])),
});

/** Before version 3 the word tables were lists. */
export function migrateDescription(value: unknown): unknown {
  if (!v.is(BEFORE_VERSION_3, value)) return value;
  return {
    ...value,
    vectorWords: linesOfWords(value.vectorWords),
    forms: linesOfWords(value.forms),
    lemmas: value.lemmas.map(([upos, entries]) => [upos, linesOfEntries(entries)]),
  };
}

/** Says what is wrong with a value as a description, if anything. The native core checks the networks further. */
export function descriptionFault(value: unknown): string | undefined {
  const issue = v.safeParse(DESCRIPTION, value, { abortEarly: true }).issues?.[0];
  return issue && `${v.getDotPath(issue) ?? "description"}: ${issue.message}`;
}
