/** Settles the leaves from the dependency tree, and gives the chart that tree over them. */
import { hasGivenTree, type Batch } from "@hondo/inference";
import { Boundary, PriorField, PriorHead, PriorKind, RANKED, type HpsgRequest } from "@hondo/native-cky";
import { baseOf, dependentsOf, isSubject, type Sentence, type Word } from "@hondo/sentence";
import { CATEGORIES } from "../lexicon.js";
import { nullSubjectsOf, vacanciesOf } from "./null-subjects.js";

/** A tree that the user gave, or chose the parser of, outweighs any doubt. The network's own may be wrong: its penalty is chosen on development data. */
const PENALTIES = { given: 100, parsed: 5.5 };
/** A wrong join hides a word from the grammar, and so costs more than a wrong split. */
const JOIN_ODDS = Math.exp(-0.25);
const UNLIKELY = 1e-9;

const [NOUN, VERB] = ["n", "v"].map((name) => CATEGORIES.indexOf(name));

/** By the relation without its subtype. */
const KINDS = new Map<string, number>([
  ...["case", "mark", "aux", "cop", "cc", "fixed"].map((relation) => [relation, PriorKind.function] as const),
  ["conj", PriorKind.conjunct],
  ["punct", PriorKind.punctuation],
]);

function kindOf(word: Word, words: readonly Word[]): number {
  if (isSubject(word)) return PriorKind.subject;
  if (word.upos === "SYM" && word.deprel === "discourse") return PriorKind.punctuation;
  const isLaterVerb = word.deprel === "xcomp" && word.upos === "VERB" && words[(word.head ?? 0) - 1]?.upos === "VERB";
  return isLaterVerb ? PriorKind.laterVerb : (KINDS.get(baseOf(word)) ?? PriorKind.content);
}

function categoriesOf({ upos, feats }: Word): number {
  if (upos === "NOUN" || upos === "PROPN") return ~(1 << VERB);
  if (upos !== "VERB" && upos !== "AUX") return -1;
  return feats.VerbForm === "Fin" ? 1 << VERB : ~(1 << NOUN);
}

/** Takes apart each predicted unit in which the tree has a verb and one of its arguments. Tokens stay whole. */
function splitClauses({ words, tokens }: Sentence, boundaries: Int8Array): void {
  for (let first = 1, end = 2; first <= words.length; first = end++) {
    while (end <= words.length && boundaries[end] === Boundary.continues) end++;
    if (end === first + 1) continue;
    const isArgument = ({ head = 0, deprel = "", upos }: Word): boolean =>
      head >= first &&
      head < end &&
      words[head - 1].upos === "VERB" &&
      upos !== "PRON" &&
      /^(?:ob[jl]|nsubj)/.test(deprel);
    if (!words.slice(first - 1, end - 1).some(isArgument)) continue;
    for (const [id] of tokens.map((token) => token.words)) if (id > first && id < end) boundaries[id] = Boundary.starts;
  }
}

/** `boundaries` is by word id, and what is to be predicted there is filled in. Gives the verb of each null subject. */
function settleBoundaries(
  sentence: Sentence,
  boundaries: Int8Array,
  chance: (id: number, boundary: number) => number,
): Map<number, Word> {
  const { words } = sentence;
  const vacancies = vacanciesOf(words, dependentsOf(words));
  const areGiven = boundaries[1] !== Boundary.predict;
  for (const { id } of words) {
    if (boundaries[id] !== Boundary.predict) continue;
    const starts = Math.max(chance(id, Boundary.starts), chance(id, Boundary.startsAfterNull));
    boundaries[id] =
      id > 1 && JOIN_ODDS * chance(id, Boundary.continues) > starts ? Boundary.continues : Boundary.starts;
  }
  if (!areGiven) splitClauses(sentence, boundaries);
  const likelihood = (id: number): number => {
    if (areGiven) return Number(boundaries[id] === Boundary.startsAfterNull);
    return boundaries[id] === Boundary.continues ? 0 : UNLIKELY + chance(id, Boundary.startsAfterNull);
  };
  const verbs = nullSubjectsOf(vacancies, words.length, likelihood);
  for (const id of verbs.keys()) boundaries[id] = Boundary.startsAfterNull;
  return verbs;
}

/** A unit hangs where its highest word does, so the leaves form a tree too. */
function writeLeaves(words: readonly Word[], boundaries: Int8Array, verbs: Map<number, Word>, out: Int32Array): void {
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
    const verb = top ? undefined : verbs.get(leaves[leaf + 1][0]);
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
export function priorOf(batch: Batch, boundaries: Int8Array, isChosen: boolean): HpsgRequest["prior"] {
  const { rows, tasks, sentences } = batch;
  const { labels, probabilities } = batch.ranked.boundary;
  const leaves = new Int32Array(rows.slots * PriorField.count);
  sentences.forEach(({ words }, i) => {
    const chance = (id: number, boundary: number): number => {
      const first = rows.of(i, id) * RANKED;
      for (let at = first; at < first + RANKED; at++) if (labels[at] === boundary) return probabilities[at];
      return 0;
    };
    const own = boundaries.subarray(rows.of(i, 0));
    writeLeaves(
      words,
      own,
      settleBoundaries(sentences[i], own, chance),
      leaves.subarray(rows.slotOf(i, 0) * PriorField.count),
    );
  });
  const penalties = Float32Array.from(tasks, (task) =>
    isChosen || hasGivenTree(task) ? PENALTIES.given : PENALTIES.parsed,
  );
  return { penalties, leaves, verbCategory: VERB };
}
