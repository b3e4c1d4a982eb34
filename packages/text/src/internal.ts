/** What Hondo's other packages need of this one. It is no public API. */
export { Counter, countByKey } from "./counter.js";
export { Conjugation } from "./languages/conjugation.js";
export { encliticReadings } from "./languages/es/enclitics.js";
export { inAnyLanguage, languageOf, recognisedLanguage } from "./languages/index.js";
export type { Language } from "./languages/language.js";
export { memoise } from "./memo.js";
export { seeded, sortedBy, type Random } from "./random.js";
export { MAX_WORDS, tooLong } from "./given-tokens.js";
export { grouped } from "./grouping.js";
export {
  ITEM_SIZE,
  passagesIn,
  portionsOf,
  splitPortions,
  type ProsePortion,
  type SegmentedPortion,
} from "./portions.js";
export { spacedAtoms, spacedWords } from "./spacing.js";
export { isOwnKey, keyOf, shapeOf, withoutAccents } from "./spelling.js";
export { isEmoji, standInFor, symbolOf } from "./symbols.js";
export { atomsOf } from "./tokeniser/atoms.js";
export { readsParagraphs } from "./tokeniser/break-finder.js";
export { Segmenter } from "./tokeniser/segmenter.js";
export { tokeniserOf, type Tokeniser } from "./tokeniser/tokeniser.js";
export { isLanguageWarning, LanguageWatch, likeliestOf, SAMPLE, sampleOf } from "./detection.js";
export { Evidence, usualLanguageOf } from "./language-choice.js";
export { runsOf } from "./language-runs.js";
export { formByName, INPUT_FORMS, isMarked, isTable, type InputForm, type ProseForm } from "./readers/forms.js";
export { objectOf, rowOf } from "./readers/json-rows.js";
export { rowsOf, type Fields, type TableRow } from "./readers/rows.js";
export { WINDOW, type Passage } from "./tokeniser/passages.js";
