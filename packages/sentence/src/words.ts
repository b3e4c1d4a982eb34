/** Small questions about words and their dependency tree. */
import { formatFeatures, type Features, type Word } from "./sentence.js";

/** Gives the copy of a string that V8 keeps for property names, which it compares with a literal by address alone. */
export const interned = (text: string): string => Object.keys({ [text]: true })[0];

const COLON = 0x3a;

/** A relation without its subtype. */
export function baseRelation({ deprel = "" }: Pick<Word, "deprel">): string {
  for (let i = 0; i < deprel.length; i++) if (deprel.charCodeAt(i) === COLON) return deprel.slice(0, i);
  return deprel;
}

/** This and `isAuxiliary` run for every word, so a look at one letter rules most relations out first. */
export const isSubject = ({ deprel = "" }: Pick<Word, "deprel">): boolean =>
  deprel.length > 4 && deprel[1] === "s" && /^[nc]subj(?!:outer)/.test(deprel);

/** Lists each word's dependents under its id, and the root under 0. Each list is in the order of the sentence. */
export function dependentsOf(words: readonly Word[]): Word[][] {
  const dependents: Word[][] = [[]];
  for (const word of words) dependents[word.id] = [];
  for (const word of words) {
    if (word.head === undefined) continue;
    // Most lists have one word, and a push would make room for seventeen.
    if (dependents[word.head].length === 0) dependents[word.head] = [word];
    else dependents[word.head].push(word);
  }
  return dependents;
}

/** Copies features in CoNLL-U's order. A change to undefined takes a feature out. */
export function withFeatures(feats: Features, changes: Partial<Features> = {}): Features {
  const entries = Object.entries({ ...feats, ...changes }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value]],
  );
  return Object.fromEntries(entries.sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))) as Features;
}

/** Writes the FEATS column, whose names CoNLL-U sorts without regard to case. */
export function sortedFeatures(feats: Features): string {
  let last = "";
  for (const name in feats) {
    // Most neighbours differ in their first letter, a capital, and that is quicker to compare than the names in lower case.
    const isLater = name.charCodeAt(0) > last.charCodeAt(0) && name < "a";
    if (!isLater && name.toLowerCase() < last.toLowerCase()) return formatFeatures(withFeatures(feats));
    last = name;
  }
  return formatFeatures(feats);
}

/** The word, or a copy with the features that its own imply: a verb with a mood is finite. */
export function withImpliedFeatures(word: Word): Word {
  const { upos, feats } = word;
  const isFinite = (upos === "VERB" || upos === "AUX") && "Mood" in feats && !("VerbForm" in feats);
  return isFinite ? { ...word, feats: withFeatures(feats, { VerbForm: "Fin" }) } : word;
}

const UNIVERSAL_TAGS = new Set(
  "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" "),
);
const UNIVERSAL_RELATIONS = new Set(
  `acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated expl fixed flat
  goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp`.split(/\s+/),
);

export const hasUniversalTag = ({ upos = "" }: Pick<Word, "upos">): boolean => UNIVERSAL_TAGS.has(upos);

/** Whether a treebank with these relations follows version 2 of Universal Dependencies. */
export const areUniversalRelations = (names: readonly string[]): boolean =>
  names.includes("nsubj") && names.every((deprel) => UNIVERSAL_RELATIONS.has(baseRelation({ deprel })));

export const isAuxiliary = ({ deprel = "" }: Pick<Word, "deprel">): boolean =>
  deprel === "cop" || (deprel[1] === "u" && deprel.startsWith("aux"));

/** The word that bears a clause's person and tense: its head's first finite auxiliary or copula, or else that head. */
export function finiteVerbOf(head: Word, dependents: readonly Word[]): Word | undefined {
  for (const word of dependents) if (isAuxiliary(word) && word.feats.VerbForm === "Fin") return word;
  return head.feats.VerbForm === "Fin" && !isAuxiliary(head) ? head : undefined;
}

/** The lemma in lower case. The form stands in for a missing lemma. */
export const lemmaOf = ({ lemma, form }: Word): string => (lemma ?? form).toLowerCase();
