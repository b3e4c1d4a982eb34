export { lexicalEntry } from "./signs/lexical-entry.js";
export { applyRule } from "./signs/phrase.js";
export { PRINCIPLES, ruleStructure } from "./signs/rules.js";
export { signOf, type SignOptions } from "./signs/sentence-sign.js";
export { structuralErrors, type StructuralErrors } from "./structural-errors.js";
export { toAvm, type FeatureStructure } from "./unification/feature-structure.js";
export { parseFeatureStructure } from "./unification/notation.js";
export { UnificationError, unify, type UnifyOptions } from "./unification/unify.js";
