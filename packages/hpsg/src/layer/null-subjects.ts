/** The pass `null-subject-places`: it makes the null subjects fit the dependency tree, before the chart parses them. */
import { Boundary } from "@hondo/native-cky";
import { dependentsOf, finiteVerbOf, isSubject, type Word } from "@hondo/sentence";

export interface Leaves {
  words: readonly Word[];
  /** For each word's id, how the word stands to the leaf before it. */
  boundaries: Int8Array;
  /** The caller gave the boundaries, so they must stay. */
  areGiven: boolean;
  /** Gives the network's probability of a word's boundary. */
  chance: (id: number, boundary: number) => number;
  /** Maps the id of the word after each null subject to that subject's verb. */
  nullSubjectVerbs: Map<number, Word>;
}

/** A third person may have no subject at all, so its places must be this likely together. Dev data chose the value. */
const LEAST_LIKELY = 0.4;
/** A place that the network did not rank is still open to a first or second person. */
const UNRANKED = 1e-9;

/** A subject may stand before its verb, or before any earlier phrase of its clause that follows the conjunction. */
function placesOfSubject(verb: Word, clause: Word, dependents: readonly Word[][]): number[] {
  const leftEdgeOf = ({ id }: Word): number => {
    const first = dependents[id].at(0);
    return first && first.id < id ? leftEdgeOf(first) : id;
  };
  const before = dependents[clause.id].filter(({ id }) => id < verb.id);
  const conjunction = before.findLastIndex(({ deprel }) => deprel === "mark" || deprel === "cc");
  return [verb.id, ...before.slice(conjunction + 1).map(leftEdgeOf)];
}

/** The tree says which verbs may have a null subject, and the network says how likely each of its places is. */
export function placeNullSubjects({ words, boundaries, areGiven, chance, nullSubjectVerbs }: Leaves): void {
  const likelihood = (id: number): number => {
    if (areGiven) return Number(boundaries[id] === Boundary.startsAfterNull);
    return boundaries[id] === Boundary.continues ? 0 : UNRANKED + chance(id, Boundary.startsAfterNull);
  };
  // Each null subject is one more leaf for the chart, so a run of verbs must not get one for every word.
  const most = 8 + (words.length >> 3);
  const dependents = dependentsOf(words);
  for (const clause of words) {
    if (!areGiven && boundaries[clause.id] === Boundary.startsAfterNull) boundaries[clause.id] = Boundary.starts;
    const verb = finiteVerbOf(clause, dependents[clause.id]);
    if (!verb || dependents[clause.id].some(isSubject) || nullSubjectVerbs.size >= most) continue;
    const places = placesOfSubject(verb, clause, dependents).filter(
      (id) => !nullSubjectVerbs.has(id) && likelihood(id) > 0,
    );
    const isPersonal = verb.feats.Person === "1" || verb.feats.Person === "2";
    const total = places.reduce((sum, id) => sum + likelihood(id), 0);
    if (places.length === 0 || !(isPersonal || total > LEAST_LIKELY)) continue;
    const best = places.reduce((a, b) => (likelihood(b) > likelihood(a) ? b : a));
    nullSubjectVerbs.set(best, verb);
  }
  for (const id of nullSubjectVerbs.keys()) boundaries[id] = Boundary.startsAfterNull;
}
