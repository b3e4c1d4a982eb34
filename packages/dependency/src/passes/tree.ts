/** A sentence's dependency tree while the passes correct it. */
import type { Language } from "@hondo/languages";
import { dependentsOf, type Word } from "@hondo/sentence";

export interface RelationChoice {
  deprel: string;
  probability: number;
}

export interface TreeOptions {
  language: Language;
  /** Gives the network's relations for a word and its head, likeliest first. */
  choicesOf?: (word: Word) => readonly RelationChoice[];
  /** Whether a user's rule made the word's arc, which must then stay. */
  isBound?: (word: Word) => boolean;
  keepsTags?: boolean;
}

export class Tree {
  /** Each word's dependents, by its id. */
  dependents: Word[][];
  readonly language: Language;
  readonly keepsTags: boolean;

  constructor(
    readonly words: readonly Word[],
    private readonly options: TreeOptions,
  ) {
    this.dependents = dependentsOf(words);
    this.language = options.language;
    this.keepsTags = options.keepsTags ?? false;
  }

  /** Whether a pass may change the word's head and relation. */
  isFree(word: Word): boolean {
    return word.head !== 0 && !this.options.isBound?.(word);
  }

  /** The word must not be the root. */
  headOf({ head = 0 }: Word): Word {
    return this.words[head - 1];
  }

  choicesOf(word: Word): readonly RelationChoice[] {
    return this.options.choicesOf?.(word) ?? [];
  }

  reattach(word: Word, head: Word): void {
    word.head = head.id;
    this.dependents = dependentsOf(this.words);
  }
}
