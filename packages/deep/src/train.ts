/** Learns a transducer from surface trees that have their deep trees. */
import { Counter } from "@hondo/collections";
import { DataError } from "@hondo/io";
import type { TreeNode } from "@hondo/linear";
import { LabelledDecisions, learnLabeller, putJson } from "@hondo/linear/training";
import type { Tensors } from "@hondo/models";
import type { DeepNode, Sentence } from "@hondo/sentence";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { reconstruct, linksAndRivals } from "./reconstruction.js";
import { claimKeys, families, Inventory } from "./surface.js";
import { KEEP, type TransducerDescription } from "./transducer.js";
import { classifyWords, WordClasses, type WordVectors } from "./word-classes.js";
import { schemeOf } from "./word-rules.js";

/** These settings were chosen on the Spanish dev split. */
const RECIPE = { learner: "svm", bits: 20, epochs: 10, cost: 0.03, keep: 80_000 } as const;
/** A label is an actant's if a governor repeats it in less than this share of its uses. */
const RARELY = 0.01;

export interface TransducerOptions {
  /** This names the post-processing tables. By default, those that fit the labels are used. */
  scheme?: string;
  vectors?: WordVectors;
  seed?: number;
}

interface Pair {
  nodes: TreeNode[];
  deep: DeepNode[];
  /** This maps each kept word to its deep node. */
  counterparts: Map<TreeNode, DeepNode>;
}

/** Gives the surface word of the nearest governor that is not a restored node. */
function governorOf({ deep }: Pair, { head }: DeepNode): number | undefined {
  let above = head;
  while (above !== 0 && deep[above - 1].word === undefined) above = deep[above - 1].head;
  return above === 0 ? undefined : deep[above - 1].word;
}

/** BestHead needs to know how often each kind of word wins over its rivals, and depends on the kept ancestor. */
function countClaims(pairs: readonly Pair[]): TransducerDescription["claims"] {
  const counts = new Map<number, [all: number, won: number]>();
  for (const pair of pairs) {
    for (const { node, governor } of linksAndRivals(pair.nodes, (one) => pair.counterparts.has(one)).groups.flat()) {
      const own = pair.counterparts.get(node);
      const wins = own !== undefined && governorOf(pair, own) === governor?.word.id;
      for (const key of claimKeys(node)) {
        const [all, won] = counts.get(key) ?? [0, 0];
        counts.set(key, [all + 1, won + Number(wins)]);
      }
    }
  }
  return [...counts].map(([key, [all, won]]) => [key, Math.round((1000 * (won + 0.25)) / (all + 1)) / 1000]);
}

function uniqueLabels(trees: readonly DeepNode[][]): string[] {
  const uses = new Map<string, [all: number, repeated: number]>();
  for (const nodes of trees) {
    nodes.forEach(({ head, rel }, i) => {
      const [all, repeated] = uses.get(rel) ?? [0, 0];
      const isRepeated = nodes.findIndex((other) => other.head === head && other.rel === rel) < i;
      uses.set(rel, [all + 1, repeated + Number(isRepeated)]);
    });
  }
  const unique = [...uses].filter(([, [all, repeated]]) => repeated < RARELY * all).map(([label]) => label);
  // Some label must be left for a governor with many dependents.
  return unique.length < uses.size ? unique : [];
}

/** Adds the transducer to `tensors`. */
export async function learnTransducer(
  tensors: Tensors,
  sentences: readonly Sentence[],
  { scheme, vectors, seed = 1 }: TransducerOptions,
): Promise<void> {
  const gold = sentences.filter(({ deep, words }) => deep && words[0].head !== undefined);
  if (gold.length === 0) throw new DataError("no sentence has both a surface and a deep tree.");
  const words = gold.flatMap((sentence) => sentence.words);
  const names = {
    tags: new Counter(words.map(({ upos = "" }) => upos)).ranked(),
    relations: new Counter(words.map(({ deprel = "" }) => deprel)).ranked(),
  };
  const inventory = new Inventory(names);
  const pairs = gold.map(({ words: own, deep = [] }): Pair => {
    const nodes = inventory.treeOf(own);
    const counterparts = new Map<TreeNode, DeepNode>();
    for (const node of deep.toReversed()) if (node.word !== undefined) counterparts.set(nodes[node.word - 1], node);
    return { nodes, deep, counterparts };
  });
  const trees = pairs.map(({ deep }) => deep);
  const root = new Counter(trees.flat().flatMap(({ head, rel }) => (head === 0 ? rel : []))).ranked().at(0) ?? "ROOT";
  const description: TransducerDescription = {
    scheme: scheme ?? schemeOf(gold),
    ...names,
    root,
    unique: uniqueLabels(trees),
    claims: countClaims(pairs),
  };

  const classes = new WordClasses(vectors ? classifyWords(vectors) : new Int32Array());
  const claims = new Map(description.claims);
  const claimOf = (node: TreeNode): number => claims.get(claimKeys(node)[0]) ?? 0;
  const hypernodes = new LabelledDecisions();
  const relations = new LabelledDecisions();
  for (const { nodes, counterparts } of pairs) {
    for (const node of nodes) {
      addHypernodeFeatures(hypernodes.list, node, classes);
      hypernodes.answers.push(counterparts.has(node) ? KEEP : "remove");
    }
    const links = reconstruct(nodes, (node) => counterparts.has(node), claimOf);
    for (const [own, indices] of families(links)) {
      // A word that the reconstruction wrongly gave a governor has no label to teach.
      const dependents = indices.map((i) => links[i]).filter(({ node }) => counterparts.get(node)?.head !== 0);
      addRelationFeatures(relations.list, own, dependents, classes);
      relations.answers.push(...dependents.map(({ node }) => counterparts.get(node)?.rel ?? ""));
    }
  }
  const recipe = { ...RECIPE, seed };
  await learnLabeller(tensors, "deep.hypernodes", hypernodes, recipe, KEEP);
  await learnLabeller(tensors, "deep.relations", relations, recipe, "ATTR");
  tensors.set("deep.classes", classes.entries);
  putJson(tensors, "deep.description", description);
}
