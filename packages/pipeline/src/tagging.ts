/** Reads the network's tags and trees into words. */
import type { TaggedSentence } from "@hondo/dependency/internal";
import { keptWord, type Model } from "@hondo/models/internal";
import type { Analysis } from "@hondo/native-cky";
import type { Word } from "@hondo/treebank";
import { FALLBACK_MARK } from "@hondo/treebank/internal";
import type { Task } from "./options.js";

/** The row of each sentence's root. Its words follow it. */
export function rootRows(sentences: readonly (readonly Word[])[]): number[] {
  let next = 0;
  return sentences.map(({ length }) => (next += length + 1) - length - 1);
}

const keepsTags = ({ keepTags = false, keepTree = false }: Task): boolean => keepTags || keepTree;

/** The mark of the rules' fallback belongs to the old tree. */
function withoutMarks(words: Word[]): Word[] {
  for (const word of words) {
    if (!word.misc?.includes(FALLBACK_MARK)) continue;
    word.misc = word.misc
      .split("|")
      .filter((item) => item !== FALLBACK_MARK)
      .join("|");
    if (word.misc === "") delete word.misc;
  }
  return words;
}

/** Whether the tagger has nothing to add. The word `_` has no lemma in any file. */
export function isTagged(task: Task): boolean {
  return (
    keepsTags(task) &&
    task.sentence.words.every(({ form, lemma, upos }) => upos !== undefined && (lemma !== undefined || form === "_"))
  );
}

/** New words for each task. Without an analysis, each task must be tagged. */
export function tagAll(
  { tagger }: Model,
  analysis: Analysis | undefined,
  tasks: readonly Task[],
  withOthers = false,
): TaggedSentence[] {
  const roots = rootRows(tasks.map(({ sentence }) => sentence.words));
  return tasks.map((task, i) => {
    const { sentence } = task;
    const keepTags = keepsTags(task);
    if (!analysis || isTagged(task)) return { words: withoutMarks(sentence.words.map(keptWord)) };
    const words = withoutMarks(
      sentence.words.map((given) => tagger.tag(given, analysis.rankings, roots[i] + given.id, keepTags)),
    );
    if (!withOthers || keepTags) return { words };
    return { words, others: words.map((word) => tagger.otherReading(word, analysis.rankings, roots[i] + word.id)) };
  });
}

/** Gives the words the graph parser's trees, if the analysis has them. */
export function withTrees<T extends { words: Word[] }>(
  { labels }: Model,
  analysis: Analysis | undefined,
  sentences: readonly T[],
): T[] {
  if (!analysis?.heads.length) return [...sentences];
  const roots = rootRows(sentences.map(({ words }) => words));
  return sentences.map((sentence, i) => {
    for (const word of sentence.words) {
      word.head = analysis.heads[roots[i] + word.id];
      word.deprel = labels.relation?.[analysis.relations[roots[i] + word.id]];
    }
    return sentence;
  });
}

export const hasGivenTree = ({ sentence, keepTree = false }: Task): boolean =>
  keepTree && sentence.words[0].head !== undefined;

export function withGivenTree({ sentence }: Task): Word[] {
  return sentence.words.map((word) => ({ ...keptWord(word), head: word.head, deprel: word.deprel ?? "dep" }));
}
