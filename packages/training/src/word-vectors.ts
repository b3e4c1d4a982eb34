/** Learns word vectors from plain text. */
import { memoise, seeded, sortedBy } from "@hondo/collections";
import { readLines, type Source } from "@hondo/io";
import type { Recipe } from "@hondo/models";
import { core } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { atomsOf, keyOf } from "@hondo/text";
import { VECTOR_SIZE } from "./describe.js";
import type { Teacher } from "./lessons.js";

const MIN_COUNT = 4;
/** The training sentences are nearest to what the model will parse, so they are read this many times over. */
const TREEBANK_REPEATS = 3;

export interface PlainText {
  file: string;
  source: Source;
}

export interface WordVectors {
  /** These are the words' keys, commonest first. */
  words: string[];
  /** [word][VECTOR_SIZE] */
  vectors: Float32Array;
}

/** Takes out the mean, and gives every vector the same length, with numbers of about 0.5. */
export function standardise(vectors: Float32Array): void {
  const mean = new Float64Array(VECTOR_SIZE);
  vectors.forEach((value, i) => (mean[i % VECTOR_SIZE] += (value * VECTOR_SIZE) / vectors.length));
  for (let at = 0; at < vectors.length; at += VECTOR_SIZE) {
    const centred = vectors.subarray(at, at + VECTOR_SIZE).map((value, i) => value - mean[i]);
    const scale = (0.5 * Math.sqrt(VECTOR_SIZE)) / (Math.hypot(...centred) + 1e-9);
    centred.forEach((value, i) => (vectors[at + i] = value * scale));
  }
}

export async function* plainLines(texts: readonly PlainText[]): AsyncGenerator<string[]> {
  for (const { source, file } of texts)
    for await (const { text } of readLines(source, { file })) yield atomsOf(text).map((atom) => atom.text);
}

export async function* taughtLines(teacher: Teacher): AsyncGenerator<string[]> {
  for (let i = 0; i < teacher.lessons; i++)
    for (const { words } of await teacher.lesson(i)) yield words.map(({ form }) => form);
}

export async function learnWordVectors(
  plain: AsyncIterable<string[]>,
  sentences: readonly Sentence[],
  recipe: Recipe,
): Promise<WordVectors> {
  const ids = new Map<string, number>();
  const counts: number[] = [];
  const idOf = memoise((form) => {
    const key = keyOf(form);
    if (!ids.has(key)) ids.set(key, counts.push(0) - 1);
    return ids.get(key) ?? 0;
  });
  const lines: number[][] = [];
  const add = (forms: string[]): void => {
    const line = forms.map(idOf);
    for (const id of line) counts[id]++;
    lines.push(line);
  };
  for await (const forms of plain) add(forms);
  for (let repeat = 0; repeat < TREEBANK_REPEATS; repeat++)
    for (const { tokens } of sentences) add(tokens.map((token) => token.text));

  const kept = sortedBy(
    [...ids].filter(([key, id]) => key !== "" && counts[id] >= MIN_COUNT),
    ([, id]) => -counts[id],
  ).slice(0, recipe.vectorWords);
  if (kept.length === 0) return { words: [], vectors: new Float32Array() };
  const rank = new Int32Array(counts.length).fill(-1);
  kept.forEach(([, id], i) => (rank[id] = i));
  const text = new Int32Array(lines.reduce((length, line) => length + line.length + 1, 0)).fill(-1);
  let at = 0;
  for (const line of sortedBy(lines, seeded(recipe.seed))) {
    for (const id of line) text[at++] = rank[id];
    at++;
  }
  const vectors = await core().trainWordVectors(text, {
    words: kept.length,
    size: VECTOR_SIZE,
    epochs: recipe.vectorEpochs,
    seed: recipe.seed,
  });
  standardise(vectors);
  return { words: kept.map(([key]) => key), vectors };
}
