/** Named entities, which must match in their type and in their place in the text. */
import type { Sentence } from "@hondo/sentence";
import { coveredBy, type Alignment, type PlacedText } from "./alignment.js";
import { overlap, type Score } from "./score.js";

/** There is no score unless both sides have the layer. Gold sentences that lack it do not count. */
export function entityScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): Record<string, Score> {
  if (![gold, system].every((sentences) => sentences.some(({ entities }) => entities))) return {};
  const isScored = coveredBy(alignment, (sentence) => gold[sentence].entities !== undefined);
  const placed = (sentences: readonly Sentence[], text: PlacedText): string[] =>
    sentences.flatMap(({ entities = [] }, i) =>
      entities.flatMap(({ type, words }) => {
        const [first, last] = [words[0], words[words.length - 1]].map((id) => text.sentences[i][id - 1]);
        return isScored(first) ? `${type} ${first.start}-${last.end}` : [];
      }),
    );
  return { Entities: overlap(placed(gold, alignment.gold), placed(system, alignment.system)) };
}
