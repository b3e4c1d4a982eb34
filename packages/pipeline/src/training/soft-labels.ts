/** Notes, on each sentence that a teacher parses, where its network was not sure. */
import { TAGGER_HEADS, type NetworkAnswer, type Stage } from "@hondo/inference";
import { RANKED, type Ranking } from "@hondo/native-cky";
import type { SoftLabel, LessonSentence } from "@hondo/training";
import { LAYER_DEFINITIONS } from "../running/plan.js";

/** An answer under this probability is not learnt. */
const MIN_PROBABILITY = 0.4;
/** A second answer with a smaller share than this is not worth keeping. */
const MIN_RUNNER_UP_SHARE = 0.03;

const HEAD_PLANS = [...TAGGER_HEADS, ...LAYER_DEFINITIONS.flatMap(({ heads }) => heads)];

const rankingsOf = ({ ranked, headChoices, relationChoices }: NetworkAnswer): Record<string, Ranking | undefined> => ({
  tag: ranked.tag,
  arc: headChoices,
  relation: relationChoices,
  entity: ranked.entity,
});

/** Gives nothing if the network was sure, or if a rule chose an answer that is not among the network's two best. */
function softLabelOf(word: number, answer: unknown, [best, second]: [string | number, number][]): SoftLabel[] {
  const [chosen, runnerUp] = second[0] === answer ? [second, best] : [best, second];
  if (chosen[0] !== answer || best[1] === 0) return [];
  if (best[1] < MIN_PROBABILITY) return [[word]];
  const share = Math.min(0.5, runnerUp[1] / (chosen[1] + runnerUp[1]));
  return share < MIN_RUNNER_UP_SHARE ? [] : [[word, runnerUp[0], Number(share.toFixed(2))]];
}

/** This stage runs after those of the dependency tree and the entities. */
export const SOFT_LABEL_STAGE: Stage = {
  request: ({ model }) => ("relation" in model.labels ? { headChoices: true } : undefined),
  read({ sentences, rows, model }, findings) {
    for (const [name, ranking] of Object.entries(rankingsOf(findings))) {
      const plan = HEAD_PLANS.find((head) => head.name === name);
      if (!ranking || !plan) continue;
      const choice = (at: number): [string | number, number] => [
        model.labels[name]?.[ranking.labels[at]] ?? ranking.labels[at],
        ranking.probabilities[at],
      ];
      sentences.forEach((sentence: LessonSentence, i) => {
        (sentence.doubts ??= {})[name] = plan.answers(sentence, undefined)?.labels.flatMap((answer, place) => {
          const at = rows.of(i, place + 1) * RANKED;
          return softLabelOf(place + 1, answer, [choice(at), choice(at + 1)]);
        });
      });
    }
  },
};
