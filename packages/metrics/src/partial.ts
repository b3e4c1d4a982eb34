/** The measure of Gamallo, "Dependency Parsing with Compression Rules", section 5.2, for parsers that leave words loose. */
import { FALLBACK_MARK, type Sentence, type Word } from "@hondo/sentence";
import { sameHead, type Alignment, type PlacedWord } from "./alignment.js";
import { score, type Score } from "./score.js";

const isLoose = ({ misc }: Word): boolean => misc?.includes(FALLBACK_MARK) ?? false;

export const isPartial = ({ unattached, words }: Sentence): boolean => unattached !== undefined || words.some(isLoose);

/** Unlabelled, and without punctuation. A loose word costs recall and no precision. The root's arc counts like any. */
export function partialScore({ gold, system, pairs }: Alignment): Score {
  const counts = ({ word }: PlacedWord): boolean => word.upos !== "PUNCT";
  const found = system.sentences.flat().filter((one) => counts(pairs.get(one) ?? one) && !isLoose(one.word));
  const correct = found.filter((one) => {
    const expected = pairs.get(one);
    return expected && sameHead(pairs, expected, one);
  });
  return score(gold.sentences.flat().filter(counts).length, found.length, correct.length);
}
