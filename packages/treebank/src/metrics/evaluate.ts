/** Scores a system's sentences against gold ones, on every layer that both have. */
import type { Sentence } from "../sentence.js";
import { place, requireSameText } from "./alignment.js";
import { hpsgScores } from "./hpsg.js";
import { phenomenonScores, type PhenomenonScores } from "./phenomena.js";
import { placeTrees } from "./placed-trees.js";
import type { Score } from "./score.js";
import { universalScores } from "./universal.js";

/** By the measure's name: `Words`, `LAS`, `L-Cons` and so on. */
export type Scores = Record<string, Score>;

/** The phenomena are there if both sides have HPSG trees. */
export interface Report extends Partial<PhenomenonScores> {
  scores: Scores;
}

/** The two sides must spell the same text, but may split it differently. */
export function evaluate(gold: readonly Sentence[], system: readonly Sentence[]): Report {
  const [goldText, systemText] = [place(gold), place(system)];
  requireSameText(goldText, systemText);
  const scores = universalScores(goldText, systemText);
  const [expected, found] = [placeTrees(gold, goldText), placeTrees(system, systemText)];
  if (expected.length === 0 || found.length === 0) return { scores };
  const withRoles = [gold, system].every((sentences) => sentences.some((sentence) => sentence.roles));
  return {
    scores: { ...scores, ...hpsgScores(expected, found, withRoles) },
    ...phenomenonScores(expected, found, withRoles),
  };
}
