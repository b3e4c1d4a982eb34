/** Answers one question for sentences of any clients at once, and reads back only the scores that were asked for. */
import { concatFloats, concatInts, isAlwaysFilled, startsOf } from "@hondo/native-cky/scoring";
import type { Tensor } from "../kernels/memory.js";
import type { Graph, Vectors } from "../network/graph.js";
import { Layout, squaresOf } from "../network/layout.js";
import type { Operations } from "../network/operations.js";
import type { Question, Scores } from "../protocol.js";

/** A label with this added to its score has no chance. */
const MASKED_SCORE = -1e9;
const NO_PLACES = new Int32Array();

/** A sentence's vectors are some rows of the tensor that it was encoded in. */
export interface SentenceVectors {
  x: Tensor;
  /** If the context was kept, it has the same rows. */
  context?: Tensor;
  start: number;
  length: number;
}

export interface SentenceQuery {
  vectors: SentenceVectors;
  /** The pairs' rows count from the sentence's start. */
  pairs?: Int32Array;
  paths?: Int32Array;
}

/** Gathers the sentences' vectors into one batch. That takes no operation if they were encoded as just this batch. */
export function vectorsOf(ops: Operations, sentences: readonly SentenceVectors[]): Vectors {
  const runs: { x: Tensor; rows: number[] }[] = [];
  for (const { x, start, length } of sentences) {
    if (runs.at(-1)?.x !== x) runs.push({ x, rows: [] });
    for (let row = start; row < start + length; row++) runs[runs.length - 1].rows.push(row);
  }
  const x = ops.concat(
    runs.map(({ x: whole, rows }) =>
      rows.length === whole.shape[0] && rows.every((row, i) => row === i)
        ? whole
        : ops.gather(whole, ops.ids(Int32Array.from(rows))),
    ),
  );
  return { layout: new Layout(Int32Array.from(sentences, ({ length }) => length)), x, forHeads: x };
}

/** Reads all of the scores, or else the `best` labels of each row and their probabilities. */
function readLabels(ops: Operations, scores: Tensor, best?: number): Scores {
  if (best === undefined) return { places: NO_PLACES, values: ops.read(scores) };
  return ops.kernels.readLargest(ops.softmax(scores), Math.min(best, scores.width));
}

/** Each row must have equally many scores. `counts` has each sentence's number of rows. */
export function splitBySentence({ places, values }: Scores, counts: number[] | Int32Array): Scores[] {
  const starts = startsOf(counts);
  const rows = Math.max(1, starts[counts.length]);
  const placesInRow = places.length / rows;
  const valuesInRow = values.length / rows;
  return Array.from(counts, (_, i) => ({
    places: places.subarray(starts[i] * placesInRow, starts[i + 1] * placesInRow),
    values: values.subarray(starts[i] * valuesInRow, starts[i + 1] * valuesInRow),
  }));
}

export const concatScores = (parts: readonly Scores[]): Scores => ({
  places: concatInts(parts.map(({ places }) => places)),
  values: concatFloats(parts.map(({ values }) => values)),
});

/** Takes one sentence's `best` heads for each word from its lane of a bucket, which has `count` for each word. */
function headsOf(largest: Scores, from: number, count: number, length: number, best: number): Scores {
  const places = new Int32Array(length * best).fill(-1);
  const values = new Float32Array(length * best);
  for (let word = 0; word < length; word++) {
    for (let i = 0; i < Math.min(count, length); i++) {
      places[word * best + i] = largest.places[from + word * count + i];
      values[word * best + i] = largest.values[from + word * count + i];
    }
  }
  return { places, values };
}

function arcScores(graph: Graph, input: Vectors, head: string, best?: number): Scores[] {
  const { ops } = graph;
  const { layout } = input;
  const answers: Scores[] = [];
  for (const { bucket, scores } of graph.arcs(input, head)) {
    const { members, steps } = bucket;
    if (best === undefined) {
      const squares = squaresOf(layout, bucket, ops.read(scores));
      members.forEach((sentence, lane) => (answers[sentence] = { places: NO_PLACES, values: squares[lane] }));
    } else {
      const count = Math.min(best, steps);
      const largest = ops.kernels.readLargest(scores, count);
      for (const [lane, sentence] of members.entries())
        answers[sentence] = headsOf(largest, lane * steps * count, count, layout.lengths[sentence], best);
    }
  }
  return answers;
}

