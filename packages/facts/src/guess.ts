/** Finds the table that fits a sentence of no known language, such as one that was read from a file. */
import { memoise, wordList } from "@hondo/collections";
import { LANGUAGE_CODES, languageOf } from "@hondo/languages";
import type { Node } from "./tree/nodes.js";

const UNDETERMINED = "und";
const FUNCTION_TAGS = ["ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ"];

/** What a word counts for a language. Related languages share many words, but not the lemmas of their articles. */
const WEIGHTS = { article: 4, listed: 2, speltLikeIt: 1, unlistedFunctionWord: -3, foreignArticle: -4 };

/** No table is used for a sentence if even the best scores less. */
const LEAST_SCORE = -1;

/** No more words are read once a language is this far ahead. */
const SURE_LEAD = 10;

const TABLED = LANGUAGE_CODES.filter((code) => languageOf(code).facts);

/** What a language's table says of a word. */
interface Likeness {
  isArticle: boolean;
  isListed: boolean;
  isSpeltLikeIt: boolean;
}

const judgeOf = memoise((code): ((word: string) => Likeness) => {
  const { cues, frames, classes, prepositions, unspacedScript, ownSpelling } = languageOf(code).facts?.() ?? {};
  const lists = [cues, frames, classes, prepositions].flatMap((part) => Object.values<string>({ ...part }));
  const vocabulary = new Set(lists.join(" ").split(/[\s,|?]+/));
  const articles = wordList(classes?.articles ?? "");
  return (word) => ({
    isArticle: articles.includes(word),
    isListed: unspacedScript?.test(word) ?? vocabulary.has(word),
    isSpeltLikeIt: ownSpelling?.test(word) ?? false,
  });
});

const likenessesOf = memoise((word) => TABLED.map((code) => judgeOf(code)(word)));

function weightOf({ pronounType, tag }: Node, form: Likeness, lemma: Likeness): number {
  if (pronounType === "Art") return lemma.isArticle ? WEIGHTS.article : WEIGHTS.foreignArticle;
  if (form.isListed || lemma.isListed) return WEIGHTS.listed;
  if (FUNCTION_TAGS.includes(tag)) return WEIGHTS.unlistedFunctionWord;
  return form.isSpeltLikeIt ? WEIGHTS.speltLikeIt : 0;
}

function leadOf(scores: readonly number[]): number {
  let best = -Infinity;
  let second = -Infinity;
  for (const score of scores) {
    second = Math.max(second, Math.min(best, score));
    best = Math.max(best, score);
  }
  return best - second;
}

export function guessLanguage(nodes: readonly Node[]): string {
  const scores = TABLED.map(() => 0);
  // The first few function words settle most sentences, so the other words are read last.
  for (const wantsFunctionWords of [true, false]) {
    for (const node of nodes) {
      if (node.tag === "PUNCT" || node.tag === "PROPN" || FUNCTION_TAGS.includes(node.tag) !== wantsFunctionWords)
        continue;
      if (leadOf(scores) >= SURE_LEAD) break;
      const byForm = likenessesOf(node.form);
      const byLemma = node.lemma === node.form ? byForm : likenessesOf(node.lemma);
      for (let i = 0; i < scores.length; i++) scores[i] += weightOf(node, byForm[i], byLemma[i]);
    }
  }
  const best = Math.max(...scores);
  return best > LEAST_SCORE ? TABLED[scores.indexOf(best)] : UNDETERMINED;
}
