/** Scores a system's sentences against gold ones, on every layer that both have. */
import type { Sentence } from "../sentence.js";
import { place, requireSameText } from "./alignment.js";
import { hpsgScores } from "./hpsg.js";
import type { Score } from "./score.js";
import { universalScores } from "./universal.js";

/** By the measure's name: `Words`, `LAS`, `L-Cons` and so on. */
export type Scores = Record<string, Score>;

/** The two sides must spell the same text, but may split it differently. */
export function evaluate(gold: readonly Sentence[], system: readonly Sentence[]): Scores {
  const [expected, found] = [gold, system].map((sentences) => ({ sentences, text: place(sentences) }));
  requireSameText(expected.text, found.text);
  return { ...universalScores(expected.text, found.text), ...hpsgScores(expected, found) };
}
