/** One sentence to analyse, and what to keep of it. */
import { FALLBACK_MARK, withFeatures, withImpliedFeatures, type Sentence, type Word } from "@hondo/sentence";
import { copyWithoutTree } from "../network/tagger.js";

export interface SentenceTask {
  sentence: Sentence;
  keepTags?: boolean;
  keepTree?: boolean;
  keepPredicates?: boolean;
  keepUnits?: boolean;
  keepSupertags?: boolean;
  /** The result is only written out or copied, so its words need no features of their own. */
  mayShareFeatures?: boolean;
}

export const hasGivenTree = ({ sentence, keepTree = false }: SentenceTask): boolean =>
  keepTree && sentence.words[0].head !== undefined;

export const keepsTags = ({ keepTags = false, keepTree = false }: SentenceTask): boolean => keepTags || keepTree;

/** Removes the mark that the rules parser leaves on a word which no rule attached, since it belongs to the old tree. */
function dropFallbackMark(word: Word): void {
  if (!word.misc?.includes(FALLBACK_MARK)) return;
  const others = word.misc.split("|").filter((item) => item !== FALLBACK_MARK);
  if (others.length > 0) word.misc = others.join("|");
  else delete word.misc;
}

/** Whether the tagger has nothing to add. The word `_` has no lemma in any file. */
export function isTagged(task: SentenceTask): boolean {
  return (
    keepsTags(task) &&
    task.sentence.words.every(({ form, lemma, upos }) => upos !== undefined && (lemma !== undefined || form === "_"))
  );
}

/** Makes new words for a task. `tag` is called only if some tag is missing. */
export function taggedWords(task: SentenceTask, tag: (given: readonly Word[]) => Word[]): Word[] {
  const words = isTagged(task) ? task.sentence.words.map(copyWithoutTree) : tag(task.sentence.words);
  if (keepsTags(task)) words.forEach((word, i) => (words[i] = withImpliedFeatures(word)));
  const keepsTree = hasGivenTree(task);
  task.sentence.words.forEach(({ head, deprel = "dep", deps }, i) => {
    if (keepsTree) Object.assign(words[i], { head, deprel }, deps !== undefined && { deps });
    else dropFallbackMark(words[i]);
  });
  return words;
}

/** Words share their features while they are parsed, but a caller may change those that it gets. */
export function unshareFeatures({ mayShareFeatures }: SentenceTask, words: readonly Word[]): void {
  if (!mayShareFeatures) for (const word of words) word.feats = { ...word.feats };
}

/** Takes out again what `taggedWords` inferred of the given features. */
export function dropImpliedFeatures(task: SentenceTask, words: Word[]): void {
  if (!keepsTags(task)) return;
  task.sentence.words.forEach((given, i) => {
    if (withImpliedFeatures(given) !== given)
      words[i] = { ...words[i], feats: withFeatures(words[i].feats, { VerbForm: undefined }) };
  });
}
