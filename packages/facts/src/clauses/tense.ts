/** The tense of a whole verb group. */
import type { Claim } from "@hondo/sentence";
import { hasCue, isIn, type Node } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { finiteVerbOf, type Clause } from "./clauses.js";

type Tense = Claim["tense"];

const TENSES: Partial<Record<string, Tense>> = { Past: "past", Imp: "past", Pqp: "past", Pres: "present", Fut: "future" };

export function isPerfect({ group }: Clause, { lexicon }: Tree): boolean {
  return group.some((word, i) => group.at(i + 1)?.verbForm === "Part" && isIn(word, lexicon.words("perfects")));
}

/** A frame of the future that is itself in the past only tells of a plan: "was going to sell". */
export function wasPlanned(clause: Clause): boolean {
  return clause.frames.some(({ kinds }) => kinds.has("future")) && TENSES[finiteVerbOf(clause)?.tense ?? ""] === "past";
}

function tenseOfAdverbs({ head }: Clause): Tense {
  const words: readonly Node[] = [head, ...head.children];
  return (["future", "past", "present"] as const).find((tense) => words.some((word) => hasCue(word, tense)));
}

/** `above` is the tense of the clause's parent. */
export function tenseOf(clause: Clause, above: Tense, tree: Tree): Tense {
  const finite = finiteVerbOf(clause);
  const inherited = clause.link ?? clause.sharesGroup ? above : undefined;
  if (!finite) return inherited;
  const own = TENSES[finite.tense];
  if (own === "past" || own === "future") return own;
  if (clause.frames.some(({ kinds }) => kinds.has("future"))) return "future";
  if (clause.frames.some(({ kinds }) => kinds.has("past")) || isPerfect(clause, tree)) return "past";
  return own ?? tenseOfAdverbs(clause) ?? inherited;
}
