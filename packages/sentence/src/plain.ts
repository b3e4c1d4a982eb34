/** A sentence as its reader sees it, for output that shows no markup. */
import type { Sentence, Token } from "./sentence.js";

/** A sentence with markup gives a copy whose text is the plain one, and whose offsets point into that text. */
export function withoutMarkup(sentence: Sentence): Sentence {
  const { plain } = sentence;
  if (plain === undefined) return sentence;
  let end = 0;
  const tokens = sentence.tokens.map(({ plain: own, ...token }): Token => {
    const text = own ?? token.text;
    const start = Math.max(end, plain.indexOf(text, end));
    end = start + text.length;
    return { ...token, text, start, end };
  });
  return { ...sentence, text: plain, plain: undefined, start: 0, end: plain.length, tokens };
}
