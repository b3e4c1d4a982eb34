/**
 * When each of the 13 rules may apply (Chiruzzo, "Statistical Deep Parsing for Spanish", chapter 3).
 * The twin of core/decoders/grammar.h in the native chart.
 */
import { Trait } from "@hondo/native-cky";
import { headIsLeft, type Rule } from "@hondo/treebank";

/** A word or phrase, by the indices of its first, last and head leaf, and what it has combined with. */
export interface Expression {
  first: number;
  last: number;
  head: number;
  specifiers: number;
  clitics: number;
  /** Made by coord_right, and fit only for coord_left. */
  awaitsConjunct: boolean;
}

/** The grammar over one sentence, given each leaf's traits. */
export class Grammar {
  constructor(private readonly traits: ArrayLike<number>) {}

  leaf(index: number): Expression {
    return { first: index, last: index, head: index, specifiers: 0, clitics: 0, awaitsConjunct: false };
  }

  /** The phrase that the rule makes of two neighbours, or undefined if it does not apply. */
  combine(rule: Rule, left: Expression, right: Expression): Expression | undefined {
    const [head, dependent] = headIsLeft(rule) ? [left, right] : [right, left];
    if (!this.admits(rule, head, dependent)) return undefined;
    const phrase = { ...head, first: left.first, last: right.last, awaitsConjunct: rule === "coord_right" };
    if (rule === "spec_head" || rule === "head_spec") phrase.specifiers++;
    if (rule === "clitic_head") phrase.clitics++;
    for (const feature of ["specifiers", "clitics"] as const) {
      // The verbs of a periphrasis share one valence, and what joins a coordination joins each conjunct.
      if (rule === "head_comp_sem") phrase[feature] += dependent[feature];
      if (rule === "coord_left") phrase[feature] = Math.max(head[feature], dependent[feature]);
    }
    return phrase.specifiers <= 1 && phrase.clitics <= 2 ? phrase : undefined;
  }

  /** Whether the expression is one leaf with the trait. */
  is(expression: Expression, trait: number): boolean {
    return expression.first === expression.last && this.has(expression.first, trait);
  }

  private admits(rule: Rule, head: Expression, dependent: Expression): boolean {
    if (head.awaitsConjunct || this.has(head.head, Trait.nullSubject)) return false;
    if (dependent.awaitsConjunct !== (rule === "coord_left")) return false;
    if (this.is(dependent, Trait.nullSubject) && !rule.includes("spec")) return false;
    if (rule !== "coord_right" && this.is(dependent, Trait.punctuation) !== rule.includes("punct")) return false;
    switch (rule) {
      case "head_spec":
        return !this.has(head.head, Trait.nominal);
      case "head_comp_sem":
        return !this.has(head.head, Trait.nominal) && !this.has(dependent.head, Trait.nominal);
      case "clitic_head":
        return this.is(dependent, Trait.clitic);
      case "head_rel":
        return (
          this.pronounFrom(dependent.first) <= dependent.last &&
          this.pronounFrom(head.first) !== this.pronounFrom(dependent.first)
        );
      default:
        return true;
    }
  }

  /** The relative pronoun that is reached from a leaf over punctuation, prepositions and determiners alone. */
  private pronounFrom(first: number): number {
    let leaf = first;
    while (this.has(leaf, Trait.opener) && !this.has(leaf, Trait.relative)) leaf++;
    return this.has(leaf, Trait.relative) ? leaf : Infinity;
  }

  private has(leaf: number, trait: number): boolean {
    return (this.traits[leaf] & trait) !== 0;
  }
}
