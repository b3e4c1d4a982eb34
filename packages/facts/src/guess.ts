/** Which table fits a sentence that does not say its language. Only the model `auto` makes it say so. */
import { memoise } from "@hondo/collections";
import { LANGUAGE_CODES, languageOf } from "@hondo/languages";
import { isIn, type Node } from "./tree/nodes.js";

const UNDETERMINED = "und";
const FUNCTION_TAGS = new Set(["ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ"]);

/** A table does not fit if it lacks more than this many of the function words, and more than this share of them. */
const MOST_STRANGERS = { count: 1, share: 0.3 };

const TABLED = LANGUAGE_CODES.filter((code) => languageOf(code).facts);

/** Whether a language's table has a word anywhere, or is in its script. */
const recogniserOf = memoise((code): ((node: Node) => boolean) => {
  const { cues, frames, classes, prepositions, unspacedScript } = languageOf(code).facts?.() ?? {};
  if (unspacedScript) return ({ form }) => unspacedScript.test(form);
  const lists = [cues, frames, classes, prepositions].flatMap((part) => Object.values<string>({ ...part }));
  const vocabulary = new Set(lists.join(" ").split(/[\s,|?]+/));
  return (node) => isIn(node, vocabulary);
});

export function guessLanguage(nodes: readonly Node[]): string {
  let best = { code: UNDETERMINED, score: 0 };
  for (const code of TABLED) {
    const isKnown = recogniserOf(code);
    const count = { known: 0, functionWords: 0, strangers: 0 };
    for (const node of nodes) {
      const isFunctionWord = FUNCTION_TAGS.has(node.tag);
      if (isFunctionWord) count.functionWords++;
      if (isKnown(node)) count.known++;
      else if (isFunctionWord) count.strangers++;
    }
    const fits = count.strangers <= Math.max(MOST_STRANGERS.count, MOST_STRANGERS.share * count.functionWords);
    const score = count.known - count.strangers;
    if (fits && score > best.score) best = { code, score };
  }
  return best.code;
}
