/** The surface trees of a batch, as a scheme's rules see them. Words are known by their rows. */
import { ABSENT, arcsOf, NO_ROW, StringCache, type Arcs, type Vocabulary, type WordColumns } from "@hondo/sentence";
import { isEmoji } from "@hondo/text";
import { RowGroups } from "./row-groups.js";
import type { SchemeRules, WordTraits } from "./word-rules.js";

const MOST_USES = 64;

const IS_EMOJI = new StringCache(isEmoji);
const IS_MARK = new StringCache((form) => isEmoji(form) || /^(?![%&#@])\p{P}+$/u.test(form));

export class SurfaceTrees implements Arcs {
  readonly vocabulary: Vocabulary;
  readonly rowCount: number;
  readonly parent: Int32Array;
  readonly deprel: Int32Array;
  /** The form stands in for a missing lemma. */
  readonly lemma: Int32Array;
  readonly children: RowGroups;
  /** The dependent that a function word governs as its complement. */
  private readonly complement: Int32Array;
  private readonly traits: (WordTraits | undefined)[];
  private readonly punctuationTag: number;
  private readonly punctuationRelation: number;

  constructor(
    readonly words: WordColumns,
    readonly rules: SchemeRules,
    { parent, deprel }: Arcs = arcsOf(words),
  ) {
    this.vocabulary = words.vocabulary;
    this.rowCount = words.rowCount;
    this.parent = parent;
    this.deprel = deprel;
    this.lemma = new Int32Array(words.rowCount);
    this.children = new RowGroups(parent);
    this.complement = new Int32Array(words.rowCount);
    this.traits = new Array<undefined>(words.rowCount);
    this.punctuationTag = words.vocabulary.idOf("PUNCT");
    this.punctuationRelation = words.vocabulary.idOf("punct");
    this.fillColumns();
  }

  /** The other rows are those of roots. */
  isWord(row: number): boolean {
    return this.words.form[row] !== ABSENT;
  }

  isEmoji(row: number): boolean {
    return IS_EMOJI.get(this.vocabulary, this.words.form[row]);
  }

  isPunctuation(row: number): boolean {
    const { upos, form } = this.words;
    if (upos[row] === this.punctuationTag || this.deprel[row] === this.punctuationRelation) return true;
    return IS_MARK.get(this.vocabulary, form[row]);
  }

  relationOf(row: number): string {
    return this.vocabulary.strings[this.deprel[row]];
  }

  /** Follows a chain of function words down to its content word. */
  contentOf(row: number): number {
    let content = row;
    while (this.complement[content] !== NO_ROW) content = this.complement[content];
    return content;
  }

  /** A complement takes its removed governor's place. So does any dependent of a word that has none. */
  claimOf(row: number): number {
    const heir = this.complement[this.parent[row]];
    return heir === row ? 1 : heir === NO_ROW ? 0.75 : 0;
  }

  /** Writes the word as the tables' patterns see it. */
  describe(row: number): string {
    const { vocabulary } = this;
    const deprel = vocabulary.stringOf(this.deprel[row]) ?? "_";
    const lemma = vocabulary.strings[this.lemma[row]].toLowerCase().replaceAll(" ", "_");
    const upos = vocabulary.stringOf(this.words.upos[row]) ?? "_";
    return `${deprel} ${lemma} ${upos} > ${vocabulary.stringOf(this.complementRelationOf(row)) ?? "-"}`;
  }

  traitsOf(row: number): WordTraits {
    return (this.traits[row] ??= this.findTraits(row));
  }

  private complementRelationOf(row: number): number {
    return this.complement[row] === NO_ROW ? ABSENT : this.deprel[this.complement[row]];
  }

  private findTraits(row: number): WordTraits {
    const upos = this.words.upos[row];
    const deprel = this.deprel[row];
    const complement = this.complementRelationOf(row);
    const uses = this.rules.uses.get(this.vocabulary, this.lemma[row]);
    for (const use of uses)
      if (use.deprel === deprel && use.upos === upos && use.complement === complement) return use.traits;
    const traits = this.rules.traitsOf(this.describe(row));
    if (uses.length < MOST_USES) uses.push({ upos, deprel, complement, traits });
    return traits;
  }

  private fillColumns(): void {
    const { words, vocabulary, parent, deprel, complement, rules } = this;
    for (let row = 1; row < parent.length; row++) {
      this.lemma[row] = words.lemma[row] || words.form[row];
      if (parent[row] !== NO_ROW && rules.isComplement.get(vocabulary, deprel[row])) complement[parent[row]] ||= row;
    }
  }
}
