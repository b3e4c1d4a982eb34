/** The measure of Gamallo, "Dependency Parsing with Compression Rules", section 5.2, for parsers that leave words unattached. */
import { FALLBACK_MARK, type Sentence, type Word } from "@hondo/sentence";
import { sameHead, type Alignment, type PlacedWord } from "./alignment.js";
import { score, type Score } from "./score.js";

const isUnattached = ({ misc }: Word): boolean => misc?.includes(FALLBACK_MARK) ?? false;

export const isPartial = ({ unattached, words }: Sentence): boolean =>
  unattached !== undefined || words.some(isUnattached);

/** Scores unlabelled arcs without punctuation, the root's among them. An unattached word costs recall but no precision. */
export function partialScore({ gold, system, pairs }: Alignment): Score {
  const isScored = ({ word }: PlacedWord): boolean => word.upos !== "PUNCT";
  const found = system.sentences.flat().filter((one) => isScored(pairs.get(one) ?? one) && !isUnattached(one.word));
  const correct = found.filter((one) => {
    const expected = pairs.get(one);
    return expected && sameHead(pairs, expected, one);
  });
  return score(gold.sentences.flat().filter(isScored).length, found.length, correct.length);
}
