/** The transducer of Ballesteros, Bohnet, Mille and Wanner, "Data-Driven Deep-Syntactic Dependency Parsing". */
import { COMMA_COMPLEMENT } from "@hondo/dependency";
import { DecisionList, getJson, Labeller, type TreeNode } from "@hondo/linear";
import type { Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import type { DeepNode, Word } from "@hondo/sentence";
import { isEmoji } from "@hondo/text";
import * as v from "valibot";
import { keepingAtLeastOne } from "./baseline.js";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { kindOfLabel, type RoleGuide } from "./guide.js";
import { deepTree } from "./post-processing.js";
import { reconstruct, type Link } from "./reconstruction.js";
import type { Scheme } from "./scheme.js";
import { SCHEME_NAMES, SCHEMES } from "./schemes.js";
import { claimKeys, families, Inventory } from "./surface.js";
import { WordClasses } from "./word-classes.js";
import { SchemeRules } from "./word-rules.js";

export const KEEP = "keep";
const BARRED = -(2 ** 30);

const texts = v.array(v.string());
const DESCRIPTION = v.object({
  scheme: v.picklist(SCHEME_NAMES),
  tags: texts,
  relations: texts,
  /** `root` is the root's label, and `unique` lists the labels that no governor has twice. */
  root: v.string(),
  unique: texts,
  claims: v.array(v.tuple([v.number(), v.number()])),
});
export type TransducerDescription = v.InferOutput<typeof DESCRIPTION>;

export const hasTransducer = (tensors: Tensors): boolean => tensors.has("deep.description");

export const schemeIn = (tensors: Tensors): Scheme =>
  SCHEMES[getJson(tensors, "deep.description", v.pick(DESCRIPTION, ["scheme"])).scheme];

export class LearntTransducer {
  readonly rules: SchemeRules;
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
    this.rules = new SchemeRules(description.scheme);
    this.inventory = new Inventory(description);
    this.root = description.root;
    this.claims = new Map(description.claims);
    this.classes = new WordClasses(classes instanceof Int32Array ? classes : new Int32Array());
    this.hypernodes = new Labeller(tensors, "deep.hypernodes", engine);
    this.relations = new Labeller(tensors, "deep.relations", engine);
    this.isUnique = this.relations.labels.map((label) => description.unique.includes(label));
    this.kinds = this.relations.labels.map(kindOfLabel);
  }

  transduce(words: readonly Word[], guide?: RoleGuide): DeepNode[] {
    const nodes = this.inventory.treeOf(words);
    const list = this.list.clear();
    for (const node of nodes) addHypernodeFeatures(list, node, this.classes);
    const decisions = this.hypernodes.choose(list);
    // A transducer that never saw a comma govern has no use for one.
    const isUnknownComma = ({ children }: TreeNode): boolean =>
      children.some(({ word }) => word.deprel === COMMA_COMPLEMENT && !this.inventory.knows(word));
    const cannotStay = (node: TreeNode): boolean =>
      guide?.isDouble(node.word.id) === true || isUnknownComma(node) || isEmoji(node.word.form);
    const kept = nodes.map((node, i) => decisions[i] === KEEP && !cannotStay(node));
    const isKept = keepingAtLeastOne(nodes, ({ word }) => kept[word.id - 1]);
    const links = reconstruct(nodes, isKept, (node) => this.claim(node));
    return deepTree(nodes, links, this.label(links, guide), this.rules, guide);
  }

  private claim(node: TreeNode): number {
    const [exact, loose] = claimKeys(node);
    return this.claims.get(exact) ?? this.claims.get(loose) ?? 0;
  }

  private label(links: readonly Link[], guide?: RoleGuide): string[] {
    const all = families(links);
    const list = this.list.clear();
    const linkAt = (i: number): Link => links[i];
    for (const [own, dependents] of all) addRelationFeatures(list, own, dependents.map(linkAt), this.classes);
    const scores = this.relations.score(list);
    const labels = links.map(() => this.root);
    let at = 0;
    for (const [{ node }, dependents] of all) {
      const rows = dependents.map((_, i) => at + i * this.kinds.length);
      at += rows.length * this.kinds.length;
      for (let i = 0; guide?.hasFrame(node.word.id) && i < rows.length; i++) {
        const content = this.rules.contentOf(links[dependents[i]].node);
        this.keepOnly(scores, rows[i], guide.labelsOf(node.word.id, content.word.id));
      }
      this.labelFamily(scores, rows).forEach((label, i) => (labels[dependents[i]] = this.relations.labels[label]));
    }
    return labels;
  }

  /** Bars the labels of all other kinds, unless that would leave none. A dependent's scores start at its `row`. */
  private keepOnly(scores: Int32Array, row: number, allowedKinds: number): void {
    const { kinds } = this;
    if (!kinds.some((kind) => kind & allowedKinds)) return;
    for (let label = 0; label < kinds.length; label++) if (!(kinds[label] & allowedKinds)) scores[row + label] = BARRED;
  }

  private bestLabel(scores: Int32Array, row: number, except = -1): number {
    let best = except === 0 ? 1 : 0;
    for (let label = best + 1; label < this.kinds.length; label++)
      if (label !== except && scores[row + label] > scores[row + best]) best = label;
    return best;
  }

  /** Where two dependents want the same actant, the one that loses less gives it up. */
  private labelFamily(scores: Int32Array, rows: readonly number[]): number[] {
    const labels = rows.map((row) => this.bestLabel(scores, row));
    const runnerUp = (i: number): number => scores[rows[i] + this.bestLabel(scores, rows[i], labels[i])];
    const lead = (i: number): number => scores[rows[i] + labels[i]] - runnerUp(i);
    for (let i = 1; i < rows.length && this.kinds.length > 1; i++) {
      const rival = this.isUnique[labels[i]] ? labels.indexOf(labels[i]) : i;
      if (rival === i) continue;
      const loser = lead(i) > lead(rival) ? rival : i;
      if (runnerUp(loser) === BARRED) continue;
      scores[rows[loser] + labels[loser]] = BARRED;
      labels[loser] = this.bestLabel(scores, rows[loser]);
      // The loser's new label may clash with any other, so the search starts over.
      i = 0;
    }
    return labels;
  }
}
