/** Asks the network for roles on the words of a dependency tree, and reads its answer into frames. */
import { givenOf, hasGivenTree, type Batch, type Model, type NetworkAnswer } from "@hondo/inference";
import { RANKED, type Ranking } from "@hondo/native-cky";
import {
  isEdgePunctuation,
  StringCache,
  type Argument,
  type Frame,
  type HeadRole,
  type WordTree,
} from "@hondo/sentence";
import { LABEL_PASSES } from "./passes/labels.js";
import { partsOfLabel } from "./role-labels.js";
import type { Senses } from "./senses.js";

/** A sense counts as this much likelier if the lemma had it in training. The value was set by hand. */
const KNOWN_SENSE_ODDS = 20;

/** The integers of an arc in the network's answer. A predicate comes first with word 0, and then with each argument. */
const Arc = { sentence: 0, predicate: 1, word: 2, label: 3, count: 4 } as const;

/** Marks the row of a given predicate with 1, and the other words of its sentence with 0. All other rows get -1. */
export function predicateMarks({ tasks, words: rows }: Batch): Int8Array {
  const marks = new Int8Array(rows.rowCount).fill(-1);
  tasks.forEach((task, i) => {
    const roles = task.keepPredicates ? givenOf(task)?.roles : undefined;
    if (!roles) return;
    marks.fill(0, rows.rowOf(i, 1), rows.roots[i + 1]);
    for (const { predicate } of roles) marks[rows.rowOf(i, predicate)] = 1;
  });
  return marks;
}

function senseOf(
  senses: Senses,
  classes: readonly string[],
  { labels, probabilities }: Ranking,
  row: number,
  lemma: string,
): string {
  const known = senses.classesOf(lemma);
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

const IS_PUNCTUATION = new StringCache(isEdgePunctuation);

/** Each argument gets the words under its head, less the predicate's own branch and the other arguments. */
function argumentsOf(tree: WordTree, predicate: number, roles: readonly HeadRole[]): Argument[] {
  const isPunctuation = (id: number): boolean =>
    IS_PUNCTUATION.get(tree.words.vocabulary, tree.words.form[tree.root + id]);
  // The first stop is the branch, which differs from one argument to the next.
  const stops = [0, predicate];
  for (const { head } of roles) stops.push(head);
  return roles.map(({ head, label }) => {
    stops[0] = tree.branchOf(head, predicate);
    const words = head === predicate ? [head] : tree.runUnder(head, stops);
    while (words[0] < head && isPunctuation(words[0])) words.shift();
    while (words[words.length - 1] > head && isPunctuation(words[words.length - 1])) words.pop();
    const { role, theme } = partsOfLabel(label);
    return theme === undefined ? { role, head, words } : { role, theme, head, words };
  });
}

/** Gives each sentence's roles by predicate. `labels` has the roles that each of the network's labels stands for. */
function rolesOf(count: number, arcs: Int32Array, labels: readonly string[][]): Map<number, HeadRole[]>[] {
  const found = Array.from({ length: count }, () => new Map<number, HeadRole[]>());
  let roles: HeadRole[] = [];
  for (let at = 0; at < arcs.length; at += Arc.count) {
    const head = arcs[at + Arc.word];
    if (head === 0) found[arcs[at + Arc.sentence]].set(arcs[at + Arc.predicate], (roles = []));
    else for (const label of labels[arcs[at + Arc.label]]) roles.push({ head, label });
  }
  return found;
}

export class NetworkFrames {
  private readonly labels: string[][];
  private readonly classes: readonly string[];

  /** `isParserChosen` says that a parser other than the network's makes the trees. */
  constructor(
    { argument = [], frame = [] }: Model["labels"],
    private readonly senses: Senses,
    private readonly isParserChosen: boolean,
  ) {
    this.labels = argument.map((label) => label.split("|"));
    this.classes = frame;
  }

  /** Gives each sentence's frames. The batch's words have lemmas and a tree. */
  read({ tasks, passes }: Batch, { roleArcs, ranked }: NetworkAnswer, tree: WordTree): Frame[][] {
    const runs = passes.flatMap(({ name }) => LABEL_PASSES[name] ?? []);
    return rolesOf(tasks.length, roleArcs, this.labels).map((roles, i) => {
      tree.moveTo(i);
      const labels = { tree, roles, isTreeTrusted: this.isParserChosen || hasGivenTree(tasks[i]) };
      for (const run of runs) run(labels);
      const frames: Frame[] = [];
      roles.forEach((own, predicate) => {
        const lemma = tree.writtenLemmaOf(predicate);
        const sense = senseOf(this.senses, this.classes, ranked.frame, tree.root + predicate, lemma);
        frames.push({ predicate, sense, args: argumentsOf(tree, predicate, own) });
      });
      return frames;
    });
  }
}
