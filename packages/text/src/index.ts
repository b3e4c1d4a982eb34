export { LANGUAGE_CODES } from "@hondo/languages";
export { givenTokens, MAX_WORDS, tooManyWordsMessage } from "./given-tokens.js";
export { spacedAtoms, spacedWords } from "./spacing.js";
export { isAlreadyKey, keyOf, shapeOf } from "./spelling.js";
export { isEmoji, standInFor, symbolOf } from "./symbols.js";
export { atomsOf } from "./tokeniser/atoms.js";
export { readsParagraphs } from "./tokeniser/break-finder.js";
export { Segmenter, MAX_PASSAGE_LENGTH, type Passage, type Segmented } from "./tokeniser/segmenter.js";
export { tokeniserOf, type Tokeniser } from "./tokeniser/tokeniser.js";
