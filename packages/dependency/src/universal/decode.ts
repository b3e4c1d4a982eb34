/** Makes a parser's tree valid Universal Dependencies: each word gets the likeliest relation that the constraints admit. */
import type { Language } from "@hondo/languages";
import { baseOf, dependentsOf, finiteVerbOf, isSubject, withFeatures, type Word } from "@hondo/sentence";
import { admits, externalTag, FALLBACKS, hasFixedPart, mayGovern, slotOf, type Universal } from "./constraints.js";
import { untanglePunctuation } from "./punctuation.js";

export interface RelationChoice {
  deprel: string;
  probability: number;
}

export interface Decoding {
  language: Language;
  /** A word's relations to its head, likeliest first. */
  choicesOf?: (word: Word) => readonly RelationChoice[];
  /** Whether a user's rule made the word's arc, which then stays. */
  isBound?: (word: Word) => boolean;
  keepsTags?: boolean;
}

/** Each round may undo what the last one settled, but only ever moves a word up the tree. */
const MOST_ROUNDS = 6;
const FUNCTION_TAGS = /^(?:ADP|ADV|CCONJ|SCONJ)$/;

/** Where the tree has a copula or a passive, a form of two verbs is the copula's: the `fuimos` of `ser`, and not of `ir`. */
function settleCopula(word: Word, { universal, paradigms }: Language): void {
  const copulas = universal?.copulas ?? [];
  if ((word.deprel !== "cop" && word.deprel !== "aux:pass") || copulas.includes(word.lemma ?? "")) return;
  const readings = paradigms?.readingsOf(word.form) ?? [];
  word.lemma = readings.find(({ infinitive }) => copulas.includes(infinitive))?.infinitive ?? word.lemma;
}

/** Only a listed lemma is an auxiliary, and such a lemma is one where the tree says so. */
function settleAuxiliaries(words: readonly Word[], language: Language): void {
  const auxiliaries = language.universal?.auxiliaries;
  if (!auxiliaries) return;
  for (const word of words) {
    if (word.upos !== "AUX" && word.upos !== "VERB") continue;
    settleCopula(word, language);
    const relation = baseOf(word);
    if (!auxiliaries.includes(word.lemma ?? "")) word.upos = "VERB";
    else if (relation === "aux" || relation === "cop") word.upos = "AUX";
  }
}

function hasRivals(siblings: readonly Word[]): boolean {
  let subjects = 0;
  let objects = 0;
  for (let i = 0; i < siblings.length; i++) {
    const slot = slotOf(siblings[i].deprel ?? "");
    if (slot === "subject") subjects++;
    else if (slot === "object") objects++;
  }
  return subjects > 1 || objects > 1;
}

class Decoder {
  dependents: Word[][];

  constructor(
    private readonly words: readonly Word[],
    private readonly decoding: Decoding,
  ) {
    this.dependents = dependentsOf(words);
  }

  readonly isFree = (word: Word): boolean => word.head !== 0 && !this.decoding.isBound?.(word);

  private admits(word: Word, deprel: string): boolean {
    return admits(this.words, this.dependents, word, deprel, this.decoding.language.universal);
  }

  /** Gives a word its best relation that is admitted and whose slot is open. */
  private relabel(word: Word): void {
    const taken = this.dependents[word.head ?? 0].map(({ deprel = "" }) => slotOf(deprel));
    const own = this.decoding.choicesOf?.(word).map(({ deprel }) => deprel) ?? [];
    const fits = (deprel: string): boolean =>
      this.admits(word, deprel) && !(slotOf(deprel) && taken.includes(slotOf(deprel)));
    word.deprel = [...own, ...(FALLBACKS[word.upos ?? ""] ?? [])].find(fits) ?? "dep";
  }

  /** The log-odds of a word's relation against its next choice. Without scores, a word nearer its head has the better claim. */
  private claimOf(word: Word): number {
    if (!this.isFree(word)) return Infinity;
    const choices = this.decoding.choicesOf?.(word) ?? [];
    const own = choices.find(({ deprel }) => deprel === word.deprel);
    const next = choices.find(({ deprel }) => slotOf(deprel) !== slotOf(word.deprel ?? ""));
    return own ? Math.log(own.probability / (next?.probability ?? 1e-7)) : -Math.abs(word.id - (word.head ?? 0));
  }

  private settleSlots(siblings: readonly Word[]): boolean {
    let hasChanged = false;
    for (const slot of ["subject", "object"]) {
      const rivals = siblings.filter(({ deprel = "" }) => slotOf(deprel) === slot);
      if (rivals.length < 2) continue;
      const claims = new Map(rivals.map((word) => [word, this.claimOf(word)]));
      const winner = rivals.reduce((a, b) => ((claims.get(b) ?? 0) > (claims.get(a) ?? 0) ? b : a));
      for (const word of rivals) if (word !== winner && this.isFree(word)) this.relabel(word);
      hasChanged = true;
    }
    return hasChanged;
  }

