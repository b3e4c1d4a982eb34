/** Finds a sentence's mentions in its dependency tree: noun phrases, pronouns, lists of those, and null subjects. */
import { wordList } from "@hondo/collections";
import { idsBetween, VALUE_TYPES, type Entity } from "@hondo/sentence";
import { Role, Type } from "./kinds.js";
import type { Grammar, Words } from "./words.js";

export interface Run {
  first: number;
  last: number;
}

/** A null subject has its verb for its head and its run. */
export interface Candidate extends Run {
  head: number;
  isNull: boolean;
  type: number;
  role: number;
  grammar: Grammar;
  /** This is the word that it depends on, which for a null subject is the head of its clause. */
  governor: number;
  /** The phrase without its clauses and appositions. */
  core: Run;
  name?: Run;
}

const NAME_TYPES: Partial<Record<string, number>> = { PER: Type.person, ORG: Type.organisation, LOC: Type.place };
const NOT_NAMES = new Set([...VALUE_TYPES, "NUM"]);

/** A word with one of these relations is only a part of a name or of a fixed phrase. */
const PARTS = new Set(wordList("flat fixed goeswith case mark cc clf punct cop aux"));
const NOUN_RELATIONS = new Set(wordList("nsubj obj iobj obl nmod appos vocative dislocated"));
const CORE_RELATIONS = new Set(wordList("det amod nummod compound flat fixed clf goeswith nmod"));
const PHRASE_RELATIONS = new Set([...CORE_RELATIONS, "acl", "appos", "punct"]);
const GROUP_RELATIONS = new Set([...PHRASE_RELATIONS, "conj"]);
const BEYOND_CORE = new Set(wordList("acl appos advcl parataxis"));
const BREAKS = /^[,;:()[\]—，；：（）]/;

const isNoun = (upos: string): boolean => upos === "NOUN" || upos === "PROPN";

export class CandidateFinder {
  /** Each word of the current sentence has its entity here, if it is in one. */
  private entityOf: (Entity | undefined)[] = [];

  /** `impersonals` are the lemmas of verbs without a subject. Only a language that drops subjects has the list. */
  constructor(
    private readonly words: Words,
    private readonly impersonals?: readonly string[],
  ) {}

  /** Gives the current sentence's mentions in the order of their heads. A list goes before its first conjunct. */
  find(entities: readonly Entity[] = []): Candidate[] {
    const { words } = this;
    this.entityOf = new Array<Entity | undefined>(words.length + 1);
    for (const entity of entities) for (const id of entity.words) this.entityOf[id] = entity;
    const found: Candidate[] = [];
    for (let id = 1; id <= words.length; id++) {
      if (this.lacksSubject(id)) found.push(this.nullSubjectOf(id));
      if (!this.isMention(id)) continue;
      const own = this.mentionOf(id);
      const group = this.groupOf(own);
      if (group) found.push(group);
      found.push(own);
    }
    return found.sort((a, b) => a.head - b.head);
  }

  private isMention(id: number): boolean {
    const { words } = this;
    const { base, subtype } = words.relationOf(id);
    if (PARTS.has(base)) return this.isShortName(id);
    const upos = words.uposOf(id);
    if (isNoun(upos)) {
      if (base === "appos" && this.isNameAfterTitle(id)) return false;
      const isInName = this.entityOf[id] !== undefined && this.entityOf[id] === this.entityOf[words.headOf(id)];
      return !(isInName && (base === "compound" || base === "amod")) && !words.childOf(id, "fixed");
    }
    // Where subjects are not dropped, an expletive is a dummy. Elsewhere it may be a clitic that doubles an object.
    if (upos === "PRON") return base !== "expl" || (subtype === "" && this.impersonals !== undefined);
    if (upos === "VERB" || upos === "AUX" || upos === "ADP") return false;
    const { isPossessive, pronounType } = words.grammarOf(id);
    if (isPossessive || pronounType === "Rel") return true;
    if (upos === "NUM") return base !== "nummod" && base !== "compound";
    return upos !== "ADV" && (NOUN_RELATIONS.has(base) || words.childOf(id, "det") !== 0);
  }

