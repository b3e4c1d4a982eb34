/** From scores to leaves, their trees, and roles on each tree: the twin of core/analysis/hpsg.cc. */
import { Boundary, LeafField, RANKED, type HpsgRequest } from "../analysis.js";
import type { Derivation } from "../decoder-types.js";
import { constituentsOf } from "../decoders/derivation.js";
import { Rule } from "../decoders/grammar.js";
import { PriorField } from "../decoders/tree-prior.js";
import { copyRanks } from "../scoring/ranking.js";
import { argmax } from "../scoring/rows.js";
import { concatInts, rowOf, startsOf, type Matrix } from "../scoring/scorer.js";
import { range, allFinished, type Batch } from "./batch.js";
import type { HpsgParser, Leaf, LeafBatch, LeafSentence } from "./hpsg-parsers.js";

const JOIN_PENALTY = 0.25;
const maxNullSubjects = (words: number): number => 8 + (words >> 3);

/** `least` is the first class that the word may have. */
function likeliestBoundary(scores: Float32Array, least: number): number {
  scores[Boundary.continues] -= JOIN_PENALTY;
  return argmax(scores, least);
}

/** `extents` has each leaf's first row and number of words. `lengths` counts each sentence's leaves, with one for its root. */
async function findLeaves(
  { members, words }: Batch,
  { boundaries }: HpsgRequest,
): Promise<{ extents: Int32Array; lengths: Int32Array }> {
  const needsScores = members.some(({ origin, length }) =>
    boundaries.subarray(origin + 1, origin + length).includes(Boundary.predict),
  );
  const scores = needsScores ? await words.tokens("boundary") : undefined;
  const extents: number[] = [];
  const lengths = Int32Array.from(members, ({ origin, start, length }) => {
    const before = extents.length;
    extents.push(start, 1);
    let spareNulls = maxNullSubjects(length - 1);
    for (let word = 1; word < length; word++) {
      const given = boundaries[origin + word];
      const boundary =
        scores && given === Boundary.predict
          ? likeliestBoundary(rowOf(scores, start + word), word === 1 ? Boundary.starts : Boundary.continues)
          : given;
      if (boundary === Boundary.startsAfterNull && (given !== Boundary.predict || spareNulls-- > 0))
        extents.push(start + word, 0);
      if (boundary !== Boundary.continues || word === 1) extents.push(start + word, 0);
      extents[extents.length - 1]++;
    }
    return (extents.length - before) / 2;
  });
  return { extents: Int32Array.from(extents), lengths };
}

/** Returns the likeliest category whose bit is set in `allowed`, or the likeliest of all if there is none. */
function bestCategory({ categories }: HpsgRequest, { cols, values }: Matrix, row: number, allowed: number): number {
  const at = row * cols;
  let best = -1;
  for (let i = 0; i < cols; i++)
    if ((allowed >> categories[i]) & 1 && (best < 0 || values[at + i] > values[at + best])) best = i;
  return categories[best >= 0 ? best : argmax(values, at, at + cols) - at];
}

function recordsOf(leaves: readonly Leaf[]): Int32Array {
  const records = new Int32Array(leaves.length * LeafField.count);
  leaves.forEach(({ firstWord, words, category, sense, role, supertag }, i) => {
    records.set([firstWord, words, category, sense, role, supertag], i * LeafField.count);
  });
  return records;
}

/** Pairs each leaf with its predicate: its governor or, in a verb periphrasis, the content verb. */
function argumentPairs(phrases: Int32Array, base: number): Int32Array {
  const constituents = constituentsOf(phrases);
  const content = range(0, constituents.length + 1);
  const pairs = Int32Array.from(content.flatMap((leaf) => [base + leaf, base - 1]));
  for (const { rule, head, dependent } of constituents)
    if (rule === Rule.headCompSem) content[head] = content[dependent];
  for (const { head, dependent } of constituents) pairs[2 * dependent + 1] = base + content[head];
  return pairs;
}

async function labelLeaves(batch: LeafBatch, extents: Int32Array, lengths: Int32Array): Promise<LeafSentence[]> {
  const { members, hpsg, leaves: encoding } = batch;
  const { prior } = hpsg;
  const [categories, senses] = await allFinished([
    encoding.tokens("category"),
    hpsg.roles ? encoding.rankTokens("sense") : undefined,
  ]);
  const starts = startsOf(lengths);
  return members.map(({ index, origin, start }, member) => {
    const base = starts[member] + 1;
    const size = lengths[member] - 1;
    const penalty = prior?.penalties[index] ?? 0;
    const tree =
      penalty > 0
        ? prior?.leaves.subarray(2 * origin * PriorField.count, (2 * origin + size) * PriorField.count)
        : undefined;
    const leaves = range(0, size).map((i): Leaf => ({
      firstWord: extents[2 * (base + i)] - start,
      words: extents[2 * (base + i) + 1],
      category: bestCategory(hpsg, categories, base + i, tree?.[i * PriorField.count + PriorField.categories] ?? -1),
      sense: senses?.labels[(base + i) * RANKED] ?? 0,
      role: 0,
      supertag: -1,
    }));
    const sentence = { member, origin, base, size, leaves };
    if (!prior || !tree) return sentence;
    return { ...sentence, prior: { leaves: recordsOf(leaves), tree, penalty, verbCategory: prior.verbCategory } };
  });
}

async function labelRoles(batch: LeafBatch, sentences: LeafSentence[], trees: Derivation[][]): Promise<void> {
  const pairs = sentences.flatMap(({ base }, i) => trees[i].map(({ phrases }) => argumentPairs(phrases, base)));
  const ranking = await batch.leaves.rankPairs("role", concatInts(pairs));
  let row = 0;
  sentences.forEach(({ origin, size }, i) => {
    for (let place = 0; place < trees[i].length; place++, row += size)
      copyRanks(ranking, row, size, batch.analysis.trees[place].roles, 2 * origin);
  });
}

export async function decodeHpsg(wordBatch: Batch, hpsg: HpsgRequest, parser: HpsgParser): Promise<void> {
  const { members, analysis } = wordBatch;
  const { extents, lengths } = await findLeaves(wordBatch, hpsg);
  const batch = { ...wordBatch, hpsg, leaves: wordBatch.words.leaves(extents, lengths) };
  try {
    const [sentences, parse] = await allFinished([labelLeaves(batch, extents, lengths), parser(batch)]);
    const trees = await parse(sentences);
    members.forEach(({ index, origin }, i) => {
      const slot = 2 * origin;
      analysis.leafCounts[index] = sentences[i].size;
      analysis.leaves.set(recordsOf(sentences[i].leaves), slot * LeafField.count);
      for (const [place, { phrases, score }] of trees[i].entries()) {
        analysis.trees[place].scores[index] = score;
        analysis.trees[place].phrases.set(phrases, 2 * slot);
      }
    });
    if (hpsg.roles) await labelRoles(batch, sentences, trees);
  } finally {
    batch.leaves.release();
  }
}
