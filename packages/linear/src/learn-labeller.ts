/** Trains a Labeller. */
import { Counter } from "@hondo/collections";
import type { Tensors } from "@hondo/models";
import { core } from "@hondo/native-cky";
import { DecisionList } from "./labeller.js";
import { bitsFor, learnLinear, type LinearRecipe } from "./learn.js";
import { putJson, putLinear } from "./write.js";

/** Decisions with their right labels. */
export class LabelledDecisions {
  readonly list = new DecisionList();
  readonly answers: string[] = [];

  add(features: readonly number[], answer: string): void {
    this.list.add(features);
    this.answers.push(answer);
  }
}

/** Adds the labeller to `tensors`. With no decisions, it always gives `fallback`. */
export async function learnLabeller(
  tensors: Tensors,
  name: string,
  { list: { decisions }, answers }: LabelledDecisions,
  recipe: LinearRecipe,
  fallback: string,
): Promise<void> {
  const labels = answers.length > 0 ? new Counter(answers).ranked() : [fallback];
  const ids = new Map(labels.map((label, id) => [label, id]));
  const right = Int32Array.from(answers, (answer) => ids.get(answer) ?? 0);
  const sized = { ...recipe, bits: bitsFor(decisions.features.length, recipe.bits) };
  const model = await learnLinear((options) => core().trainLinear(decisions, right, labels.length, options), sized);
  putJson(tensors, `${name}.labels`, labels);
  putLinear(tensors, name, model);
}
