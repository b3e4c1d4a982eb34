/** What the dependency tree says of a predicate's clause. A word is known by its id, and 0 stands for no word. */
import type { Language } from "@hondo/languages";
import { featuresCache, StringCache, WordTree, type Argument, type Frame, type WordColumns } from "@hondo/sentence";

/** A dependent with one of these relations is part of its head's noun phrase. */
const IN_NOUN_PHRASE = new StringCache((deprel) =>
  /^(?:det|amod|nmod|nummod|flat|compound|fixed|appos|conj|acl|clf)/.test(deprel),
);
const HAS_RELATIVE_TYPE = featuresCache((feats) => /Rel/.test(feats.PronType));
const IS_RELATIVE_TAG = new StringCache((xpos) => /^W(?:DT|P)$/.test(xpos));

/** Finds the argument that a word heads or is a part of. */
export function argumentWith({ args }: Frame, id: number): Argument | undefined {
  for (const argument of args) if (argument.head === id || argument.words.includes(id)) return argument;
  return undefined;
}

const isNullSubject = ({ head }: Argument): boolean => head === null;
export const nullSubjectOf = ({ args }: Frame): Argument | undefined => args.find(isNullSubject);

export const hasRole = ({ args }: Frame, role: string): boolean => args.some((argument) => argument.role === role);

/** The clauses of the sentence whose frames the passes are completing. */
export class FramedClauses extends WordTree {
  frames: Frame[] = [];

  /** `hasNullSubjects` says that the labeller has found the null subjects itself. */
  constructor(
    words: WordColumns,
    readonly language: Language,
    readonly hasNullSubjects: boolean,
  ) {
    super(words);
  }

  frameOf(id: number): Frame | undefined {
    return this.frames.find(({ predicate }) => predicate === id);
  }

  /** Gives the head of a predicate's clause. For a copula, that is the word which it links to the subject. */
  of({ predicate }: Frame): number {
    return (this.isAuxiliary(predicate) ? this.headOf(predicate) : 0) || predicate;
  }

  /** Gives the finite verb of a clause whose subject is dropped. */
  subjectlessVerbOf(clause: number): number {
    const verb = this.subjectOf(clause) ? 0 : this.finiteVerbOf(clause);
    const mayDrop = verb && this.language.frames?.impersonals?.includes(this.lemmaOf(clause)) === false;
    return mayDrop && !this.dependentOf(clause, "expl:impers") ? verb : 0;
  }

  /** A null subject takes its person and number from its verb. */
  agreementOf(verb: number): Pick<Argument, "person" | "number"> {
    const feats = this.featsOf(verb);
    const agreement: Pick<Argument, "person" | "number"> = {};
    if ("Person" in feats) agreement.person = feats.Person;
    if ("Number" in feats) agreement.number = feats.Number;
    return agreement;
  }

  isClitic(id: number): boolean {
    return this.uposOf(id) === "PRON" && (this.language.clitics?.forms.test(this.formOf(id)) ?? false);
  }

  /** Whether the word's features make it a relative pronoun. */
  hasRelativeType(id: number): boolean {
    return HAS_RELATIVE_TYPE.get(this.words.vocabulary, this.words.feats[this.root + id]);
  }

  isRelative(id: number): boolean {
    return this.hasRelativeType(id) || IS_RELATIVE_TAG.get(this.words.vocabulary, this.words.xpos[this.root + id]);
  }

  hasObjectMarker(phrase: number): boolean {
    return this.under(phrase).some(
      (word) => this.deprelOf(word) === "case" && this.lemmaOf(word) === this.language.frames?.objectMarker,
    );
  }

  /** A participle without an auxiliary is passive too. */
  isPassive(clause: number): boolean {
    let isBareParticiple = this.verbFormOf(clause) === "Part" && this.featsOf(clause).Tense !== "Pres";
    for (let word = this.firstUnder(clause); word; word = this.nextBeside(word)) {
      if (this.deprelOf(word).endsWith(":pass")) return true;
      if (this.isAuxiliary(word)) isBareParticiple = false;
    }
    return isBareParticiple;
  }

  /** Gives the usual label of a predicate's subject, and of its object if its sense is known to take one. */
  usualLabelsOf(frame: Frame): readonly [subject: string, object?: string] {
    const classes = this.language.frames?.classes;
    const clause = this.of(frame);
    if (clause === frame.predicate && this.isPassive(clause)) return [classes ? "arg1-pat" : "arg1"];
    return classes?.[frame.sense.slice(-2)] ?? [clause === frame.predicate ? "arg0" : "arg1"];
  }

  /** Gives the unbroken run of words in a head's noun phrase, without the branch that leads to `inner`. */
  phraseOf(head: number, inner: number): number[] {
    const stops = [this.branchOf(head, inner)];
    for (let word = this.firstUnder(head); word; word = this.nextBeside(word))
      if (!IN_NOUN_PHRASE.get(this.words.vocabulary, this.words.deprel[this.root + word])) stops.push(word);
    return this.runUnder(head, stops);
  }
}
