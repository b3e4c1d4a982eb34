/** What Hondo's other packages need of this one. It is no public API. */
export { HpsgGrammar, type Expression } from "./grammar.js";
export { CATEGORIES, CATEGORY_TRAITS, leafTraits, wordTraits } from "./lexicon.js";
export { wordKey } from "./parsers/bilexical.js";
export { CONTEXTS, HPSG_PARSERS, hpsgParserSpec, trainHpsgParsers } from "./parsers/catalogue.js";
export type { HpsgParserChoice, HpsgParserName } from "./parsers/catalogue.js";
export { compileSupertags, SUPERTAG_ROLES } from "./parsers/compiled-supertags.js";
export { parseSupertag } from "./supertag.js";
export { supertagsOf } from "./valences.js";
export { baselineRoles } from "./baseline-roles.js";
export { HPSG_LAYER, leafAnalysesOf } from "./layer/index.js";
export { canBeArgument, type LeafSemantics } from "./leaf-semantics.js";
export { expandSign } from "./signs/sentence-sign.js";
