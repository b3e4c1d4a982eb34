/** From scores to leaves, their trees, and roles on each tree: the twin of core/analysis/hpsg.cc. */
import { Boundary, LeafField, type HpsgRequest } from "../analysis.js";
import { constituentsOf } from "../decoders/derivation.js";
import { Rule } from "../decoders/grammar.js";
import { argmax } from "../scoring/rows.js";
import { rowOf, startsOf } from "../scoring/scorer.js";
import { range, rank, together, type Batch } from "./batch.js";
import type { HpsgParser, Leaf } from "./hpsg-parsers.js";
import { PriorField, TreePrior } from "./tree-prior.js";

const JOIN_PENALTY = 0.25;
const mostNullSubjects = (words: number): number => 8 + (words >> 3);

/** For each sentence, each leaf's first word and number of words. The root is the first leaf. */
async function findLeaves(
  { members, words }: Batch,
  { boundaries }: HpsgRequest,
): Promise<[first: number, words: number][][]> {
  const scores = await words.tokens("boundary");
  return members.map(({ origin, start, length }) => {
    const leaves: [number, number][] = [[0, 1]];
    let spareNulls = mostNullSubjects(length - 1);
    for (let word = 1; word < length; word++) {
      const given = boundaries[origin + word];
      rowOf(scores, start + word)[Boundary.continues] -= JOIN_PENALTY;
      const boundary =
        given !== Boundary.predict
          ? given
          : argmax(rowOf(scores, start + word), word === 1 ? Boundary.starts : Boundary.continues);
      if (boundary === Boundary.startsAfterNull && (given !== Boundary.predict || spareNulls-- > 0))
        leaves.push([word, 0]);
      if (boundary !== Boundary.continues || word === 1) leaves.push([word, 0]);
      leaves[leaves.length - 1][1]++;
    }
    return leaves;
  });
}

/** The likeliest among those that have their bit in `allowed`, if any has. */
function bestCategory({ categories }: HpsgRequest, scores: Float32Array, allowed: number): number {
  const open = range(0, categories.length).filter((i) => (allowed >> categories[i]) & 1);
  return categories[open.length > 0 ? open.reduce((a, b) => (scores[b] > scores[a] ? b : a)) : argmax(scores)];
}

/** Each leaf with its predicate: its governor or, in a verb periphrasis, the content verb. */
function argumentPairs(phrases: Int32Array, base: number): Int32Array {
  const constituents = constituentsOf(phrases);
  const content = range(0, constituents.length + 1);
  const pairs = Int32Array.from(content.flatMap((leaf) => [base + leaf, base - 1]));
  for (const { rule, head, dependent } of constituents)
    if (rule === Rule.headCompSem) content[head] = content[dependent];
  for (const { head, dependent } of constituents) pairs[2 * dependent + 1] = base + content[head];
  return pairs;
}

export async function decodeHpsg(batch: Batch, hpsg: HpsgRequest, parser: HpsgParser): Promise<void> {
  const { members, analysis } = batch;
  const found = await findLeaves(batch, hpsg);
  const lengths = Int32Array.from(found, ({ length }) => length);
  const encoding = await batch.words.leaves(
    Int32Array.from(found.flatMap((some, i) => some.flatMap(([first, words]) => [members[i].start + first, words]))),
    lengths,
  );
  const [categories, senses] = [
    await encoding.tokens("category"),
    hpsg.roles ? await encoding.tokens("sense") : undefined,
  ];
  const [parse, starts] = [await parser({ ...batch, hpsg, leaves: encoding }), startsOf(lengths)];

  await together(members, async ({ index, origin }, member) => {
    batch.request.signal?.throwIfAborted();
    const [base, slot] = [starts[member] + 1, 2 * origin];
    const penalty = hpsg.prior?.penalties[index] ?? 0;
    const tree = penalty > 0 ? hpsg.prior?.leaves.subarray(slot * PriorField.count) : undefined;
    const leaves = found[member].slice(1).map(([firstWord, words], i): Leaf => {
      const category = bestCategory(
        hpsg,
        rowOf(categories, base + i),
        tree?.[i * PriorField.count + PriorField.categories] ?? -1,
      );
      return { firstWord, words, category, sense: senses ? argmax(rowOf(senses, base + i)) : 0, role: 0, supertag: -1 };
    });
    const trees = await parse({
      member,
      origin,
      base,
      size: leaves.length,
      leaves,
      prior: tree && new TreePrior(leaves, tree, penalty, hpsg.prior?.verbCategory ?? 0),
    });
    analysis.leafCounts[index] = leaves.length;
    // A leaf's fields are in the order of LeafField.
    analysis.leaves.set(
      leaves.flatMap((leaf) => Object.values(leaf)),
      slot * LeafField.count,
    );
    for (const [place, { phrases, score }] of trees.entries()) {
      const out = analysis.trees[place];
      out.scores[index] = score;
      out.phrases.set(phrases, 2 * slot);
      const scores = hpsg.roles ? await encoding.pairs("role", argumentPairs(phrases, base)) : undefined;
      for (let i = 0; scores && i < scores.rows; i++) rank(rowOf(scores, i), out.roles, slot + i);
    }
  });
}
