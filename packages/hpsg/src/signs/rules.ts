/**
 * The 13 rules and the principles, as feature structures (Chiruzzo, "Statistical Deep Parsing for Spanish", chapter 3).
 * A rule is the sign of its mother, with the head daughter at RULE_HEAD and the other at RULE_DEP.
 */
import { JAVASCRIPT_ENGINE } from "@hondo/native-cky";
import { headIsLeft, type Rule } from "@hondo/sentence";
import type { FeatureStructure } from "../unification/feature-structure.js";
import { parseFeatureStructure } from "../unification/notation.js";
import { unifyOn } from "../unification/unify.js";

const SELECTS_NOTHING = "SPEC <> COMP <> CLITIC <>";
const JOINS_NOTHING = "LEFT_COORD <> RIGHT_COORD <>";
const SATURATED = `VAL [${SELECTS_NOTHING} MOD <> ${JOINS_NOTHING}]`;

const SPECIFIER = `RULE_HEAD [VAL [SPEC <#1>]]  RULE_DEP #1=[${SATURATED}]  VAL [SPEC <>]`;
const COMPLEMENT = `RULE_HEAD [VAL [COMP <#1 | #2>]]  RULE_DEP #1=[${SATURATED}]  VAL [COMP #2]`;
const MODIFIER = `RULE_HEAD #1  RULE_DEP [VAL [MOD <#1> ${SELECTS_NOTHING} ${JOINS_NOTHING}]]`;
const PUNCTUATION = `RULE_DEP [word HEAD f ${SATURATED}]`;

const SCHEMATA: Record<Rule, string> = {
  spec_head: SPECIFIER,
  head_spec: SPECIFIER,
  comp_head: COMPLEMENT,
  head_comp: COMPLEMENT,
  // A periphrasis expects what its content verb expects (3.5).
  head_comp_sem: `
    RULE_HEAD [VAL [COMP <#1> CLITIC <>]]
    RULE_DEP #1=[VAL [SPEC #2 COMP #3 CLITIC #4 MOD <> ${JOINS_NOTHING}]]
    VAL [SPEC #2 COMP #3 CLITIC #4]`,
  mod_head: MODIFIER,
  head_mod: MODIFIER,
  clitic_head: `RULE_HEAD [VAL [CLITIC <#1 | #2>]]  RULE_DEP #1=[word ${SATURATED}]  VAL [CLITIC #2]`,
  head_rel: `RULE_HEAD #1  RULE_DEP [NONLOCAL [REL <#1>] ${SATURATED}]`,
  punct_head: PUNCTUATION,
  head_punct: PUNCTUATION,
  coord_right: `
    RULE_DEP [VAL [RIGHT_COORD <#1> LEFT_COORD #2 ${SELECTS_NOTHING} MOD <>]]
    RULE_HEAD #1=[VAL [${JOINS_NOTHING}]]
    VAL [LEFT_COORD #2 RIGHT_COORD <>]`,
  // The conjuncts share what they still expect (4.6).
  coord_left: `
    RULE_HEAD #1=[VAL [SPEC #2 COMP #3 CLITIC #4 MOD #5]]
    RULE_DEP [VAL [SPEC #2 COMP #3 CLITIC #4 MOD #5 LEFT_COORD <#1> RIGHT_COORD <>]]`,
};

const VALENCE_FEATURES = ["SPEC", "COMP", "CLITIC", "MOD", "LEFT_COORD", "RIGHT_COORD"];

export const PRINCIPLES = {
  headFeature: "[HEAD #1 RULE_HEAD [HEAD #1]]",
  /** This principle holds for each valence feature that a rule leaves unsaid. */
  valence: (feature: string): string => `[VAL [${feature} #1] RULE_HEAD [VAL [${feature} #1]]]`,
  /** The principle depends on which daughters have a REL to pass up. A REL that head_rel binds is not passed up. */
  relative: {
    neither: "[NONLOCAL [REL <>]]",
    head: "[NONLOCAL #1 RULE_HEAD [NONLOCAL #1]]",
    dependent: "[NONLOCAL #1 RULE_DEP [NONLOCAL #1]]",
    both: "[NONLOCAL #1 RULE_HEAD [NONLOCAL #1] RULE_DEP [NONLOCAL #1]]",
  },
  /** Where the head of head_comp_sem is a verb, the support verb has the content verb's subject. */
  sharedSubject: "[RULE_HEAD [VAL [SPEC #1]] RULE_DEP [VAL [SPEC #1]]]",
  /** This principle is optional (4.7). It holds for specifiers, and for adjectives that modify. */
  agreement: "[RULE_HEAD [HEAD [AGR #1]] RULE_DEP [HEAD [AGR #1]]]",
  /** A whole sentence expects nothing. */
  root: `[${SATURATED} NONLOCAL [REL <>]]`,
} as const;

/** Unifies a rule with the Head Feature and Valence Principles, and puts its daughters at LEFT and RIGHT. */
export function ruleStructure(rule: Rule): FeatureStructure {
  const [left, right] = headIsLeft(rule) ? ["HEAD", "DEP"] : ["DEP", "HEAD"];
  const schema = parseFeatureStructure(`[${SCHEMATA[rule]}]`);
  const unsaid = VALENCE_FEATURES.filter(
    (feature) => !("VAL" in schema.features && feature in schema.features.VAL.features),
  );
  const order = `[phrase RULE ${rule} HEAD [] VAL [] NONLOCAL [] LEFT #1 RIGHT #2 RULE_${left} #1 RULE_${right} #2]`;
  const parts = [order, PRINCIPLES.headFeature, ...unsaid.map(PRINCIPLES.valence)].map(parseFeatureStructure);
  return [...parts, schema].reduce((whole, part) => unifyOn(JAVASCRIPT_ENGINE, whole, part));
}
