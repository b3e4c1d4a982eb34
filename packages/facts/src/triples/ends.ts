/** The things that an argument names: one for each conjunct, by its name if it has one, and without its preposition. */
import type { Analysis } from "../analysis.js";
import { conjunctionOf } from "../clauses/clauses.js";
import { coreOf, type Phrase } from "../statements/nominal.js";
import type { Argument, Statement } from "../statements/statement.js";
import { childOf, hasCue, isIn, isName, type Node } from "../tree/nodes.js";
import { hasOwnVerb } from "../tree/tree.js";

export interface End extends Phrase {
  preposition?: Node;
  /** This is set where a conjunct is not as its clause is: "not to Lima but to Quito", "a pool but no gym". */
  negated?: boolean;
  /** It is one of several, joined by "or". */
  isAlternative?: boolean;
}

const isNegation = (node?: Node): boolean => hasCue(node, "not") || hasCue(node, "never") || hasCue(node, "nobody");

function conjunctsOf({ head, preposition, range }: Argument): Node[] {
  const isCollective = head.children.some((child) => child.relation === "case" && isIn(child, "collective"));
  if (isCollective || (preposition && isIn(preposition, "collective"))) return [];
  const conjuncts = [head];
  for (const { children, entity } of conjuncts)
    for (const child of children)
      if (
        child.relation === "conj" &&
        child.id <= range.last &&
        !hasOwnVerb(child) &&
        !(entity && child.entity === entity)
      )
        conjuncts.push(child);
  return conjuncts;
}

function polarityOf(conjunct: Node, first: Node, { negation }: Statement): boolean | undefined {
  if (conjunct.children.some((child) => child.id < conjunct.id && isNegation(child))) return true;
  if (!negation) return undefined;
  const conjunction = conjunctionOf(conjunct);
  if (hasCue(childOf(conjunct, "cc"), "but")) return false;
  // In "no pool and a small gym", the negation is the first noun's alone.
  const isOfFirst = negation.first >= first.first && negation.last <= first.id;
  return isOfFirst && childOf(conjunct, "det") && !hasCue(conjunction, "or") ? false : undefined;
}

function thingOf(head: Node, within: Argument, analysis: Analysis): Phrase {
  const { tree, namings } = analysis;
  const name = within.part === "attribute" ? undefined : namings.get(head)?.[0].name;
  if (name && isName(name.head)) return name;
  const { range } = coreOf(head, tree);
  // The row says that it is negated, so "no pool" would say it twice.
  const opening = tree.nodes[range.first - 1];
  if (opening.cue && opening.cue.last < head.id && isNegation(opening) && opening.relation !== "advmod")
    range.first = opening.cue.last + 1;
  // An antecedent's range leaves out the clause that it is the argument of.
  const first = Math.min(head.id, Math.max(range.first, within.range.first));
  const last = Math.max(head.id, Math.min(range.last, within.range.last));
  return { head, range: { first, last } };
}

export function endsOf(argument: Argument, statement: Statement, analysis: Analysis): End[] {
  const { head, range, preposition, part } = argument;
  const { tree } = analysis;
  if (statement.via && part !== "attribute") return [{ head, range }];
  if (part === "complement" || (part === "subject" && head.relation === "csubj") || head.tag === "VERB") {
    const marker = childOf(head, "mark");
    return [
      {
        head,
        range: {
          first: marker?.first === range.first && marker.last < head.id ? marker.last + 1 : range.first,
          last: range.last,
        },
      },
    ];
  }
  const conjuncts = conjunctsOf(argument);
  if (conjuncts.length === 0)
    return [{ head, preposition, range: tree.rangeOf(head, ({ relation }) => relation !== "case") }];
  const isAlternative = conjuncts.slice(1).some((one) => hasCue(childOf(one, "cc"), "or"));
  return conjuncts.map((conjunct) => {
    const thing = thingOf(conjunct, argument, analysis);
    const own =
      conjunct === head
        ? undefined
        : conjunct.children.find(({ relation, id }) => relation === "case" && id < conjunct.id);
    const negated = conjunct === head ? undefined : polarityOf(conjunct, head, statement);
    return { head: thing.head, range: thing.range, preposition: own ?? preposition, negated, isAlternative };
  });
}
