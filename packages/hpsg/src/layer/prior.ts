/** Decides a sentence's leaves, and gives the chart the dependency tree over them to follow. */
import { hasGivenTree, type Batch } from "@hondo/inference";
import { hasPass } from "@hondo/languages";
import { Boundary, PriorField, PriorHead, PriorKind, type HpsgRequest } from "@hondo/native-cky";
import { baseRelation, isSubject, StringCache, WordTree } from "@hondo/sentence";
import { CATEGORIES } from "../lexicon.js";
import { chanceOf, placeNullSubjects, type Leaves } from "./null-subjects.js";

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

const KIND_OF_RELATION = new StringCache((deprel) =>
  isSubject({ deprel }) ? PriorKind.subject : (KINDS.get(baseRelation({ deprel })) ?? PriorKind.content),
);

function kindOf(tree: WordTree, id: number): number {
  const upos = tree.uposOf(id);
  if (upos === "SYM" && tree.deprelOf(id) === "discourse") return PriorKind.punctuation;
  if (upos === "VERB" && tree.deprelOf(id) === "xcomp" && tree.uposOf(tree.headOf(id)) === "VERB")
    return PriorKind.laterVerb;
  return KIND_OF_RELATION.get(tree.words.vocabulary, tree.words.deprel[tree.root + id]);
}

function categoriesOf(tree: WordTree, id: number): number {
  const upos = tree.uposOf(id);
  if (upos === "NOUN" || upos === "PROPN") return ~(1 << VERB);
  if (upos !== "VERB" && upos !== "AUX") return -1;
  return tree.verbFormOf(id) === "Fin" ? 1 << VERB : ~(1 << NOUN);
}

/** Fills in the network's choice for each boundary that is still to be predicted. */
function predictBoundaries({ tree: { root, length }, boundaries, ranking }: Leaves): void {
  for (let row = root + 1; row <= root + length; row++) {
    if (boundaries[row] !== Boundary.predict) continue;
    const plain = chanceOf(ranking, row, Boundary.starts);
    const afterNull = chanceOf(ranking, row, Boundary.startsAfterNull);
    if (row > root + 1 && JOIN_ODDS * chanceOf(ranking, row, Boundary.continues) > Math.max(plain, afterNull))
      boundaries[row] = Boundary.continues;
    else boundaries[row] = afterNull > plain ? Boundary.startsAfterNull : Boundary.starts;
  }
}

/** Notes in each word's row which leaf of its sentence it is in. */
function numberLeaves({ tree: { root, length }, boundaries }: Leaves, leafOf: Int32Array): void {
  leafOf[root] = PriorHead.root;
  for (let row = root + 1, leaf = -1; row <= root + length; row++) {
    if (boundaries[row] === Boundary.startsAfterNull) leaf++;
    if (boundaries[row] !== Boundary.continues) leaf++;
    leafOf[row] = leaf;
  }
}

function writeLeaf(out: Int32Array, slot: number, head: number, kind: number, categories: number): void {
  out[slot * PriorField.count + PriorField.head] = head;
  out[slot * PriorField.count + PriorField.kind] = kind;
  out[slot * PriorField.count + PriorField.categories] = categories;
}

/** A unit hangs where its highest word does, so the leaves form a tree too. */
function writeLeaves({ tree, boundaries, nullSubjectVerbs }: Leaves, leafOf: Int32Array, out: Int32Array): void {
  const { root, length } = tree;
  for (let first = 1, next = 2; first <= length; first = next++) {
    const slot = 2 * root + leafOf[root + first];
    if (boundaries[root + first] === Boundary.startsAfterNull) {
      const verb = nullSubjectVerbs[root + first];
      writeLeaf(out, slot - 1, verb ? leafOf[root + verb] : PriorHead.free, PriorKind.subject, -1);
    }
    let top = first;
    for (; next <= length && boundaries[root + next] === Boundary.continues; next++)
      if (tree.depthOf(next) < tree.depthOf(top)) top = next;
    const categories = next - first === 1 ? categoriesOf(tree, top) : -1;
    writeLeaf(out, slot, leafOf[root + tree.headOf(top)], kindOf(tree, top), categories);
  }
}

/** Fills in `boundaries`, which is by row. The batch has its trees, and the ranking of its boundaries. */
export function priorOf(batch: Batch, boundaries: Int8Array, isParserChosen: boolean): HpsgRequest["prior"] {
  const { words, tasks, passes } = batch;
  const tree = new WordTree(words);
  const nullSubjectVerbs = new Int32Array(words.rowCount);
  const leaves: Leaves = { tree, boundaries, ranking: batch.ranked.boundary, nullSubjectVerbs };
  const leafOf = new Int32Array(words.rowCount);
  const fields = new Int32Array(2 * words.rowCount * PriorField.count);
  const penalties = new Float32Array(tasks.length);
  const placesNullSubjects = hasPass(passes, "null-subject-places");
  for (let i = 0; i < tasks.length; i++) {
    tree.moveTo(i);
    const areGiven = boundaries[tree.root + 1] !== Boundary.predict;
    predictBoundaries(leaves);
    if (placesNullSubjects) placeNullSubjects(leaves, areGiven);
    numberLeaves(leaves, leafOf);
    writeLeaves(leaves, leafOf, fields);
    penalties[i] = isParserChosen || hasGivenTree(tasks[i]) ? PENALTIES.given : PENALTIES.parsed;
  }
  return { penalties, leaves: fields, verbCategory: VERB };
}
