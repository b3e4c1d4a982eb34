/**
 * Walks in the finished dependency trees of a batch, one sentence at a time. A word is known by its id, and 0 stands
 * for no word.
 */
import { columnCutter } from "@hondo/collections";
import { isAuxiliary, isSubject } from "../words.js";
import type { Features } from "../sentence.js";
import { ABSENT, featuresCache, StringCache } from "./vocabulary.js";
import type { WordColumns } from "./word-columns.js";

const Relation = { other: 0, subject: 1, auxiliary: 2 } as const;
const RELATIONS = new StringCache((deprel) => {
  if (isSubject({ deprel })) return Relation.subject;
  return isAuxiliary({ deprel }) ? Relation.auxiliary : Relation.other;
});
const VERB_FORMS = featuresCache((feats: Partial<Features>) => feats.VerbForm ?? "");
const LOWER_CASE = new StringCache((text) => text.toLowerCase());
const NO_STOPS: readonly number[] = [];

/** Lists the ids from `first` to `last`. */
export function idsBetween(first: number, last: number): number[] {
  const ids = new Array<number>(last - first + 1);
  for (let id = first; id <= last; id++) ids[id - first] = id;
  return ids;
}

export class WordTree {
  /** The row of the current sentence's root, and the number of its words. */
  root = 0;
  length: number;
  private readonly strings: readonly string[];
  private readonly firstDependent: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly subject: Int32Array;
  private readonly finiteVerb: Int32Array;
  /** A word has the number of the latest search if it belongs to that search's run, and its negative if it does not. */
  private readonly verdict: Int32Array;
  private search = 0;

  /** It starts at the first sentence. The heads and relations must not change afterwards. */
  constructor(readonly words: WordColumns) {
    const count = words.rowCount;
    const nextColumn = columnCutter(new Int32Array(5 * count), count);
    this.length = words.lengths[0];
    this.strings = words.vocabulary.strings;
    this.firstDependent = nextColumn();
    this.nextSibling = nextColumn();
    this.subject = nextColumn();
    this.finiteVerb = nextColumn();
    this.verdict = nextColumn();
    for (let sentence = 0; sentence < words.lengths.length; sentence++) this.link(sentence);
  }

  moveTo(sentence: number): void {
    this.root = this.words.roots[sentence];
    this.length = this.words.lengths[sentence];
  }

  formOf(id: number): string {
    return this.strings[this.words.form[this.root + id]];
  }

  /** The form stands in for a missing lemma. */
  writtenLemmaOf(id: number): string {
    return this.strings[this.lemmaIdOf(id)];
  }

  /** Gives the lemma in lower case. */
  lemmaOf(id: number): string {
    return LOWER_CASE.get(this.words.vocabulary, this.lemmaIdOf(id));
  }

  uposOf(id: number): string {
    return this.strings[this.words.upos[this.root + id]];
  }

  featsOf(id: number): Features {
    return this.words.vocabulary.featuresOf(this.words.feats[this.root + id]);
  }

  verbFormOf(id: number): string {
    return VERB_FORMS.get(this.words.vocabulary, this.words.feats[this.root + id]);
  }

  deprelOf(id: number): string {
    return this.strings[this.words.deprel[this.root + id]];
  }

  isSubject(id: number): boolean {
    return RELATIONS.get(this.words.vocabulary, this.words.deprel[this.root + id]) === Relation.subject;
  }

  isAuxiliary(id: number): boolean {
    return RELATIONS.get(this.words.vocabulary, this.words.deprel[this.root + id]) === Relation.auxiliary;
  }

  headOf(id: number): number {
    return Math.max(0, this.words.head[this.root + id]);
  }

  depthOf(id: number): number {
    let depth = 0;
    for (let above = id; above !== 0; above = this.headOf(above)) depth++;
    return depth;
  }

  /** A word's dependents start here, and each leads on by `nextBeside`, in the order of the sentence. */
  firstUnder(id: number): number {
    return this.firstDependent[this.root + id];
  }

  nextBeside(id: number): number {
    return this.nextSibling[this.root + id];
  }

  /** Lists a word's dependents, for a rule that seldom runs. */
  under(id: number): number[] {
    const dependents: number[] = [];
    for (let word = this.firstUnder(id); word; word = this.nextBeside(word)) dependents.push(word);
    return dependents;
  }

  /** Gives a word's first dependent with this very relation. */
  dependentOf(id: number, deprel: string): number {
    let word = this.firstUnder(id);
    while (word && this.deprelOf(word) !== deprel) word = this.nextBeside(word);
    return word;
  }

  subjectOf(clause: number): number {
    return this.subject[this.root + clause];
  }

  /** The word that bears a clause's person and tense: its head's first finite auxiliary or copula, or else that head. */
  finiteVerbOf(clause: number): number {
    return this.finiteVerb[this.root + clause];
  }

  /** Gives the dependent of `head` under which a word lies, or which it is. */
  branchOf(head: number, id: number): number {
    let branch = id;
    while (branch && this.headOf(branch) !== head) branch = this.headOf(branch);
    return branch;
  }

  /** Gives the unbroken run of words under a head, without the branches under the `stops`. */
  runUnder(head: number, stops = NO_STOPS): number[] {
    const { verdict, root } = this;
    const search = ++this.search;
    verdict[root] = -search;
    for (const stop of stops) verdict[root + stop] = -search;
    verdict[root + head] = search;
    let first = head;
    let last = head;
    while (first > 1 && this.verdictOn(first - 1) > 0) first--;
    while (last < this.length && this.verdictOn(last + 1) > 0) last++;
    return idsBetween(first, last);
  }

  /** Each word's verdict is kept for those below it, or a deep tree would cost the square of its size. */
  private verdictOn(id: number): number {
    const row = this.root + id;
    if (Math.abs(this.verdict[row]) !== this.search) this.verdict[row] = this.verdictOn(this.headOf(id));
    return this.verdict[row];
  }

  private lemmaIdOf(id: number): number {
    const lemma = this.words.lemma[this.root + id];
    return lemma === ABSENT ? this.words.form[this.root + id] : lemma;
  }

  /** It goes from right to left, so that a head is left with the first of its dependents of each kind. */
  private link(sentence: number): void {
    const { firstDependent, nextSibling, subject, finiteVerb } = this;
    const { vocabulary, roots, lengths, head, deprel, feats } = this.words;
    const root = roots[sentence];
    for (let id = lengths[sentence]; id > 0; id--) {
      const row = root + id;
      const above = root + Math.max(0, head[row]);
      const relation = RELATIONS.get(vocabulary, deprel[row]);
      nextSibling[row] = firstDependent[above];
      firstDependent[above] = id;
      if (relation === Relation.subject) subject[above] = id;
      if (VERB_FORMS.get(vocabulary, feats[row]) !== "Fin") continue;
      if (relation === Relation.auxiliary) finiteVerb[above] = id;
      else finiteVerb[row] ||= id;
    }
  }
}
