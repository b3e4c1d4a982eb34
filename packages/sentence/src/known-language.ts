/**
 * The language of the model that parsed a sentence. It is no field, so that no output shows it. It is kept on the list of
 * words, which a shallow copy of the sentence shares.
 */
import type { Sentence } from "./sentence.js";

const PARSED_AS = Symbol.for("hondo.parsedAs");

/** A model that was trained without a language has the code "und". */
export const namedLanguage = (code: string): string | undefined => (code === "und" ? undefined : code);

/** The note does not go to another thread, so it must be made on the one that uses the sentence. */
export function noteLanguage(sentence: Sentence, language: string): Sentence {
  if (sentence.language === undefined && namedLanguage(language) !== undefined)
    Object.defineProperty(sentence.words, PARSED_AS, { value: language });
  return sentence;
}

export const knownLanguageOf = ({ language, words }: Sentence): string | undefined =>
  language ?? (words as { [PARSED_AS]?: string })[PARSED_AS];
