/** All that is done to the network's answers for English, in order. */
import type { Word } from "@hondo/sentence";
import type { PassList } from "../passes.js";

export const PASSES: PassList = [
  "symbol-tags",
  "verb-lemmas",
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
function lemmatiseContractedHave(words: readonly Word[]): void {
  words.forEach((word, i) => {
    if (word.form.length !== 2 || !/^['’][ds]$/i.test(word.form) || word.upos === "PART" || word.upos === "PRON")
      return;
    const next = words.slice(i + 1, i + 5).find((other) => !isAdverb(other) || other.form === "better");
    const isPerfect = /d/i.test(word.form)
      ? next?.feats.Tense === "Past" || /^(?:better|\w+[^e]ed|been|got|left|gone|done|seen)$/.test(next?.form ?? "")
      : /^(?:been|got)$/.test(next?.form ?? "");
    if (isPerfect) word.lemma = "have";
  });
}
