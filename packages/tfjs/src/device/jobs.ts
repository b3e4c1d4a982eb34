/** The jobs that a client's requests become: to encode words, to encode leaves, to answer a question, and to read pieces. */
import { joined, slotsOf, startsOf, type ScorerInput } from "@hondo/native-cky/scoring";
import { PieceField, type PieceIds } from "@hondo/native-cky/transformer";
import type { Tensor } from "../kernels/memory.js";
import { Layout } from "../network/layout.js";
import type { Network } from "../network/network.js";
import type { Operations } from "../network/operations.js";
import type { Transformer } from "../network/transformer.js";
import type { Answer, Question, Scores, Subject } from "../protocol.js";
import { answer, dealt, joinedScores, vectorsOf, type Asked, type Placed } from "./answers.js";
import type { Job } from "./scheduler.js";

/** A client's batch on the device. Its sentences may lie in several tensors, which it shares with other batches. */
export class Encoding {
  private readonly placed: Placed[] = [];
  private isWhole = false;
  private failure?: { error: unknown };

  constructor(
    private readonly ops: Operations,
    /** That of its network. */
    readonly key: string,
    readonly network: Network,
  ) {}

  /** Undefined until it is encoded. Throws if that failed, or if it is released. */
  sentences(): readonly Placed[] | undefined {
    if (this.failure) throw this.failure.error;
    return this.isWhole ? this.placed : undefined;
  }

  /** The sentence's hold on its tensor passes to this. */
  take(placed: Placed): void {
    this.placed.push(placed);
  }

  end(): void {
    this.isWhole = true;
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    for (const { x } of this.placed.splice(0)) this.ops.memory.drop(x);
  }

  release(): void {
    this.fail(new Error("the batch's vectors have been released"));
  }
}

/** Each sentence holds the tensor that `compute` gives. */
function placedIn(ops: Operations, lengths: Int32Array, compute: () => Tensor): Placed[] {
  return ops.scoped(() => {
    const x = compute();
    const starts = startsOf(lengths);
    return Array.from(lengths, (length, i) => ({ x: ops.memory.keep(x), start: starts[i], length }));
  });
}

const filling = (encoding: Encoding): Pick<Job<unknown, Placed>, "take" | "end" | "fail"> => ({
  take: encoding.take.bind(encoding),
  end: encoding.end.bind(encoding),
  fail: encoding.fail.bind(encoding),
});

