/** Reads a sentence whose tokens are given, with white space between them. */
import { DataError, type Line } from "@hondo/io";
import { COLOUR_CODE, plainSpelling, type Sentence } from "@hondo/sentence";
import { addPlainText } from "./tokeniser/colours.js";

/** A sentence whose words are given cannot be cut, so it may have only so many. */
export const MAX_WORDS = 500;

export function tooManyWordsMessage(words: number | string): string {
  return `the sentence has ${words} words, and the limit is ${MAX_WORDS}. Split it, or give it as plain text.`;
}

const VISIBLE = String.raw`[^\s\p{Cc}]+`;
/** Colour codes at a token's edges are matched on their own, to be left out. */
const GIVEN_TOKEN = new RegExp(`${VISIBLE}(?:(?:${COLOUR_CODE}){1,4}${VISIBLE}){0,100}|${COLOUR_CODE}`, "gu");

export function givenTokens({ text, line, offset }: Line): Sentence[] {
  const pattern = new RegExp(GIVEN_TOKEN);
  // The tokens are counted first, since a line may have far more than are worth making.
  let count = 0;
  if (text.length > 2 * MAX_WORDS) while (pattern.test(text)) count++;
  if (count > MAX_WORDS) throw new DataError(tooManyWordsMessage(count), { line });
  const tokens = [...text.matchAll(pattern)]
    .filter(([token]) => !token.startsWith("\x1b"))
    .map(({ 0: token, index }, i) => ({
      text: token,
      start: offset + index,
      end: offset + index + token.length,
      words: [i + 1],
    }));
  if (tokens.length === 0) return [];
  const { start } = tokens[0];
  const { end } = tokens[tokens.length - 1];
  const words = tokens.map((token, i) => ({ id: i + 1, form: plainSpelling(token.text), feats: {} }));
  return [addPlainText({ text: text.slice(start - offset, end - offset), start, end, tokens, words })];
}
