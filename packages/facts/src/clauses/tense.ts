/** The tense of a whole verb group. */
import type { Claim } from "@hondo/sentence";
import { hasCue, isIn } from "../tree/nodes.js";

import { finiteVerbOf, standsUnderParent, type Clause } from "./clauses.js";

type Tense = Claim["tense"];

const TENSES: Partial<Record<string, Tense>> = {
  Past: "past",
  Imp: "past",
  Pqp: "past",
  Pres: "present",
  Fut: "future",
};

export function isPerfect({ group }: Clause): boolean {
  return group.some((word, i) => group.at(i + 1)?.verbForm === "Part" && isIn(word, "perfects"));
}

/** A frame of the future that is itself in the past only tells of a plan: "was going to sell". */
export function wasPlanned(clause: Clause): boolean {
  // In the preterite, the verb of going tells that someone did go.
  const isPlan = clause.frames.some(({ kinds, governor }) => kinds.has("future") && !isIn(governor, "going"));
  return isPlan && TENSES[finiteVerbOf(clause)?.tense ?? ""] === "past";
}

function tenseOfAdverbs({ head, frames }: Clause): Tense {
  // A particle at the end of a sentence may only say that a state is new.
  const isState = head.tag !== "VERB" || frames.some(({ kinds }) => !kinds.has("plain"));
  // The negation of the past is also that of having.
  const words = head.children.filter(
    (word) => !(isState && word.relation === "discourse") && !(isIn(head, "perfects") && hasCue(word, "not")),
  );
  return (["future", "past", "present"] as const).find((tense) => words.some((word) => hasCue(word, tense)));
}

/** `above` is the tense of the clause's parent. */
export function tenseOf(clause: Clause, above: Tense): Tense {
  const finite = finiteVerbOf(clause);
  const inherited = standsUnderParent(clause) ? above : undefined;
  if (!finite) return inherited;
  const own = TENSES[finite.tense];
  if (own === "past" || own === "future") return own;
  if (clause.frames.some(({ kinds }) => kinds.has("future"))) return "future";
  if (clause.frames.some(({ kinds }) => kinds.has("past")) || isPerfect(clause)) return "past";
  return own ?? tenseOfAdverbs(clause) ?? inherited;
}
