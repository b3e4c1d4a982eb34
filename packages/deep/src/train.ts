/** Learns a transducer from surface trees that have their deep trees. */
import { Counter } from "@hondo/collections";
import { DataError } from "@hondo/io";
import { LabelledDecisions, learnLabeller, putJson } from "@hondo/linear/training";
import type { Tensors } from "@hondo/models";
import { columnsOfTrees, NO_ROW, type DeepNode, type Sentence } from "@hondo/sentence";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { claimKeys, Inventory, type HashedTrees } from "./inventory.js";
import { Links, linksAndRivals, reconstruct } from "./reconstruction.js";
import { schemeOf } from "./scheme-detection.js";
import { SurfaceTrees } from "./surface.js";
import { KEEP, type TransducerDescription } from "./transducer.js";
import { classifyWords, WordClasses, type WordVectors } from "./word-classes.js";
import { SchemeRules } from "./word-rules.js";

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

/** What the gold deep trees say of each row of the surface trees. */
interface Answers {
  isKept: Uint8Array;
  /** Each kept word's deep node. */
  counterparts: (DeepNode | undefined)[];
  /** The word of the nearest governor that is not a restored node. */
  governor: Int32Array;
}

function answersOf({ words, rowCount }: SurfaceTrees, trees: readonly DeepNode[][]): Answers {
  const isKept = new Uint8Array(rowCount);
  const counterparts = new Array<DeepNode | undefined>(rowCount);
  const governor = new Int32Array(rowCount);
  trees.forEach((deep, sentence) => {
    for (const node of deep.toReversed()) {
      if (!node.word || node.word > words.lengths[sentence]) continue;
      const row = words.rowOf(sentence, node.word);
      isKept[row] = 1;
      counterparts[row] = node;
      let above = node.head;
      while (above !== 0 && deep[above - 1].word === undefined) above = deep[above - 1].head;
      governor[row] = above === 0 ? NO_ROW : words.rowOf(sentence, deep[above - 1].word ?? 0);
    }
  });
  return { isKept, counterparts, governor };
}

/** BestHead needs to know how often each kind of word wins over its rivals, and depends on the kept ancestor. */
function countClaims(hashed: HashedTrees, answers: Answers): TransducerDescription["claims"] {
  const counts = new Map<number, [all: number, won: number]>();
  const { governor, groups } = linksAndRivals(hashed.surface, answers.isKept);
  for (const row of groups.sort((a, b) => a[0] - b[0]).flat()) {
    for (const key of claimKeys(hashed, row)) {
      const [all, won] = counts.get(key) ?? [0, 0];
      counts.set(key, [all + 1, won + Number(answers.governor[row] === governor[row])]);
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
  const classes = new WordClasses(vectors ? classifyWords(vectors) : new Int32Array());
  const surface = new SurfaceTrees(columnsOfTrees(gold.map((sentence) => sentence.words)), new SchemeRules("none"));
  const hashed = new Inventory(names, classes).hash(surface);
  const trees = gold.map(({ deep = [] }) => deep);
  const answers = answersOf(surface, trees);
  const root = new Counter(trees.flat().flatMap(({ head, rel }) => (head === 0 ? rel : []))).ranked().at(0) ?? "ROOT";
  const description: TransducerDescription = {
    scheme: scheme ?? schemeOf(gold),
    ...names,
    root,
    unique: uniqueLabels(trees),
    claims: countClaims(hashed, answers),
  };

  const { isKept, counterparts } = answers;
  const hypernodes = new LabelledDecisions();
  addHypernodeFeatures(hypernodes.list, hashed);
  for (let row = 1; row < isKept.length; row++)
    if (surface.isWord(row)) hypernodes.answers.push(isKept[row] ? KEEP : "remove");

  const claims = new Map(description.claims);
  const { governor, highest } = reconstruct(surface, isKept, (row) => claims.get(claimKeys(hashed, row)[0]) ?? 0);
  // A word that the reconstruction wrongly gave a governor has no label to teach.
  const taught = governor.map((above, row) => (counterparts[row]?.head === 0 ? NO_ROW : above));
  const links = new Links(isKept, taught, highest);
  const relations = new LabelledDecisions();
  addRelationFeatures(relations.list, hashed, links);
  for (const row of links.dependents.rows) relations.answers.push(counterparts[row]?.rel ?? "");

  const recipe = { ...RECIPE, seed };
  await learnLabeller(tensors, "deep.hypernodes", hypernodes, recipe, KEEP);
  await learnLabeller(tensors, "deep.relations", relations, recipe, "ATTR");
  tensors.set("deep.classes", classes.entries);
  putJson(tensors, "deep.description", description);
}
