/** The pass `null-subject-places`: it makes the null subjects fit the dependency tree, before the chart parses them. */
import { Boundary, RANKED, type Ranking } from "@hondo/native-cky";
import type { WordTree } from "@hondo/sentence";

/** The leaves of the sentence that `tree` is at. The other fields are by the rows of the batch's words. */
export interface Leaves {
  tree: WordTree;
  /** How each word stands to the leaf before it, and the network's ranking of that. */
  boundaries: Int8Array;
  ranking: Ranking;
  /** The word after a null subject has the id of that subject's verb. */
  nullSubjectVerbs: Int32Array;
}

/** A third person may have no subject at all, so its places must be this likely together. Dev data chose the value. */
const LEAST_LIKELY = 0.4;
/** A place that the network did not rank is still open to a first or second person. */
const UNRANKED = 1e-9;

/** Gives the network's probability of a word's boundary. */
export function chanceOf({ labels, probabilities }: Ranking, row: number, boundary: number): number {
  for (let at = row * RANKED; at < (row + 1) * RANKED; at++) if (labels[at] === boundary) return probabilities[at];
  return 0;
}

function leftEdgeOf(tree: WordTree, id: number): number {
  const first = tree.firstUnder(id);
  return first && first < id ? leftEdgeOf(tree, first) : id;
}

/** A subject may stand before its verb, or before any earlier phrase of its clause that follows the conjunction. */
function placesOfSubject(tree: WordTree, verb: number, clause: number): number[] {
  let places = [verb];
  for (let word = tree.firstUnder(clause); word && word < verb; word = tree.nextBeside(word)) {
    const deprel = tree.deprelOf(word);
    if (deprel === "mark" || deprel === "cc") places = [verb];
    else places.push(leftEdgeOf(tree, word));
  }
  return places;
}

function likelihoodAt({ boundaries, ranking, nullSubjectVerbs }: Leaves, row: number, areGiven: boolean): number {
  if (nullSubjectVerbs[row] || boundaries[row] === Boundary.continues) return 0;
  if (areGiven) return Number(boundaries[row] === Boundary.startsAfterNull);
  return UNRANKED + chanceOf(ranking, row, Boundary.startsAfterNull);
}

/** Gives the row of the word before which a verb's null subject stands, or 0 if it has none. */
function bestPlace(leaves: Leaves, verb: number, clause: number, areGiven: boolean): number {
  const { tree } = leaves;
  let best = 0;
  let highest = 0;
  let total = 0;
  for (const place of placesOfSubject(tree, verb, clause)) {
    const likelihood = likelihoodAt(leaves, tree.root + place, areGiven);
    total += likelihood;
    if (likelihood <= highest) continue;
    best = tree.root + place;
    highest = likelihood;
  }
  const person = tree.featsOf(verb).Person;
  return person === "1" || person === "2" || total > LEAST_LIKELY ? best : 0;
}

/**
 * The tree says which verbs may have a null subject, and the network says how likely each of its places is.
 * `areGiven` says that the caller gave the boundaries, which must then stay.
 */
export function placeNullSubjects(leaves: Leaves, areGiven: boolean): void {
  const { tree, boundaries, nullSubjectVerbs } = leaves;
  // Each null subject is one more leaf for the chart, so a run of verbs must not get one for every word.
  let room = 8 + (tree.length >> 3);
  for (let clause = 1, row = tree.root + 1; clause <= tree.length; clause++, row++) {
    if (!areGiven && boundaries[row] === Boundary.startsAfterNull && !nullSubjectVerbs[row])
      boundaries[row] = Boundary.starts;
    const verb = tree.finiteVerbOf(clause);
    const place = verb && room > 0 && !tree.subjectOf(clause) ? bestPlace(leaves, verb, clause, areGiven) : 0;
    if (!place) continue;
    nullSubjectVerbs[place] = verb;
    boundaries[place] = Boundary.startsAfterNull;
    room--;
  }
}
