/** Word vectors from a teacher's pretrained encoder, which knows a word that a small text has only once. */
import { countByKey, Counter, seeded } from "@hondo/collections";
import { adaptersOf, dequantised, parametersOf, type ModelData, type Recipe } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import { namedParameters } from "@hondo/native-cky/scoring";
import type { Sentence } from "@hondo/sentence";
import { keyOf } from "@hondo/text";
import { VECTOR_SIZE } from "./describe.js";
import { dot, principalAxes, product, rowsOf } from "./principal-axes.js";
import { standardise, type WordVectors } from "./word-vectors.js";

const WORDS_MEASURED = 4000;
const WORDS_AT_ONCE = 1024;

/** Lists each key's commonest spelling, commonest keys first. A key seen once needs a capital, or it may be a typo. */
async function spellingsOf(plain: AsyncIterable<string[]>, sentences: readonly Sentence[]): Promise<string[]> {
  const forms = sentences.flatMap(({ words }) => words.map(({ form }) => form));
  for await (const line of plain) for (const form of line) forms.push(form);
  const pairs = forms.map((form) => [keyOf(form), form] as const).filter(([key]) => key !== "");
  const spellings = countByKey(pairs);
  const keys = new Counter(pairs.map(([key]) => key));
  const repeated = keys.ranked(2).length;
  return keys
    .ranked()
    .map((key) => spellings.get(key)?.ranked()[0] ?? key)
    .filter((spelling, rank) => rank < repeated || /^\p{Lu}/u.test(spelling));
}

/**
 * The encoder reads each word alone. The teacher's first layer picks out of that what it has found of use, and a vector
 * is the principal components of the result.
 */
export async function vectorsOfTeacher(
  { description, tensors, contexts }: ModelData,
  plain: AsyncIterable<string[]>,
  { sentences, recipe, engine }: { sentences: readonly Sentence[]; recipe: Recipe; engine: Engine },
): Promise<WordVectors> {
  const { parser } = description.networks;
  const reading = description.pretrained?.parser;
  if (!reading || !contexts) throw new RangeError("the teacher has no pretrained encoder");
  const reader = contexts.readerOf(reading, engine, adaptersOf(parser, tensors));
  async function read(words: readonly string[]): Promise<Float32Array[]> {
    const alone = words.map((word) => [` ${word}`]);
    return (await reader(alone, recipe.threads)).map((context) => Float32Array.from(context));
  }
  const stored = namedParameters(parser, parametersOf("parser", parser, tensors));
  const layer = rowsOf(dequantised(stored("input.context.weights")), reading.mean.length);

  const spellings = (await spellingsOf(plain, sentences)).slice(0, recipe.vectorWords);
  const sample = await read(spellings.filter((_, i) => i % Math.ceil(spellings.length / WORDS_MEASURED) === 0));
  const points = sample.map((context) => Float32Array.from(layer, (row) => dot(row, context)));
  const projection = product(principalAxes(points, VECTOR_SIZE, seeded(recipe.seed)), layer);
  const vectors = new Float32Array(spellings.length * VECTOR_SIZE);
  for (let from = 0; from < spellings.length; from += WORDS_AT_ONCE) {
    for (const [i, context] of (await read(spellings.slice(from, from + WORDS_AT_ONCE))).entries())
      projection.forEach((row, axis) => (vectors[(from + i) * VECTOR_SIZE + axis] = dot(row, context)));
  }
  standardise(vectors);
  return { words: spellings.map(keyOf), vectors };
}
