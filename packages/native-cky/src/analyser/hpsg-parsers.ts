/** Joins each HPSG decoder to the scores that it needs: the twin of core/analysis/hpsg_parser.cc. */
import { mix } from "@hondo/collections";
import { Pacer } from "@hondo/io";
import {
  CATEGORY_LIMIT,
  RANKED,
  type HpsgParserSpec,
  type HpsgRequest,
  type LeafField,
  type Ranking,
} from "../analysis.js";
import {
  Trait,
  type BilexicalTable,
  type ChartOptions,
  type Decoders,
  type Derivation,
  type LeafPrior,
} from "../decoder-types.js";
import { SPAN_FLOOR, SPAN_WEIGHT, spanScores } from "../decoders/chart-scores.js";
import { repair } from "../decoders/derivation.js";
import { RULES } from "../decoders/grammar.js";
import { parseBottomUp, parseTopDown, type Verdict } from "../decoders/greedy.js";
import { SUPERTAG_SIZE } from "../decoders/supertag.js";
import { slotsOf } from "../scoring/embedding.js";
import { argmax, softmax } from "../scoring/rows.js";
import { concatInts, rowOf, startsOf, type Encoding, type ScorerFactory } from "../scoring/scorer.js";
import { range, allFinished, type Batch } from "./batch.js";
import { bestTreeSteps, manyTreesSteps, supertagSteps } from "./budgets.js";

export type Leaf = Record<Exclude<keyof typeof LeafField, "count">, number>;

/** A parser may change the leaves' categories and roles. */
export interface LeafSentence {
  /** `member` is the sentence's number in the batch, and `origin` its first row in the request. */
  member: number;
  origin: number;
  /** `base` is the row of the first leaf after the root, and `size` the number of leaves. */
  base: number;
  size: number;
  leaves: Leaf[];
  /** Only the chart heeds it. */
  prior?: LeafPrior;
}

export interface LeafBatch extends Batch {
  hpsg: HpsgRequest;
  leaves: Encoding;
}

/** A parser first asks for the scores that need only the leaves. The function that it returns finds the trees, best first. */
export type HpsgParser = (batch: LeafBatch) => Promise<(sentences: LeafSentence[]) => Promise<Derivation[][]>>;

type Spec<Name> = Extract<HpsgParserSpec, { name: Name }>;

const MIN_SUPERTAG_PROBABILITY = Math.fround(1e-3);
const LEXICAL_TRAITS = Trait.clitic | Trait.relative | Trait.punctuation;

const wordsIn = ({ members }: LeafBatch, { member }: LeafSentence): number => members[member].length - 1;

function traitsOf({ hpsg }: LeafBatch, { origin, leaves }: LeafSentence): Uint8Array {
  return Uint8Array.from(leaves, ({ firstWord, words, category }) => {
    const allowed = words === 1 ? hpsg.wordTraits[origin + firstWord] : 0;
    return words === 0
      ? Trait.nullSubject | Trait.nominal
      : hpsg.categoryTraits[category] & (allowed | ~LEXICAL_TRAITS) & ~Trait.nullSubject;
  });
}

/** Lets the event loop turn between sentences, and stops if the request is aborted. */
async function mapSentences<T>(
  { request }: LeafBatch,
  sentences: readonly LeafSentence[],
  work: (sentence: LeafSentence) => T,
): Promise<T[]> {
  const pacer = new Pacer();
  const results: T[] = [];
  for (const sentence of sentences) {
    if (pacer.isDue) await pacer.pause();
    request.signal?.throwIfAborted();
    results.push(work(sentence));
  }
  return results;
}

/** Wraps a parser that gives one tree, which may be ungrammatical. */
const repairing =
  (batch: LeafBatch, parse: (sentence: LeafSentence) => Int32Array): Awaited<ReturnType<HpsgParser>> =>
  (sentences) =>
    mapSentences(batch, sentences, (sentence) => {
      const phrases = parse(sentence);
      return [{ phrases: repair(traitsOf(batch, sentence), phrases, batch.decoders), score: 0 }];
    });

function beamFor(size: number, words: number, trees: number): ChartOptions {
  if (trees === 1) return { width: size <= 80 ? 4 : 2, margin: 8, leastSpan: SPAN_FLOOR, steps: bestTreeSteps(words) };
  const width = Math.max(2, Math.min(Math.floor(400_000 / size ** 2), 2 * trees + 4));
  return { width, margin: 30, trees, steps: manyTreesSteps(words, width, trees) };
}

const chart =
  (trees: number): HpsgParser =>
  async (batch) => {
    const { decoders, leaves } = batch;
    // Only the search for one tree has a floor, below which a span's scores make no difference.
    const margin = trees === 1 ? -SPAN_FLOOR / SPAN_WEIGHT : Infinity;
    const [arcs, spans] = await allFinished([leaves.arcs("governor"), leaves.spans("span", margin)]);
    return async (sentences) => {
      const likely = await mapSentences(batch, sentences, ({ member, base, prior }) =>
        decoders.likelyGovernors({ arcs: arcs[member], prior }).map((leaf) => base + leaf),
      );
      const { values } = await leaves.pairs("rule", concatInts(likely));
      const starts = startsOf(likely.map(({ length }) => (length / 2) * RULES));
      return mapSentences(batch, sentences, (sentence) => {
        const { member, size, prior } = sentence;
        const rules = values.subarray(starts[member], starts[member + 1]);
        return decoders.parseLeaves(
          traitsOf(batch, sentence),
          { arcs: arcs[member], prior, spans: spans[member], rules },
          beamFor(size, wordsIn(batch, sentence), trees),
        );
      });
    };
  };