  /** The `lo` of "lo quiero ver" is the object of `ver`. */
  lowerClitics({ forms, hosts }: NonNullable<Language["clitics"]>): void {
    const ownerOf = (verb: Word): Word => {
      const lower = this.dependents[verb.id].find(
        ({ deprel, feats }) => deprel === "xcomp" && /^(?:Inf|Ger)$/.test(feats.VerbForm),
      );
      return lower && hosts.includes(verb.lemma ?? "") ? ownerOf(lower) : verb;
    };
    for (const word of this.words) {
      if (word.upos !== "PRON" || (word.deprel !== "obj" && word.deprel !== "obl:arg")) continue;
      if (!this.isFree(word) || word.id > (word.head ?? 0) || !forms.test(word.form)) continue;
      const { id } = ownerOf(this.words[(word.head ?? 0) - 1]);
      if (id === word.head) continue;
      word.head = id;
      this.dependents = dependentsOf(this.words);
    }
  }

  /** In "Ana tuvo que irse", the subject is that of `tuvo`. */
  raiseSubjects(hosts: readonly string[]): void {
    const { words } = this;
    for (const word of words) {
      if (!isSubject(word) || !this.isFree(word)) continue;
      const verb = words[(word.head ?? 0) - 1];
      if (verb.deprel !== "xcomp" || finiteVerbOf(verb, this.dependents[verb.id])) continue;
      const host = words[(verb.head ?? 0) - 1];
      if (!hosts.includes(host.lemma ?? "") || this.dependents[host.id].some(isSubject)) continue;
      word.head = host.id;
      this.dependents = dependentsOf(words);
    }
  }

  /** A reflexive marks a passive if and only if its verb's subject is a passive one. The likelier pair wins. */
  settlePassives(): void {
    const chance = (word: Word, deprel: string): number =>
      this.decoding.choicesOf?.(word).find((choice) => choice.deprel === deprel)?.probability ?? 0;
    for (const reflexive of this.words) {
      if ((reflexive.deprel !== "expl:pass" && reflexive.deprel !== "expl:pv") || !this.isFree(reflexive)) continue;
      const subject = this.dependents[reflexive.head ?? 0].find(({ deprel = "" }) => /^nsubj(?::pass)?$/.test(deprel));
      if (!subject || !this.isFree(subject) || (subject.deprel === "nsubj") === (reflexive.deprel === "expl:pv"))
        continue;
      const passive = chance(reflexive, "expl:pass") * chance(subject, "nsubj:pass");
      const active = chance(reflexive, "expl:pv") * chance(subject, "nsubj");
      // A treebank that marks only one of the two never makes the pair likely.
      if (passive === 0 || active === 0) continue;
      [reflexive.deprel, subject.deprel] = passive > active ? ["expl:pass", "nsubj:pass"] : ["expl:pv", "nsubj"];
    }
  }

  /** Returns whether it changed anything. */
  settle(): boolean {
    const { words } = this;
    let [hasChanged, hasMoved] = [false, false];
    for (const word of words) {
      if (!this.isFree(word) || this.admits(word, word.deprel ?? "dep")) continue;
      this.relabel(word);
      hasChanged = true;
    }
    for (const siblings of this.dependents)
      if (siblings.length > 1 && hasRivals(siblings) && this.settleSlots(siblings)) hasChanged = true;
    for (const word of words) {
      for (; this.isFree(word) && !mayGovern(words[(word.head ?? 0) - 1], word); hasMoved = true)
        word.head = words[(word.head ?? 0) - 1].head;
    }
    if (hasMoved) this.dependents = dependentsOf(words);
    return hasChanged || hasMoved;
  }
}

function markFixedPhrases(words: readonly Word[], dependents: readonly Word[][], universal?: Universal): void {
  for (const word of words) {
    const isFixed = hasFixedPart(dependents[word.id]);
    // A name's or a compound's mark has nothing to do with fixed phrases.
    if (!isFixed && !("ExtPos" in word.feats && FUNCTION_TAGS.test(word.feats.ExtPos))) continue;
    word.feats = withFeatures(word.feats, { ExtPos: isFixed ? externalTag(word, baseOf(word), universal) : undefined });
  }
}

/** Changes the words, which have a tree. */
export function decodeValidly(words: readonly Word[], decoding: Decoding): void {
  const { language, keepsTags = false } = decoding;
  const { universal, clitics } = language;
  if (!keepsTags) settleAuxiliaries(words, language);
  const decoder = new Decoder(words, decoding);
  if (clitics) {
    decoder.lowerClitics(clitics);
    decoder.raiseSubjects(clitics.hosts);
  }
  for (let round = 0; round < MOST_ROUNDS; round++) if (!decoder.settle()) break;
  decoder.settlePassives();
  if (!keepsTags) {
    markFixedPhrases(words, decoder.dependents, universal);
    language.amendTree?.(words, decoder.dependents);
  }
  untanglePunctuation(words, decoder.dependents, decoder.isFree);
}
