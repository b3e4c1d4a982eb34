/** The words of a batch of sentences with their tags and trees, as columns of ids. The rows are those of `TokenRows`. */
import { columnCutter } from "@hondo/collections";
import { FALLBACK_MARK, type Features, type Token, type Word } from "../sentence.js";
import { TOKEN_COLUMNS, type TokenisedSentence, type TokenRows } from "./token-columns.js";
import { ABSENT, perVocabulary, type Vocabulary } from "./vocabulary.js";

/** The head of a word that has no tree yet. */
export const NO_HEAD = -1;

const COLUMNS = [...TOKEN_COLUMNS, "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"] as const;
type Column = (typeof COLUMNS)[number];
type StringColumn = Exclude<Column, "tokenStart" | "tokenEnd" | "head">;
const holdsStrings = (name: Column): name is StringColumn => !["tokenStart", "tokenEnd", "head"].includes(name);

export class WordColumns implements TokenRows {
  readonly form: Int32Array;
  readonly tokenText: Int32Array;
  readonly tokenPlain: Int32Array;
  readonly tokenStart: Int32Array;
  readonly tokenEnd: Int32Array;
  readonly lemma: Int32Array;
  readonly upos: Int32Array;
  readonly xpos: Int32Array;
  readonly feats: Int32Array;
  /** A head is the id of a word in its sentence, and not a row. */
  readonly head: Int32Array;
  readonly deprel: Int32Array;
  readonly deps: Int32Array;
  readonly misc: Int32Array;

  readonly rowCount: number;
  /** The row of each sentence's root, and then `rowCount`. */
  readonly roots: Int32Array;
  /** Each row's sentence. */
  readonly sentenceOfRow: Int32Array;
  /** The columns lie here one after another, so that they can go to another thread as one buffer. */
  readonly numbers: Int32Array;
  private readonly views = new Map<number, WordView>();

  /** `lengths` counts the words of each sentence. */
  constructor(
    readonly vocabulary: Vocabulary,
    readonly lengths: readonly number[],
    numbers?: Int32Array,
  ) {
    this.roots = new Int32Array(lengths.length + 1);
    lengths.forEach((length, i) => (this.roots[i + 1] = this.roots[i] + length + 1));
    const count = (this.rowCount = this.roots[lengths.length]);
    this.sentenceOfRow = new Int32Array(count);
    for (let i = 1; i < lengths.length; i++) this.sentenceOfRow.fill(i, this.roots[i], this.roots[i + 1]);
    this.numbers = numbers ?? new Int32Array(COLUMNS.length * count);
    const nextColumn = columnCutter(this.numbers, count);
    this.form = nextColumn();
    this.tokenText = nextColumn();
    this.tokenPlain = nextColumn();
    this.tokenStart = nextColumn();
    this.tokenEnd = nextColumn();
    this.lemma = nextColumn();
    this.upos = nextColumn();
    this.xpos = nextColumn();
    this.feats = nextColumn();
    this.head = nextColumn();
    this.deprel = nextColumn();
    this.deps = nextColumn();
    this.misc = nextColumn();
    if (!numbers) this.head.fill(NO_HEAD);
  }

  /** The root has id 0. */
  rowOf(sentence: number, id: number): number {
    return this.roots[sentence] + id;
  }

  idOf(row: number): number {
    return row - this.roots[this.sentenceOfRow[row]];
  }

  /** Gives the row of a word's head, which for the top word is the root's. */
  headRowOf(row: number): number {
    return this.roots[this.sentenceOfRow[row]] + this.head[row];
  }

  /** Lists the rows of the dependents of a row, in order. It reads the whole sentence. */
  dependentsOf(row: number): number[] {
    const sentence = this.sentenceOfRow[row];
    const id = row - this.roots[sentence];
    const rows: number[] = [];
    for (let other = this.roots[sentence] + 1; other < this.roots[sentence + 1]; other++)
      if (this.head[other] === id) rows.push(other);
    return rows;
  }

  /** A row always gives the same view, so views can be compared. */
  viewOf(row: number): WordView {
    let view = this.views.get(row);
    if (!view) this.views.set(row, (view = new WordView(this, row)));
    return view;
  }

  /** Copies in the rows of all sentences, with their tags and trees if they have those. A gap in the list stays empty. */
  copy(sentences: readonly (TokenisedSentence | undefined)[]): void {
    // Under each id of another vocabulary, its table has the id here, once that is known.
    const translationsOf = perVocabulary(({ size }) => new Int32Array(size));
    for (let first = 0, next = 1; first < sentences.length; first = next++) {
      const source = sentences[first];
      if (!source) continue;
      const { rows, root } = source;
      // Neighbours mostly lie together there too, and are copied at once.
      const at = this.roots[first];
      while (sentences[next]?.rows === rows && sentences[next]?.root === root + this.roots[next] - at) next++;
      const end = this.roots[next];
      const given: Partial<Record<Column, Int32Array>> = rows;
      for (const name of COLUMNS) {
        const column = this[name];
        if (!given[name]) continue;
        column.set(given[name].subarray(root, root + end - at), at);
        if (rows.vocabulary === this.vocabulary || !holdsStrings(name)) continue;
        const translations = translationsOf(rows.vocabulary);
        const { strings } = rows.vocabulary;
        for (let row = at; row < end; row++) {
          const id = column[row];
          if (id !== ABSENT) column[row] = translations[id] ||= this.vocabulary.idOf(strings[id]);
        }
      }
    }
  }

