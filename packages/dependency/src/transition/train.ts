/** Trains the transition parsers. */
import { Counter } from "@hondo/collections";
import { bitsFor, learnLinear, putJson, putLinear, type LinearRecipe } from "@hondo/linear/training";
import type { Tensors } from "@hondo/models";
import { core } from "@hondo/native-cky";
import type { Sentence, Word } from "@hondo/sentence";
import { rootRelation } from "../layer/heads.js";
import { FACTORS, templatesFor, type FeatureSet } from "./features.js";
import { specOf, type TransitionDescription, type TransitionParserName } from "./parser.js";
import { LIFTED, projectivise, type Arc } from "./pseudo-projective.js";
import { encodeTagged, type TaggedSentence } from "./tagged-words.js";

export const GREEDY_SYSTEMS = ["arc-eager", "arc-standard"] as const;

export interface TransitionOptions {
  seed: number;
  /** Only `transition` takes a system and a set of features. */
  system?: (typeof GREEDY_SYSTEMS)[number];
  features?: FeatureSet;
  /** Only `beam` takes a width. */
  width?: number;
}

/** These were chosen on AnCora's held-out documents, within what a model of 20 MB has room for. */
const RECIPES: Record<TransitionParserName, Omit<LinearRecipe, "seed">> = {
  transition: { learner: "svm", bits: 22, epochs: 6, cost: 0.04, keep: 250_000 },
  beam: { learner: "perceptron", bits: 22, epochs: 6, cost: 1, keep: 350_000 },
};
const WIDTH = 8;
/** The number comes from section 4.2 of Ballesteros et al., "Data-Driven Deep-Syntactic Dependency Parsing". */
const TAG_VARIANTS = 4;
/** A lifted arc whose label is rarer than this is learnt as if it belonged where it was lifted to. */
const LEAST_LIFTS = 10;

/** Any further root goes under the first. */
function arcsOf(words: readonly Word[]): Arc[] {
  const root = words.findIndex(({ head }) => head === 0) + 1;
  return words.map(({ id, head = 0, deprel = "dep" }) => ({
    head: head === 0 && id !== root ? root : head,
    label: deprel,
  }));
}

function projectiveTrees(trees: readonly Arc[][]): Arc[][] {
  const lifted = trees.map(projectivise);
  const common = new Set(new Counter(lifted.flat().map(({ label }) => label)).ranked(LEAST_LIFTS));
  return lifted.map((arcs) =>
    arcs.map(({ head, label }) => ({ head, label: common.has(label) ? label : label.split(LIFTED)[0] })),
  );
}

/** Adds the parser to `tensors`. The gold sentences have trees, and `tagged` is how the parser is to see their words. */
export async function trainTransitionParser(
  tensors: Tensors,
  name: TransitionParserName,
  gold: readonly Sentence[],
  tagged: readonly TaggedSentence[],
  { seed, system = "arc-eager", features = "rich", width = WIDTH }: TransitionOptions,
): Promise<void> {
  const given = gold.map(({ words }) => arcsOf(words));
  const arcs = (name === "beam" ? given : projectiveTrees(given)).flat();
  const seen = new Counter(arcs.flatMap(({ head, label }) => (head === 0 ? [] : label))).ranked();
  const description: TransitionDescription = {
    root: rootRelation(gold),
    labels: seen.length > 0 ? seen : ["dep"],
    ...(name === "beam"
      ? { system: "swap", features: templatesFor("swap", "rich"), factors: FACTORS, width, variants: TAG_VARIANTS }
      : { system, features: templatesFor(system, features), factors: [], width: 1, variants: 0 }),
  };
  const ids = new Map(seen.map((label, id) => [label, id]));
  const trees = {
    heads: Int32Array.from(arcs, ({ head }) => head),
    labels: Int32Array.from(arcs, ({ head, label }) => (head === 0 ? -1 : (ids.get(label) ?? 0))),
    readings: Int32Array.from(
      gold.flatMap(({ words }, s) => words.map(({ upos }, i) => Number(tagged[s].others?.[i]?.word.upos === upos))),
    ),
  };
  const spec = specOf(description);
  const sentences = encodeTagged(tagged);
  const recipe = {
    ...RECIPES[name],
    seed,
    bits: bitsFor(arcs.length * description.features.length, RECIPES[name].bits),
  };
  const model = await learnLinear((options) => core().trainTransitions(spec, sentences, trees, options), recipe);
  putJson(tensors, `${name}.description`, description);
  putLinear(tensors, name, model);
}