  /** Some treebanks join a short form in brackets to its name: "Unión Europea (UE)". */
  private isShortName(id: number): boolean {
    const { words } = this;
    return words.relationOf(id).base === "flat" && words.uposOf(id) === "PROPN" && words.formOf(id - 1) === "(";
  }

  /** With nothing between them, a noun and its name are one mention: "el escritor Raúl Benavente". */
  private isNameAfterTitle(id: number): boolean {
    const { words } = this;
    const title = words.headOf(id);
    const name = words.uposOf(title) === "NOUN" ? this.nameAt(id) : undefined;
    if (!name || name.first <= title || words.childOf(title, "appos") !== id || this.nameAt(title)) return false;
    return idsBetween(title, name.first - 1).every((between) => !BREAKS.test(words.formOf(between)));
  }

  private lacksSubject(clause: number): boolean {
    const { words, impersonals } = this;
    const finite = impersonals && words.finiteVerbOf(clause);
    if (!finite || words.subjectOf(clause) || words.grammarOf(finite).isImperative) return false;
    if (impersonals.includes(words.lemmaOf(clause)) || PARTS.has(words.relationOf(clause).base)) return false;
    return !words.dependentOf(clause, "expl:impers") && !words.dependentOf(clause, "expl:pass");
  }

  private nullSubjectOf(clause: number): Candidate {
    const { words } = this;
    const verb = words.dependentOf(clause, "cop") || clause;
    const { gender } = words.grammarOf(clause);
    const finite = words.grammarOf(words.finiteVerbOf(clause));
    // An adjective or a passive participle shows the subject's gender.
    const showsGender = words.uposOf(clause) === "ADJ" || words.dependentOf(clause, "aux:pass") !== 0;
    return {
      head: verb,
      isNull: true,
      first: verb,
      last: verb,
      type: finite.person === 1 || finite.person === 2 ? Type.speechPerson : Type.nullSubject,
      role: words.headOf(clause) === 0 ? Role.mainSubject : Role.subject,
      grammar: showsGender ? { ...finite, gender } : finite,
      governor: clause,
      core: { first: verb, last: verb },
      name: undefined,
    };
  }

  private mentionOf(head: number): Candidate {
    const { words } = this;
    const governor = words.headOf(head);
    const grammar = words.grammarOf(head);
    const own = this.nameAt(head);
    const apposition = own || !isNoun(words.uposOf(head)) ? 0 : words.childOf(head, "appos");
    const name = own ?? (apposition ? this.nameAt(apposition) : undefined);
    const nameType = own && (NAME_TYPES[this.entityOf[own.first]?.type ?? ""] ?? Type.otherName);
    const { first, last } = this.phraseOf(head, PHRASE_RELATIONS);
    return {
      head,
      isNull: false,
      first,
      last,
      type: nameType ?? (name ? Type.titled : this.typeOf(head, grammar)),
      role: this.roleOf(head, governor),
      grammar,
      governor,
      core: this.coreOf(head, CORE_RELATIONS),
      name,
    };
  }

  private groupOf(own: Candidate): Candidate | undefined {
    const { words } = this;
    const conjunct = own.role === Role.conjunct ? 0 : words.childOf(own.head, "conj");
    if (!conjunct || !this.isMention(conjunct) || words.subjectOf(conjunct)) return undefined;
    const { first, last } = this.phraseOf(own.head, GROUP_RELATIONS);
    const isInName = own.name !== undefined && own.name.last >= conjunct;
    if (last < conjunct || isInName) return undefined;
    const grammar = { ...own.grammar, number: 2, gender: 0 };
    const core = { first: own.core.first, last: this.lastOfList(own.head, last) };
    return { ...own, first, last, type: Type.group, grammar, core, name: undefined };
  }

