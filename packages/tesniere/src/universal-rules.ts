/** Which words of Universal Dependencies are empty, and each one's category. */
import { inAnyLanguage } from "@hondo/languages";
import { baseOf, type Category, type Word } from "@hondo/sentence";
import type { ClassifiedWord } from "./draft.js";

const CATEGORIES = new Map<string, Category>([
  ...["VERB", "AUX"].map((tag) => [tag, "verb"] as const),
  ...["ADJ", "NUM", "DET"].map((tag) => [tag, "adjective"] as const),
  ...["ADV", "INTJ", "ADP", "SCONJ"].map((tag) => [tag, "adverb"] as const),
]);

const EMPTY_WORDS = inAnyLanguage("emptyWords");
const FULL_PRONOUNS = inAnyLanguage("fullPronouns");

/** A fixed phrase may be an adverb although it starts with a preposition, as "at least" does. */
const isInFixedAdverb = (word: Word, words: readonly Word[]): boolean =>
  (word.deprel === "fixed" && word.head ? words[word.head - 1] : word).feats.ExtPos === "ADV";
const isRelative = (feats: Word["feats"]): boolean => "PronType" in feats && feats.PronType.includes("Rel");

type Test = (word: Word, relation: string, lower: string, words: readonly Word[]) => boolean;

/** The first row that fits gives the kind. `relation` has no subtype, and `lower` is the form in lower case. */
const KINDS: readonly { kind: ClassifiedWord["kind"]; fits: Test }[] = [
  { kind: "punctuation", fits: ({ upos, form }) => upos === "PUNCT" || (upos === "SYM" && !/^[\p{Sc}%#]/u.test(form)) },
  // The Chinese treebank calls a prefix `case`.
  { kind: "full", fits: ({ id, upos, head = 0 }, relation) => relation === "case" && upos === "PART" && id < head },
  { kind: "empty", fits: ({ upos }, relation) => relation === "case" && upos === "PART" },
  { kind: "transferrer", fits: ({ upos }, relation) => relation === "case" && (upos === "VERB" || upos === "ADJ") },
  { kind: "punctuation", fits: (_, relation) => relation === "punct" },
  { kind: "conjunction", fits: (_, relation) => relation === "cc" },
  { kind: "auxiliary", fits: (_, relation) => relation === "aux" },
  { kind: "linker", fits: (_, relation) => relation === "case" || relation === "mark" },
  { kind: "name", fits: (word, _relation, _lower, words) => isInFixedAdverb(word, words) },
  { kind: "linker", fits: ({ upos, deprel }) => upos === "ADP" || upos === "SCONJ" || deprel === "compound:prt" },
  { kind: "conjunction", fits: ({ upos }) => upos === "CCONJ" },
  { kind: "name", fits: ({ upos }) => upos === "PROPN" },
  { kind: "full", fits: ({ feats, deprel }) => "Poss" in feats || deprel === "det:predet" },
  { kind: "full", fits: (_word, _relation, lower) => FULL_PRONOUNS.has(lower) },
  { kind: "empty", fits: ({ upos }, relation) => relation === "expl" || (relation === "discourse" && upos === "PART") },
  { kind: "empty", fits: ({ upos, feats }) => upos === "PRON" && isRelative(feats) },
  { kind: "empty", fits: ({ upos }, _, lower) => upos === "DET" || EMPTY_WORDS.has(lower) },
];

function kindOf(word: Word, lower: string, words: readonly Word[]): ClassifiedWord["kind"] {
  const { id, head = 0 } = word;
  const relation = baseOf(word);
  // A fixed phrase is empty throughout if its first word is.
  if (relation === "fixed" && head > 0 && head < id) {
    const { kind } = classify(words[head - 1], words);
    if (kind !== "full" && kind !== "name") return kind === "transferrer" ? "linker" : kind;
  }
  return KINDS.find(({ fits }) => fits(word, relation, lower, words))?.kind ?? "full";
}

export function classify(word: Word, words: readonly Word[]): ClassifiedWord {
  const { form, upos = "", feats } = word;
  const lower = form.toLowerCase();
  const isAdverb = isInFixedAdverb(word, words) || (upos === "PART" && baseOf(word) === "advmod");
  const category = "Poss" in feats ? "adjective" : isAdverb ? "adverb" : CATEGORIES.get(upos);
  return { lower, kind: kindOf(word, lower, words), category: category ?? "noun" };
}

const CIRCUMSTANTIAL = new Set(["obl", "advmod", "advcl", "vocative", "discourse", "parataxis", "nmod"]);

export const hasCircumstantialRelation = (word: Word): boolean => CIRCUMSTANTIAL.has(baseOf(word));
