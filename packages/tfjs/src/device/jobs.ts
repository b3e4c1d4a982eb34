/** The jobs that a client's requests become: to encode words, to encode leaves, to answer a question, and to read pieces. */
import { concatInts, slotsOf, startsOf, type ScorerInput } from "@hondo/native-cky/scoring";
import { PieceField, type PieceIds } from "@hondo/native-cky/transformer";
import type { Tensor } from "../kernels/memory.js";
import { Layout } from "../network/layout.js";
import type { Network } from "../network/network.js";
import type { Operations } from "../network/operations.js";
import type { DeviceTransformer } from "../network/transformer.js";
import type { Answer, Question, QuestionScope, Scores } from "../protocol.js";
import {
  answer,
  concatScores,
  splitBySentence,
  vectorsOf,
  type SentenceQuery,
  type SentenceVectors,
} from "./answers.js";
import type { Job } from "./scheduler.js";

/** A client's batch on the device. Its sentences may lie in several tensors, which it shares with other batches. */
export class EncodedBatch {
  private readonly vectors: SentenceVectors[] = [];
  private isWhole = false;
  private failure?: { error: unknown };

  constructor(
    private readonly ops: Operations,
    /** This is its network's key. */
    readonly key: string,
    readonly network: Network,
  ) {}

  /** Returns undefined until the batch is encoded. */
  sentences(): readonly SentenceVectors[] | undefined {
    this.throwIfFailed();
    return this.isWhole ? this.vectors : undefined;
  }

  /** A batch that its client has released counts as failed. */
  throwIfFailed(): void {
    if (this.failure) throw this.failure.error;
  }

  /** The batch takes over the sentence's reference to its tensor. */
  take(vectors: SentenceVectors): void {
    this.vectors.push(vectors);
  }

  end(): void {
    this.isWhole = true;
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    for (const { x, context } of this.vectors.splice(0)) {
      this.ops.memory.drop(x);
      if (context) this.ops.memory.drop(context);
    }
  }

  release(): void {
    this.fail(new Error("the batch's vectors have been released"));
  }
}

/** Each sentence holds the tensors that `compute` gives: the vectors, and perhaps their context. */
function sentenceVectorsOf(ops: Operations, lengths: Int32Array, compute: () => Tensor[]): SentenceVectors[] {
  return ops.scoped(() => {
    const tensors = compute();
    const starts = startsOf(lengths);
    return Array.from(lengths, (length, i) => {
      const kept = tensors.map((tensor) => ops.memory.keep(tensor));
      return { x: kept[0], context: kept.at(1), start: starts[i], length };
    });
  });
}

const storingIn = (encoding: EncodedBatch): Pick<Job<unknown, SentenceVectors>, "take" | "end" | "fail"> => ({
  take: encoding.take.bind(encoding),
  end: encoding.end.bind(encoding),
  fail: encoding.fail.bind(encoding),
});

/** Adds a job whose results are scores, and joins those. */
function runForScores<Sentence>(
  add: (job: Job<Sentence, Scores>) => void,
  job: Omit<Job<Sentence, Scores>, "take" | "end" | "fail">,
): Promise<Answer> {
  const parts: Scores[] = [];
  return new Promise((resolve, reject) => {
    add({
      ...job,
      take: (scores) => parts.push(scores),
      end() {
        resolve({ ...concatScores(parts), counts: Int32Array.from(parts, ({ places }) => places.length) });
      },
      fail: reject,
    });
  });
}

interface Words {
  length: number;
  features: Int32Array;
  pieces?: Int32Array;
}

function wordsOf(lengths: Int32Array, features: Int32Array, slots: number, given?: PieceIds): Words[] {
  const starts = startsOf(lengths);
  if (features.length !== starts[lengths.length] * slots)
    throw new RangeError(`features must hold ${slots} ids for each row`);
  if (lengths.some((length) => length < 1)) throw new RangeError("each sentence needs a row");
  const pieceStarts = startsOf(given?.counts ?? []).map((start) => start * PieceField.count);
  return Array.from(lengths, (length, i) => ({
    length,
    features: features.subarray(starts[i] * slots, starts[i + 1] * slots),
    pieces: given?.pieces.subarray(pieceStarts[i], pieceStarts[i + 1]),
  }));
}

const piecesIn = ({ pieces }: Words): number => (pieces?.length ?? 0) / PieceField.count;
const sizeOfWords = (words: Words): number => Math.max(words.length, piecesIn(words));
const lengthsOf = (sentences: readonly { length: number }[]): Int32Array =>
  Int32Array.from(sentences, ({ length }) => length);
const concatPieces = (sentences: readonly Words[]): PieceIds => ({
  counts: Int32Array.from(sentences, piecesIn),
  pieces: concatInts(sentences.flatMap(({ pieces }) => pieces ?? [])),
});

