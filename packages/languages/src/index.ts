export { withoutAccents } from "./accents.js";
export type { WordLists } from "./word-lists.js";
export {
  inAnyLanguage,
  LANGUAGE_CODES,
  languageOf,
  PASS_NAMES,
  PASSIVE_AUXILIARIES,
  patternInAnyLanguage,
  recognisedLanguage,
  VERB_TAG_PREFIXES,
} from "./catalogue.js";
export { Conjugation } from "./conjugation.js";
export type { DeepRules } from "./deep-rules.js";
export { isLanguageWarning, LANGUAGE_SAMPLE_LENGTH, LanguageWatch, likeliestOf } from "./detection.js";
export { encliticReadings } from "./es/enclitics.js";
export { SPANISH_PRONOUNS } from "./es/pronouns.js";
export { LanguageEvidence, languagesOf, usualLanguageOf } from "./language-choice.js";
export type { AbbreviationLists, Language, Lexicon } from "./language.js";
export { hasPass, passesOf, SHARED_PASSES, type FindWords, type Pass, type PassTable } from "./passes.js";
export type {
  CurrencyFamily,
  CurrencyNames,
  DatePattern,
  DateWords,
  Feast,
  MoneyWords,
  NumberWords,
  PercentWords,
  PhraseList,
  ValueWords,
  Worth,
} from "./value-words.js";
export type { Cues, FactWords, Frames, Prepositions, WordClasses } from "./fact-words.js";
export type { VerdictWords } from "./language.js";
