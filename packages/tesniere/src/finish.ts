/**
 * The post-processing of Sangati and Mazza, "An English Dependency Treebank à la Tesnière", section 4.2, and the two
 * mends that its section 4.3 asks for. Each conversion has already joined its compound verbs.
 */
import type { WordJunction } from "@hondo/sentence";
import { CategoryId, Kind } from "./classified-words.js";
import type { Drafts } from "./drafts.js";
import { NONE, type Lists } from "./lists.js";
import { merge } from "./merge.js";
import { END, NO_EXTRAS, PackedBlocks, Shape, type Extras } from "./packed-blocks.js";

function categoryUnder(governor: number, isCircumstantial: boolean): number {
  if (governor === CategoryId.noun) return CategoryId.adjective;
  return governor === CategoryId.verb && !isCircumstantial ? CategoryId.noun : CategoryId.adverb;
}

/** Finds runs of prepositions, or of auxiliaries, that a conjunction joins: `up to and through`. */
function junctionsOfEmptyWords(empty: readonly number[], kinds: Int32Array): WordJunction[] {
  const junctions: WordJunction[] = [];
  for (let i = 1; i < empty.length; i++) {
    const kind = kinds[empty[i - 1]];
    if (kinds[empty[i]] !== Kind.conjunction || (kind !== Kind.linker && kind !== Kind.auxiliary)) continue;
    const isInRun = (k: number): boolean => empty[k] - empty[i] === k - i && kinds[empty[k]] === kind;
    let start = i;
    while (start > 0 && isInRun(start - 1)) start--;
    let end = i + 1;
    while (end < empty.length && isInRun(end)) end++;
    if (start < i && end > i + 1)
      junctions.push({ conjuncts: [empty.slice(start, i), empty.slice(i + 1, end)], conjunctions: [empty[i]] });
  }
  return junctions;
}

/** The adjective of "a forum likely to bring attention" becomes an empty word of its infinitive, which takes its place. */
function transferByAdjective({ words, full, empty, dependents, firstWord }: Drafts, draft: number): number {
  if (!full.hasOne(draft) || !dependents.hasOne(draft)) return draft;
  const adjective = full.first[draft];
  const verb = dependents.first[draft];
  if (words.category[firstWord[verb]] !== CategoryId.verb || !empty.itemsOf(verb).includes(adjective + 1)) return draft;
  words.kind[adjective] = Kind.transferrer;
  empty.move(draft, verb);
  empty.add(verb, adjective);
  return verb;
}

class Finisher {
  readonly numbers: number[] = [];
  readonly extras: Extras[] = [];

  constructor(private readonly drafts: Drafts) {}

  /** Appends a draft and all under it, in the layout of `PackedBlocks`. */
  pack(draft: number, derived: number): void {
    const { drafts, numbers } = this;
    const { words, empty, conjuncts, conjunctions, dependents, firstWord } = drafts;
    const isJunction = conjuncts.first[draft] !== NONE;
    numbers.push(isJunction ? Shape.junction : Shape.standard);
    if (isJunction) {
      for (let part = conjuncts.first[draft]; part !== NONE; part = conjuncts.next[part]) this.pack(part, derived);
      numbers.push(END);
      conjunctions.sort(draft);
    }
    this.packIds(isJunction ? conjunctions : drafts.full, draft);
    empty.sort(draft);
    this.packIds(empty, draft);
    const category = words.category[firstWord[draft]];
    numbers.push(category, derived);
    dependents.sort(draft, firstWord);
    for (let part = dependents.first[draft]; part !== NONE; part = dependents.next[part]) {
      const mayTransfer = words.entry[firstWord[part]].isRaisingAdjective && category === CategoryId.noun;
      const dependent = mayTransfer ? transferByAdjective(drafts, part) : part;
      this.pack(dependent, categoryUnder(category, drafts.isCircumstantial[part] === 1));
    }
    // Joined verbs pass this test too, because their conjunctions have become empty words.
    const mayHaveExtras = empty.union(draft, words.kind) & (Kind.conjunction | Kind.transferrer);
    numbers.push(END, mayHaveExtras ? this.addExtras(draft) : NO_EXTRAS);
  }

  private packIds({ first, next }: Lists, draft: number): void {
    for (let id = first[draft]; id !== NONE; id = next[id]) this.numbers.push(id);
    this.numbers.push(END);
  }

  private addExtras(draft: number): number {
    const { kind } = this.drafts.words;
    const empty = this.drafts.empty.itemsOf(draft);
    const junctions = junctionsOfEmptyWords(empty, kind);
    const verbs = this.drafts.joinedVerbs[draft];
    if (verbs) junctions.push(verbs);
    const transferrers = empty.filter((id) => kind[id] === Kind.transferrer);
    if (junctions.length + transferrers.length === 0) return NO_EXTRAS;
    const extras: Extras = {};
    if (junctions.length > 0) extras.wordJunctions = junctions;
    if (transferrers.length > 0) extras.fullTransferrers = transferrers;
    return this.extras.push(extras) - 1;
  }
}

export function finish(drafts: Drafts, root: number): PackedBlocks {
  merge(drafts, root);
  const finisher = new Finisher(drafts);
  finisher.pack(root, drafts.words.category[drafts.firstWord[root]]);
  return new PackedBlocks(finisher.numbers, finisher.extras);
}
