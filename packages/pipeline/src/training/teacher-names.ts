/** A teacher says what kind of name each of many words is, and its pupil keeps that in its dictionary. */
import { Counter } from "@hondo/collections";
import type { DictionaryEntry } from "@hondo/models";
import type { Parser } from "../running/parser.js";

const MOST_NAMES_OF_TEXT = 40_000;
const LEAST_SCORE = 0.5;
const CAPITALISED = /^\p{Lu}\p{L}{1,24}$/u;
/** A capital says something only after a small letter or a comma. */
const WITHIN_SENTENCE = /(?<=[\p{Ll},] )\p{Lu}\p{L}+/gu;

/** Gives each word's commonest spelling, under the word in lower case. */
async function candidatesOf(
  lines: AsyncIterable<string>,
  encoderWords: readonly string[],
  dictionary: readonly DictionaryEntry[],
): Promise<Map<string, string>> {
  const seen: string[] = [];
  for await (const line of lines) for (const [word] of line.matchAll(WITHIN_SENTENCE)) seen.push(word);
  const spellings = [
    ...new Counter(seen).ranked().slice(0, MOST_NAMES_OF_TEXT),
    ...dictionary.flatMap(({ upos, form }) => (upos === "PROPN" ? form : [])),
    ...encoderWords.filter((word) => CAPITALISED.test(word) && /^\p{sc=Latin}/u.test(word)),
  ];
  return new Map(spellings.toReversed().map((word) => [word.toLowerCase(), word]));
}

/**
 * The teacher reads each word alone, so it answers from what its encoder knows of the world, and not from the very
 * sentences that the pupil will learn. The words are those that have a capital in the text or among the encoder's own,
 * and the names that the dictionary has already.
 */
export async function withTaughtNames(
  dictionary: readonly DictionaryEntry[],
  teacher: { parser: Parser; encoderWords: readonly string[] },
  lines: AsyncIterable<string>,
  onProgress: (done: number) => void,
): Promise<DictionaryEntry[]> {
  const words = [...(await candidatesOf(lines, teacher.encoderWords, dictionary)).values()];
  const types = new Map<string, string>();
  let done = 0;
  for await (const { sentences } of teacher.parser.parseMany(words, { input: "tokens" })) {
    const { type = "", score = 0 } = sentences.at(0)?.entities?.at(0) ?? {};
    if (score >= LEAST_SCORE) types.set(words[done].toLowerCase(), type);
    onProgress(++done / words.length);
  }
  const names = [...types].map(([form, type]) => ({ form, lemma: form, upos: "PROPN", feats: { Entity: type } }));
  return [...dictionary, ...names];
}
