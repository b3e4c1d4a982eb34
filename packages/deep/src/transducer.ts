/** The transducer of Ballesteros, Bohnet, Mille and Wanner, "Data-Driven Deep-Syntactic Dependency Parsing". */
import { COMMA_COMPLEMENT } from "@hondo/dependency";
import { DecisionList, getJson, Labeller } from "@hondo/linear";
import type { Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import * as v from "valibot";
import { keepAtLeastOne } from "./baseline.js";
import { addHypernodeFeatures, addRelationFeatures } from "./features.js";
import { kindOfLabel, RoleGuide } from "./guide.js";
import { claimKeys, Inventory, type HashedTrees } from "./inventory.js";
import type { DeepTrees } from "./packed-tree.js";
import { deepTrees } from "./post-processing.js";
import { reconstruct, type Links } from "./reconstruction.js";
import type { Scheme } from "./scheme.js";
import { SCHEME_NAMES, SCHEMES } from "./schemes.js";
import type { SurfaceTrees } from "./surface.js";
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

/** Removes each word that governs another by this relation. */
function removeGovernors({ vocabulary, parent, deprel }: SurfaceTrees, isKept: Uint8Array, relation: string): void {
  const id = vocabulary.idOf(relation);
  for (let row = 1; row < deprel.length; row++) if (deprel[row] === id) isKept[parent[row]] = 0;
}

export class LearntTransducer {
  readonly rules: SchemeRules;
  readonly inventory: Inventory;
  private readonly root: string;
  private readonly claims: Map<number, number>;
  private readonly hypernodes: Labeller;
  private readonly relations: Labeller;
  private readonly isUnique: boolean[];
  private readonly kinds: number[];
  private readonly allKinds: number;
  private readonly list = new DecisionList();

  constructor(tensors: Tensors, engine: Engine) {
    const description = getJson(tensors, "deep.description", DESCRIPTION);
    const classes = tensors.get("deep.classes");
    this.rules = new SchemeRules(description.scheme);
    this.inventory = new Inventory(
      description,
      new WordClasses(classes instanceof Int32Array ? classes : new Int32Array()),
    );
    this.root = description.root;
    this.claims = new Map(description.claims);
    this.hypernodes = new Labeller(tensors, "deep.hypernodes", engine);
    this.relations = new Labeller(tensors, "deep.relations", engine);
    this.isUnique = this.relations.labels.map((label) => description.unique.includes(label));
    this.kinds = this.relations.labels.map(kindOfLabel);
    this.allKinds = this.kinds.reduce((all, kind) => all | kind);
  }

  /** Each classifier scores all the decisions of the batch in one call. */
  transduce(surface: SurfaceTrees, guide = new RoleGuide(surface.words)): DeepTrees {
    const hashed = this.inventory.hash(surface);
    addHypernodeFeatures(this.list.clear(), hashed);
    const isKept = this.keptWords(surface, this.hypernodes.score(this.list), guide);
    // A transducer that never saw a comma govern has no use for one.
    if (!this.inventory.knows(COMMA_COMPLEMENT)) removeGovernors(surface, isKept, COMMA_COMPLEMENT);
    keepAtLeastOne(surface, isKept);
    const links = reconstruct(surface, isKept, (row) => this.claim(hashed, row));
    addRelationFeatures(this.list.clear(), hashed, links);
    const labels = this.label(surface, links, this.relations.score(this.list), guide);
    return deepTrees(surface, links, labels, guide);
  }

  private keptWords(surface: SurfaceTrees, scores: Int32Array, { isDouble }: RoleGuide): Uint8Array {
    const keep = this.hypernodes.labels.indexOf(KEEP);
    const isKept = new Uint8Array(surface.rowCount);
    for (let row = 1, decision = 0; row < isKept.length; row++) {
      if (!surface.isWord(row)) continue;
      if (this.hypernodes.best(scores, decision++) === keep && !isDouble[row] && !surface.isEmoji(row)) isKept[row] = 1;
    }
    return isKept;
  }

  private claim(hashed: HashedTrees, row: number): number {
    const keys = claimKeys(hashed, row);
    return this.claims.get(keys[0]) ?? this.claims.get(keys[1]) ?? 0;
  }

  /** A decision's number is its word's place among all the dependents. */
  private label(surface: SurfaceTrees, { dependents }: Links, scores: Int32Array, guide: RoleGuide): string[] {
    const { starts, rows } = dependents;
    const labels = new Array<string>(surface.rowCount).fill(this.root);
    const chosen = new Int32Array(rows.length);
    for (let governor = 1; governor < labels.length; governor++) {
      const start = starts[governor];
      const end = starts[governor + 1];
      for (let i = start; i < end; i++) {
        if (guide.hasFrame(governor)) this.keepOnly(scores, i, guide.labelsOf(governor, surface.contentOf(rows[i])));
        chosen[i] = this.relations.best(scores, i);
      }
      if (end - start > 1 && this.kinds.length > 1) this.settleActants(scores, chosen, start, end);
      for (let i = start; i < end; i++) labels[rows[i]] = this.relations.labels[chosen[i]];
    }
    return labels;
  }

  /** Bars the labels of all other kinds, unless that would leave none. */
  private keepOnly(scores: Int32Array, decision: number, allowedKinds: number): void {
    const { kinds } = this;
    if (!(this.allKinds & allowedKinds)) return;
    for (let label = 0; label < kinds.length; label++)
      if (!(kinds[label] & allowedKinds)) scores[decision * kinds.length + label] = BARRED;
  }

  /** Where two dependents of one governor want the same actant, the one that loses less gives it up. */
  private settleActants(scores: Int32Array, chosen: Int32Array, start: number, end: number): void {
    for (let i = start + 1; i < end; i++) {
      if (!this.isUnique[chosen[i]]) continue;
      let rival = start;
      while (chosen[rival] !== chosen[i]) rival++;
      // The loser's new label may clash with any other, so the search starts over.
      if (rival !== i && this.relabelLoser(scores, chosen, rival, i)) i = start;
    }
  }

  /** Gives false if the loser has no other label left. */
  private relabelLoser(scores: Int32Array, chosen: Int32Array, earlier: number, later: number): boolean {
    const count = this.kinds.length;
    const runnerUp = (i: number): number => scores[i * count + this.relations.best(scores, i, chosen[i])];
    const lead = (i: number): number => scores[i * count + chosen[i]] - runnerUp(i);
    const loser = lead(later) > lead(earlier) ? earlier : later;
    if (runnerUp(loser) === BARRED) return false;
    scores[loser * count + chosen[loser]] = BARRED;
    chosen[loser] = this.relations.best(scores, loser);
    return true;
  }
}
