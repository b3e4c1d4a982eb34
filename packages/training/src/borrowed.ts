/**
 * Sentences of other treebanks, even of other languages, that show what news and encyclopaedias lack. Through a
 * multilingual encoder their trees carry over. They teach tags and dependencies, in the model's own labels.
 */
import { sortedBy, type Random } from "@hondo/collections";
import type { Description } from "@hondo/models";
import { formatFeatures, parseFeatures, type Features, type Sentence, type Word } from "@hondo/sentence";

const MAX_WORDS = 16;
/** At most this share of the number of the model's own words is borrowed. */
const SHARE = 0.1;
const EVERYDAY_RELATION = /^(?:vocative|discourse|dislocated|orphan)\b/;

function isEveryday({ words }: Sentence): boolean {
  if (words.length > MAX_WORDS || words[0].head === undefined) return false;
  if (words.some(({ deprel = "", upos }) => /^(?:dep|goeswith|reparandum|list)\b/.test(deprel) || upos === "X"))
    return false;
  return (
    words.every(({ upos }) => upos !== "VERB" && upos !== "AUX") ||
    words.some(
      ({ deprel = "", upos, feats, form }) =>
        EVERYDAY_RELATION.test(deprel) || upos === "INTJ" || feats.Mood === "Imp" || form === "?",
    )
  );
}

/** Chooses short sentences with vocatives, interjections, orders or questions, or without a verb. The treebanks take turns. */
export function chooseBorrowed(
  treebanks: readonly (readonly Sentence[])[],
  own: readonly Sentence[],
  random: Random,
): Sentence[] {
  const turns = treebanks.flatMap((treebank) => {
    const distinct = new Map(treebank.filter(isEveryday).map((sentence) => [sentence.text, sentence]));
    return sortedBy([...distinct.values()], random).map((sentence, turn) => ({ sentence, turn }));
  });
  let room = SHARE * own.reduce((count, { words }) => count + words.length, 0);
  const chosen: Sentence[] = [];
  for (const { sentence } of sortedBy(turns, ({ turn }) => turn)) {
    room -= sentence.words.length;
    if (room >= 0) chosen.push(sentence);
  }
  return chosen;
}

export function everydayRelations(sentences: readonly Sentence[]): string[] {
  const words = sentences.flatMap((sentence) => sentence.words);
  return [...new Set(words.flatMap(({ deprel = "" }) => EVERYDAY_RELATION.exec(deprel) ?? []))];
}

/** A word gets the tag that agrees with most of its features, and of those the commonest. It has no lemma to teach. */
export function relabelled(
  sentences: readonly Sentence[],
  { tag = [], relation = [] }: Description["labels"],
): Sentence[] {
  const tags = tag
    .map((label) => label.split("\t"))
    .map(([upos, feats]) => ({ upos, feats: parseFeatures(feats) ?? {} }));
  const nearest = new Map<string, Features | undefined>();
  function featuresOf({ upos, feats }: Word): Features | undefined {
    const key = `${upos ?? ""} ${formatFeatures(feats)}`;
    const agreement = (other: Features): number =>
      Object.entries(feats).reduce(
        (sum, [name, value]) => sum + (!(name in other) ? 0 : other[name] === value ? 1 : -2),
        0,
      );
    if (!nearest.has(key)) {
      const candidates = tags.filter((one) => one.upos === upos);
      nearest.set(key, sortedBy(candidates, (one) => -agreement(one.feats)).at(0)?.feats);
    }
    return nearest.get(key);
  }
  return sentences.map(({ text, start, end, tokens, words }) => ({
    ...{ text, start, end, tokens },
    words: words.map((word): Word => {
      const { id, form, head, deprel = "" } = word;
      const feats = featuresOf(word);
      const own = relation.includes(deprel) ? deprel : deprel.split(":")[0];
      return { id, form, upos: feats && word.upos, feats: feats ?? {}, head, deprel: own };
    }),
  }));
}
