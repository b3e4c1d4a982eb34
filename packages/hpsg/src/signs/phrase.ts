/** Applies a rule by unification, with the principles that depend on its daughters. */
import { memoise } from "@hondo/collections";
import { DataError } from "@hondo/io";
import { engine, JAVASCRIPT_ENGINE } from "@hondo/native-cky";
import { headIsLeft, isRule, RULES, type Rule } from "@hondo/sentence";
import { Arena, flatten } from "../unification/arena.js";
import { itemsOf, type FeatureStructure } from "../unification/feature-structure.js";
import { parseFeatureStructure } from "../unification/notation.js";
import { UnificationError, unifyOn, type UnifyOptions } from "../unification/unify.js";
import { PRINCIPLES, ruleStructure } from "./rules.js";

/** A sign in an arena, with the little that has to be known of it before the arena is solved. */
export interface Sign {
  node: number;
  category: string;
  hasRel: boolean;
}

/** The key is a rule's name and the principles to add to it, each on a line of its own. */
const templateOf = memoise((key) => {
  const [rule, ...principles] = key.split("\n");
  return flatten(
    principles.reduce(
      (whole, text) => unifyOn(JAVASCRIPT_ENGINE, whole, parseFeatureStructure(text)),
      ruleStructure(rule as Rule),
    ),
  );
});

/** `label` says, for a daughter's feature, what a failure there is to be called. */
export function addPhrase<Label>(
  arena: Arena<Label>,
  rule: Rule,
  left: Sign,
  right: Sign,
  label: (daughter: string) => Label,
): Sign {
  const [head, dependent] = headIsLeft(rule) ? [left, right] : [right, left];
  const passesRel = dependent.hasRel && rule !== "head_rel";
  const { both, head: headOnly, dependent: dependentOnly, neither } = PRINCIPLES.relative;
  const principles: string[] = passesRel ? [head.hasRel ? both : dependentOnly] : [head.hasRel ? headOnly : neither];
  if (rule === "head_comp_sem" && head.category === "v") principles.push(PRINCIPLES.sharedSubject);
  const node = arena.add(templateOf([rule, ...principles].join("\n")));
  arena.equate(arena.at(node, "RULE_HEAD"), head.node, label("RULE_HEAD"));
  arena.equate(arena.at(node, "RULE_DEP"), dependent.node, label("RULE_DEP"));
  return { node, category: head.category, hasRel: head.hasRel || passesRel };
}

/** The sign of the phrase that a rule makes of two signs. Throws a UnificationError if it does not apply. */
export function applyRule(
  rule: Rule,
  left: FeatureStructure,
  right: FeatureStructure,
  { backend }: UnifyOptions = {},
): FeatureStructure {
  if (!isRule(rule)) throw new DataError(`"${String(rule)}" is no rule. The rules are ${RULES.join(", ")}.`);
  const arena = new Arena<string>();
  const [leftSign, rightSign] = [left, right].map((structure): Sign => {
    const { HEAD, NONLOCAL } = structure.features as Partial<FeatureStructure["features"]>;
    const rel = NONLOCAL?.features.REL;
    return {
      node: arena.add(flatten(structure)),
      category: HEAD?.type ?? "",
      hasRel: rel !== undefined && itemsOf(rel)?.length !== 0,
    };
  });
  const { node } = addPhrase(arena, rule, leftSign, rightSign, (daughter) => daughter);
  const { failures, read } = arena.solve(engine(backend));
  for (const { label, path, types } of failures)
    throw new UnificationError([label, ...path], types, `${rule} does not apply: `);
  return read(node);
}
