/** Lemmas of Portuguese verbs that a treebank of news does not teach. */
import { wordsWhere, type WordView } from "@hondo/sentence";
import type { FindWords } from "../passes.js";

const SPOKEN_ESTAR = wordsWhere("form", (form) => /^t(?:ô|ou|[áa]s?|amos?|ão|ava[ms]?|ávamos)$/i.test(form));
/** `ser` and `ir` share these forms. */
const SHARED_FORMS = wordsWhere("form", (form) =>
  /^f(?:ui|oi|o(?:ste|mos|ram|sse[ms]?|r(?:e[ms]|mos)?)|ôssemos)$/i.test(form),
);

/** In speech `estar` loses its first syllable: `tô`, `tava`. */
export function lemmatiseSpokenEstar(find: FindWords): void {
  for (const word of find(SPOKEN_ESTAR)) if (word.upos === "VERB" || word.upos === "AUX") word.lemma = "estar";
}

function isGoal(word: WordView): boolean {
  if (word.deprel === "advmod") return /^(?:embora|lá|aonde)$/i.test(word.form);
  if (word.deprel === "xcomp")
    return word.feats.VerbForm === "Inf" && !word.dependents.some(({ deprel }) => deprel === "mark");
  return word.dependents.some(({ deprel, lemma = "" }) => deprel === "case" && /^(?:a|para|pra|até)$/.test(lemma));
}

/** A full verb such as `fui` is a form of `ir` where it has a goal or an infinitive: "fui ao mercado", "foi comprar pão". */
export function lemmatiseMotion(find: FindWords): void {
  for (const word of find(SHARED_FORMS)) {
    if (!["VERB", "AUX"].includes(word.upos ?? "") || !word.dependents.some(isGoal)) continue;
    // A true auxiliary has no such dependents.
    word.upos = "VERB";
    word.lemma = "ir";
  }
}
