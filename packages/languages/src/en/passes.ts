/** All that is done to the network's answers for English, in order. */
import { wordsWhere, type Word } from "@hondo/sentence";
import type { FindWords, PassList } from "../passes.js";

const CONTRACTIONS = wordsWhere("form", (form) => /^['’][ds]$/i.test(form));

export const PASSES: PassList = [
  "symbol-tags",
  "verb-lemmas",
  "listed-lemmas",
  { name: "contracted-have", onTags: lemmatiseContractedHave },
  "auxiliary-tags",
  "valid-tree",
  "fixed-phrase-tags",
  "crossing-punctuation",
  "moved-adjuncts",
  "distinct-roles",
  "antecedents",
  "governed-arguments",
  "understood-subjects",
  "negation-and-modality",
];

const isAdverb = ({ upos, lemma }: Word): boolean => upos === "ADV" || lemma === "not";

/** `'d` is `had` before a participle or `better`, and `'s` is `has` before `been` or `got`. */
function lemmatiseContractedHave(find: FindWords): void {
  for (const word of find(CONTRACTIONS)) {
    if (word.upos === "PART" || word.upos === "PRON") continue;
    const following = [1, 2, 3, 4].flatMap((offset) => word.neighbour(offset) ?? []);
    const next = following.find((other) => !isAdverb(other) || other.form === "better");
    const isPerfect = /d/i.test(word.form)
      ? next?.feats.Tense === "Past" || /^(?:better|\w+[^e]ed|been|got|left|gone|done|seen)$/.test(next?.form ?? "")
      : /^(?:been|got)$/.test(next?.form ?? "");
    if (isPerfect) word.lemma = "have";
  }
}
