/** What the guidelines of Universal Dependencies (version 2) demand of any tree. */
import type { Language } from "@hondo/languages";
import { baseRelation, interned, isSubject, StringCache, type Word, type WordColumns } from "@hondo/sentence";
import { symbolOf } from "@hondo/text";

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

/** A head has at most one dependent in each of these slots. */
export const Slot = { none: 0, subject: 1, object: 2 } as const;

/** What the tables say of one relation. */
export interface Relation {
  deprel: string;
  base: string;
  slot: number;
  tags?: ReadonlySet<string>;
  dependents?: ReadonlySet<string>;
  isRightward: boolean;
  isNominal: boolean;
}

export const RELATIONS = new StringCache((deprel): Relation => {
  const base = interned(baseRelation({ deprel }));
  const isSubjectSlot = /^.subj/.test(deprel) && !deprel.endsWith(":outer");
  return {
    deprel,
    base,
    slot: base === "obj" ? Slot.object : isSubjectSlot ? Slot.subject : Slot.none,
    tags: TAGS.get(base),
    dependents: UNDER_FUNCTION_WORDS.get(base),
    isRightward: RIGHTWARD.has(base),
    isNominal: NOMINAL_RELATIONS.has(base),
  };
});

const SYMBOLS = new StringCache((form) => symbolOf(form) ?? "none");

export const relationAt = ({ vocabulary, deprel }: WordColumns, row: number): Relation =>
  RELATIONS.get(vocabulary, deprel[row]);

export function mayGovern(words: WordColumns, head: number, word: number): boolean {
  if (words.head[head] === 0) return true;
  const { vocabulary } = words;
  if (SYMBOLS.get(vocabulary, words.form[head]) === "emoji" && words.viewOf(head).upos === "SYM") return false;
  const above = relationAt(words, head);
  if (!above.dependents || above.dependents.has(relationAt(words, word).base)) return true;
  const { deprel, upos, feats } = words.viewOf(word);
  return above.deprel !== "punct" && deprel === "advmod" && upos !== "CCONJ" && feats.Polarity === "Neg";
}

/** A noun takes an oblique only as a predicate. */
function takesOblique(words: WordColumns, head: number): boolean {
  if (!relationAt(words, head).isNominal || !NOMINAL_TAGS.has(words.viewOf(head).upos ?? "")) return true;
  return words.viewOf(head).dependents.some((other) => baseRelation(other) === "cop" || isSubject(other));
}

/** Whether a word that is not the root may have a relation, whatever its siblings have. `isFixed` says that it starts a fixed phrase. */
export function admits(
  words: WordColumns,
  language: Language,
  row: number,
  relation: Relation,
  isFixed: boolean,
): boolean {
  const { strings } = words.vocabulary;
  const { base } = relation;
  const upos = strings[words.upos[row]];
  if (upos === "PUNCT") return base === "punct";
  const symbol = SYMBOLS.get(words.vocabulary, words.form[row]);
  if (symbol === "emoji") return base === "discourse";
  if (symbol === "markup" && /^(?:[nc]subj|i?obj|obl:arg)/.test(relation.deprel)) return false;
  const tag = (isFixed ? externalTag(words.viewOf(row), base, language) : undefined) ?? upos;
  if (base === "root" || relation.tags?.has(tag) === false) return false;
  const head = words.headRowOf(row);
  if (relation.isRightward && row < head) return false;
  if (base === "fixed") return upos !== "PROPN" && strings[words.upos[head]] !== "PROPN";
  if (base === "cop") return language.universal?.copulas?.includes(strings[words.lemma[row]]) ?? true;
  return base !== "obl" || takesOblique(words, head);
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
