/** Which words of Universal Dependencies are empty, and each one's category. */
import { inAnyLanguage } from "@hondo/languages";
import { baseRelation, type Category, type Word } from "@hondo/sentence";
import type { ClassifiedWord } from "./draft.js";

type Kind = ClassifiedWord["kind"];

const CATEGORIES = new Map<string, Category>([
  ...["VERB", "AUX"].map((tag) => [tag, "verb"] as const),
  ...["ADJ", "NUM", "DET"].map((tag) => [tag, "adjective"] as const),
  ...["ADV", "INTJ", "ADP", "SCONJ"].map((tag) => [tag, "adverb"] as const),
]);

const KINDS_BY_RELATION = new Map<string, Kind>([
  ["punct", "punctuation"],
  ["cc", "conjunction"],
  ["aux", "auxiliary"],
  ["case", "linker"],
  ["mark", "linker"],
]);
const KINDS_BY_TAG = new Map<string, Kind>([
  ["ADP", "linker"],
  ["SCONJ", "linker"],
  ["CCONJ", "conjunction"],
  ["PROPN", "name"],
]);

const MEANINGFUL_SYMBOL = /^[\p{Sc}%#]/u;
const EMPTY_WORDS = inAnyLanguage("emptyWords");
const FULL_PRONOUNS = inAnyLanguage("fullPronouns");

/** A fixed phrase may be an adverb although it starts with a preposition, as "at least" does. */
const isInFixedAdverb = (word: Word, words: readonly Word[]): boolean =>
  (word.deprel === "fixed" && word.head ? words[word.head - 1] : word).feats.ExtPos === "ADV";

function isLink({ upos, feats }: Word, relation: string): boolean {
  if (relation === "expl" || (relation === "discourse" && upos === "PART")) return true;
  return upos === "PRON" && "PronType" in feats && feats.PronType.includes("Rel");
}

/** The relation decides before the tag does, and the tag before the word itself. */
function kindOf(word: Word, lower: string, words: readonly Word[]): Kind {
  const { id, form, upos = "", feats, head = 0, deprel } = word;
  const relation = baseRelation(word);
  // A fixed phrase is empty throughout if its first word is.
  if (relation === "fixed" && head > 0 && head < id) {
    const { kind } = classify(words[head - 1], words);
    if (kind !== "full" && kind !== "name") return kind === "transferrer" ? "linker" : kind;
  }
  if (upos === "PUNCT" || (upos === "SYM" && !MEANINGFUL_SYMBOL.test(form))) return "punctuation";
  // The Chinese treebank calls a prefix `case`.
  if (relation === "case" && upos === "PART") return id < head ? "full" : "empty";
  if (relation === "case" && (upos === "VERB" || upos === "ADJ")) return "transferrer";
  const kind =
    KINDS_BY_RELATION.get(relation) ??
    (isInFixedAdverb(word, words) ? "name" : deprel === "compound:prt" ? "linker" : KINDS_BY_TAG.get(upos));
  if (kind) return kind;
  if ("Poss" in feats || deprel === "det:predet" || FULL_PRONOUNS.has(lower)) return "full";
  return isLink(word, relation) || upos === "DET" || EMPTY_WORDS.has(lower) ? "empty" : "full";
}

export function classify(word: Word, words: readonly Word[]): ClassifiedWord {
  const { form, upos = "", feats } = word;
  const lower = form.toLowerCase();
  const isAdverb = isInFixedAdverb(word, words) || (upos === "PART" && baseRelation(word) === "advmod");
  const category = "Poss" in feats ? "adjective" : isAdverb ? "adverb" : CATEGORIES.get(upos);
  return { lower, kind: kindOf(word, lower, words), category: category ?? "noun" };
}

const CIRCUMSTANTIAL = new Set(["obl", "advmod", "advcl", "vocative", "discourse", "parataxis", "nmod"]);

export const hasCircumstantialRelation = (word: Word): boolean => CIRCUMSTANTIAL.has(baseRelation(word));
