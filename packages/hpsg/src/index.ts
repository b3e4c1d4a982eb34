export { Grammar, type Expression } from "./grammar.js";
export { CATEGORY_TRAITS, leafTraits, wordTraits } from "./lexicon.js";
export { supertagsOf, type LeafFacts } from "./supertags.js";
