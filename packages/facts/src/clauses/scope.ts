/** Puts a clause's negations and modals together with those that reach it from above, into its polarity and its force. */
import type { Claim } from "@hondo/sentence";
import type { FrameKind } from "../lexicon.js";
import { childOf, hasCue, isIn, type Cue, type Range } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { conjunctionOf, scopeRank, type Clause } from "./clauses.js";
import type { FrameMatch } from "./frames.js";

type Force = NonNullable<Claim["force"]>;

/** A negation or a frame that has a verb in its scope. */
export type Operator = { cue: Cue; frame?: never } | { frame: FrameMatch; cue?: never };

export interface Scope {
  /** The outermost comes first. */
  operators: readonly Operator[];
  /** This is present if the verb is denied. */
  negation?: Range;
  force?: Force;
  /** The operators leave it open whether the thing is so: "did not refuse to pay", "may be required to pay". */
  isOpen: boolean;
}

const FORCES = new Map<FrameKind, Force>([
  ["required", "required"],
  ["binding", "required"],
  ["forbidden", "forbidden"],
  ["optional", "optional"],
  ["allowed", "allowed"],
]);

/** What a force becomes if its verb is denied ("may not come" as "is free not to"), and if it is denied itself. */
const OVER_NEGATION: Record<Force, Force> = {
  required: "forbidden",
  forbidden: "required",
  allowed: "optional",
  optional: "allowed",
};
const UNDER_NEGATION: Record<Force, Force> = {
  required: "optional",
  optional: "required",
  allowed: "forbidden",
  forbidden: "allowed",
};

/** Only so many operators reach a verb, or a long chain of verbs would cost the square of its length. */
const MOST_OPERATORS = 24;

export function forceOf({ kinds }: FrameMatch): Force | undefined {
  for (const kind of kinds) if (FORCES.has(kind)) return FORCES.get(kind);
  return undefined;
}

const reverses = ({ kinds }: FrameMatch): boolean => kinds.has("preventing") || kinds.has("disputing");
const isNegative = (force?: Force): boolean => force === "forbidden" || force === "optional";

function ownOperators(clause: Clause, { lexicon, nodes }: Tree): Operator[] {
  const rankOf = ({ cue, frame }: Operator): number => {
    if (frame) return scopeRank(frame.governor.id, clause);
    // The determiner of an action denies its frame: "no parking is allowed".
    const { relation, head } = nodes[cue.first - 1];
    if (relation === "det" && head === clause.verb) return -Infinity;
    const modal = lexicon.traits.negatesAfterAuxiliary ? clause.group.findLast(({ id }) => id < cue.first) : undefined;
    const isRaised = modal?.tag === "AUX" && modal.verbForm === "Fin";
    return scopeRank(isRaised ? modal.id : cue.first, clause) - 0.5;
  };
  const operators = [...clause.negations.map((cue) => ({ cue })), ...clause.frames.map((frame) => ({ frame }))];
  return operators.sort((a, b) => rankOf(a) - rankOf(b));
}

/** Finds what reaches a conjunct from the first of its list. */
function sharedOperators(clause: Clause, first: Clause, { operators }: Scope, tree: Tree): readonly Operator[] {
  const conjunction = conjunctionOf(clause.head);
  const subject = childOf(first.head, "nsubj");
  const isOfSubject = ({ cue }: Operator): boolean =>
    !!cue && !!subject && cue.first >= subject.first && cue.last <= subject.last;
  const isContrast = hasCue(conjunction, "but");
  if (!clause.sharesGroup && tree.lexicon.traits.chainsClauses) return [];
  if (!clause.sharesGroup) return isContrast || childOf(clause.head, "nsubj") ? [] : operators.filter(isOfSubject);

  const frames = operators.filter(({ frame }) => frame);
  if (isContrast) return frames;
  if (clause.head.subtype === "serial") {
    // Of verbs in a series, a plain negation may deny the first or the last, but one before a modal denies them all.
    const lastModal = operators.findLastIndex(({ frame }) => frame && !frame.kinds.has("plain"));
    const shared = operators.filter(
      ({ cue }, i) => !cue || i < lastModal || cue.kinds.has("nobody") || cue.kinds.has("order"),
    );
    clause.isInDoubt ||= shared.length < operators.length && clause.negations.length === 0;
    return shared;
  }
  // A negation in the first verb's object is that verb's alone, and so is one before "and" and a repeated "to".
  const lastFrame = operators.findLastIndex(({ frame }) => frame);
  const startsAnew = !hasCue(conjunction, "or") && childOf(clause.head, "mark") !== undefined;
  const shared = operators.filter(
    ({ cue }, i) =>
      !cue ||
      ((cue.first <= first.head.id || (i < lastFrame && cue.kinds.has("not"))) && !(startsAnew && i > lastFrame)),
  );
  const isAdded = conjunction !== undefined && !hasCue(conjunction, "or") && clause.negations.length === 0;
  if (isAdded && frames.length === 0 && shared.some(({ cue }) => cue?.kinds.has("not"))) clause.isInDoubt = true;
  return shared;
}

