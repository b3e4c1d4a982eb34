/** What the dependency tree says of a predicate's clause. */
import type { Language } from "@hondo/languages";
import {
  baseOf,
  dependentsOf,
  finiteVerbOf,
  isAuxiliary,
  isSubject,
  lemmaOf,
  type Argument,
  type Frame,
  type Word,
} from "@hondo/sentence";

/** What belongs to a noun phrase wherever that stands. */
const OF_PHRASE = /^(?:det|amod|nmod|nummod|flat|compound|fixed|appos|conj|acl|clf)/;

/** A null subject's person and number, from its verb. */
export function agreementOf({ feats }: Word): Pick<Argument, "person" | "number"> {
  return { ...("Person" in feats && { person: feats.Person }), ...("Number" in feats && { number: feats.Number }) };
}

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

  /** The head of a predicate's clause. That of a copula is the word that it links. */
  of({ predicate }: Frame): Word {
    const word = this.words[predicate - 1];
    return (isAuxiliary(word) ? this.headOf(word) : undefined) ?? word;
  }

  subjectOf(clause: Word): Word | undefined {
    return this.under(clause).find(isSubject);
  }

  finiteVerbOf(clause: Word): Word | undefined {
    return finiteVerbOf(clause, this.under(clause));
  }

  /** The finite verb of a clause whose subject is dropped. */
  subjectlessVerbOf(clause: Word): Word | undefined {
    const mayDrop = this.language.frames?.impersonals?.includes(lemmaOf(clause)) === false;
    const hasNone = mayDrop && !this.under(clause).some((word) => isSubject(word) || word.deprel === "expl:impers");
    return hasNone ? this.finiteVerbOf(clause) : undefined;
  }

  isClitic({ upos, form }: Word): boolean {
    return upos === "PRON" && (this.language.clitics?.forms.test(form) ?? false);
  }

  /** A participle without an auxiliary is passive too. */
  isPassive(clause: Word): boolean {
    const own = this.under(clause);
    const isParticiple = clause.feats.VerbForm === "Part" && clause.feats.Tense !== "Pres";
    return own.some(({ deprel = "" }) => deprel.endsWith(":pass")) || (isParticiple && !own.some(isAuxiliary));
  }

  /** The labels of a predicate's subject, and of its object if its sense is known to have one. */
  labelsOf(frame: Frame): readonly [subject: string, object?: string] {
    const { classes } = this.language.frames ?? {};
    const clause = this.of(frame);
    if (clause.id === frame.predicate && this.isPassive(clause)) return [classes ? "arg1-pat" : "arg1"];
    return classes?.[frame.sense.slice(-2)] ?? [clause.id === frame.predicate ? "arg0" : "arg1"];
  }

  /** The unbroken run of words in a head's phrase, less the branch that leads to `inner`. */
  phraseOf(head: Word, inner: Word): number[] {
    let branch: Word | undefined = inner;
    while (branch && branch.head !== head.id) branch = this.headOf(branch);
    return this.wordsUnder(head, (word) => word !== branch && OF_PHRASE.test(baseOf(word)));
  }

  /** The unbroken run of words under a head, through those of its dependents that count. */
  wordsUnder(head: Word, counts: (dependent: Word) => boolean = () => true): number[] {
    const ids = new Set([head.id]);
    const add = (word: Word): void => {
      ids.add(word.id);
      for (const dependent of this.under(word)) add(dependent);
    };
    for (const word of this.under(head)) if (counts(word)) add(word);
    let [first, last] = [head.id, head.id];
    while (ids.has(first - 1)) first--;
    while (ids.has(last + 1)) last++;
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }
}