/** Adds a job whose results are scores, and joins those. */
function answered<Sentence>(
  add: (job: Job<Sentence, Scores>) => void,
  job: Omit<Job<Sentence, Scores>, "take" | "end" | "fail">,
): Promise<Answer> {
  const parts: Scores[] = [];
  return new Promise((resolve, reject) => {
    add({
      ...job,
      take: (scores) => parts.push(scores),
      end() {
        resolve({ ...joinedScores(parts), counts: Int32Array.from(parts, ({ places }) => places.length) });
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
const joinedPieces = (sentences: readonly Words[]): PieceIds => ({
  counts: Int32Array.from(sentences, piecesIn),
  pieces: joined(
    Int32Array,
    sentences.flatMap(({ pieces }) => pieces ?? []),
  ),
});

export function wordsJob(
  ops: Operations,
  encoding: Encoding,
  { lengths, features, context }: ScorerInput,
): Job<Words, Placed> {
  const { key, network } = encoding;
  return {
    ...filling(encoding),
    kind: `${key} words`,
    isNew: true,
    sentences() {
      // This throws if the client has given the batch up already.
      encoding.sentences();
      if (context instanceof Int8Array || Boolean(context) !== Boolean(network.spec.context))
        throw new RangeError("a network with a context, and no other, needs the ids of its pieces");
      return wordsOf(lengths, features, slotsOf(network.spec), context);
    },
    sizeOf: sizeOfWords,
    run(sentences) {
      const input = {
        lengths: lengthsOf(sentences),
        features: joined(
          Int32Array,
          sentences.map((words) => words.features),
        ),
        context: context && joinedPieces(sentences),
      };
      return placedIn(ops, input.lengths, () => network.encode((graph) => graph.words(input).x));
    },
  };
}

interface Leaves {
  words: Placed;
  length: number;
  /** Each leaf's first row, from the sentence's start, and its number of words. */
  leaves: Int32Array;
}

/** Moves the first of every two numbers. */
const moved = (leaves: Int32Array, by: number): Int32Array =>
  leaves.map((value, i) => (i % 2 === 0 ? value + by : value));

export function leavesJob(
  ops: Operations,
  encoding: Encoding,
  words: Encoding,
  leaves: Int32Array,
  lengths: Int32Array,
): Job<Leaves, Placed> {
  const { key, network } = encoding;
  return {
    ...filling(encoding),
    kind: `${key} leaves`,
    isNew: false,
    sentences() {
      // This throws if the client has given the batch up already.
      encoding.sentences();
      const all = words.sentences();
      const rows = startsOf(lengthsOf(all ?? []));
      const starts = startsOf(lengths);
      return all?.map((placed, i) => ({
        words: placed,
        length: lengths[i],
        leaves: moved(leaves.subarray(2 * starts[i], 2 * starts[i + 1]), -rows[i]),
      }));
    },
    sizeOf: ({ length }) => length,
    run(sentences) {
      const own = lengthsOf(sentences);
      return placedIn(ops, own, () => {
        const { x, layout } = vectorsOf(
          ops,
          sentences.map((one) => one.words),
        );
        const all = joined(
          Int32Array,
          sentences.map((one, i) => moved(one.leaves, layout.starts[i])),
        );
        return network.encode((graph) => graph.leaves(x, all, own).x);
      });
    },
  };
}

/** The sentences that have pairs, each with its own. */
function withPairs(sentences: readonly Placed[], pairs: Int32Array, paths?: Int32Array): Asked[] {
  const slots = (paths?.length ?? 0) / pairs.length;
  const asked: Asked[] = [];
  let end = 0;
  let start = 0;
  for (const placed of sentences) {
    const from = end;
    const isInside = (row: number): boolean => row >= start && row < start + placed.length;
    while (end < pairs.length && isInside(pairs[end]) && isInside(pairs[end + 1])) end += 2;
    const own = pairs.subarray(from, end).map((row) => row - start);
    if (end > from) asked.push({ placed, pairs: own, paths: paths?.subarray(from * slots, end * slots) });
    start += placed.length;
  }
  if (end < pairs.length)
    throw new RangeError("each pair must lie within a sentence, and in the order of the sentences");
  return asked;
}

export function ask(
  ops: Operations,
  add: (job: Job<Asked, Scores>) => void,
  encoding: Encoding,
  question: Question,
  { sentences, pairs, paths }: Subject,
): Promise<Answer> {
  return answered(add, {
    kind: `${encoding.key} ${JSON.stringify(question)} ${paths ? "paths" : ""}`,
    isNew: false,
    sentences() {
      const all = encoding.sentences();
      if (all && pairs) return withPairs(all, pairs, paths);
      return all && Array.from(sentences ?? all.keys(), (sentence) => ({ placed: all[sentence] }));
    },
    sizeOf: ({ placed }) => placed.length,
    run: (asked) => ops.scoped(() => answer(encoding.network.graph(), question, asked)),
  });
}

/** It takes the plain path, since training keeps these vectors. */
export function read(
  ops: Operations,
  add: (job: Job<Words, Scores>) => void,
  transformer: Transformer,
  { lengths, pieces, bands }: { lengths: Int32Array; pieces: PieceIds; bands: Int32Array[] },
): Promise<Answer> {
  return answered(add, {
    kind: `${transformer.weights.key} ${bands.join(" ")}`,
    isNew: true,
    sentences: () => wordsOf(lengths, new Int32Array(), 0, pieces),
    sizeOf: sizeOfWords,
    run: (sentences) =>
      ops.scoped(() => {
        const words = new Layout(lengthsOf(sentences));
        const { means } = transformer.read({ words, pieces: joinedPieces(sentences), bands, shortcuts: [] });
        return dealt({ places: new Int32Array(), values: ops.read(means) }, [...words.lengths]);
      }),
  });
}
