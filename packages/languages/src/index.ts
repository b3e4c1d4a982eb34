export { inAnyLanguage, LANGUAGE_CODES, languageOf, patternInAnyLanguage, recognisedLanguage } from "./catalogue.js";
export {
  inAnyLanguage,
  LANGUAGE_CODES,
  languageOf,
  patternInAnyLanguage,
  PASS_NAMES,
  PASSIVE_AUXILIARIES,
  recognisedLanguage,
  VERB_TAG_PREFIXES,
} from "./catalogue.js";
export { Conjugation } from "./conjugation.js";
export type { DeepRules } from "./deep-rules.js";
export { isLanguageWarning, LanguageWatch, likeliestOf, SAMPLE } from "./detection.js";
export { SPANISH_PRONOUNS } from "./es/pronouns.js";
export { encliticReadings } from "./es/enclitics.js";
export { Evidence, languagesOf, usualLanguageOf } from "./language-choice.js";
export type { AbbreviationLists, Language, Lexicon } from "./language.js";
export { hasPass, passesOf, SHARED_PASSES, type Pass, type PassTable } from "./passes.js";
