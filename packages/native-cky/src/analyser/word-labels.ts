/** From scores to labels on words, the dependency tree and its roles: the twin of word_labels.cc and frames.cc. */
import { RANKED, type Ranking } from "../analysis.js";
import { copyRanks, rank } from "../scoring/ranking.js";
import { hasGivenTree, range, allFinished, type Batch, type Member } from "./batch.js";

const PAIRS_PER_WORD = 24;
/** So many heads of each word settle all but a few trees. */
const LIKELY_HEADS = 8;

/** A predicate looks for its arguments among all words, or only among the nearest if the sentence has very many predicates. */
function argumentWindow(predicate: number, predicates: number, words: number): { first: number; count: number } {
  const count = Math.min(words, Math.floor((PAIRS_PER_WORD * words) / predicates));
  return { first: Math.max(1, Math.min(predicate - (count >> 1), words - count + 1)), count };
}

export async function decodeRanking({ origin, end, words }: Batch, head: string, ranking: Ranking): Promise<void> {
  copyRanks(await words.rankTokens(head), 0, end - origin, ranking, origin);
}

async function treesOfAllArcs(batch: Batch, chosen: readonly Member[]): Promise<void> {
  const { decoders, request, members, words, analysis } = batch;
  const { votes } = request;
  const squares = await words.arcs(
    "arc",
    Int32Array.from(chosen, ({ index }) => index - members[0].index),
  );
  chosen.forEach(({ origin, length }, i) => {
    const arcs = squares[i];
    for (let word = 1; votes && word < length; word++) {
      const head = votes.heads[origin + word];
      if (head >= 0 && head < length) arcs[word * length + head] += votes.weights[origin + word];
    }
    for (let word = 1; analysis.headChoices && word < length; word++)
      rank(arcs.subarray(word * length, (word + 1) * length), analysis.headChoices, origin + word);
    analysis.heads.set(decoders.dependencyTree(arcs).subarray(1), origin + 1);
  });
}

/** Fills in the trees that the likeliest heads settle, and gives the members that are left. */
async function treesOfLikelyHeads(batch: Batch, chosen: readonly Member[]): Promise<Member[]> {
  const { decoders, lengths, words, analysis } = batch;
  const heads = decoders.treesOfLikelyHeads(lengths, await words.likelyHeads("arc", LIKELY_HEADS));
  for (const { origin, start, length } of chosen)
    analysis.heads.set(heads.subarray(start + 1, start + length), origin + 1);
  return chosen.filter(({ start }) => heads[start + 1] < 0);
}

/** Only the word under the root gets relation 0. */
async function labelArcs({ words, analysis }: Batch, chosen: readonly Member[]): Promise<void> {
  const rows: number[] = [];
  const pairs: number[] = [];
  for (const { origin, start, length } of chosen) {
    for (let word = 1; word < length; word++) {
      if (analysis.heads[origin + word] === 0) continue;
      rows.push(origin + word);
      pairs.push(start + word, start + analysis.heads[origin + word]);
    }
  }
  const { labels, probabilities } = await words.rankPairs("relation", Int32Array.from(pairs), { skipsFirst: true });
  const choices = analysis.relationChoices;
  rows.forEach((row, pair) => {
    analysis.relations[row] = labels[pair * RANKED];
    for (let i = 0; choices && i < RANKED; i++) {
      choices.labels[row * RANKED + i] = labels[pair * RANKED + i];
      choices.probabilities[row * RANKED + i] = probabilities[pair * RANKED + i];
    }
  });
}

export async function decodeDependencies(batch: Batch): Promise<void> {
  const { request, members, analysis } = batch;
  for (const member of members) {
    if (!request.tree || !hasGivenTree(request, member)) continue;
    const { origin, length } = member;
    for (const part of ["heads", "relations"] as const)
      analysis[part].set(request.tree[part].subarray(origin + 1, origin + length), origin + 1);
  }
  const unparsed = members.filter((member) => !hasGivenTree(request, member));
  if (unparsed.length === 0) return;
  const unsettled = request.votes || request.headChoices ? unparsed : await treesOfLikelyHeads(batch, unparsed);
  if (unsettled.length > 0) await treesOfAllArcs(batch, unsettled);
  await labelArcs(batch, unparsed);
}

/** Resolves to the numbers of `Analysis.roleArcs`, once `trees` has settled. Class 0 of both heads is "none". */
export async function decodeFrames(batch: Batch, given: Int8Array, trees: Promise<void>): Promise<number[]> {
  const { network, decoders, members, lengths, origin, end, words, analysis } = batch;
  const [found] = await allFinished([words.rankTokens("predicate"), trees]);
  const frames = members.flatMap((member) => {
    const predicates = range(1, member.length).filter((word) => {
      const mark = given[member.origin + word];
      return (mark < 0 ? found.labels[(member.start + word) * RANKED] : mark) !== 0;
    });
    return predicates.map((predicate) => ({
      member,
      predicate,
      ...argumentWindow(predicate, predicates.length, member.length - 1),
    }));
  });
  const pairs = new Int32Array(2 * frames.reduce((total, { count }) => total + count, 0));
  let at = 0;
  for (const { member, predicate, first, count } of frames) {
    for (let word = first; word < first + count; word++) {
      pairs[at++] = member.start + word;
      pairs[at++] = member.start + predicate;
    }
  }
  const buckets = network.heads.find(({ name }) => name === "argument")?.paths;
  const forest = {
    lengths,
    heads: analysis.heads.subarray(origin, end),
    relations: analysis.relations.subarray(origin, end),
  };
  const paths = buckets ? decoders.treePaths(forest, pairs, buckets) : undefined;
  const { labels } = await words.rankPairs("argument", pairs, { paths });
  const arcs: number[] = [];
  let pair = 0;
  for (const { member, predicate, first, count } of frames) {
    arcs.push(member.index, predicate, 0, 0);
    for (let word = first; word < first + count; word++, pair++)
      if (labels[pair * RANKED] !== 0) arcs.push(member.index, predicate, word, labels[pair * RANKED]);
  }
  return arcs;
}
