/** Holds the trees of a model that has learnt Universal Dependencies to that scheme's constraints. */
import type { ModelData } from "@hondo/models";
import { keepsTags, type Batch } from "@hondo/models/internal/layers";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { languageOf } from "@hondo/text/internal";
import type { Word } from "@hondo/treebank";
import { areUniversalRelations, hasUniversalTag } from "@hondo/treebank/internal";
import { decodeValidly, type RelationChoice } from "../universal/decode.js";

/** Changes the words of a batch's sentence. `choices` are the network's relations for the heads that they have. */
export type Validator = (batch: Batch, sentence: number, choices?: Ranking, isBound?: (word: Word) => boolean) => void;

export function validatorOf({ language: code, labels: { relation: names = [] } }: ModelData["description"]): Validator {
  const language = languageOf(code);
  const isUniversal = areUniversalRelations(names);
  return ({ sentences, tasks, rows }, sentence, choices, isBound) => {
    const { words } = sentences[sentence];
    if (!isUniversal || !words.every(hasUniversalTag)) return;
    function choicesOf({ id }: Word): RelationChoice[] {
      const first = rows.of(sentence, id) * RANKED;
      return [...(choices?.labels.subarray(first, first + RANKED) ?? [])].flatMap((label, place) =>
        label < 0 ? [] : { deprel: names[label], probability: choices?.probabilities[first + place] ?? 0 },
      );
    }
    decodeValidly(words, { language, choicesOf, isBound, keepsTags: keepsTags(tasks[sentence]) });
  };
}
