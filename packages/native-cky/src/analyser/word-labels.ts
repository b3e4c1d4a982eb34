/** From scores to labels on words, the dependency tree and its roles: the twin of word_labels.cc and frames.cc. */
import type { Ranking } from "../analysis.js";
import { argmax } from "../scoring/rows.js";
import { rowOf } from "../scoring/scorer.js";
import { Forest } from "../scoring/tree-paths.js";
import { range, rank, type Batch } from "./batch.js";

export async function decodeRanking({ members, words }: Batch, head: string, ranking: Ranking): Promise<void> {
  const scores = await words.tokens(head);
  for (const { origin, start, length } of members)
    for (let i = 0; i < length; i++) rank(rowOf(scores, start + i), ranking, origin + i);
}

/** Relation 0 is the root's: the word under the root gets it, and no other. */
export async function decodeDependencies({
  decoders,
  request: { votes },
  members,
  words,
  analysis,
}: Batch): Promise<Forest> {
  const arcs = await words.arcs("arc");
  const forest = new Forest(members.reduce((rows, { length }) => rows + length, 0));
  const pairs = members.flatMap(({ origin, start, length }, sentence) => {
    for (let word = 1; votes && word < length; word++) {
      const head = votes.heads[origin + word];
      if (head >= 0 && head < length) arcs[sentence][word * length + head] += votes.weights[origin + word];
    }
    const heads = decoders.spanningTree(arcs[sentence]);
    forest.attach(start, heads);
    analysis.heads.set(heads.subarray(1), origin + 1);
    return range(1, length).flatMap((word) => [start + word, start + heads[word]]);
  });
  const scores = await words.pairs("relation", Int32Array.from(pairs));
  let pair = 0;
  for (const { origin, start, length } of members) {
    for (let word = 1; word < length; word++, pair++)
      analysis.relations[origin + word] = forest.relations[start + word] =
        analysis.heads[origin + word] === 0 ? 0 : argmax(rowOf(scores, pair), 1);
  }
  return forest;
}

/** Gives each member's fours of `Analysis.roleArcs`. Class 0 of both heads is "none". */
export async function decodeFrames(
  { network, members, words }: Batch,
  given: Int8Array,
  forest: Forest,
): Promise<number[][]> {
  const found = await words.tokens("predicate");
  const buckets = network.heads.find(({ name }) => name === "argument")?.paths;
  const arcs: number[][] = [];
  for (const { index, origin, start, length } of members) {
    const ids = range(1, length);
    const predicates = ids.filter(
      (word) => (given[origin + word] < 0 ? argmax(rowOf(found, start + word)) : given[origin + word]) !== 0,
    );
    const pairs = Int32Array.from(
      predicates.flatMap((predicate) => ids.flatMap((word) => [start + word, start + predicate])),
    );
    const scores = await words.pairs("argument", pairs, buckets ? forest.paths(pairs, buckets) : undefined);
    const argumentsOf = (predicate: number, i: number): number[] =>
      ids.flatMap((word) => {
        const label = argmax(rowOf(scores, i * ids.length + word - 1));
        return label === 0 ? [] : [index, predicate, word, label];
      });
    arcs.push(predicates.flatMap((predicate, i) => [index, predicate, 0, 0, ...argumentsOf(predicate, i)]));
  }
  return arcs;
}
