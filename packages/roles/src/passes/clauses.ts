/** What the dependency tree says of a predicate's clause. */
import type { Language } from "@hondo/languages";
import {
  baseRelation,
  dependentsOf,
  finiteVerbOf,
  isAuxiliary,
  isSubject,
  lemmaOf,
  type Argument,
  type Frame,
  type Word,
} from "@hondo/sentence";

/** A dependent with one of these relations is part of its head's noun phrase. */
const IN_NOUN_PHRASE = /^(?:det|amod|nmod|nummod|flat|compound|fixed|appos|conj|acl|clf)/;

/** A null subject takes its person and number from its verb. */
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

  /** Gives the head of a predicate's clause. For a copula, that is the word which it links to the subject. */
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

  /** Gives the finite verb of a clause whose subject is dropped. */
  subjectlessVerbOf(clause: Word): Word | undefined {
    const mayDrop = this.language.frames?.impersonals?.includes(lemmaOf(clause)) === false;
    const hasNone = mayDrop && !this.under(clause).some((word) => isSubject(word) || word.deprel === "expl:impers");
    return hasNone ? this.finiteVerbOf(clause) : undefined;
  }

  isClitic({ upos, form }: Word): boolean {
    return upos === "PRON" && (this.language.clitics?.forms.test(form) ?? false);
  }

  hasObjectMarker(phrase: Word): boolean {
    return this.under(phrase).some(
      (word) => word.deprel === "case" && lemmaOf(word) === this.language.frames?.objectMarker,
    );
  }

  /** A participle without an auxiliary is passive too. */
  isPassive(clause: Word): boolean {
    const own = this.under(clause);
    const isParticiple = clause.feats.VerbForm === "Part" && clause.feats.Tense !== "Pres";
    return own.some(({ deprel = "" }) => deprel.endsWith(":pass")) || (isParticiple && !own.some(isAuxiliary));
  }

  /** Gives the usual label of a predicate's subject, and of its object if its sense is known to take one. */
  usualLabelsOf(frame: Frame): readonly [subject: string, object?: string] {
    const { classes } = this.language.frames ?? {};
    const clause = this.of(frame);
    if (clause.id === frame.predicate && this.isPassive(clause)) return [classes ? "arg1-pat" : "arg1"];
    return classes?.[frame.sense.slice(-2)] ?? [clause.id === frame.predicate ? "arg0" : "arg1"];
  }

  /** Gives the unbroken run of words in a head's noun phrase, without the branch that leads to `inner`. */
  phraseOf(head: Word, inner: Word): number[] {
    let branch: Word | undefined = inner;
    while (branch && branch.head !== head.id) branch = this.headOf(branch);
    return this.wordsUnder(head, (word) => word !== branch && IN_NOUN_PHRASE.test(baseRelation(word)));
  }

  /** Gives the unbroken run of words under a head, following only the dependents that count. */
  wordsUnder(head: Word, counts: (dependent: Word) => boolean = () => true): number[] {
    const ids = new Set([head.id]);
    const add = (word: Word): void => {
      ids.add(word.id);
      for (const dependent of this.under(word)) add(dependent);
    };
    for (const word of this.under(head)) if (counts(word)) add(word);
    let first = head.id;
    let last = head.id;
    while (ids.has(first - 1)) first--;
    while (ids.has(last + 1)) last++;
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }
}

/** The clauses of a sentence whose frames the passes are completing. */
export class FramedClauses extends Clauses {
  /** `hasNullSubjects` says that the labeller has found the null subjects itself. */
  constructor(
    words: readonly Word[],
    language: Language,
    readonly frames: Frame[],
    readonly hasNullSubjects: boolean,
  ) {
    super(words, language);
  }

  frameOf({ id }: Word): Frame | undefined {
    return this.frames.find(({ predicate }) => predicate === id);
  }
}
