/** One sentence to analyse, and what to keep of it. */
import { FALLBACK_MARK, type Sentence, type TokenisedSentence, type Word } from "@hondo/sentence";

export interface SentenceTask {
  /** It comes from the tokeniser, or else the caller gave its words. Only given words have anything to keep. */
  sentence: TokenisedSentence | Sentence;
  keepTags?: boolean;
  keepTree?: boolean;
  keepPredicates?: boolean;
  keepUnits?: boolean;
  keepSupertags?: boolean;
}

export const isGiven = (sentence: TokenisedSentence | Sentence): sentence is Sentence => "words" in sentence;

export const givenOf = ({ sentence }: SentenceTask): Sentence | undefined => (isGiven(sentence) ? sentence : undefined);

export const wordCountOf = (sentence: TokenisedSentence | Sentence): number =>
  isGiven(sentence) ? sentence.words.length : sentence.length;

export const hasGivenTree = (task: SentenceTask): boolean =>
  task.keepTree === true && givenOf(task)?.words[0].head !== undefined;

export const keepsTags = ({ keepTags = false, keepTree = false }: SentenceTask): boolean => keepTags || keepTree;

/** Whether the tagger has nothing to add. The word `_` has no lemma in any file. */
export function isTagged(task: SentenceTask): boolean {
  const hasTags = ({ form, lemma, upos }: Word): boolean => upos !== undefined && (lemma !== undefined || form === "_");
  return keepsTags(task) && givenOf(task)?.words.every(hasTags) === true;
}

/** The rules parser marks a word that no rule attached. That mark belongs to the old tree. */
function withoutFallbackMark(misc?: string): string | undefined {
  if (!misc?.includes(FALLBACK_MARK)) return misc;
  return (
    misc
      .split("|")
      .filter((item) => item !== FALLBACK_MARK)
      .join("|") || undefined
  );
}

/** Gives the given words with only the fields that are to stay. */
export function keptWords(task: SentenceTask, { words }: Sentence): Word[] {
  const keepsTree = hasGivenTree(task);
  return words.map(({ id, form, lemma = form, upos, xpos, feats, head, deprel = "dep", deps, misc }) => ({
    id,
    form,
    ...(keepsTags(task) ? { lemma, upos, xpos, feats: { ...feats } } : { feats: {} }),
    ...(keepsTree ? { head, deprel, deps, misc } : { misc: withoutFallbackMark(misc) }),
  }));
}