/** Scores the pairs some at a time, since a long sentence has very many. `read` gets the number of its first one. */
function readPairs(
  graph: Graph,
  input: Vectors,
  { head, pairs, paths }: { head: string; pairs: Int32Array; paths?: Int32Array },
  read: (scores: Tensor, first: number) => Scores,
): Scores {
  const { ops } = graph;
  const atOnce = ops.kernels.isGpu ? 1 << 18 : 1 << 13;
  const count = pairs.length / 2;
  const slots = (paths?.length ?? 0) / count;
  const sides = graph.sides(input, head);
  const parts: Scores[] = [];
  for (let first = 0; first < count; first += atOnce) {
    const end = first + atOnce;
    const own = paths?.subarray(first * slots, end * slots);
    parts.push(ops.scoped(() => read(graph.pairs(sides, head, pairs.subarray(2 * first, 2 * end), own), first)));
  }
  return concatScores(parts);
}

function pairScores(
  graph: Graph,
  input: Vectors,
  question: Extract<Question, { kind: "pairs" }>,
  queries: readonly SentenceQuery[],
): Scores[] {
  const { ops } = graph;
  const { head, best, skipsFirst } = question;
  const lists = queries.map(({ pairs = NO_PLACES }, i) => pairs.map((row) => row + input.layout.starts[i]));
  const paths = queries[0].paths && concatInts(queries.flatMap((one) => one.paths ?? []));
  const withoutFirst = (scores: Tensor): Tensor =>
    ops.add(scores, ops.floats(new Float32Array(scores.width).fill(MASKED_SCORE, 0, 1)));
  const all = readPairs(graph, input, { head, pairs: concatInts(lists), paths }, (scores) =>
    readLabels(ops, skipsFirst ? withoutFirst(scores) : scores, best),
  );
  const counts = lists.map(({ length }) => length / 2);
  return splitBySentence(all, counts);
}

/** Each span's lead is read first, which is one number, and then all scores of only the spans that are kept. */
function spanScores(graph: Graph, input: Vectors, head: string, margin: number): Scores[] {
  const { ops } = graph;
  const { lengths, starts } = input.layout;
  const total = lengths.reduce((sum, length) => sum + ((length - 1) * (length - 2)) / 2, 0);
  const pairs = new Int32Array(2 * total);
  const sentences = new Int32Array(total);
  let span = 0;
  lengths.forEach((_, sentence) => {
    for (let first = starts[sentence] + 1; first < starts[sentence + 1]; first++) {
      for (let last = first + 1; last < starts[sentence + 1]; last++, span++) {
        pairs[2 * span] = first;
        pairs[2 * span + 1] = last;
        sentences[span] = sentence;
      }
    }
  });
  const counts = Array.from(lengths, () => 0);
  const all = readPairs(graph, input, { head, pairs }, (scores, from) => {
    const [rules, noPhrase] = ops.split(scores, [scores.width - 1, 1], 1);
    const leads = ops.read(ops.sub(noPhrase, ops.kernels.reduce("Max", rules, [1])));
    const kept: number[] = [];
    const places: number[] = [];
    for (let i = 0; i < leads.length; i++) {
      const sentence = sentences[from + i];
      const first = pairs[2 * (from + i)] - starts[sentence] - 1;
      const last = pairs[2 * (from + i) + 1] - starts[sentence] - 1;
      if (leads[i] > margin && !isAlwaysFilled(first, last)) continue;
      kept.push(i);
      places.push(first * (lengths[sentence] - 1) + last);
      counts[sentence]++;
    }
    const values = kept.length > 0 ? ops.read(ops.gather(scores, ops.ids(Int32Array.from(kept)))) : new Float32Array();
    return { places: Int32Array.from(places), values };
  });
  return splitBySentence(all, counts);
}

/** Reads the first row of each pair. */
function rowsOf(ops: Operations, queries: readonly SentenceQuery[]): Scores[] {
  const rows = queries.map(({ vectors: { x, context = x, start }, pairs = NO_PLACES }) =>
    Array.from({ length: pairs.length / 2 }, (_, i) => ({ x: context, start: start + pairs[2 * i], length: 1 })),
  );
  const counts = rows.map(({ length }) => length);
  return splitBySentence(readLabels(ops, vectorsOf(ops, rows.flat()).x), counts);
}

export function answer(graph: Graph, question: Question, queries: readonly SentenceQuery[]): Scores[] {
  const { ops } = graph;
  if (question.kind === "rows") return rowsOf(ops, queries);
  const sentences = queries.map(({ vectors }) => vectors);
  const input = vectorsOf(ops, sentences);
  switch (question.kind) {
    case "tokens":
      return splitBySentence(readLabels(ops, graph.tokens(input, question.head), question.best), input.layout.lengths);
    case "arcs":
      return arcScores(graph, input, question.head, question.best);
    case "pairs":
      return pairScores(graph, input, question, queries);
    case "spans":
      return spanScores(graph, input, question.head, question.margin);
  }
}
