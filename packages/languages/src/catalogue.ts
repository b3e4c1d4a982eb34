/** The languages that have rules of their own. Any other is parsed by what its model has learnt alone. */
import type { Sentence } from "@hondo/sentence";
import { CZECH } from "./cs/index.js";
import { GERMAN } from "./de/index.js";
import { ENGLISH } from "./en/index.js";
import { SPANISH } from "./es/index.js";
import { JAPANESE } from "./ja/index.js";
import type { FrameWords, Language } from "./language.js";
import { passesOf } from "./passes.js";
import { PORTUGUESE } from "./pt/index.js";
import type { WordLists } from "./word-lists.js";
import { CHINESE } from "./zh/index.js";

const LANGUAGES: readonly Language[] = [
  SPANISH, // es
  ENGLISH, // en
  PORTUGUESE, // pt
  CHINESE, // zh
  GERMAN, // de
  CZECH, // cs
  JAPANESE, // ja
];

/** These languages have a shipped model. */
export const NAMED_LANGUAGES = LANGUAGES.filter(({ name }) => name !== undefined);

export const LANGUAGE_CODES: readonly string[] = LANGUAGES.map(({ code }) => code);

export const PASS_NAMES = [...new Set(LANGUAGES.flatMap((language) => passesOf(language)).map(({ name }) => name))];

/** A stored role labeller has learnt with those of all languages, whichever its own is. */
export const PASSIVE_AUXILIARIES = new Set(LANGUAGES.flatMap((one) => one.roleFeatures?.passiveAuxiliaries ?? []));
export const VERB_TAG_PREFIXES = LANGUAGES.flatMap((one) => one.roleFeatures?.verbTagPrefixes ?? []);

export const languageOf = (code: string): Language => LANGUAGES.find((language) => language.code === code) ?? { code };

/** Gives `und`, for undetermined, if no language recognises the treebank: one language's rules would harm another. */
export function recognisedLanguage(sentences: readonly Sentence[]): string {
  const forms = sentences.flatMap(({ words }) => words.map(({ form }) => form.toLowerCase()));
  const shareOf = (...some: string[]): number => forms.filter((form) => some.includes(form)).length / forms.length;
  return LANGUAGES.find(({ recognises }) => recognises?.(shareOf))?.code ?? "und";
}

/** Gives a class of words in all the languages together, for a rule that is not told its text's language. */
export const inAnyLanguage = (kind: keyof FrameWords | keyof WordLists): ReadonlySet<string> =>
  new Set(LANGUAGES.flatMap(({ frames, words }) => ({ ...frames, ...words })[kind] ?? []));

/** Gives the same words as a group for a regular expression. */
export const patternInAnyLanguage = (kind: keyof WordLists): string =>
  `(?:${Array.from(inAnyLanguage(kind), (word) => word.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})`;
