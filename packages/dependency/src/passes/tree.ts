/** The dependency trees of a batch while the passes correct them. */
import type { Language } from "@hondo/languages";
import type { WordColumns, WordSelector, WordView } from "@hondo/sentence";

export interface RelationChoice {
  deprel: string;
  probability: number;
}

/** A word is known by its row in the columns. */
export interface TreeOptions {
  language: Language;
  /** Whether the passes are to run on a sentence. By default they run on all. */
  isCorrected?: (sentence: number) => boolean;
  /** Whether the caller gave a sentence's tags, which must then stay. */
  keepsTags?: (sentence: number) => boolean;
  /** Gives the network's relations for a word and its head, likeliest first. */
  choicesOf?: (row: number) => readonly RelationChoice[];
  /** Whether a user's rule made the word's arc, which must then stay. */
  isBound?: (row: number) => boolean;
}

export class Trees {
  readonly language: Language;
  /** The sentences that the passes run on. */
  readonly sentences: number[];
  private readonly isCorrected: boolean[];

  constructor(
    readonly words: WordColumns,
    private readonly options: TreeOptions,
  ) {
    this.language = options.language;
    this.isCorrected = words.lengths.map((_, sentence) => options.isCorrected?.(sentence) ?? true);
    this.sentences = [...this.isCorrected.keys()].filter((sentence) => this.isCorrected[sentence]);
  }

  /** Whether a pass may change the word's head and relation. */
  isFree(row: number): boolean {
    return this.words.head[row] !== 0 && !this.options.isBound?.(row);
  }

  choicesOf(row: number): readonly RelationChoice[] {
    return this.options.choicesOf?.(row) ?? [];
  }

  /** Finds words whose head and relation may change. */
  findFree(selector: WordSelector): WordView[] {
    return selector(this.words).filter(({ sentence, row }) => this.isCorrected[sentence] && this.isFree(row));
  }

  /** Finds words whose tags may change. */
  readonly findRetaggable = (selector: WordSelector): WordView[] =>
    selector(this.words).filter(({ sentence }) => this.isCorrected[sentence] && !this.options.keepsTags?.(sentence));
}
