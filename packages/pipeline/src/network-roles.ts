/** What the network's heads for roles on dependencies need of some sentences, and the frames that come back. */
import { senseClass, type Model } from "@hondo/models/internal";
import { RANKED, type Analysis } from "@hondo/native-cky";
import type { Frame, Word } from "@hondo/treebank";
import { frameOf, type HeadRole } from "@hondo/treebank/internal";
import type { Task } from "./options.js";
import { rootRows } from "./tagging.js";

/** How much likelier a sense is for being one that the lemma had in training. Set by hand. */
const KNOWN_SENSE_ODDS = 20;

/** By row: 1 for a given predicate, 0 for any other word of its sentence, and -1 where none are given. */
export function predicateMarks(jobs: readonly Task[]): Int8Array {
  const marks = new Int8Array(jobs.reduce((rows, { sentence }) => rows + sentence.words.length + 1, 0)).fill(-1);
  let root = 0;
  for (const { sentence, keepPredicates } of jobs) {
    if (keepPredicates && sentence.roles) {
      marks.fill(0, root, root + sentence.words.length + 1);
      for (const { predicate } of sentence.roles) marks[root + predicate] = 1;
    }
    root += sentence.words.length + 1;
  }
  return marks;
}

function senseOf(
  { senses, labels: { frame: classes = [] } }: Model,
  { rankings }: Analysis,
  row: number,
  word: Word,
): string {
  const { labels, probabilities } = rankings[2];
  const lemma = word.lemma ?? word.form;
  const known = senses.of(lemma)?.map(senseClass) ?? [];
  let [best, most] = [known.at(0) ?? "=", 0];
  for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
    const odds = probabilities[i] * (known.includes(classes[labels[i]]) ? KNOWN_SENSE_ODDS : 1);
    if (odds > most) [best, most] = [classes[labels[i]], odds];
  }
  return senses.named(lemma, best);
}

/** `sentences` has the words of the whole analysis, with their lemmas and their tree. */
export function networkFrames(model: Model, analysis: Analysis, sentences: readonly (readonly Word[])[]): Frame[][] {
  const found = sentences.map(() => new Map<number, HeadRole[]>());
  const { roleArcs } = analysis;
  for (let at = 0; at < roleArcs.length; at += 4) {
    const [sentence, predicate, head, label] = roleArcs.subarray(at, at + 4);
    const labels = head === 0 ? [] : (model.labels.argument?.[label].split("|") ?? []);
    found[sentence].set(predicate, [
      ...(found[sentence].get(predicate) ?? []),
      ...labels.map((one) => ({ head, label: one })),
    ]);
  }
  const roots = rootRows(sentences);
  return sentences.map((words, i) =>
    [...found[i]].map(([predicate, roles]) =>
      frameOf(words, predicate, senseOf(model, analysis, roots[i] + predicate, words[predicate - 1]), roles),
    ),
  );
}
