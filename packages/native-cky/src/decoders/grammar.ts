/** When each of the 13 rules may apply: the twin of core/decoders/grammar.h. */
import { Trait } from "../decoder-types.js";

/** The rules whose head is the left daughter come first. */
export const Rule = {
  headSpec: 0,
  headComp: 1,
  headCompSem: 2,
  headMod: 3,
  headRel: 4,
  headPunct: 5,
  coordLeft: 6,
  specHead: 7,
  compHead: 8,
  modHead: 9,
  cliticHead: 10,
  punctHead: 11,
  coordRight: 12,
} as const;
export const RULES = 13;

export const headIsLeft = (rule: number): boolean => rule < Rule.specHead;

/** What the grammar needs to know of an expression. */
export interface Expression {
  first: number;
  last: number;
  head: number;
  specifiers: number;
  clitics: number;
  /** coord_right made it, and only coord_left can use it. */
  awaitsConjunct: boolean;
}

export const VALENCES = 12;
export const valenceOf = ({ specifiers, clitics, awaitsConjunct }: Expression): number =>
  (specifiers * 3 + clitics) * 2 + Number(awaitsConjunct);

export const leafExpression = (leaf: number): Expression => ({
  first: leaf,
  last: leaf,
  head: leaf,
  specifiers: 0,
  clitics: 0,
  awaitsConjunct: false,
});

export class HpsgGrammar {
  /** Each leaf has the relative pronoun that it reaches over openers alone. */
  private readonly pronounFrom: Float64Array;

  constructor(private readonly traits: ArrayLike<number>) {
    this.pronounFrom = new Float64Array(traits.length + 1).fill(Infinity);
    for (let leaf = traits.length - 1; leaf >= 0; leaf--) {
      if (this.has(leaf, Trait.relative)) this.pronounFrom[leaf] = leaf;
      else if (this.has(leaf, Trait.opener)) this.pronounFrom[leaf] = this.pronounFrom[leaf + 1];
    }
  }

  /** Returns the phrase, if the rule applies. */
  apply(rule: number, head: Expression, dependent: Expression): Expression | undefined {
    if (!this.admits(rule, head, dependent)) return undefined;
    let { specifiers, clitics } = head;
    if (rule === Rule.headSpec || rule === Rule.specHead) specifiers++;
    if (rule === Rule.cliticHead) clitics++;
    if (rule === Rule.headCompSem) {
      specifiers += dependent.specifiers;
      clitics += dependent.clitics;
    } else if (rule === Rule.coordLeft) {
      specifiers = Math.max(specifiers, dependent.specifiers);
      clitics = Math.max(clitics, dependent.clitics);
    }
    if (specifiers > 1 || clitics > 2) return undefined;
    const first = Math.min(head.first, dependent.first);
    const last = Math.max(head.last, dependent.last);
    return { first, last, head: head.head, specifiers, clitics, awaitsConjunct: rule === Rule.coordRight };
  }

  private admits(rule: number, head: Expression, dependent: Expression): boolean {
    if (
      head.awaitsConjunct ||
      this.has(head.head, Trait.nullSubject) ||
      dependent.awaitsConjunct !== (rule === Rule.coordLeft)
    )
      return false;
    if (this.is(dependent, Trait.nullSubject) && rule !== Rule.specHead && rule !== Rule.headSpec) return false;
    if (
      rule !== Rule.coordRight &&
      this.is(dependent, Trait.punctuation) !== (rule === Rule.punctHead || rule === Rule.headPunct)
    )
      return false;
    switch (rule) {
      case Rule.headSpec:
        return !this.has(head.head, Trait.nominal);
      case Rule.cliticHead:
        return this.is(dependent, Trait.clitic);
      case Rule.headRel:
        return (
          this.pronounFrom[dependent.first] <= dependent.last &&
          this.pronounFrom[head.first] !== this.pronounFrom[dependent.first]
        );
      case Rule.headCompSem:
        return !this.has(head.head, Trait.nominal) && !this.has(dependent.head, Trait.nominal);
      default:
        return true;
    }
  }

  private has(leaf: number, trait: number): boolean {
    return (this.traits[leaf] & trait) !== 0;
  }

  /** Tells whether the expression is a single leaf with the trait. */
  is({ first, last }: Expression, trait: number): boolean {
    return first === last && this.has(first, trait);
  }
}
