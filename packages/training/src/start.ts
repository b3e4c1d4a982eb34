/** Starts a training run from a finished model, or from its vocabulary, in place of random weights. */
import type { HeadPlan } from "@hondo/inference";
import { OptionError } from "@hondo/io";
import {
  dequantised,
  entriesOfLines,
  linesOfEntries,
  parametersOf,
  type Description,
  type ModelData,
} from "@hondo/models";
import { parameterShapes } from "@hondo/native-cky";

/** Only these heads get new classes, since other parts of a model depend on the classes of the rest. */
const EXTENSIBLE_HEADS = ["tag", "lemma", "relation"];

function mergedWordLists(old: Description, fresh: Description): Pick<Description, "lemmas" | "splits" | "verbs"> {
  const lemmas = new Map(old.lemmas);
  for (const [upos, lines] of fresh.lemmas)
    lemmas.set(upos, linesOfEntries(new Map(entriesOfLines((lemmas.get(upos) ?? "") + lines))));
  return {
    lemmas: [...lemmas],
    splits: [...new Map([...old.splits, ...fresh.splits])],
    ...(fresh.splitsPercent && { splitsPercent: true }),
    verbs: [...new Set([...old.verbs, ...fresh.verbs])],
  };
}

/** Adds to the old description the heads, the classes and the word lists that only the new one has. */
export function extendDescription(old: Description, fresh: Description, plans: readonly HeadPlan[]): Description {
  const labels = { ...old.labels };
  const alone = plans.filter(({ standsAlone }) => standsAlone).map(({ name }) => name);
  const added = fresh.networks.parser.heads.filter(({ name }) => alone.includes(name) && !(name in labels));
  for (const name of [...EXTENSIBLE_HEADS, ...alone]) {
    if (name in labels || added.some((head) => head.name === name))
      labels[name] = [...new Set([...(labels[name] ?? []), ...(fresh.labels[name] ?? [])])];
  }
  const heads = [...old.networks.parser.heads, ...added].map((head) => ({
    ...head,
    classes: labels[head.name]?.length ?? head.classes,
  }));
  return {
    ...old,
    networks: { ...old.networks, parser: { ...old.networks.parser, heads } },
    labels,
    ...mergedWordLists(old, fresh),
  };
}

/** Gives the old description the new one's table of word vectors. */
export function withVectorWords(old: Description, { vectorWords, networks }: Description): Description {
  const { parser } = old.networks;
  const [table] = networks.parser.tables;
  const [own, ...others] = parser.tables;
  if (table.size !== own.size) throw new OptionError("the model to start from has no word vectors to replace.");
  return { ...old, vectorWords, networks: { ...old.networks, parser: { ...parser, tables: [table, ...others] } } };
}

/** Gives a new model's description the old one's segmenter, word lists and tables. */
export function withVocabulary({ description: old, tensors }: ModelData, fresh: Description): ModelData {
  const { vectorWords, forms, abbreviations, dictionary, networks } = old;
  const parser = { ...fresh.networks.parser, tables: networks.parser.tables };
  return {
    description: {
      ...fresh,
      ...mergedWordLists(old, fresh),
      networks: { segmenter: networks.segmenter, parser },
      vectorWords,
      forms,
      abbreviations,
      dictionary,
    },
    tensors: new Map([...tensors].filter(([name]) => /^(?:segmenter|dictionary)\./.test(name))),
  };
}

/** Copies an old parser's parameters into a new one's weights. A new class starts out as the rarest old one. */
export function copyWeights(
  { description, tensors }: ModelData,
  extension: Description,
  weights: Float32Array,
  isCopied: (parameter: string) => boolean,
): void {
  const stored = parametersOf("parser", description.networks.parser, tensors);
  const names = parameterShapes(description.networks.parser).map(({ name }) => name);
  for (const { name, quantised, rows, cols, offset } of parameterShapes(extension.networks.parser)) {
    if (!names.includes(name) || !isCopied(name)) continue;
    const old = dequantised(stored[names.indexOf(name)]);
    const perClass = quantised ? cols : 1;
    weights.set(old, offset);
    for (let at = old.length; at < rows * cols; at += perClass) weights.set(old.subarray(-perClass), offset + at);
  }
}
