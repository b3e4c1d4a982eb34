/** Which words of Universal Dependencies are empty, and each one's category. */
import { baseOf, type Category, type Word } from "@hondo/sentence";
import { pairFinder, type WordFacts } from "./draft.js";

const CATEGORIES = new Map<string, Category>([
  ...["VERB", "AUX"].map((tag) => [tag, "verb"] as const),
  ...["ADJ", "NUM", "DET"].map((tag) => [tag, "adjective"] as const),
  ...["ADV", "INTJ", "ADP", "SCONJ"].map((tag) => [tag, "adverb"] as const),
]);

const KINDS = new Map<string, WordFacts["kind"]>([
  ["punct", "punctuation"],
  ["cc", "conjunction"],
  ["aux", "auxiliary"],
  ["case", "linker"],
  ["mark", "linker"],
]);

/** English words that the Penn tags DT, EX, WDT and WRB make empty wherever they stand. */
const EMPTY_IN_ENGLISH = /^(?:this|that|these|those|which|whichever|whatever|when|whenever|where|wherever|why|how)$/i;
/** These stand for a participant, where other relatives and expletives only link. */
const PRONOUNS = /^(?:who|whom|whose|whoever|what|it|qui[eé]n(?:es)?|quem)$/i;
const MEANINGFUL_SYMBOL = /^[\p{Sc}%#]/u;

/** "De nuevo" is an adverb, though it starts with a preposition. */
const isInFixedAdverb = (word: Word, words: readonly Word[]): boolean =>
  (word.deprel === "fixed" && word.head ? words[word.head - 1] : word).feats.ExtPos === "ADV";

function kindOf(word: Word, words: readonly Word[]): WordFacts["kind"] {
  const { id, form, upos, feats, head = 0, deprel } = word;
  const relation = baseOf(word);
  if (relation === "fixed" && head > 0 && head < id) {
    const kind = kindOf(words[head - 1], words);
    if (kind !== "full" && kind !== "name") return kind === "transferrer" ? "linker" : kind;
  }
  if (upos === "PUNCT" || (upos === "SYM" && !MEANINGFUL_SYMBOL.test(form))) return "punctuation";
  // The Chinese treebank calls a prefix `case`.
  if (relation === "case" && upos === "PART") return id < head ? "full" : "empty";
  if (relation === "case" && (upos === "VERB" || upos === "ADJ")) return "transferrer";
  const kind = KINDS.get(relation);
  if (kind) return kind;
  if (isInFixedAdverb(word, words)) return "name";
  if (upos === "ADP" || upos === "SCONJ" || deprel === "compound:prt") return "linker";
  if (upos === "CCONJ") return "conjunction";
  if (upos === "PROPN") return "name";
  if ("Poss" in feats || deprel === "det:predet" || PRONOUNS.test(form)) return "full";
  const isLink =
    relation === "expl" ||
    (relation === "discourse" && upos === "PART") ||
    (upos === "PRON" && "PronType" in feats && feats.PronType.includes("Rel"));
  return isLink || upos === "DET" || EMPTY_IN_ENGLISH.test(form) ? "empty" : "full";
}

export function factsOf(word: Word, words: readonly Word[]): WordFacts {
  const { form, upos = "", feats } = word;
  const isAdverb = isInFixedAdverb(word, words) || (upos === "PART" && baseOf(word) === "advmod");
  const category = "Poss" in feats ? "adjective" : isAdverb ? "adverb" : CATEGORIES.get(upos);
  return { form, kind: kindOf(word, words), category: category ?? "noun" };
}

/** Phrase structure brackets these as one conjunction, where dependencies have adverbs. */
const conjunctionPhrasesIn = pairFinder([
  "not only",
  "but also",
  "no solo",
  "no sólo",
  "sino también",
  "não só",
  "mas também",
]);

export function markConjunctionPhrases(words: WordFacts[]): void {
  for (const i of conjunctionPhrasesIn(words)) words[i - 1].kind = words[i].kind = "conjunction";
}

const CIRCUMSTANTIAL = new Set(["obl", "advmod", "advcl", "vocative", "discourse", "parataxis", "nmod"]);

export const hasCircumstantialRelation = (word: Word): boolean => CIRCUMSTANTIAL.has(baseOf(word));
