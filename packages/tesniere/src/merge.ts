/** Joins compound verbs and names, as in section 4.2 of Sangati and Mazza, "An English Dependency Treebank à la Tesnière". */
import { CategoryId, Kind } from "./classified-words.js";
import type { Drafts } from "./drafts.js";
import { NONE } from "./lists.js";

const isName = ({ full, words }: Drafts, draft: number): boolean => full.union(draft, words.kind) === Kind.name;

/** Proper nouns that touch are one name, as governor and dependent or as sisters. So is a fixed adverb. */
function joinNames(drafts: Drafts, draft: number, names: number[]): void {
  const { full, empty, dependents } = drafts;
  const { category } = drafts.words;
  if (isName(drafts, draft)) names.push(draft);
  if (names.length > 1) names.sort((a, b) => full.first[a] - full.first[b]);
  for (let i = 1; i < names.length; i++) {
    const left = names[i - 1];
    const right = names[i];
    const isAlike = category[full.first[left]] === category[full.first[right]];
    if (full.last[left] !== full.first[right] - 1 || !isAlike) continue;
    const kept = right === draft ? right : left;
    const lost = right === draft ? left : right;
    dependents.remove(draft, lost);
    full.move(right, left);
    if (kept === right) full.move(left, right);
    empty.move(lost, kept);
    dependents.move(lost, kept);
    names[i] = kept;
  }
}

/** Bare verbs that share an auxiliary are one compound verb. */
function joinVerbs(
  { words, full, empty, conjuncts, conjunctions, dependents, joinedVerbs }: Drafts,
  draft: number,
): void {
  const isBareVerb = (part: number): boolean =>
    full.hasOne(part) &&
    empty.first[part] === NONE &&
    dependents.first[part] === NONE &&
    words.category[full.first[part]] === CategoryId.verb;
  const verbs = conjuncts.itemsOf(draft);
  if (!verbs.every(isBareVerb)) return;
  joinedVerbs[draft] = {
    conjuncts: verbs.map((verb) => full.itemsOf(verb)),
    conjunctions: conjunctions.itemsOf(draft),
  };
  for (const verb of verbs) full.move(verb, draft);
  conjunctions.move(draft, draft, empty);
  conjuncts.clear(draft);
}

/** Works from the bottom up, and notes each draft's first word once that is final. */
export function merge(drafts: Drafts, draft: number): void {
  const { words, full, empty, conjuncts, conjunctions, dependents, firstWord } = drafts;
  for (let part = conjuncts.first[draft]; part !== NONE; part = conjuncts.next[part]) merge(drafts, part);
  let names: number[] | undefined;
  for (let part = dependents.first[draft]; part !== NONE; part = dependents.next[part]) {
    merge(drafts, part);
    if (isName(drafts, part)) (names ??= []).push(part);
  }
  if (conjunctions.first[draft] !== NONE && empty.union(draft, words.kind) & Kind.auxiliary) joinVerbs(drafts, draft);
  if (names) joinNames(drafts, draft, names);
  firstWord[draft] = full.first[draft] === NONE ? firstWord[conjuncts.first[draft]] : full.first[draft];
}
