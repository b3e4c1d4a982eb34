/** Joins each HPSG decoder to the scores that it needs: the twin of core/analysis/hpsg_parser.cc. */
import { CATEGORY_LIMIT, RANKED, type HpsgParserSpec, type HpsgRequest, type LeafField } from "../analysis.js";
import { Trait, type BilexicalTable, type ChartOptions, type Decoders, type Derivation } from "../decoder-types.js";
import { mend } from "../decoders/derivation.js";
import { RULES } from "../decoders/grammar.js";
import { parseBottomUp, parseTopDown, type Verdict } from "../decoders/greedy.js";
import { SUPERTAG_SIZE } from "../decoders/supertag.js";
import { mix } from "../hashing.js";
import { slotsOf } from "../scoring/embedding.js";
import { argmax, softmax } from "../scoring/rows.js";
import { rowOf, type Encoding, type ScorerFactory } from "../scoring/scorer.js";
import { emptyRanking, range, rank, type Batch } from "./batch.js";
import { bestTreeSteps, manyTreesSteps, supertagSteps } from "./budgets.js";
import type { TreePrior } from "./tree-prior.js";
import { attachmentScores, spanClasses, spanScores, type Extent } from "./tree-scores.js";

export type Leaf = Record<Exclude<keyof typeof LeafField, "count">, number>;

/** A parser may change the leaves' categories and roles. */
export interface LeafSentence extends Extent {
  /** Its number in the batch, and its first row in the request. */
  member: number;
  origin: number;
  leaves: Leaf[];
  /** Only the chart heeds it. */
  prior?: TreePrior;
}

export interface LeafBatch extends Batch {
  hpsg: HpsgRequest;
  leaves: Encoding;
}

/** Gives each sentence's grammatical trees, best first. */
export type HpsgParser = (batch: LeafBatch) => Promise<(sentence: LeafSentence) => Promise<Derivation[]>>;

type Spec<Name> = Extract<HpsgParserSpec, { name: Name }>;

const LEAST_SUPERTAG = Math.fround(1e-3);
const LEAST_SPAN = -5;
const LEXICAL = Trait.clitic | Trait.relative | Trait.punctuation;

const wordsIn = ({ members }: LeafBatch, { member }: LeafSentence): number => members[member].length - 1;

function traitsOf({ hpsg }: LeafBatch, { origin, leaves }: LeafSentence): Uint8Array {
  return Uint8Array.from(leaves, ({ firstWord, words, category }) => {
    const allowed = words === 1 ? hpsg.wordTraits[origin + firstWord] : 0;
    return words === 0
      ? Trait.nullSubject | Trait.nominal
      : hpsg.categoryTraits[category] & (allowed | ~LEXICAL) & ~Trait.nullSubject;
  });
}

/** For a parser whose one tree may be ungrammatical. */
function mended(
  batch: LeafBatch,
  parse: (sentence: LeafSentence) => Int32Array | Promise<Int32Array>,
): Awaited<ReturnType<HpsgParser>> {
  return async (sentence) => {
    const phrases = await parse(sentence);
    return [{ phrases: mend(traitsOf(batch, sentence), phrases, batch.decoders), score: 0 }];
  };
}

function beamFor(size: number, words: number, trees: number): ChartOptions {
  if (trees === 1) return { width: size <= 80 ? 4 : 2, margin: 8, leastSpan: LEAST_SPAN, steps: bestTreeSteps(words) };
  const width = Math.max(2, Math.min(Math.floor(400_000 / size ** 2), 2 * trees + 4));
  return { width, margin: 30, trees, steps: manyTreesSteps(words, width, trees) };
}

const chart =
  (trees: number): HpsgParser =>
  async (batch) => {
    const arcs = await batch.leaves.arcs("governor");
    return async (sentence) => {
      const { size, member } = sentence;
      const scores = {
        spans: await spanScores(batch.leaves, sentence),
        ...(await attachmentScores(batch.leaves, sentence, arcs[member], sentence.prior)),
      };
      sentence.prior?.weighSpans(scores.spans, LEAST_SPAN);
      return batch.decoders.parseChart(
        traitsOf(batch, sentence),
        scores,
        beamFor(size, wordsIn(batch, sentence), trees),
      );
    };
  };

