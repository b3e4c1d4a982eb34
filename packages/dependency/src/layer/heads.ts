/** The network's heads for the dependency tree. */
import { Counter } from "@hondo/collections";
import { answersOfWords, type Answers, type HeadPlan } from "@hondo/inference";
import type { Sentence } from "@hondo/sentence";

function relations({ words }: Sentence): Answers | undefined {
  if (words[0].head === undefined) return undefined;
  return { pairs: words.flatMap(({ id, head = 0 }) => [id, head]), labels: words.map((word) => word.deprel) };
}

/** Finds the treebank's own name for the root's relation. */
export function rootRelation(sentences: readonly Sentence[]): string {
  const roots = sentences.flatMap(({ words }) => words.find((word) => word.head === 0)?.deprel ?? []);
  return new Counter(roots).ranked().at(0) ?? "root";
}

export const DEPENDENCY_HEADS: readonly HeadPlan[] = [
  { name: "arc", kind: "arc", hidden: 192, weight: 1, classes: 0, answers: answersOfWords((word) => word.head) },
  {
    name: "relation",
    kind: "pair",
    hidden: 128,
    weight: 1,
    classes: { first: (sentences) => [rootRelation(sentences), "dep"], least: 1 },
    answers: relations,
  },
];
