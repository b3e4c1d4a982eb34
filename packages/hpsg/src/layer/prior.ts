/** Decides a sentence's leaves, and gives the chart the dependency tree over them to follow. */
import { hasGivenTree, type Batch } from "@hondo/inference";
import { hasPass } from "@hondo/languages";
import { Boundary, PriorField, PriorHead, PriorKind, RANKED, type HpsgRequest } from "@hondo/native-cky";
import { baseRelation, isSubject, type Word } from "@hondo/sentence";
import { CATEGORIES } from "../lexicon.js";
import { placeNullSubjects, type Leaves } from "./null-subjects.js";

/** The chart pays this for departing from the tree. The network's own tree may be wrong, and dev data chose its penalty. */
const PENALTIES = { given: 100, parsed: 5.5 };
/** A wrong join hides a word from the grammar, and so costs more than a wrong split. */
const JOIN_ODDS = Math.exp(-0.25);

const NOUN = CATEGORIES.indexOf("n");
const VERB = CATEGORIES.indexOf("v");

/** A word's kind follows from its relation, whatever the subtype. */
const KINDS = new Map<string, number>([
  ...["case", "mark", "aux", "cop", "cc", "fixed"].map((relation) => [relation, PriorKind.function] as const),
  ["conj", PriorKind.conjunct],
  ["punct", PriorKind.punctuation],
]);

function kindOf(word: Word, words: readonly Word[]): number {
  if (isSubject(word)) return PriorKind.subject;
  if (word.upos === "SYM" && word.deprel === "discourse") return PriorKind.punctuation;
  const isLaterVerb = word.deprel === "xcomp" && word.upos === "VERB" && words[(word.head ?? 0) - 1]?.upos === "VERB";
  return isLaterVerb ? PriorKind.laterVerb : (KINDS.get(baseRelation(word)) ?? PriorKind.content);
}

function categoriesOf({ upos, feats }: Word): number {
  if (upos === "NOUN" || upos === "PROPN") return ~(1 << VERB);
  if (upos !== "VERB" && upos !== "AUX") return -1;
  return feats.VerbForm === "Fin" ? 1 << VERB : ~(1 << NOUN);
}

/** Fills in the network's choice for each boundary that is still to be predicted. */
function predictBoundaries({ words, boundaries, chance }: Leaves): void {
  for (const { id } of words) {
    if (boundaries[id] !== Boundary.predict) continue;
    const plain = chance(id, Boundary.starts);
    const afterNull = chance(id, Boundary.startsAfterNull);
    if (id > 1 && JOIN_ODDS * chance(id, Boundary.continues) > Math.max(plain, afterNull))
      boundaries[id] = Boundary.continues;
    else boundaries[id] = afterNull > plain ? Boundary.startsAfterNull : Boundary.starts;
  }
}

/** A unit hangs where its highest word does, so the leaves form a tree too. */
function writeLeaves({ words, boundaries, nullSubjectVerbs }: Leaves, out: Int32Array): void {
  const leaves: number[][] = [];
  const leafOf: number[] = [PriorHead.root];
  for (const { id } of words) {
    if (boundaries[id] === Boundary.startsAfterNull) leaves.push([]);
    if (boundaries[id] === Boundary.continues) leaves[leaves.length - 1].push(id);
    else leaves.push([id]);
    leafOf.push(leaves.length - 1);
  }
  leaves.forEach((ids, leaf) => {
    const at = leaf * PriorField.count;
    const top = ids.length > 0 ? words[topOf(words, ids) - 1] : undefined;
    const verb = top ? undefined : nullSubjectVerbs.get(leaves[leaf + 1][0]);
    out[at + PriorField.head] = top ? leafOf[top.head ?? 0] : verb ? leafOf[verb.id] : PriorHead.free;
    out[at + PriorField.kind] = top ? kindOf(top, words) : PriorKind.subject;
    out[at + PriorField.categories] = top && ids.length === 1 ? categoriesOf(top) : -1;
  });
}

function topOf(words: readonly Word[], ids: readonly number[]): number {
  const depthOf = (id: number): number => (id === 0 ? 0 : 1 + depthOf(words[id - 1].head ?? 0));
  return ids.length === 1 ? ids[0] : ids.reduce((a, b) => (depthOf(b) < depthOf(a) ? b : a));
}

/** Fills in `boundaries`, which is by row. The batch has its trees, and the ranking of its boundaries. */
export function priorOf(batch: Batch, boundaries: Int8Array, isParserChosen: boolean): HpsgRequest["prior"] {
  const { rows, tasks, sentences, passes } = batch;
  const { labels, probabilities } = batch.ranked.boundary;
  const fields = new Int32Array(rows.slots * PriorField.count);
  sentences.forEach(({ words }, i) => {
    const chance = (id: number, boundary: number): number => {
      const first = rows.of(i, id) * RANKED;
      for (let at = first; at < first + RANKED; at++) if (labels[at] === boundary) return probabilities[at];
      return 0;
    };
    const own = boundaries.subarray(rows.of(i, 0));
    const areGiven = own[1] !== Boundary.predict;
    const leaves: Leaves = { words, boundaries: own, areGiven, chance, nullSubjectVerbs: new Map() };
    predictBoundaries(leaves);
    if (hasPass(passes, "null-subject-places")) placeNullSubjects(leaves);
    writeLeaves(leaves, fields.subarray(rows.slotOf(i, 0) * PriorField.count));
  });
  const penalties = Float32Array.from(tasks, (task) =>
    isParserChosen || hasGivenTree(task) ? PENALTIES.given : PENALTIES.parsed,
  );
  return { penalties, leaves: fields, verbCategory: VERB };
}
