/** Reads the network's tags and trees into words. */
import type { TaggedSentence } from "@hondo/dependency/internal";
import { keptWord, type Model } from "@hondo/models/internal";
import type { Analysis } from "@hondo/native-cky";
import type { Word } from "@hondo/treebank";
import type { Task } from "./options.js";

/** The row of each sentence's root. Its words follow it. */
export function rootRows(sentences: readonly (readonly Word[])[]): number[] {
  let next = 0;
  return sentences.map(({ length }) => (next += length + 1) - length - 1);
}

const keepsTags = ({ keepTags = false, keepTree = false }: Task): boolean => keepTags || keepTree;

/** Whether the tagger has nothing to add. The word `_` has no lemma in any file. */
export function isTagged(task: Task): boolean {
  return keepsTags(task) && task. sentence.words.every(({ form, lemma, upos }) => upos !== undefined && (lemma !== undefined || form === "_"));
}

/** New words for each task. Without an analysis, each task must be tagged. */
export function tagAll({ tagger }: Model, analysis: Analysis | undefined, tasks: readonly Task[], withOthers = false): TaggedSentence[] {
  const roots = rootRows(tasks.map(({ sentence }) => sentence.words));
  return tasks.map((task, i) => {
    const { sentence } = task;
    const keepTags = keepsTags(task);
    if (!analysis || isTagged(task)) return { words: sentence.words.map(keptWord) };
    const words = sentence.words.map((given) => tagger.tag(given, analysis.rankings, roots[i] + given.id, keepTags));
    if (!withOthers || keepTags) return { words };
    return { words, others: words.map((word) => tagger.otherReading(word, analysis.rankings, roots[i] + word.id)) };
  });
}

/** Gives the words the graph parser's trees, if the analysis has them. */
export function withTrees({ labels }: Model, analysis: Analysis | undefined, tagged: readonly TaggedSentence[]): Word[][] {
  const sentences = tagged.map(({ words }) => words);
  if (!analysis?.heads.length) return sentences;
  rootRows(sentences).forEach((root, i) => {
    for (const word of sentences[i]) {
      word.head = analysis.heads[root + word.id];
      word.deprel = labels.relation?.[analysis.relations[root + word.id]];
    }
  });
  return sentences;
}

export function withGivenTree(words: Word[], { sentence, keepTree }: Task): Word[] {
  if (!keepTree || sentence.words[0].head === undefined) return words;
  return words.map((word, i) => ({ ...word, head: sentence.words[i].head, deprel: sentence.words[i].deprel ?? "dep" }));
}
