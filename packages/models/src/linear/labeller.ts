/** A linear classifier with names for its classes. */
import { core, engine, type Engine } from "@hondo/native-cky";
import type { Classifier, Decisions, LinearModel } from "@hondo/native-cky/internal";
import * as v from "valibot";
import type { Tensors } from "../file/tensor-file.js";
import { Counter } from "../training/counter.js";
import { bitsFor, learnLinear, type LinearRecipe } from "./learn.js";
import { getJson, getLinear, putJson, putLinear } from "./store.js";

const MAX_FEATURES = 255;

/** Gathers decisions in typed arrays, since training has millions of features. */
export class DecisionList {
  private features = new Int32Array(1024);
  private used = 0;
  private start = 0;
  private readonly lengths: number[] = [];

  add(features: readonly number[]): void {
    for (const feature of features) this.push(feature);
    this.end();
  }

  /** Adds a feature to the decision under way. */
  push(feature: number): void {
    if (this.used === this.features.length) this.grow();
    this.features[this.used++] = feature;
  }

  end(): void {
    this.used = Math.min(this.used, this.start + MAX_FEATURES);
    this.lengths.push(this.used - this.start);
    this.start = this.used;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.features.length);
    larger.set(this.features);
    this.features = larger;
  }

  /** Empties the list, and keeps its room. */
  clear(): this {
    this.used = this.start = this.lengths.length = 0;
    return this;
  }

  get decisions(): Decisions {
    return { features: this.features.subarray(0, this.used), lengths: new Int32Array(this.lengths) };
  }
}

/** Decisions with their right labels. */
export class Lessons {
  readonly list = new DecisionList();
  readonly answers: string[] = [];

  add(features: readonly number[], answer: string): void {
    this.list.add(features);
    this.answers.push(answer);
  }
}

export class Labeller {
  private readonly classifier: Classifier;

  private constructor(
    /** Commonest first. */
    readonly labels: readonly string[],
    private readonly model: LinearModel,
    backend?: Engine["name"],
  ) {
    if (labels.length !== model.classes) throw new RangeError("a classifier does not match its labels");
    this.classifier = engine(backend).classifier(model);
  }

  /** With no lessons, it always gives `fallback`. */
  static async learn({ list, answers }: Lessons, recipe: LinearRecipe, fallback: string): Promise<Labeller> {
    const labels = answers.length > 0 ? new Counter(answers).ranked() : [fallback];
    const ids = new Map(labels.map((label, id) => [label, id]));
    const right = Int32Array.from(answers, (answer) => ids.get(answer) ?? 0);
    const { decisions } = list;
    const sized = { ...recipe, bits: bitsFor(decisions.features.length, recipe.bits) };
    return new Labeller(
      labels,
      await learnLinear((options) => core().trainLinear(decisions, right, labels.length, options), sized),
    );
  }

  static read(tensors: Tensors, name: string, backend?: Engine["name"]): Labeller {
    return new Labeller(getJson(tensors, `${name}.labels`, v.array(v.string())), getLinear(tensors, name), backend);
  }

  write(tensors: Tensors, name: string): void {
    putJson(tensors, `${name}.labels`, this.labels);
    putLinear(tensors, name, this.model);
  }

  /** [decision][label] */
  score(list: DecisionList): Int32Array {
    return this.classifier.score(list.decisions);
  }

  /** The best label of each decision, among those that `allows` it. */
  choose(list: DecisionList, allows?: (decision: number, label: string) => boolean): string[] {
    const { labels } = this;
    const scores = this.score(list);
    const chosen: string[] = [];
    for (let at = 0; at < scores.length; at += labels.length) {
      let [best, most] = [0, -Infinity];
      for (let label = 0; label < labels.length; label++)
        if (scores[at + label] > most && (allows?.(chosen.length, labels[label]) ?? true))
          [best, most] = [label, scores[at + label]];
      chosen.push(labels[best]);
    }
    return chosen;
  }
}
