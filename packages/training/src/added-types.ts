/** Tunes a copy of a model's network to find some types of entity. */
import type { HeadPlan } from "@hondo/inference";
import { quantise, type Description, type ModelData, type Recipe } from "@hondo/models";
import { OUTSIDE_ENTITY } from "@hondo/sentence";
import { adaptedEncoderOf } from "./adapters.js";
import { epochExamples, type EncoderRun } from "./contexts.js";
import type { LessonSentence } from "./lessons.js";
import { Optimiser } from "./optimiser.js";
import { parserExamples } from "./parser-examples.js";
import { copyWeights } from "./start.js";
import { augmentation } from "./variation.js";

/** An epoch is brief, so only so many of them are reported. */
const REPORTS = 5;

export interface TypeRun extends EncoderRun {
  recipe: Recipe;
  /** Their entities are the user's, and beside those the model's own of other types. */
  sentences: readonly LessonSentence[];
  types: readonly string[];
  head: HeadPlan;
  onProgress: (done: number) => void;
  onEpoch: (epoch: number, loss: number, model: ModelData) => Promise<void>;
}

/** Describes the parser's network with the head for entities alone, and with the labels of the new types. */
function copyOf({ description }: ModelData, { types, head }: TypeRun): Description {
  const fresh = types.flatMap((type) => [`B-${type}`, `I-${type}`]);
  const entity = [...new Set([...(description.labels.entity ?? [OUTSIDE_ENTITY]), ...fresh])];
  const { parser } = description.networks;
  const { name, kind, hidden } = parser.heads.find((own) => own.name === head.name) ?? head;
  const heads = [{ name, kind, hidden, classes: entity.length }];
  const networks = { ...description.networks, parser: { ...parser, leafLayers: 0, heads } };
  return { ...description, networks, labels: { entity } };
}

/** The new network takes the place of any earlier one whose types it has too. */
function withNetwork(model: ModelData, copy: Description, weights: Float32Array, types: readonly string[]): ModelData {
  const { addedTypes: earlier = [], networks } = model.description;
  const kept = earlier.filter((added) => !added.types.every((type) => types.includes(type)));
  const dropped = earlier.filter((added) => !kept.includes(added)).map(({ name }) => name);
  const name = `types${Math.max(0, ...earlier.map((added) => Number(added.name.replace(/\D/g, "")))) + 1}`;
  const network = copy.networks.parser;
  const tensors = [...model.tensors].filter(([key]) => !dropped.includes(key.split(".")[0]));
  const others = Object.fromEntries(Object.entries(networks).filter(([key]) => !dropped.includes(key)));
  return {
    ...model,
    description: {
      ...model.description,
      networks: { ...others, segmenter: networks.segmenter, parser: networks.parser, [name]: network },
      addedTypes: [...kept, { name, types: [...types], labels: copy.labels.entity ?? [] }],
    },
    tensors: new Map([...tensors, ...quantise(name, network, weights)]),
  };
}

export async function addTypes(model: ModelData, run: TypeRun): Promise<ModelData> {
  const { recipe, engine, vectors, sentences, head, types } = run;
  const description = copyOf(model, run);
  const adapted = adaptedEncoderOf(description, engine, vectors?.encoder);
  const optimiser = new Optimiser(description.networks.parser, [1], recipe, engine.trainer, adapted);
  try {
    const state = await optimiser.trainer.state();
    copyWeights(model, description, state.weights, () => true);
    await optimiser.trainer.restore(state);
    const examples = parserExamples(sentences, { ...model, description }, [head], augmentation(recipe.noise));
    let tuned = model;
    let sum: Float32Array | undefined;
    while (optimiser.epochs < recipe.epochs) {
      const loss = await optimiser.runEpoch(
        (random) =>
          epochExamples(run, description, "parser", optimiser.epochs, (varying = random) =>
            examples({ random, varying, lesson: [] }),
          ),
        run.onProgress,
      );
      const { weights } = await optimiser.trainer.state();
      const averaged = optimiser.epochs - (recipe.epochs - recipe.average);
      if (averaged > 0) sum = weights.map((weight, i) => weight + (sum?.[i] ?? 0));
      if (optimiser.epochs % Math.ceil(recipe.epochs / REPORTS) !== 0 && optimiser.epochs < recipe.epochs) continue;
      tuned = withNetwork(model, description, sum?.map((total) => total / averaged) ?? weights, types);
      await run.onEpoch(optimiser.epochs, loss, tuned);
    }
    return tuned;
  } finally {
    optimiser.trainer.release?.();
  }
}
