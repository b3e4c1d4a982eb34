/** Treats a terminal's colour codes as markup in plain text. */
import { COLOUR_CODE, type TokenisedSentence } from "@hondo/sentence";

const CODES = new RegExp(COLOUR_CODE, "g");

/** Gives the sentence and its tokens their `plain` text, if they have codes inside them. */
export function addPlainText(sentence: TokenisedSentence): TokenisedSentence {
  const { text, rows, root, length } = sentence;
  const plain = text.includes("\x1b") ? text.replace(CODES, "") : text;
  if (plain === text) return sentence;
  for (let row = root + 1; row <= root + length; row++) {
    const token = rows.vocabulary.strings[rows.tokenText[row]];
    const plainToken = token.replace(CODES, "");
    if (plainToken !== token) rows.tokenPlain[row] = rows.vocabulary.idOf(plainToken);
  }
  return { ...sentence, plain };
}