export function wordsJob(
  ops: Operations,
  encoding: EncodedBatch,
  { lengths, features, context, keepContext }: ScorerInput,
): Job<Words, SentenceVectors> {
  const { key, network } = encoding;
  return {
    ...storingIn(encoding),
    kind: `${key} words${keepContext ? " with context" : ""}`,
    isNew: true,
    sentences() {
      encoding.throwIfFailed();
      if (context instanceof Int8Array || Boolean(context) !== Boolean(network.spec.context))
        throw new RangeError("a network with a context, and no other, needs the ids of its pieces");
      return wordsOf(lengths, features, slotsOf(network.spec), context);
    },
    sizeOf: sizeOfWords,
    run(sentences) {
      const input = {
        lengths: lengthsOf(sentences),
        features: concatInts(sentences.map((words) => words.features)),
        context: context && concatPieces(sentences),
      };
      return sentenceVectorsOf(ops, input.lengths, () =>
        network.encode((graph) => (keepContext ? graph.wordsWithContext(input) : [graph.words(input).x])),
      );
    },
  };
}

interface Leaves {
  words: SentenceVectors;
  length: number;
  /** Each leaf has its first row, counted from the sentence's start, and its number of words. */
  leaves: Int32Array;
}

/** Shifts each leaf's first row, and leaves its number of words alone. */
const shiftLeaves = (leaves: Int32Array, by: number): Int32Array =>
  leaves.map((value, i) => (i % 2 === 0 ? value + by : value));

export function leavesJob(
  ops: Operations,
  encoding: EncodedBatch,
  words: EncodedBatch,
  leaves: Int32Array,
  lengths: Int32Array,
): Job<Leaves, SentenceVectors> {
  const { key, network } = encoding;
  return {
    ...storingIn(encoding),
    kind: `${key} leaves`,
    isNew: false,
    sentences() {
      encoding.throwIfFailed();
      const all = words.sentences();
      const rows = startsOf(lengthsOf(all ?? []));
      const starts = startsOf(lengths);
      return all?.map((vectors, i) => ({
        words: vectors,
        length: lengths[i],
        leaves: shiftLeaves(leaves.subarray(2 * starts[i], 2 * starts[i + 1]), -rows[i]),
      }));
    },
    sizeOf: ({ length }) => length,
    run(sentences) {
      const own = lengthsOf(sentences);
      return sentenceVectorsOf(ops, own, () => {
        const wordVectors = sentences.map((one) => one.words);
        const { x, layout } = vectorsOf(ops, wordVectors);
        const all = concatInts(sentences.map((one, i) => shiftLeaves(one.leaves, layout.starts[i])));
        return network.encode((graph) => [graph.leaves(x, all, own).x]);
      });
    },
  };
}

/** Hands each sentence its own pairs, and leaves out those that have none. */
function withPairs(sentences: readonly SentenceVectors[], pairs: Int32Array, paths?: Int32Array): SentenceQuery[] {
  const slots = (paths?.length ?? 0) / pairs.length;
  const queries: SentenceQuery[] = [];
  let end = 0;
  let start = 0;
  for (const vectors of sentences) {
    const from = end;
    const isInside = (row: number): boolean => row >= start && row < start + vectors.length;
    while (end < pairs.length && isInside(pairs[end]) && isInside(pairs[end + 1])) end += 2;
    const own = pairs.subarray(from, end).map((row) => row - start);
    if (end > from) queries.push({ vectors, pairs: own, paths: paths?.subarray(from * slots, end * slots) });
    start += vectors.length;
  }
  if (end < pairs.length)
    throw new RangeError("each pair must lie within a sentence, and in the order of the sentences");
  return queries;
}

export function ask(
  ops: Operations,
  add: (job: Job<SentenceQuery, Scores>) => void,
  encoding: EncodedBatch,
  question: Question,
  { sentences, pairs, paths }: QuestionScope,
): Promise<Answer> {
  return runForScores(add, {
    kind: `${encoding.key} ${JSON.stringify(question)} ${paths ? "paths" : ""}`,
    isNew: false,
    sentences() {
      const all = encoding.sentences();
      if (all && pairs) return withPairs(all, pairs, paths);
      return all && Array.from(sentences ?? all.keys(), (sentence) => ({ vectors: all[sentence] }));
    },
    sizeOf: ({ vectors }) => vectors.length,
    run: (queries) => ops.scoped(() => answer(encoding.network.graph(), question, queries)),
  });
}

/** Reading takes no shortcuts, since training stores these vectors. */
export function read(
  ops: Operations,
  add: (job: Job<Words, Scores>) => void,
  transformer: DeviceTransformer,
  { lengths, pieces, bands }: { lengths: Int32Array; pieces: PieceIds; bands: Int32Array[] },
): Promise<Answer> {
  return runForScores(add, {
    kind: `${transformer.weights.key} ${bands.join(" ")}`,
    isNew: true,
    sentences: () => wordsOf(lengths, new Int32Array(), 0, pieces),
    sizeOf: sizeOfWords,
    run: (sentences) =>
      ops.scoped(() => {
        const words = new Layout(lengthsOf(sentences));
        const { means } = transformer.read({ words, pieces: concatPieces(sentences), bands, shortcuts: [] });
        return splitBySentence({ places: new Int32Array(), values: ops.read(means) }, words.lengths);
      }),
  });
}