  private lastOfList(head: number, limit: number): number {
    const { words } = this;
    const conjuncts = words.under(head).filter((id) => words.relationOf(id).base === "conj" && id <= limit);
    return this.coreOf(conjuncts[conjuncts.length - 1], CORE_RELATIONS).last;
  }

  private roleOf(head: number, governor: number): number {
    const { words } = this;
    if (words.dependentOf(head, "cop")) return Role.predicate;
    const { role } = words.relationOf(head);
    return role === Role.subject && words.headOf(governor) === 0 ? Role.mainSubject : role;
  }

  private typeOf(head: number, { person, pronounType, isPossessive, isReflexive }: Grammar): number {
    const { words } = this;
    const upos = words.uposOf(head);
    if (NOT_NAMES.has(this.entityOf[head]?.type ?? "") || upos === "NUM" || upos === "SYM") return Type.value;
    if (pronounType === "Rel") return Type.relative;
    if (upos !== "PRON" && !isPossessive) return this.typeOfNoun(head);
    if (person === 1 || person === 2) return Type.speechPerson;
    if (isPossessive) return Type.possessive;
    if (isReflexive) return Type.reflexive;
    return pronounType === "Prs" ? Type.personal : Type.otherPronoun;
  }

  private typeOfNoun(head: number): number {
    const { words } = this;
    let type: number = Type.bare;
    for (let child = words.firstUnder(head); child; child = words.nextBeside(child)) {
      const { base, subtype } = words.relationOf(child);
      if (base !== "det" && base !== "nummod" && subtype !== "poss") continue;
      const { pronounType, isDefinite, isPossessive } = words.grammarOf(child);
      if (pronounType === "Dem") return Type.demonstrative;
      if (isDefinite || isPossessive || subtype === "poss") return Type.definite;
      type = Type.indefinite;
    }
    return type;
  }

  /** Finds the name that a word heads. A title that heads a name is left out of it. */
  private nameAt(head: number): Run | undefined {
    const { words } = this;
    if (!isNoun(words.uposOf(head)) && words.uposOf(head) !== "X") return undefined;
    const flat = words.childOf(head, "flat");
    const entity = this.entityOf[head] ?? this.entityOf[flat];
    if (entity && NOT_NAMES.has(entity.type)) return undefined;
    if (entity && entity !== this.entityOf[words.headOf(head)])
      return { first: entity.words[0], last: entity.words[entity.words.length - 1] };
    if (words.uposOf(head) !== "PROPN") return undefined;
    const isPart = (id: number): boolean =>
      words.headOf(id) === head && ["flat", "compound"].includes(words.relationOf(id).base) && !this.isShortName(id);
    return this.runAround(head, isPart);
  }

  private phraseOf(head: number, relations: ReadonlySet<string>): Run {
    const { words } = this;
    return this.runAround(head, (id) => {
      const branch = words.branchOf(head, id);
      return branch !== 0 && relations.has(words.relationOf(branch).base);
    });
  }

  private coreOf(head: number, relations: ReadonlySet<string>): Run {
    const { words } = this;
    return this.runAround(head, (id) => {
      if (words.uposOf(id) === "PUNCT") return !BREAKS.test(words.formOf(id)) && words.branchOf(head, id) !== 0;
      let branch = id;
      for (; branch && words.headOf(branch) !== head; branch = words.headOf(branch))
        if (BEYOND_CORE.has(words.relationOf(branch).base)) return false;
      return branch !== 0 && relations.has(words.relationOf(branch).base);
    });
  }

  /** Grows a run from a word for as long as its neighbours belong, and then drops the punctuation at its edges. */
  private runAround(head: number, belongs: (id: number) => boolean): Run {
    const { words } = this;
    let first = head;
    let last = head;
    while (first > 1 && belongs(first - 1)) first--;
    while (last < words.length && belongs(last + 1)) last++;
    while (first < head && words.uposOf(first) === "PUNCT") first++;
    while (last > head && words.uposOf(last) === "PUNCT") last--;
    return { first, last };
  }
}
