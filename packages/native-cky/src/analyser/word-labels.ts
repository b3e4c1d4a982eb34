/** From scores to labels on words, the dependency tree and its roles: the twin of word_labels.cc and frames.cc. */
import { preferProjective } from "../decoders/projective-tree.js";
import { RANKED, type Ranking } from "../analysis.js";
import { argmax } from "../scoring/rows.js";
import { rowOf } from "../scoring/scorer.js";
import { Forest } from "../scoring/tree-paths.js";
import { hasGivenTree, NEGLIGIBLE, range, rank, together, type Batch } from "./batch.js";

const PAIRS_FOR_WORD = 24;
const BEYOND_DOUBT = 30;

/** The first and last word among which a predicate looks for its arguments: all, unless predicates abound. */
function argumentWindow(predicate: number, predicates: number, words: number): [first: number, last: number] {
  const window = Math.min(words, Math.floor((PAIRS_FOR_WORD * words) / predicates));
  const first = Math.max(1, Math.min(predicate - (window >> 1), words - window + 1));
  return [first, first + window - 1];
}

function copyBest(best: Float32Array, { labels, probabilities }: Ranking, row: number): void {
  for (let i = 0, count = best.length / 2; i < count && best[count + i] > best[count] * Math.exp(-NEGLIGIBLE); i++) {
    labels[row * RANKED + i] = best[i];
    probabilities[row * RANKED + i] = best[count + i];
  }
}

export async function decodeRanking({ members, words }: Batch, head: string, ranking: Ranking): Promise<void> {
  const [scores, write] = words.best ? [await words.best(head, RANKED), copyBest] : [await words.tokens(head), rank];
  for (const { origin, start, length } of members)
    for (let i = 0; i < length; i++) write(rowOf(scores, start + i), ranking, origin + i);
}

/** Fills in the analysis for the members whose tree is not given. Only the word under the root gets relation 0. */
async function parseGraphs({ decoders, request, members, words, analysis }: Batch): Promise<void> {
  const { votes } = request;
  const arcs = await words.arcs("arc");
  const rows: number[] = [];
  const pairs = members.flatMap((member, sentence) => {
    const { origin, start, length } = member;
    if (hasGivenTree(request, member)) return [];
    for (let word = 1; votes && word < length; word++) {
      const head = votes.heads[origin + word];
      if (head >= 0 && head < length) arcs[sentence][word * length + head] += votes.weights[origin + word];
    }
    for (let word = 1; analysis.headChoices && word < length; word++)
      rank(arcs[sentence].subarray(word * length, (word + 1) * length), analysis.headChoices, origin + word);
    const heads = preferProjective(arcs[sentence], decoders.spanningTree(arcs[sentence]));
    analysis.heads.set(heads.subarray(1), origin + 1);
    rows.push(...range(origin + 1, origin + length));
    return range(1, length).flatMap((word) => [start + word, start + heads[word]]);
  });
  const scores = await words.pairs("relation", Int32Array.from(pairs));
  rows.forEach((row, pair) => {
    if (analysis.heads[row] === 0) return;
    const own = rowOf(scores, pair);
    analysis.relations[row] = argmax(own, 1);
    own[0] = own[analysis.relations[row]] - BEYOND_DOUBT;
    if (analysis.relationChoices) rank(own, analysis.relationChoices, row);
  });
}

export async function decodeDependencies(batch: Batch): Promise<Forest> {
  const { request, members, analysis } = batch;
  if (!members.every((member) => hasGivenTree(request, member))) await parseGraphs(batch);
  const forest = new Forest(members.reduce((rows, { length }) => rows + length, 0));
  for (const member of members) {
    const { origin, start, length } = member;
    if (request.tree && hasGivenTree(request, member)) {
      for (const part of ["heads", "relations"] as const)
        analysis[part].set(request.tree[part].subarray(origin + 1, origin + length), origin + 1);
    }
    forest.attach(start, analysis.heads.subarray(origin, origin + length));
    forest.relations.set(analysis.relations.subarray(origin, origin + length), start);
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
  return together(members, async ({ index, origin, start, length }) => {
    const predicates = range(1, length).filter(
      (word) => (given[origin + word] < 0 ? argmax(rowOf(found, start + word)) : given[origin + word]) !== 0,
    );
    const candidates = predicates.map((predicate) => {
      const [first, last] = argumentWindow(predicate, predicates.length, length - 1);
      return range(first, last + 1);
    });
    const pairs = Int32Array.from(
      predicates.flatMap((predicate, i) => candidates[i].flatMap((word) => [start + word, start + predicate])),
    );
    const scores = await words.pairs("argument", pairs, buckets ? forest.paths(pairs, buckets) : undefined);
    const argumentsOf = (predicate: number, i: number): number[] =>
      candidates[i].flatMap((word, place) => {
        const label = argmax(rowOf(scores, i * candidates[i].length + place));
        return label === 0 ? [] : [index, predicate, word, label];
      });
    return predicates.flatMap((predicate, i) => [index, predicate, 0, 0, ...argumentsOf(predicate, i)]);
  });
}
