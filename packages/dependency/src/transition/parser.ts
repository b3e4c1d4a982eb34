/** A trained transition parser. */
import { getJson, getLinear } from "@hondo/linear";
import type { Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import { compileTemplates, type TransitionParser as Loop, type TransitionSpec } from "@hondo/native-cky/transitions";
import * as v from "valibot";
import { deprojectivise, LIFTED } from "./pseudo-projective.js";
import { encodeTagged, type TaggedSentence } from "./tagged-words.js";

export type TransitionParserName = "transition" | "beam";

const DESCRIPTION = v.object({
  system: v.picklist(["arc-eager", "arc-standard", "swap"]),
  root: v.string(),
  labels: v.array(v.string()),
  features: v.array(v.string()),
  factors: v.array(v.string()),
  width: v.number(),
  variants: v.number(),
});
export type TransitionDescription = v.InferOutput<typeof DESCRIPTION>;

export function specOf({ system, labels, features, factors, width, variants }: TransitionDescription): TransitionSpec {
  return {
    system,
    labels: labels.length,
    features: compileTemplates(features),
    factors: compileTemplates(factors),
    width,
    variants,
  };
}

export const hasTransitionParser = (tensors: Tensors, name: TransitionParserName): boolean =>
  tensors.has(`${name}.description`);

export class TransitionParser {
  private readonly description: TransitionDescription;
  private readonly isLifted: boolean[];
  private readonly loop: Loop;

  constructor(tensors: Tensors, name: TransitionParserName, engine: Engine) {
    this.description = getJson(tensors, `${name}.description`, DESCRIPTION);
    this.isLifted = this.description.labels.map((label) => label.includes(LIFTED));
    this.loop = engine.transitionParser(specOf(this.description), getLinear(tensors, name));
  }

  /** Whether it chooses between the tagger's readings. */
  get choosesTags(): boolean {
    return this.description.system === "swap";
  }

  /** Gives each word its head and relation, and puts its other reading in its place where that fits better. */
  async parse(sentences: readonly TaggedSentence[], threads: number): Promise<void> {
    const { heads, labels, readings } = await this.loop.parse(encodeTagged(sentences), threads);
    let at = 0;
    for (const { words, others } of sentences) {
      let hasLiftedArc = false;
      for (let i = 0; i < words.length; i++, at++) {
        if (readings[at] === 1) words[i] = others?.[i]?.word ?? words[i];
        const word = words[i];
        word.head = heads[at];
        word.deprel = labels[at] < 0 ? this.description.root : this.description.labels[labels[at]];
        hasLiftedArc ||= labels[at] >= 0 && this.isLifted[labels[at]];
      }
      if (!hasLiftedArc) continue;
      deprojectivise(words.map(({ head = 0, deprel = "" }) => ({ head, label: deprel }))).forEach(
        ({ head, label }, i) => Object.assign(words[i], { head, deprel: label }),
      );
    }
  }
}
