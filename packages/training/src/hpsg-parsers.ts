/**
 * Trains the HPSG parsers of Chiruzzo, "Statistical Deep Parsing for Spanish", that need more than the network: two kinds
 * of counts, and the multilayer perceptron that judges a pair of words in its context (section 5.3.3).
 */
import { CATEGORIES, countBilexical, countExpansions } from "@hondo/hpsg";
import { historyOf, NO_REDUCTION } from "@hondo/hpsg/training";
import { dequantised, parametersOf, quantise, WordTable, type ModelData, type Recipe } from "@hondo/models";
import { CATEGORY_LIMIT, type NetworkSpec } from "@hondo/native-cky";
import { outline, type Sentence } from "@hondo/sentence";
import { keyOf } from "@hondo/text";
import { labelledRows, type Example } from "./batches.js";
import { Optimiser } from "./optimiser.js";

/** These are the thesis's layers and dropout, for each size of the context. */
const SHAPES: Record<number, { hidden: number; inner: number; dropout: number }> = {
  1: { hidden: 400, inner: 100, dropout: 0.2 },
  2: { hidden: 450, inner: 150, dropout: 0.1 },
};

/** A model of 20 MB has room for so many entries of six bytes, in the tables without and with context. */
const BILEXICAL_ENTRIES = [120_000, 300_000];

const EPOCHS = 6;
const NULL_SUBJECT = CATEGORY_LIMIT;
const OUTSIDE = CATEGORY_LIMIT + 1;

function mlpExamples(sentences: readonly Sentence[], vectors: WordTable, context: number): Example[] {
  return sentences.flatMap(({ hpsg, words }): Example[] => {
    const tree = hpsg && outline(hpsg);
    if (!tree || tree.leaves.length < 2) return [];
    // A unit has the vector of its first word. One without a vector is known by its part of speech alone.
    const ids = tree.leaves.map((leaf) =>
      leaf.words.length === 0 ? -1 : vectors.indexOf(keyOf(words[leaf.words[0] - 1].form)),
    );
    const categories = tree.leaves.map((leaf) =>
      leaf.words.length === 0 ? NULL_SUBJECT : CATEGORIES.indexOf(leaf.supertag[0]),
    );
    const points = historyOf(tree, context);
    const features = points.flatMap(({ window }) => [
      ...window.map((leaf) => (leaf < 0 ? -1 : ids[leaf])),
      ...window.map((leaf) => (leaf < 0 ? OUTSIDE : categories[leaf])),
    ]);
    const labels = Int32Array.from(points, (point) => point.label);
    return [labelledRows(Int32Array.from(features), labels)];
  });
}

/** Adds the network to the model. Its word vectors are the parser's, and are stored only there. */
async function trainMlp(
  { description, tensors }: ModelData,
  sentences: readonly Sentence[],
  context: number,
  { seed, threads }: Recipe,
): Promise<void> {
  const { hidden, inner, dropout } = SHAPES[context];
  const slots = 2 + 2 * context;
  const vectorTable = description.networks.parser.tables[0];
  const network: NetworkSpec = {
    tables: [
      { ...vectorTable, slots, separate: true },
      { name: "categories", rows: OUTSIDE + 1, size: 16, slots, separate: true },
    ],
    hidden: 1,
    wordLayers: 0,
    leafLayers: 0,
    heads: [{ name: "reduction", kind: "token", hidden, inner, classes: NO_REDUCTION + 1 }],
  };
  const schedule = { seed, threads, epochs: EPOCHS, batchWords: 1000, rate: 0.002, dropout };
  const optimiser = new Optimiser(network, [1], schedule);
  const state = await optimiser.trainer.state();
  const [wordVectors] = parametersOf("parser", description.networks.parser, tensors);
  state.weights.set(dequantised(wordVectors));
  await optimiser.trainer.restore(state);
  const examples = mlpExamples(sentences, new WordTable(description.vectorWords), context);
  while (optimiser.epochs < EPOCHS) await optimiser.runEpoch(() => examples);

  description.networks[`mlp${context}`] = network;
  for (const [name, tensor] of quantise(`mlp${context}`, network, (await optimiser.trainer.state()).weights))
    if (!name.includes(".vectors.")) tensors.set(name, tensor);
}

/** Adds what the network alone does not give: the bilexical tables, the MLPs and the abstract-tag models. */
export async function trainHpsgParsers(
  model: ModelData,
  sentences: readonly Sentence[],
  recipe: Recipe,
  onProgress: (done: number) => void,
): Promise<void> {
  onProgress(0);
  const { keys, probabilities } = countExpansions(sentences);
  model.tensors.set("expansions.keys", keys).set("expansions.probabilities", probabilities);
  for (const context of [0, 1]) {
    const table = countBilexical(sentences, context, BILEXICAL_ENTRIES[context]);
    model.tensors.set(`bilexical${context}.keys`, table.keys).set(`bilexical${context}.values`, table.values);
    await trainMlp(model, sentences, context + 1, recipe);
    onProgress((context + 1) / 2);
  }
}