const topDown: HpsgParser = async (batch) => {
  const spans = await batch.leaves.spans("span", Infinity);
  return repairing(batch, ({ member, size }) => {
    const { places, classes } = spans[member];
    const rows = new Int32Array(size * size);
    places.forEach((place, row) => (rows[place] = row));
    return parseTopDown(size, (first, last) => {
      const scores = rowOf({ rows: places.length, cols: RULES + 1, values: classes }, rows[first * size + last]);
      const score = Math.fround(softmax(scores, 0, RULES).logTotal - softmax(scores).logTotal);
      return { score, rule: argmax(scores, 0, RULES) };
    });
  });
};

function bilexical(table: BilexicalTable, decoders: Decoders): HpsgParser {
  const parser = decoders.bilexicalParser(table);
  return (batch) =>
    Promise.resolve(
      repairing(batch, ({ origin, leaves }) => {
        const keys = Int32Array.from(
          leaves,
          ({ firstWord, words }) =>
            batch.hpsg.wordKeys?.subarray(origin + firstWord, origin + firstWord + words).reduce(mix, 0) ?? 0,
        );
        const categories = Int32Array.from(leaves, ({ category }) => category);
        return parser.parse(keys, categories).phrases;
      }),
    );
}

function mlp({ network, parameters }: Spec<"mlp">, scorerOf: ScorerFactory): HpsgParser {
  const scorer = scorerOf(network, parameters);

  async function judge(
    { request, network: main }: LeafBatch,
    { origin, leaves }: LeafSentence,
    windows: number[][],
  ): Promise<Verdict[]> {
    const features = windows.flatMap((window) => [
      ...window.map((i) =>
        i >= 0 && leaves[i].words > 0 ? request.features[(origin + leaves[i].firstWord) * slotsOf(main)] : -1,
      ),
      ...window.map((i) => (i < 0 ? CATEGORY_LIMIT + 1 : leaves[i].words > 0 ? leaves[i].category : CATEGORY_LIMIT)),
    ]);
    const encoding = scorer.encode({ lengths: Int32Array.of(windows.length), features: Int32Array.from(features) });
    const all = await encoding.tokens("reduction").finally(() => {
      encoding.release();
    });
    return windows.map((_, i) => {
      const scores = rowOf(all, i);
      const score = Math.fround(scores[RULES] - softmax(scores, 0, RULES).logTotal);
      return { score, rule: argmax(scores, 0, RULES) };
    });
  }

  async function parse(batch: LeafBatch, sentence: LeafSentence): Promise<Int32Array> {
    const parser = parseBottomUp(sentence.size, network.tables[0].slots / 2 - 1);
    let step = parser.next();
    while (!step.done) {
      batch.request.signal?.throwIfAborted();
      step = parser.next(await judge(batch, sentence, step.value));
    }
    return step.value;
  }

  // The sentences take their steps side by side, so that a device judges all of their windows at once.
  return (batch) =>
    Promise.resolve(async (sentences) => {
      const phrases = await allFinished(sentences.map((sentence) => parse(batch, sentence)));
      return repairing(batch, ({ member }) => phrases[member])(sentences);
    });
}

function supertagCky(spec: Spec<"supertag-cky">, decoders: Decoders): HpsgParser {
  const parser = decoders.supertagParser(spec);
  const compiled = (list: Int32Array, id: number): number[] => [
    ...list.subarray(id * SUPERTAG_SIZE, (id + 1) * SUPERTAG_SIZE),
  ];

  /** A leaf gets its given supertag, or else the likeliest ones. */
  function choicesOf(
    { given }: HpsgRequest,
    slot: number,
    { labels, probabilities }: Ranking,
    row: number,
  ): { supertag: number[]; score: number }[] {
    if (given && given.ids[slot] >= 0) return [{ supertag: compiled(given.supertags, given.ids[slot]), score: 0 }];
    return range(row * RANKED, (row + 1) * RANKED)
      .filter((at, place) => place === 0 || probabilities[at] >= MIN_SUPERTAG_PROBABILITY)
      .map((at) => ({ supertag: compiled(spec.inventory, labels[at]), score: Math.log(probabilities[at]) }));
  }

  return async (batch) => {
    const [ranking, spans] = await allFinished([
      batch.leaves.rankTokens("supertag"),
      spec.spanScores ? batch.leaves.spans("span", Infinity) : undefined,
    ]);
    return repairing(batch, (sentence) => {
      const { member, origin, base, size, leaves } = sentence;
      const choices = leaves.map((_, i) => choicesOf(batch.hpsg, 2 * origin + i, ranking, base + i));
      const { phrases, categories, roles } = parser.parse(
        {
          counts: Int32Array.from(choices, ({ length }) => length),
          supertags: Int32Array.from(choices.flat().flatMap(({ supertag }) => supertag)),
          logProbabilities: Float32Array.from(choices.flat(), ({ score }) => score),
        },
        spans && spanScores(spans[member], size, 0),
        supertagSteps(wordsIn(batch, sentence), spec.spanScores),
      );
      leaves.forEach((leaf, i) =>
        Object.assign(leaf, { category: categories[i], role: roles[i], supertag: ranking.labels[(base + i) * RANKED] }),
      );
      return phrases;
    });
  };
}

export function hpsgParserOf(spec: HpsgParserSpec, scorerOf: ScorerFactory, decoders: Decoders): HpsgParser {
  switch (spec.name) {
    case "chart":
      return chart(spec.trees);
    case "top-down":
      return topDown;
    case "bilexical":
      return bilexical(spec.table, decoders);
    case "mlp":
      return mlp(spec, scorerOf);
    case "supertag-cky":
      return supertagCky(spec, decoders);
  }
}
