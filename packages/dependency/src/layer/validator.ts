/** Holds the trees of a model that has learnt Universal Dependencies to that scheme's constraints. */
import { keepsTags, type Batch } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { areUniversalRelations, hasUniversalTag, type Word } from "@hondo/sentence";
import { decodeValidly, type RelationChoice } from "../universal/decode.js";

/** Changes the words of a batch's sentence. `choices` are the network's relations for the heads that they have. */
export type Validator = (batch: Batch, sentence: number, choices?: Ranking, isBound?: (word: Word) => boolean) => void;

export function validatorOf({
  language: code,
  labels: { relation: names = [], tag = [] },
}: ModelData["description"]): Validator {
  const language = languageOf(code);
  const isUniversal = areUniversalRelations(names);
  const hasUniversalTags = tag.every((label) => hasUniversalTag({ upos: label.split("\t")[0] }));
  return ({ sentences, tasks, rows }, sentence, choices, isBound) => {
    const { words } = sentences[sentence];
    const keeps = keepsTags(tasks[sentence]);
    if (!isUniversal || ((keeps || !hasUniversalTags) && !words.every(hasUniversalTag))) return;
    function choicesOf({ id }: Word): RelationChoice[] {
      const first = rows.of(sentence, id) * RANKED;
      const own: RelationChoice[] = [];
      for (let at = first; choices && at < first + RANKED && choices.labels[at] >= 0; at++)
        own.push({ deprel: names[choices.labels[at]], probability: choices.probabilities[at] });
      return own;
    }
    decodeValidly(words, { language, choicesOf, isBound, keepsTags: keeps });
  };
}
