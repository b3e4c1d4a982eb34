/** The network's heads for HPSG trees. */
import { answersOfTree, type Answers, type HeadPlan } from "@hondo/inference";
import { Boundary } from "@hondo/native-cky";
import { RULES, type HpsgLeaf, type Outline } from "@hondo/sentence";

/** Writes leaves as one label on each word, which says how the word stands to the leaf before it. */
export function boundariesOf(leaves: readonly HpsgLeaf[]): number[] {
  return leaves.flatMap(({ words }, leaf) => {
    const start = leaf > 0 && leaves[leaf - 1].words.length === 0 ? Boundary.startsAfterNull : Boundary.starts;
    return words.map((_, i) => (i === 0 ? start : Boundary.continues));
  });
}

function spans({ leaves, constituents }: Outline): Answers {
  const rules = new Map(
    constituents.map(({ first, last, rule }) => [first * leaves.length + last, RULES.indexOf(rule)]),
  );
  const pairs: number[] = [];
  const labels: number[] = [];
  for (let first = 0; first < leaves.length; first++) {
    for (let last = first + 1; last < leaves.length; last++) {
      pairs.push(first + 1, last + 1);
      labels.push(rules.get(first * leaves.length + last) ?? RULES.length);
    }
  }
  return { pairs, labels };
}

function rules({ constituents }: Outline): Answers {
  return {
    pairs: constituents.flatMap(({ dependent, head }) => [dependent + 1, head + 1]),
    labels: constituents.map(({ rule }) => RULES.indexOf(rule)),
  };
}

export const HPSG_HEADS: readonly HeadPlan[] = [
  {
    name: "boundary",
    kind: "token",
    hidden: 64,
    weight: 0.5,
    classes: 3,
    answers: answersOfTree(({ leaves }) => ({ labels: boundariesOf(leaves) })),
  },
  {
    onLeaves: true,
    name: "category",
    kind: "token",
    hidden: 32,
    weight: 0.3,
    classes: { least: 1 },
    answers: answersOfTree(({ leaves }) => ({ labels: leaves.map(({ supertag }) => supertag[0]) })),
  },
  {
    onLeaves: true,
    name: "supertag",
    kind: "token",
    hidden: 128,
    weight: 0.5,
    classes: { first: ["n-x"], least: 5 },
    answers: answersOfTree(({ leaves }) => ({ labels: leaves.map(({ supertag }) => supertag) })),
  },
  {
    onLeaves: true,
    name: "governor",
    kind: "arc",
    hidden: 192,
    weight: 1,
    classes: 0,
    answers: answersOfTree(({ attachments }) => ({ labels: attachments.map(({ governor }) => governor + 1) })),
  },
  {
    onLeaves: true,
    name: "rule",
    kind: "pair",
    hidden: 96,
    weight: 0.7,
    classes: RULES.length,
    answers: answersOfTree(rules),
  },
  {
    onLeaves: true,
    name: "span",
    kind: "pair",
    hidden: 192,
    weight: 0.7,
    classes: RULES.length + 1,
    answers: answersOfTree(spans),
  },
];
