/** Scores a system's sentences against gold ones, on every layer that both have. */
import type { Sentence } from "@hondo/sentence";
import { align } from "./alignment.js";
import { blockScores, type BlockScores } from "./blocks.js";
import { conll2009Scores, type Rates } from "./conll2009.js";
import { coreferenceScores, type CoreferenceScores } from "./coreference.js";
import { alignedDeepScores, type DeepScores } from "./deep.js";
import { entityScores } from "./entities.js";
import { hpsgScores } from "./hpsg.js";
import { isPartial, partialScore } from "./partial.js";
import { phenomenonScores, type PhenomenonScores } from "./phenomena.js";
import { placeTrees } from "./placed-trees.js";
import type { Score } from "./score.js";
import { universalScores } from "./universal.js";

/** The keys are the measures' names: `Words`, `LAS`, `L-Cons` and so on. */
export type Scores = Record<string, Score>;

/** The phenomena are there if both sides have HPSG trees. */
export interface Report extends Partial<PhenomenonScores> {
  scores: Scores;
  /** The measures of the CoNLL-2009 shared task, on dependencies and on the heads of arguments. */
  conll2009: Record<string, Rates>;
  /** This scores the unlabelled arcs without punctuation, if the system says which words no rule attached. */
  partial?: Score;
  /** Each of these is there if both sides have its layer. */
  deep?: DeepScores;
  tesniere?: BlockScores;
  coreference?: CoreferenceScores;
}

/** The two sides must spell the same text, but may split it differently. */
export function evaluate(gold: readonly Sentence[], system: readonly Sentence[]): Report {
  const alignment = align(gold, system);
  const scores = { ...universalScores(alignment), ...entityScores(gold, system, alignment) };
  const deep = alignedDeepScores(gold, system, alignment);
  const tesniere = blockScores(gold, system, alignment);
  const coreference = coreferenceScores(gold, system, alignment);
  const others = {
    conll2009: conll2009Scores(gold, system, alignment),
    ...(deep && { deep }),
    ...(tesniere && { tesniere }),
    ...(coreference && { coreference }),
    ...(system.some(isPartial) && { partial: partialScore(alignment) }),
  };
  const expected = placeTrees(gold, alignment.gold);
  const found = placeTrees(system, alignment.system);
  if (expected.length === 0 || found.length === 0) return { scores, ...others };
  const withRoles = [gold, system].every((sentences) => sentences.some((sentence) => sentence.roles));
  return {
    scores: { ...scores, ...hpsgScores(expected, found, withRoles) },
    ...others,
    ...phenomenonScores(expected, found, withRoles),
  };
}