  /** Fills a sentence's rows from plain objects. */
  setWords(sentence: number, words: readonly Word[]): void {
    const { vocabulary } = this;
    words.forEach(({ form, lemma, upos, xpos, feats, head = NO_HEAD, deprel, deps, misc }, i) => {
      const row = this.rowOf(sentence, i + 1);
      this.form[row] = vocabulary.idOf(form);
      this.lemma[row] = vocabulary.idOrAbsent(lemma);
      this.upos[row] = vocabulary.idOrAbsent(upos);
      this.xpos[row] = vocabulary.idOrAbsent(xpos);
      this.feats[row] = vocabulary.idOfFeatures(feats);
      this.head[row] = head;
      this.deprel[row] = vocabulary.idOrAbsent(deprel);
      this.deps[row] = vocabulary.idOrAbsent(deps);
      this.misc[row] = vocabulary.idOrAbsent(misc);
    });
  }

  /** Notes which words share a token. The given tokens themselves are not copied. */
  markTokens(sentence: number, tokens: readonly Token[]): void {
    const root = this.roots[sentence];
    this.tokenText.set(this.form.subarray(root, this.roots[sentence + 1]), root);
    for (const { words } of tokens)
      for (const id of words.slice(1)) if (id <= this.lengths[sentence]) this.tokenText[root + id] = ABSENT;
  }

  /** Makes the plain objects of a sentence's words. Unless they get their own features, those are shared and frozen. */
  wordsOf(sentence: number, ownFeatures = false): Word[] {
    const { vocabulary } = this;
    const { strings } = vocabulary;
    const words: Word[] = [];
    for (let id = 1, row = this.roots[sentence] + 1; id <= this.lengths[sentence]; id++, row++) {
      const form = strings[this.form[row]];
      const lemma = vocabulary.stringOf(this.lemma[row]);
      const upos = vocabulary.stringOf(this.upos[row]);
      const shared = vocabulary.featuresOf(this.feats[row]);
      const feats = ownFeatures ? { ...shared } : shared;
      const head = this.head[row];
      const hasRareFields = (this.xpos[row] | this.misc[row] | this.deps[row]) !== ABSENT;
      if (hasRareFields) words.push(this.withRareFields({ id, form, lemma, upos, feats }, row));
      else if (head === NO_HEAD) words.push({ id, form, lemma, upos, feats });
      else words.push({ id, form, lemma, upos, feats, head, deprel: strings[this.deprel[row]] });
    }
    return words;
  }

  /** JSON shows the fields in the order in which they are added. The rules parser's mark comes with its tree. */
  private withRareFields(word: Word, row: number): Word {
    const [xpos, misc, deprel, deps] = [this.xpos, this.misc, this.deprel, this.deps].map((column) =>
      this.vocabulary.stringOf(column[row]),
    );
    if (xpos !== undefined) word.xpos = xpos;
    if (misc !== undefined && misc !== FALLBACK_MARK) word.misc = misc;
    if (this.head[row] !== NO_HEAD) Object.assign(word, { head: this.head[row], deprel });
    if (deps !== undefined) word.deps = deps;
    if (misc !== undefined) word.misc = misc;
    return word;
  }
}

/** One row of the columns, which reads and changes like a plain word. Rules that fire on few words work on views. */
export class WordView implements Word {
  readonly id: number;
  readonly sentence: number;

  constructor(
    private readonly words: WordColumns,
    readonly row: number,
  ) {
    this.sentence = words.sentenceOfRow[row];
    this.id = row - words.roots[this.sentence];
  }

  get form(): string {
    return this.words.vocabulary.strings[this.words.form[this.row]];
  }

  get lemma(): string | undefined {
    return this.words.vocabulary.stringOf(this.words.lemma[this.row]);
  }
  set lemma(lemma: string | undefined) {
    this.words.lemma[this.row] = this.words.vocabulary.idOrAbsent(lemma);
  }

  get upos(): string | undefined {
    return this.words.vocabulary.stringOf(this.words.upos[this.row]);
  }
  set upos(upos: string | undefined) {
    this.words.upos[this.row] = this.words.vocabulary.idOrAbsent(upos);
  }

  get xpos(): string | undefined {
    return this.words.vocabulary.stringOf(this.words.xpos[this.row]);
  }

  get feats(): Features {
    return this.words.vocabulary.featuresOf(this.words.feats[this.row]);
  }
  set feats(feats: Features) {
    this.words.feats[this.row] = this.words.vocabulary.idOfFeatures(feats);
  }

  get head(): number | undefined {
    const head = this.words.head[this.row];
    return head === NO_HEAD ? undefined : head;
  }
  set head(head: number | undefined) {
    this.words.head[this.row] = head ?? NO_HEAD;
  }

  get deprel(): string | undefined {
    return this.words.vocabulary.stringOf(this.words.deprel[this.row]);
  }
  set deprel(deprel: string | undefined) {
    this.words.deprel[this.row] = this.words.vocabulary.idOrAbsent(deprel);
  }

  /** Whether the word is written together with the one before it, as the `el` of `del` is. */
  get continuesToken(): boolean {
    return this.words.tokenText[this.row] === ABSENT;
  }

  /** The root has none. */
  get governor(): WordView | undefined {
    return this.head ? this.neighbour(this.head - this.id) : undefined;
  }

  get dependents(): WordView[] {
    return this.words.dependentsOf(this.row).map((row) => this.words.viewOf(row));
  }

  /** Gives the word so many places on in the sentence, if there is one. */
  neighbour(offset: number): WordView | undefined {
    const id = this.id + offset;
    return id >= 1 && id <= this.words.lengths[this.sentence] ? this.words.viewOf(this.row + offset) : undefined;
  }
}
