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

/** Other parts of a model depend on the classes of the other heads. */
const GROWING = ["tag", "lemma", "relation"];

function joinedLists(old: Description, fresh: Description): Pick<Description, "lemmas" | "splits" | "verbs"> {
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

/** The old description, with the heads, the classes and the word lists that only the new one has. */
export function extended(old: Description, fresh: Description, plans: readonly HeadPlan[]): Description {
  const labels = { ...old.labels };
  const alone = plans.filter(({ standsAlone }) => standsAlone).map(({ name }) => name);
  const added = fresh.networks.parser.heads.filter(({ name }) => alone.includes(name) && !(name in labels));
  for (const name of [...GROWING, ...alone]) {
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
    ...joinedLists(old, fresh),
  };
}

/** The old description, with the new one's first table. */
export function withVectorWords(old: Description, { vectorWords, networks }: Description): Description {
  const { parser } = old.networks;
  const [[table], [own, ...others]] = [networks.parser.tables, parser.tables];
  if (table.size !== own.size) throw new OptionError("the model to start from has no word vectors to replace.");
  return { ...old, vectorWords, networks: { ...old.networks, parser: { ...parser, tables: [table, ...others] } } };
}

/** A new model's description, with the old one's segmenter, word lists and tables. */
export function withVocabulary({ description: old, tensors }: ModelData, fresh: Description): ModelData {
  const { vectorWords, forms, abbreviations, networks } = old;
  const parser = { ...fresh.networks.parser, tables: networks.parser.tables };
  return {
    description: {
      ...fresh,
      ...joinedLists(old, fresh),
      networks: { segmenter: networks.segmenter, parser },
      vectorWords,
      forms,
      abbreviations,
    },
    tensors: new Map([...tensors].filter(([name]) => name.startsWith("segmenter."))),
  };
}

/** The tables are the first parameters of any network. */
export function copyTables({ description: { networks }, tensors }: ModelData, weights: Float32Array): void {
  const [stored, shapes] = [parametersOf("parser", networks.parser, tensors), parameterShapes(networks.parser)];
  for (const id of networks.parser.tables.keys()) weights.set(dequantised(stored[id]), shapes[id].offset);
}

/** Copies the old parser's weights among those of its extension. A new class starts out as the rarest old one. */
export function copyWeights(
  { description, tensors }: ModelData,
  extension: Description,
  weights: Float32Array,
  skipped: readonly string[],
): void {
  const stored = parametersOf("parser", description.networks.parser, tensors);
  const names = parameterShapes(description.networks.parser).map(({ name }) => name);
  for (const { name, quantised, rows, cols, offset } of parameterShapes(extension.networks.parser)) {
    if (!names.includes(name) || skipped.includes(name)) continue;
    const [old, perClass] = [dequantised(stored[names.indexOf(name)]), quantised ? cols : 1];
    weights.set(old, offset);
    for (let at = old.length; at < rows * cols; at += perClass) weights.set(old.subarray(-perClass), offset + at);
  }
}
