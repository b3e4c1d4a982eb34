export { withoutAccents } from "./accents.js";
export { inAnyLanguage, LANGUAGE_CODES, languageOf, patternInAnyLanguage, recognisedLanguage } from "./catalogue.js";
export { Conjugation } from "./conjugation.js";
export type { DeepRules } from "./deep-rules.js";
export { isLanguageWarning, LanguageWatch, likeliestOf, SAMPLE } from "./detection.js";
export { encliticReadings } from "./es/enclitics.js";
export { Evidence, languagesOf, usualLanguageOf } from "./language-choice.js";
export type { AbbreviationLists, Language, Lexicon } from "./language.js";
