/** The measures of the CoNLL 2018 shared task. */
import { baseRelation, formatFeatures, type Word } from "@hondo/sentence";
import { sameHead, type Alignment, type PlacedText, type PlacedWord } from "./alignment.js";
import { overlap, score, type Score } from "./score.js";

const UNIVERSAL_FEATURE =
  /^(?:PronType|NumType|Poss|Reflex|Foreign|Abbr|Gender|Animacy|Number|Case|Definite|Degree|VerbForm|Mood|Tense|Aspect|Voice|Evident|Polarity|Person|Polite)=/;

function universalFeatures({ feats }: Word): string {
  return formatFeatures(feats)
    .split("|")
    .filter((feature) => UNIVERSAL_FEATURE.test(feature))
    .sort()
    .join("|");
}

const extent = (first: PlacedWord, last = first): string => `${first.start}-${last.end}`;

/** UAS and LAS are left out unless both sides have trees. */
export function universalScores({ gold, system, pairs }: Alignment): Record<string, Score> {
  const goldWords = gold.sentences.flat();
  const systemWords = system.sentences.flat();
  const agree = (same: (gold: PlacedWord, system: PlacedWord) => boolean): Score =>
    score(goldWords.length, systemWords.length, [...pairs].filter(([found, expected]) => same(expected, found)).length);

  const tokens = (words: PlacedWord[]): string[] => [...new Set(words.map((word) => extent(word)))];
  const sentences = (text: PlacedText): string[] => text.sentences.map((words) => extent(words[0], words.at(-1)));

  const scores: Record<string, Score> = {
    Tokens: overlap(tokens(goldWords), tokens(systemWords)),
    Sentences: overlap(sentences(gold), sentences(system)),
    Words: agree(() => true),
  };
  if ([goldWords, systemWords].every((words) => words.some(({ word }) => word.upos !== undefined))) {
    scores.UPOS = agree((g, s) => g.word.upos === s.word.upos);
    scores.UFeats = agree((g, s) => universalFeatures(g.word) === universalFeatures(s.word));
    scores.Lemmas = agree((g, s) => g.word.lemma === undefined || g.word.lemma === s.word.lemma);
  }
  if ([goldWords, systemWords].every((words) => words.some(({ word }) => word.head !== undefined))) {
    scores.UAS = agree((g, s) => sameHead(pairs, g, s));
    scores.LAS = agree((g, s) => sameHead(pairs, g, s) && baseRelation(g.word) === baseRelation(s.word));
  }
  return scores;
}
