/** The transducer of Ballesteros, Bohnet, Mille and Wanner, "Data-Driven Deep-Syntactic Dependency Parsing". */
import { COMMA_COMPLEMENT } from "@hondo/dependency";
import { DecisionList, getJson, Labeller, type TreeNode } from "@hondo/linear";
import type { Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import type { DeepNode, Word } from "@hondo/sentence";
import { isEmoji } from "@hondo/text";
import * as v from "valibot";
import { keepingOne } from "./baseline.js";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { kindOfLabel, type Guide } from "./guide.js";
import { deepTree } from "./post-processing.js";
import { reconstruct, type Link } from "./reconstruction.js";
import { SCHEME_NAMES, SCHEMES, type Scheme } from "./schemes.js";
import { claimKeys, families, Inventory } from "./surface.js";
import { WordClasses } from "./word-classes.js";
import { Rules } from "./word-rules.js";

export const KEEP = "keep";
const BARRED = -(2 ** 30);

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

export const schemeIn = (tensors: Tensors): Scheme =>
  SCHEMES[getJson(tensors, "deep.description", v.pick(DESCRIPTION, ["scheme"])).scheme];

export class LearntTransducer {
  readonly rules: Rules;
  readonly inventory: Inventory;
  private readonly root: string;
  private readonly claims: Map<number, number>;
  private readonly classes: WordClasses;
  private readonly hypernodes: Labeller;
  private readonly relations: Labeller;
  private readonly isUnique: boolean[];
  private readonly kinds: number[];
  private readonly list = new DecisionList();

  constructor(tensors: Tensors, engine: Engine) {
    const description = getJson(tensors, "deep.description", DESCRIPTION);
    const classes = tensors.get("deep.classes");
    this.rules = new Rules(description.scheme);
    this.inventory = new Inventory(description);
    this.root = description.root;
    this.claims = new Map(description.claims);
    this.classes = new WordClasses(classes instanceof Int32Array ? classes : new Int32Array());
    this.hypernodes = new Labeller(tensors, "deep.hypernodes", engine);
    this.relations = new Labeller(tensors, "deep.relations", engine);
    this.isUnique = this.relations.labels.map((label) => description.unique.includes(label));
    this.kinds = this.relations.labels.map(kindOfLabel);
  }

  transduce(words: readonly Word[], guide?: Guide): DeepNode[] {
    const nodes = this.inventory.treeOf(words);
    const list = this.list.clear();
    for (const node of nodes) addHypernodeFeatures(list, node, this.classes);
    const fates = this.hypernodes.choose(list);
    // A transducer that never saw a comma govern has no use for one.
    const isStrange = ({ children }: TreeNode): boolean =>
      children.some(({ word }) => word.deprel === COMMA_COMPLEMENT && !this.inventory.knows(word));
    const kept = nodes.map(
      (node) =>
        fates[node.word.id - 1] === KEEP &&
        !guide?.isDouble(node.word.id) &&
        !isStrange(node) &&
        !isEmoji(node.word.form),
    );
    const isKept = keepingOne(nodes, ({ word }) => kept[word.id - 1]);
    const links = reconstruct(nodes, isKept, (node) => this.claim(node));
    return deepTree(nodes, links, this.label(links, guide), this.rules, guide);
  }

  private claim(node: TreeNode): number {
    const [exact, loose] = claimKeys(node);
    return this.claims.get(exact) ?? this.claims.get(loose) ?? 0;
  }

  private label(links: readonly Link[], guide?: Guide): string[] {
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
    for (const [{ node }, dependents] of all) {
      for (let i = 0; guide?.hasFrame(node.word.id) && i < dependents.length; i++)
        this.bar(
          scores,
          first + i,
          guide.labelsOf(node.word.id, this.rules.contentOf(links[dependents[i]].node).word.id),
        );
      this.labelFamily(scores, first, dependents.length).forEach(
        (label, i) => (labels[dependents[i]] = this.relations.labels[label]),
      );
      first += dependents.length;
    }
    return labels;
  }

  /** `allowed` has the bits of some kinds of label. */
  private bar(scores: Int32Array, dependent: number, allowed: number): void {
    const { kinds } = this;
    if (!kinds.some((kind) => kind & allowed)) return;
    for (let label = 0; label < kinds.length; label++)
      if (!(kinds[label] & allowed)) scores[dependent * kinds.length + label] = BARRED;
  }

  /** Where two dependents want the same actant, the one that loses less by giving it up does so. */
  private labelFamily(scores: Int32Array, first: number, count: number): number[] {
    const classes = this.isUnique.length;
    const bestOf = (dependent: number, except = -1): number => {
      const at = (first + dependent) * classes;
      let best = except === 0 && classes > 1 ? 1 : 0;
      for (let label = best + 1; label < classes; label++)
        if (label !== except && scores[at + label] > scores[at + best]) best = label;
      return best;
    };
    const labels: number[] = [];
    for (let i = 0; i < count; i++) labels.push(bestOf(i));
    if (count === 1) return labels;
    const scoreOf = (dependent: number, label: number): number => scores[(first + dependent) * classes + label];
    const lead = (dependent: number): number =>
      scoreOf(dependent, labels[dependent]) - scoreOf(dependent, bestOf(dependent, labels[dependent]));
    /** In the first conflict that can be settled, the dependent that gives way. */
    const findLoser = (): number | undefined => {
      for (let i = 1; i < count && classes > 1; i++) {
        const rival = this.isUnique[labels[i]] ? labels.indexOf(labels[i]) : i;
        if (rival === i) continue;
        const loser = lead(i) > lead(rival) ? rival : i;
        if (scoreOf(loser, bestOf(loser, labels[loser])) !== BARRED) return loser;
      }
      return undefined;
    };
    for (let loser = findLoser(); loser !== undefined; loser = findLoser()) {
      scores[(first + loser) * classes + labels[loser]] = BARRED;
      labels[loser] = bestOf(loser);
    }
    return labels;
  }
}
