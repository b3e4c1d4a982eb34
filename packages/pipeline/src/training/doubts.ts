/** Notes, on each sentence that a teacher parses, where its network was not sure. */
import { TAGGER_HEADS, type Findings, type Stage } from "@hondo/inference";
import { RANKED, type Ranking } from "@hondo/native-cky";
import type { Doubt, Taught } from "@hondo/training";
import { LAYER_DEFINITIONS } from "../layers.js";

/** An answer under this probability is not learnt, and a second one under the other is not worth keeping. */
const [LEAST_ANSWER, LEAST_RIVAL] = [0.4, 0.03];

const PLANS = [...TAGGER_HEADS, ...LAYER_DEFINITIONS.flatMap(({ heads }) => heads)];

const rankingsOf = ({ ranked, headChoices, relationChoices }: Findings): Record<string, Ranking | undefined> => ({
  tag: ranked.tag,
  arc: headChoices,
  relation: relationChoices,
  entity: ranked.entity,
});

/** None where a rule has put another answer than the network's two best. */
function doubtOf(word: number, answer: unknown, [best, second]: [string | number, number][]): Doubt[] {
  const [own, rival] = second[0] === answer ? [second, best] : [best, second];
  if (own[0] !== answer || best[1] === 0) return [];
  if (best[1] < LEAST_ANSWER) return [[word]];
  const share = Math.min(0.5, rival[1] / (own[1] + rival[1]));
  return share < LEAST_RIVAL ? [] : [[word, rival[0], Number(share.toFixed(2))]];
}

/** It runs after the stages of the dependency tree and the entities. */
export const DOUBTS: Stage = {
  request: ({ model }) => ("relation" in model.labels ? { headChoices: true } : undefined),
  read({ sentences, rows, model }, findings) {
    for (const [name, ranking] of Object.entries(rankingsOf(findings))) {
      const plan = PLANS.find((head) => head.name === name);
      if (!ranking || !plan) continue;
      const choice = (at: number): [string | number, number] => [
        model.labels[name]?.[ranking.labels[at]] ?? ranking.labels[at],
        ranking.probabilities[at],
      ];
      sentences.forEach((sentence: Taught, i) => {
        (sentence.doubts ??= {})[name] = plan.answers(sentence, undefined)?.labels.flatMap((answer, place) => {
          const at = rows.of(i, place + 1) * RANKED;
          return doubtOf(place + 1, answer, [choice(at), choice(at + 1)]);
        });
      });
    }
  },
};
