/** Shows the training sentences otherwise than they were written. */
import type { Random } from "@hondo/collections";
import { withoutAccents } from "@hondo/languages";
import type { Variation } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";

const lower = (text: string): string => text.toLowerCase();

/** These imitate hurried typing and headings. The commoner ways come twice. */
const RESPELLINGS: readonly ((text: string) => string)[] = [
  withoutAccents,
  withoutAccents,
  lower,
  lower,
  (text) => lower(withoutAccents(text)),
  (text) => lower(withoutAccents(text)),
  (text) => text.toUpperCase(),
];

/** The lemmas keep their spelling, except that a name's lemma follows its form. */
function withSpellingNoise(sentence: Sentence, random: Random): Sentence {
  const respell = RESPELLINGS[Math.floor(random() * RESPELLINGS.length)];
  const words = sentence.words.map((word) => ({
    ...word,
    form: respell(word.form),
    ...(word.upos === "PROPN" && { lemma: respell(word.form) }),
  }));
  return { ...sentence, words };
}

/** Returns undefined if every epoch shows the same sentences. */
export function augmentation(noise: number, variation?: Variation): Variation["vary"] | undefined {
  if (noise === 0 && !variation) return undefined;
  return (sentence, random) =>
    (variation?.vary(sentence, random) ?? [sentence]).map((one) =>
      random() < noise ? withSpellingNoise(one, random) : one,
    );
}
