/** What the guidelines of Universal Dependencies (version 2) demand of any tree. */
import type { Language } from "@hondo/languages";
import { baseRelation, isSubject, type Word } from "@hondo/sentence";
import { isEmoji, symbolOf } from "@hondo/text";
import type { Tree } from "./tree.js";

const setOf = (text: string): ReadonlySet<string> => new Set(text.split(" "));
const tableOf = (rows: Record<string, string>): ReadonlyMap<string, ReadonlySet<string>> =>
  new Map(Object.entries(rows).map(([name, text]) => [name, setOf(text)]));

/** The tags that a relation's dependent may have. */
const TAGS = tableOf({
  advmod: "ADV ADJ CCONJ DET PART SYM",
  aux: "AUX",
  case: "ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X",
  cc: "ADP ADV CCONJ PART SCONJ SYM X",
  cop: "AUX PRON DET SYM",
  det: "DET PRON",
  expl: "PRON DET PART",
  mark: "ADP ADV CCONJ PART SCONJ SYM VERB X",
  nummod: "NUM NOUN SYM",
  punct: "PUNCT",
  // The guidelines want a word without a lemma for this relation, and the tagger never gives one.
  goeswith: "",
});

/** The relations that a function word's own dependents may have. */
const UNDER_FUNCTION_WORDS = tableOf({
  aux: "fixed reparandum conj cc punct",
  case: "advmod obl fixed reparandum conj cc punct",
  cc: "fixed reparandum conj punct",
  clf: "advmod obl fixed reparandum conj cc punct",
  cop: "fixed reparandum conj cc punct",
  det: "det case advmod obl clf fixed flat compound reparandum discourse parataxis conj cc punct",
  fixed: "reparandum conj punct",
  mark: "advmod obl fixed reparandum conj cc punct",
  punct: "",
});

const RIGHTWARD = setOf("conj fixed flat appos");
const NOMINAL_TAGS = setOf("NOUN PROPN PRON");
const NOMINAL_RELATIONS = setOf("nsubj obj iobj obl vocative dislocated expl nmod");

/** What a fixed phrase is as a whole, by its relation. */
const EXTERNAL_TAGS: Partial<Record<string, string>> = {
  advmod: "ADV",
  case: "ADP",
  cc: "CCONJ",
  mark: "SCONJ",
  nummod: "NUM",
};

/** The tag of a fixed phrase that starts with this word, if the language admits it. */
export function externalTag({ upos = "" }: Word, relation: string, { universal }: Language): string | undefined {
  const tag = EXTERNAL_TAGS[relation] ?? (upos === "DET" || upos === "PRON" ? "PRON" : "ADV");
  return !universal || universal.fixedPhrases[upos]?.includes(tag) ? tag : undefined;
}

export function mayGovern(head: Word, word: Word): boolean {
  if (head.head !== 0 && head.upos === "SYM" && isEmoji(head.form)) return false;
  const allowed = head.head === 0 ? undefined : UNDER_FUNCTION_WORDS.get(baseRelation(head));
  if (!allowed || allowed.has(baseRelation(word))) return true;
  return head.deprel !== "punct" && word.deprel === "advmod" && word.upos !== "CCONJ" && word.feats.Polarity === "Neg";
}

export function hasFixedPart(dependents: readonly Word[]): boolean {
  for (let i = 0; i < dependents.length; i++) if (dependents[i].deprel === "fixed") return true;
  return false;
}

/** Whether a word that is not the root may have a relation, whatever its siblings have. */
export function admits({ words, dependents, language }: Tree, word: Word, deprel: string): boolean {
  const relation = baseRelation({ deprel });
  const head = words[(word.head ?? 0) - 1];
  if (word.upos === "PUNCT") return relation === "punct";
  const symbol = symbolOf(word.form);
  if (symbol === "emoji") return relation === "discourse";
  if (symbol === "markup" && /^(?:[nc]subj|i?obj|obl:arg)/.test(deprel)) return false;
  const isFixed = hasFixedPart(dependents[word.id]);
  const tag = (isFixed ? externalTag(word, relation, language) : undefined) ?? word.upos ?? "";
  if (relation === "root" || TAGS.get(relation)?.has(tag) === false) return false;
  if (RIGHTWARD.has(relation) && word.id < head.id) return false;
  if (relation === "fixed") return word.upos !== "PROPN" && head.upos !== "PROPN";
  if (relation === "cop") return language.universal?.copulas?.includes(word.lemma ?? "") ?? true;
  if (relation !== "obl" || !NOMINAL_TAGS.has(head.upos ?? "") || !NOMINAL_RELATIONS.has(baseRelation(head)))
    return true;
  // A noun takes an oblique only as a predicate.
  return dependents[head.id].some((other) => baseRelation(other) === "cop" || isSubject(other));
}

/** A head has at most one dependent in each slot. This runs for every word, so it looks at one letter first. */
export function slotOf(deprel: string): "subject" | "object" | undefined {
  if (deprel.length < 3) return undefined;
  if (deprel[2] === "j") return deprel === "obj" || deprel.startsWith("obj:") ? "object" : undefined;
  return deprel[2] === "u" && deprel.startsWith("subj", 1) && !deprel.endsWith(":outer") ? "subject" : undefined;
}

/** A word with one of these tags tries these relations if none of the parser's choices is admitted. */
export const FALLBACKS: Partial<Record<string, readonly string[]>> = {
  ADJ: ["amod"],
  ADP: ["case"],
  ADV: ["advmod"],
  AUX: ["aux", "advcl"],
  CCONJ: ["cc"],
  DET: ["det"],
  INTJ: ["discourse"],
  NOUN: ["obl", "nmod"],
  NUM: ["obl", "nmod"],
  PRON: ["obl", "nmod"],
  PROPN: ["obl", "nmod"],
  PUNCT: ["punct"],
  SCONJ: ["mark"],
  SYM: ["discourse"],
  VERB: ["advcl"],
};