/** Drops the negations that only repeat an earlier one, as the last two of "no podrá nunca vender nada" do. */
function withoutEchoes(operators: readonly Operator[], firstOwn: number): Operator[] {
  let isDenied = false;
  let isJustDenied = false;
  return operators.filter(({ cue, frame }, i) => {
    if (frame) {
      if (forceOf(frame) ?? reverses(frame)) isJustDenied = false;
      isDenied ||= reverses(frame) || isNegative(forceOf(frame));
      return true;
    }
    const isEcho = isJustDenied || (isDenied && (!cue.kinds.has("not") || i >= firstOwn));
    isDenied = isJustDenied = true;
    return !isEcho;
  });
}

function combine(operators: readonly Operator[], verb: number): Omit<Scope, "operators"> {
  const scope: Omit<Scope, "operators"> = { isOpen: false };
  let isBinding = false;
  for (const { cue, frame } of operators.toReversed()) {
    const range = cue ?? { first: frame.governor.id, last: frame.governor.id };
    const force = frame && forceOf(frame);
    if (force && scope.force) {
      scope.isOpen ||= force === "allowed" || (force === "forbidden" && isIn(frame.governor, "modals"));
    } else if (force) {
      scope.force = scope.negation ? OVER_NEGATION[force] : force;
      scope.negation = isNegative(scope.force) ? (scope.negation ?? range) : undefined;
      isBinding = frame.kinds.has("binding");
    } else if (scope.force && (cue ?? reverses(frame))) {
      // A negative object lies inside a duty: "agrees to disclose nothing".
      const forbids: boolean =
        scope.force === "required" && (isBinding || (cue?.kinds.has("nobody") === true && cue.first > verb));
      scope.force = forbids ? "forbidden" : UNDER_NEGATION[scope.force];
      scope.negation = isNegative(scope.force) ? range : undefined;
    } else if (cue ?? reverses(frame)) {
      scope.isOpen ||= scope.negation !== undefined;
      scope.negation = scope.negation ? undefined : range;
    }
  }
  return scope;
}

/** `above` is the scope of the clause's parent. */
export function scopeOf(clause: Clause, above: Scope | undefined, tree: Tree): Scope {
  const { parent, link, head } = clause;
  let inherited: readonly Operator[] = [];
  // "Has never seen her dance" does not say whether she dances.
  const isUnreal = above?.negation !== undefined || above?.force === "required";
  if (link && isUnreal && isIn(link.governor, "witnessing"))
    return { ...scopeOf(clause, undefined, tree), isOpen: true };
  if (above && link) inherited = [...above.operators, { frame: link }];
  else if (above && parent && head.relation === "conj" && head.head === parent.head)
    inherited = sharedOperators(clause, parent, above, tree);
  if (inherited.length + clause.negations.length + clause.frames.length === 0) return { operators: [], isOpen: false };
  const all = [...inherited.slice(0, MOST_OPERATORS), ...ownOperators(clause, tree)];
  const mayEcho = clause.sharesGroup || !tree.lexicon.traits.chainsClauses;
  const operators = mayEcho ? withoutEchoes(all, clause.sharesGroup ? inherited.length : Infinity) : all;
  return { operators, ...combine(operators, head.id) };
}
