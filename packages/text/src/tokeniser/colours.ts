/** Treats a terminal's colour codes as markup in plain text. */
import { COLOUR_CODE, type Sentence } from "@hondo/sentence";

const CODES = new RegExp(COLOUR_CODE, "g");

/** Gives the sentence and its tokens their `plain` text, if they have codes inside them. */
export function addPlainText(sentence: Sentence): Sentence {
  if (!sentence.text.includes("\x1b")) return sentence;
  for (const span of [sentence, ...sentence.tokens]) {
    const plain = span.text.replace(CODES, "");
    if (plain !== span.text) span.plain = plain;
  }
  return sentence;
}