const topDown: HpsgParser = (batch) =>
  Promise.resolve(
    mended(batch, async (sentence) => {
      const classes = await spanClasses(batch.leaves, sentence);
      return parseTopDown(sentence.size, (first, last) => {
        const scores = rowOf(classes, first * sentence.size + last);
        return {
          score: Math.fround(softmax(scores, 0, RULES).logTotal - softmax(scores).logTotal),
          rule: argmax(scores, 0, RULES),
        };
      });
    }),
  );

function bilexical(table: BilexicalTable, decoders: Decoders): HpsgParser {
  const parser = decoders.bilexicalParser(table);
  return (batch) =>
    Promise.resolve(
      mended(batch, ({ origin, leaves }) => {
        const keys = Int32Array.from(
          leaves,
          ({ firstWord, words }) =>
            batch.hpsg.wordKeys?.subarray(origin + firstWord, origin + firstWord + words).reduce(mix, 0) ?? 0,
        );
        return parser.parse(
          keys,
          Int32Array.from(leaves, ({ category }) => category),
        ).phrases;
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
    const all = await scorer.encode(Int32Array.from(features), Int32Array.of(windows.length), (rows) =>
      rows.tokens("reduction"),
    );
    return windows.map((_, i) => {
      const scores = rowOf(all, i);
      return {
        score: Math.fround(scores[RULES] - softmax(scores, 0, RULES).logTotal),
        rule: argmax(scores, 0, RULES),
      };
    });
  }

  return (batch) =>
    Promise.resolve(
      mended(batch, async (sentence) => {
        const parser = parseBottomUp(sentence.size, network.tables[0].slots / 2 - 1);
        let step = parser.next();
        while (!step.done) step = parser.next(await judge(batch, sentence, step.value));
        return step.value;
      }),
    );
}

function supertagCky(spec: Spec<"supertag-cky">, decoders: Decoders): HpsgParser {
  const parser = decoders.supertagParser(spec);
  const compiled = (list: Int32Array, id: number): number[] => [
    ...list.subarray(id * SUPERTAG_SIZE, (id + 1) * SUPERTAG_SIZE),
  ];

  /** A given supertag, or else the likeliest ones. */
  function choicesOf(
    { given }: HpsgRequest,
    slot: number,
    scores: Float32Array,
  ): { supertag: number[]; score: number }[] {
    if (given && given.ids[slot] >= 0) return [{ supertag: compiled(given.supertags, given.ids[slot]), score: 0 }];
    const ranking = emptyRanking(1);
    rank(scores, ranking, 0);
    const places = range(0, RANKED).filter((place) => place === 0 || ranking.probabilities[place] >= LEAST_SUPERTAG);
    return places.map((place) => ({
      supertag: compiled(spec.inventory, ranking.labels[place]),
      score: Math.log(ranking.probabilities[place]),
    }));
  }

  return async (batch) => {
    const scores = await batch.leaves.tokens("supertag");
    return mended(batch, async (sentence) => {
      const { origin, base, leaves } = sentence;
      const choices = leaves.map((_, i) => choicesOf(batch.hpsg, 2 * origin + i, rowOf(scores, base + i)));
      const { phrases, categories, roles } = parser.parse(
        {
          counts: Int32Array.from(choices, ({ length }) => length),
          supertags: Int32Array.from(choices.flat().flatMap(({ supertag }) => supertag)),
          logProbabilities: Float32Array.from(choices.flat(), ({ score }) => score),
        },
        spec.spanScores ? await spanScores(batch.leaves, sentence) : undefined,
        supertagSteps(wordsIn(batch, sentence), spec.spanScores),
      );
      leaves.forEach((leaf, i) =>
        Object.assign(leaf, { category: categories[i], role: roles[i], supertag: argmax(rowOf(scores, base + i)) }),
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
