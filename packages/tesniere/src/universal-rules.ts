/** Which words of Universal Dependencies are empty, and each one's category. */
import { baseRelation, featuresCache, interned, StringCache, type WordColumns } from "@hondo/sentence";
import { CategoryId, entryOf, Kind, type ClassifiedWords, type Entry } from "./classified-words.js";

const CATEGORIES = new Map<string, number>([
  ...["VERB", "AUX"].map((tag) => [tag, CategoryId.verb] as const),
  ...["ADJ", "NUM", "DET"].map((tag) => [tag, CategoryId.adjective] as const),
  ...["ADV", "INTJ", "ADP", "SCONJ"].map((tag) => [tag, CategoryId.adverb] as const),
]);

const KINDS_BY_RELATION = new Map<string, number>([
  ["punct", Kind.punctuation],
  ["cc", Kind.conjunction],
  ["aux", Kind.auxiliary],
  ["case", Kind.linker],
  ["mark", Kind.linker],
]);
const KINDS_BY_TAG = new Map<string, number>([
  ["ADP", Kind.linker],
  ["SCONJ", Kind.linker],
  ["CCONJ", Kind.conjunction],
  ["PROPN", Kind.name],
]);
const UNDECIDED = 0;

const MEANINGFUL_SYMBOL = /^[\p{Sc}%#]/u;
const CIRCUMSTANTIAL = new Set(["obl", "advmod", "advcl", "vocative", "discourse", "parataxis", "nmod"]);

/** The relations that shape blocks are bits, so one number holds those of all a word's dependents. */
export const Relation = {
  nsubj: 1 << 0,
  csubj: 1 << 1,
  expl: 1 << 2,
  conj: 1 << 3,
  appos: 1 << 4,
  parataxis: 1 << 5,
  cop: 1 << 6,
  aux: 1 << 7,
  mark: 1 << 8,
  case: 1 << 9,
  det: 1 << 10,
  nummod: 1 << 11,
} as const;
const BITS = new Map<string, number>(Object.entries(Relation));

export interface RelationFacts {
  deprel: string;
  base: string;
  bit: number;
  kind: number;
  isSubject: boolean;
  isCircumstantial: boolean;
}

export const RELATIONS = new StringCache((deprel): RelationFacts => {
  const base = interned(baseRelation({ deprel }));
  return {
    deprel: interned(deprel),
    base,
    bit: BITS.get(base) ?? 0,
    kind: KINDS_BY_RELATION.get(base) ?? UNDECIDED,
    isSubject: /^[nc]subj/.test(base),
    isCircumstantial: CIRCUMSTANTIAL.has(base),
  };
});

interface TagFacts {
  upos: string;
  kind: number;
  category: number;
}

export const TAGS = new StringCache((upos): TagFacts => ({
  upos: interned(upos),
  kind: KINDS_BY_TAG.get(upos) ?? UNDECIDED,
  category: CATEGORIES.get(upos) ?? CategoryId.noun,
}));

interface FeatureFacts {
  isPossessive: boolean;
  isRelative: boolean;
  isFinite: boolean;
  startsFixedAdverb: boolean;
}

export const FEATURES = featuresCache((feats): FeatureFacts => ({
  isPossessive: "Poss" in feats,
  isRelative: "PronType" in feats && feats.PronType.includes("Rel"),
  isFinite: feats.VerbForm === "Fin",
  startsFixedAdverb: feats.ExtPos === "ADV",
}));

const ENTRIES = new StringCache(entryOf);

/** The relation decides before the tag does. */
function kindBySyntax(relation: RelationFacts, tag: TagFacts, precedesHead: boolean, isInFixedAdverb: boolean): number {
  const { upos } = tag;
  // The Chinese treebank calls a prefix `case`.
  if (relation.base === "case" && upos === "PART") return precedesHead ? Kind.full : Kind.empty;
  if (relation.base === "case" && (upos === "VERB" || upos === "ADJ")) return Kind.transferrer;
  return relation.kind || (isInFixedAdverb ? Kind.name : relation.deprel === "compound:prt" ? Kind.linker : tag.kind);
}

/** The word itself decides last. */
function kindByWord({ deprel, base }: RelationFacts, { upos }: TagFacts, feats: FeatureFacts, entry: Entry): number {
  if (feats.isPossessive || deprel === "det:predet" || entry.isFullPronoun) return Kind.full;
  const isLink = base === "expl" || (upos === "PART" && base === "discourse") || (upos === "PRON" && feats.isRelative);
  return isLink || upos === "DET" || entry.isEmpty ? Kind.empty : Kind.full;
}

/** Classifies the word `id` of the sentence at `rootRow`. The words before it must have been classified. */
export function classify(classified: ClassifiedWords, words: WordColumns, rootRow: number, id: number): void {
  const { vocabulary } = words;
  const { kind } = classified;
  const row = rootRow + id;
  const head = words.head[row];
  const relation = RELATIONS.get(vocabulary, words.deprel[row]);
  const tag = TAGS.get(vocabulary, words.upos[row]);
  const feats = FEATURES.get(vocabulary, words.feats[row]);
  const entry = (classified.entry[id] = ENTRIES.get(vocabulary, words.form[row]));

  // A fixed phrase may be an adverb although it starts with a preposition, as "at least" does.
  const phrase =
    relation.deprel === "fixed" && head > 0 ? FEATURES.get(vocabulary, words.feats[rootRow + head]) : feats;
  const isAdverb = phrase.startsFixedAdverb || (tag.upos === "PART" && relation.base === "advmod");
  classified.category[id] = feats.isPossessive ? CategoryId.adjective : isAdverb ? CategoryId.adverb : tag.category;

  // A fixed phrase is empty throughout if its first word is.
  if (relation.base === "fixed" && head > 0 && head < id && !classified.isFull(head))
    kind[id] = kind[head] === Kind.transferrer ? Kind.linker : kind[head];
  else if (tag.upos === "PUNCT" || (tag.upos === "SYM" && !MEANINGFUL_SYMBOL.test(vocabulary.strings[words.form[row]])))
    kind[id] = Kind.punctuation;
  else
    kind[id] =
      kindBySyntax(relation, tag, id < head, phrase.startsFixedAdverb) || kindByWord(relation, tag, feats, entry);
}
