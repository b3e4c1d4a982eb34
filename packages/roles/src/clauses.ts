/** What the dependency tree of a finished sentence says of a predicate's clause. */
import type { Language } from "@hondo/languages";
import { dependentsOf, finiteVerbOf, isAuxiliary, type Frame, type Word } from "@hondo/sentence";

export class Clauses {
  private readonly dependents: Word[][];

  constructor(
    readonly words: readonly Word[],
    readonly language: Language,
  ) {
    this.dependents = dependentsOf(words);
  }

  under({ id }: Word): readonly Word[] {
    return this.dependents[id];
  }

  headOf({ head = 0 }: Word): Word | undefined {
    return head === 0 ? undefined : this.words[head - 1];
  }

  /** Gives the head of a predicate's clause. For a copula, that is the word which it links to the subject. */
  of({ predicate }: Frame): Word {
    const word = this.words[predicate - 1];
    return (isAuxiliary(word) ? this.headOf(word) : undefined) ?? word;
  }

  finiteVerbOf(clause: Word): Word | undefined {
    return finiteVerbOf(clause, this.under(clause));
  }
}
