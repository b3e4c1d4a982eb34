/** A linear classifier with names for its classes. */
import type { Tensors } from "@hondo/models";
import type { Classifier, Decisions, Engine } from "@hondo/native-cky";
import * as v from "valibot";
import { getJson, getLinear } from "./read.js";
import { writeFeatures } from "./templates.js";

const MAX_FEATURES = 255;

/** Gathers decisions in typed arrays, since training has millions of features. */
export class DecisionList {
  private features = new Int32Array(1024);
  private used = 0;
  private start = 0;
  private readonly lengths: number[] = [];

  add(features: readonly number[]): void {
    this.reserve(features.length);
    for (const feature of features) this.features[this.used++] = feature;
    this.end();
  }

  /** Adds a feature for each template of a `templateTable` to the decision under way. */
  addTemplates(table: Int32Array, atoms: Int32Array): void {
    // The table is longer than its count of templates, and the spare room does no harm.
    this.reserve(table.length);
    this.used = writeFeatures(table, atoms, this.features, this.used);
  }

  end(): void {
    this.used = Math.min(this.used, this.start + MAX_FEATURES);
    this.lengths.push(this.used - this.start);
    this.start = this.used;
  }

  /** Empties the list, and keeps its room. */
  clear(): this {
    this.used = this.start = this.lengths.length = 0;
    return this;
  }

  get decisions(): Decisions {
    return { features: this.features.subarray(0, this.used), lengths: new Int32Array(this.lengths) };
  }

  private reserve(count: number): void {
    if (this.used + count <= this.features.length) return;
    const larger = new Int32Array(2 * (this.used + count));
    larger.set(this.features);
    this.features = larger;
  }
}

export class Labeller {
  /** The commonest label comes first. */
  readonly labels: readonly string[];
  private readonly classifier: Classifier;

  constructor(tensors: Tensors, name: string, engine: Engine) {
    this.labels = getJson(tensors, `${name}.labels`, v.array(v.string()));
    const model = getLinear(tensors, name);
    if (this.labels.length !== model.classes) throw new RangeError("a classifier does not match its labels");
    this.classifier = engine.classifier(model);
  }

  /** The scores are [decision][label]. */
  score(list: DecisionList): Int32Array {
    return this.classifier.score(list.decisions);
  }

  /** Gives the number of a decision's best label, or of its best but for `except`. */
  best(scores: Int32Array, decision: number, except = -1): number {
    const count = this.labels.length;
    const at = decision * count;
    let best = except === 0 ? 1 : 0;
    for (let label = best + 1; label < count; label++)
      if (label !== except && scores[at + label] > scores[at + best]) best = label;
    return best;
  }

  /** Returns each decision's best label among those that `allows` admits. */
  choose(list: DecisionList, allows?: (decision: number, label: string) => boolean): string[] {
    const { labels } = this;
    const scores = this.score(list);
    const chosen: string[] = [];
    for (let at = 0; at < scores.length; at += labels.length) {
      let best = -1;
      for (let label = 0; label < labels.length; label++)
        if ((best < 0 || scores[at + label] > scores[at + best]) && (allows?.(chosen.length, labels[label]) ?? true))
          best = label;
      chosen.push(labels[Math.max(best, 0)]);
    }
    return chosen;
  }
}
