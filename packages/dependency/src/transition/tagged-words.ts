/** Turns tagged words into the hashes that the transition loops read. */
import { hash } from "@hondo/collections";
import type { OtherReading } from "@hondo/inference";
import { hashOfFeatures, hashOfKey } from "@hondo/linear";
import { WordField, type TaggedSentences } from "@hondo/native-cky/transitions";
import type { Word } from "@hondo/sentence";

export interface TaggedSentence {
  words: Word[];
  /** Each word may have a second reading, if the tagger finds one likely. */
  others?: readonly (OtherReading | undefined)[];
}

export function encodeTagged(sentences: readonly TaggedSentence[]): TaggedSentences {
  const lengths = Int32Array.from(sentences, ({ words }) => words.length);
  const fields = new Int32Array(WordField.count * lengths.reduce((total, length) => total + length, 0));
  let at = 0;
  for (const { words, others } of sentences) {
    for (const { id, form, lemma = form, upos = "", feats } of words) {
      fields[at + WordField.form] = hashOfKey(form);
      fields[at + WordField.lemma] = hashOfKey(lemma);
      fields[at + WordField.tag] = hash(upos);
      fields[at + WordField.feats] = hashOfFeatures(feats);
      const other = others?.[id - 1];
      if (other) {
        fields[at + WordField.otherTag] = hash(other.word.upos ?? "");
        fields[at + WordField.otherFeats] = hashOfFeatures(other.word.feats);
        fields[at + WordField.odds] = other.odds < 0.5 ? 1 : 2;
      }
      at += WordField.count;
    }
  }
  return { lengths, words: fields };
}
