/** What the network's heads for roles on dependencies need of some sentences, and the frames that come back. */
import { hasGivenTree, type Batch, type Findings } from "@hondo/inference";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { frameOf, isCoreRole, type Frame, type HeadRole, type Word } from "@hondo/sentence";
import { senseClass, type Senses } from "./senses.js";

/** How much likelier a sense is for being one that the lemma had in training. Set by hand. */
const KNOWN_SENSE_ODDS = 20;

/** By row: 1 for a given predicate, 0 for any other word of its sentence, and -1 where none are given. */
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
  let [best, most] = [known.at(0) ?? "=", 0];
  for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
    const odds = probabilities[i] * (known.includes(classes[labels[i]]) ? KNOWN_SENSE_ODDS : 1);
    if (odds > most) [best, most] = [classes[labels[i]], odds];
  }
  return senses.named(lemma, best);
}

/** Verbs that are joined by these share their adjuncts. */
const SHARING = /^(?:conj|xcomp|aux|cop)/;

/** The path from a predicate to its arguments only sways the network. So an adjunct of another predicate in a given or chosen tree moves there. */
function moveAdjuncts(frames: Map<number, HeadRole[]>, words: readonly Word[]): void {
  const chainOf = (id: number): number => {
    const { head = 0, deprel = "" } = words[id - 1];
    return head > 0 && SHARING.test(deprel) ? chainOf(head) : id;
  };
  for (const [predicate, roles] of frames) {
    for (const role of roles.filter(({ label }) => label.startsWith("argM"))) {
      const { head: governor = 0 } = words[role.head - 1];
      const own = frames.get(governor);
      const isAntecedent = words[chainOf(predicate) - 1].head === role.head;
      if (!own || isAntecedent || chainOf(role.head) !== role.head || chainOf(governor) === chainOf(predicate))
        continue;
      roles.splice(roles.indexOf(role), 1);
      if (!own.some(({ head }) => head === role.head)) own.push(role);
      own.sort((a, b) => a.head - b.head);
    }
  }
}

/** Of two words with one core role, the predicate's own dependent keeps it, or else the nearer. */
function withoutRivals(roles: readonly HeadRole[], predicate: number, words: readonly Word[]): HeadRole[] {
  const distance = ({ head }: HeadRole): number =>
    Math.abs(head - predicate) + (words[head - 1].head === predicate ? 0 : words.length) + (head > predicate ? 0.5 : 0);
  const isBeaten = (role: HeadRole): boolean =>
    isCoreRole(role.label) && roles.some((other) => other.label === role.label && distance(other) < distance(role));
  return roles.filter((role) => !isBeaten(role));
}

/** The batch's words have their lemmas and their tree. `isChosen` says that another parser than the network's made it. */
export function networkFrames(
  { model, rows, sentences, tasks }: Batch,
  { roleArcs, ranked }: Findings,
  senses: Senses,
  isChosen: boolean,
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
  for (const [i, task] of tasks.entries())
    if (isChosen || hasGivenTree(task)) moveAdjuncts(found[i], sentences[i].words);
  return sentences.map(({ words }, i) =>
    [...found[i]].map(([predicate, roles]) => {
      const sense = senseOf(
        senses,
        model.labels.frame ?? [],
        ranked.frame,
        rows.of(i, predicate),
        words[predicate - 1],
      );
      return frameOf(words, predicate, sense, withoutRivals(roles, predicate, words));
    }),
  );
}
