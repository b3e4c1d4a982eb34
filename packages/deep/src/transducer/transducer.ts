/** The transducer of Ballesteros, Bohnet, Mille and Wanner, "Data-Driven Deep-Syntactic Dependency Parsing". */
import { DecisionList, getJson, Labeller, type Tensors } from "@hondo/models/internal";
import type { DeepNode, Word } from "@hondo/treebank";
import * as v from "valibot";
import type { TreeNode } from "../hashed-tree.js";
import { keepingOne } from "./baseline.js";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { deepTree } from "./post-processing.js";
import { reconstruct, type Link } from "./reconstruction.js";
import { SCHEME_NAMES } from "./schemes.js";
import { claimKeys, families, Inventory } from "./surface.js";
import { WordClasses } from "./word-classes.js";
import { Rules } from "./word-rules.js";

export const KEEP = "keep";

const texts = v.array(v.string());
const DESCRIPTION = v.object({
  scheme: v.picklist(SCHEME_NAMES),
  tags: texts,
  relations: texts,
  /** The root's label, and the labels that no governor has twice. */
  root: v.string(),
  unique: texts,
  claims: v.array(v.tuple([v.number(), v.number()])),
});
export type TransducerDescription = v.InferOutput<typeof DESCRIPTION>;

export const hasTransducer = (tensors: Tensors): boolean => tensors.has("deep.description");

export class LearntTransducer {
  readonly rules: Rules;
  readonly inventory: Inventory;
  private readonly root: string;
  private readonly claims: Map<number, number>;
  private readonly classes: WordClasses;
  private readonly hypernodes: Labeller;
  private readonly relations: Labeller;
  private readonly isUnique: boolean[];
  private readonly list = new DecisionList();

  constructor(tensors: Tensors, backend?: "native" | "js") {
    const description = getJson(tensors, "deep.description", DESCRIPTION);
    const classes = tensors.get("deep.classes");
    this.rules = new Rules(description.scheme);
    this.inventory = new Inventory(description);
    this.root = description.root;
    this.claims = new Map(description.claims);
    this.classes = new WordClasses(classes instanceof Int32Array ? classes : new Int32Array());
    this.hypernodes = Labeller.read(tensors, "deep.hypernodes", backend);
    this.relations = Labeller.read(tensors, "deep.relations", backend);
    this.isUnique = this.relations.labels.map((label) => description.unique.includes(label));
  }

  transduce(words: readonly Word[]): DeepNode[] {
    const nodes = this.inventory.treeOf(words);
    const list = this.list.clear();
    for (const node of nodes) addHypernodeFeatures(list, node, this.classes);
    const fates = this.hypernodes.choose(list);
    const isKept = keepingOne(nodes, ({ word }) => fates[word.id - 1] === KEEP);
    const links = reconstruct(nodes, isKept, (node) => this.claim(node));
    return deepTree(nodes, links, this.label(links), this.rules);
  }

  private claim(node: TreeNode): number {
    const [exact, loose] = claimKeys(node);
    return this.claims.get(exact) ?? this.claims.get(loose) ?? 0;
  }

  private label(links: readonly Link[]): string[] {
    const all = families(links);
    const list = this.list.clear();
    for (const [own, dependents] of all)
      addRelationFeatures(
        list,
        own,
        dependents.map((i) => links[i]),
        this.classes,
      );
    const scores = this.relations.score(list);
    const labels = links.map(() => this.root);
    let first = 0;
    for (const [, dependents] of all) {
      this.labelFamily(scores, first, dependents.length).forEach(
        (label, i) => (labels[dependents[i]] = this.relations.labels[label]),
      );
      first += dependents.length;
    }
    return labels;
  }

  /** Where two dependents want the same actant, the one that loses less by giving it up does so. */
  private labelFamily(scores: Int32Array, first: number, count: number): number[] {
    const classes = this.isUnique.length;
    const BARRED = -(2 ** 30);
    const bestOf = (dependent: number, except = -1): number => {
      const at = (first + dependent) * classes;
      let best = except === 0 && classes > 1 ? 1 : 0;
      for (let label = best + 1; label < classes; label++)
        if (label !== except && scores[at + label] > scores[at + best]) best = label;
      return best;
    };
    const labels: number[] = [];
    for (let i = 0; i < count; i++) labels.push(bestOf(i));
    const scoreOf = (dependent: number, label: number): number => scores[(first + dependent) * classes + label];
    const lead = (dependent: number): number =>
      scoreOf(dependent, labels[dependent]) - scoreOf(dependent, bestOf(dependent, labels[dependent]));
    for (let i = 1; i < count; i++) {
      const rival = this.isUnique[labels[i]] ? labels.indexOf(labels[i]) : i;
      const loser = rival === i ? -1 : lead(i) > lead(rival) ? rival : i;
      if (loser < 0 || scoreOf(loser, bestOf(loser, labels[loser])) === BARRED || classes === 1) continue;
      scores[(first + loser) * classes + labels[loser]] = BARRED;
      labels[loser] = bestOf(loser);
      i = 0;
    }
    return labels;
  }
}
