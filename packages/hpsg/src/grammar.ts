/** The chart's conditions on the 13 rules, for callers that know a rule by its name. */
import { HpsgGrammar as NumberedRules, leafExpression, type Expression } from "@hondo/native-cky";
import { headIsLeft, RULES, type Rule } from "@hondo/sentence";

export type { Expression };

/** The grammar over one sentence, given each leaf's traits. */
export class HpsgGrammar extends NumberedRules {
  readonly leaf = leafExpression;

  /** The phrase that the rule makes of two neighbours, or undefined if it does not apply. */
  combine(rule: Rule, left: Expression, right: Expression): Expression | undefined {
    const [head, dependent] = headIsLeft(rule) ? [left, right] : [right, left];
    return this.apply(RULES.indexOf(rule), head, dependent);
  }
}
