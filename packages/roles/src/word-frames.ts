/** Asks the network for roles on the words of a dependency tree, and reads its answer into frames. */
import { hasGivenTree, type Batch, type NetworkAnswer } from "@hondo/inference";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { frameOf, type Frame, type HeadRole, type Word } from "@hondo/sentence";
import { LABEL_PASSES } from "./passes/labels.js";
import { senseClass, type Senses } from "./senses.js";

/** A sense counts as this much likelier if the lemma had it in training. The value was set by hand. */
const KNOWN_SENSE_ODDS = 20;

/** Marks the row of a given predicate with 1, and the other words of its sentence with 0. All other rows get -1. */
export function predicateMarks({ tasks, rows }: Batch): Int8Array {
  const marks = new Int8Array(rows.count).fill(-1);
  tasks.forEach(({ sentence: { words, roles }, keepPredicates }, i) => {
    if (!keepPredicates || !roles) return;
    for (const { id } of words) marks[rows.of(i, id)] = 0;
    for (const { predicate } of roles) marks[rows.of(i, predicate)] = 1;
  });
  return marks;
}

function senseOf(
  senses: Senses,
  classes: readonly string[],
  { labels, probabilities }: Ranking,
  row: number,
  word: Word,
): string {
  const lemma = word.lemma ?? word.form;
  const known = senses.of(lemma)?.map(senseClass) ?? [];
  let best = known.at(0) ?? "=";
  let bestOdds = 0;
  for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
    const odds = probabilities[i] * (known.includes(classes[labels[i]]) ? KNOWN_SENSE_ODDS : 1);
    if (odds <= bestOdds) continue;
    best = classes[labels[i]];
    bestOdds = odds;
  }
  return senses.named(lemma, best);
}

/** The batch's words have lemmas and a tree. `isParserChosen` says that a parser other than the network's made it. */
export function networkFrames(
  { model, rows, sentences, tasks, passes }: Batch,
  { roleArcs, ranked }: NetworkAnswer,
  senses: Senses,
  isParserChosen: boolean,
): Frame[][] {
  const found = sentences.map(() => new Map<number, HeadRole[]>());
  for (let at = 0; at < roleArcs.length; at += 4) {
    const [sentence, predicate, head, label] = roleArcs.subarray(at, at + 4);
    const labels = head === 0 ? [] : (model.labels.argument?.[label].split("|") ?? []);
    found[sentence].set(predicate, [
      ...(found[sentence].get(predicate) ?? []),
      ...labels.map((one) => ({ head, label: one })),
    ]);
  }
  const classes = model.labels.frame ?? [];
  return sentences.map(({ words }, i) => {
    const labels = { words, roles: found[i], isTreeTrusted: isParserChosen || hasGivenTree(tasks[i]) };
    for (const { name } of passes) LABEL_PASSES[name]?.(labels);
    return [...found[i]].map(([predicate, roles]) => {
      const sense = senseOf(senses, classes, ranked.frame, rows.of(i, predicate), words[predicate - 1]);
      return frameOf(words, predicate, sense, roles);
    });
  });
}
