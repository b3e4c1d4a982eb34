/** Trains a model: word vectors, then the segmenter, then the parser with all of its heads. */
import type { NetworkSpec } from "@hondo/native-cky";
import { seeded } from "@hondo/text/internal";
import { segmenterCurriculum } from "@hondo/text/internal/training";
import type { Sentence } from "@hondo/treebank";
import type { TrainerFactory } from "../backend.js";
import type { Description } from "../file/description.js";
import type { Tensors } from "../file/tensor-file.js";
import { quantise, type ModelData } from "../file/weights.js";
import { WordTable } from "../file/word-table.js";
import { TAGGER_HEADS, type HeadPlan } from "../layers/heads.js";
import { labelledRows } from "./batches.js";
import { identify, readCheckpoint, writeCheckpoint } from "./checkpoint.js";
import { describe } from "./describe.js";
import { Optimiser } from "./optimiser.js";
import { lossWeights, parserExamples } from "./parser-examples.js";
import type { Recipe } from "./recipe.js";
import { copyWeights, extended } from "./start.js";
import { augmentation, type Variation } from "./variation.js";
import { learnWordVectors, type PlainText } from "./word-vectors.js";

/** Gives each epoch more sentences, which a model has labelled. */
export interface Teacher {
  /** What a resumed run must find again. */
  identity: string;
  lesson(epoch: number): Promise<Sentence[]>;
}

export interface TrainingRun {
  sentences: readonly Sentence[];
  /** For word vectors. Without any, the model has none. */
  texts: readonly PlainText[];
  recipe: Recipe;
  /** The heads to choose from, besides the tagger's. The model gets those that the sentences have answers for. */
  heads: readonly HeadPlan[];
  /** A model to go on from. Only its parser's network changes. */
  start?: ModelData;
  variation?: Variation;
  teacher?: Teacher;
  trainer: TrainerFactory;
  /** Written after each epoch. */
  checkpoint: string;
  resume: boolean;
  /** `done` is the share of the stage, from 0 to 1. */
  onProgress: (stage: "word vectors" | "segmenter" | "parser", done: number) => void;
  /** Called once the epoch's checkpoint is safe. */
  onEpoch: (epoch: number, loss: number, model: ModelData) => Promise<void>;
}

async function trainSegmenter(
  { sentences, recipe, trainer, onProgress }: TrainingRun,
  description: Description,
): Promise<Tensors> {
  const network = description.networks.segmenter;
  const forms = new WordTable(description.forms);
  const { examples, ...schedule } = segmenterCurriculum(
    { network, abbreviations: description.abbreviations, isForm: (key) => forms.indexOf(key) >= 0 },
    sentences,
  );
  const optimiser = new Optimiser(network, [1], { ...schedule, seed: recipe.seed, threads: 1, rate: 0.004 }, trainer);
  while (optimiser.epochs < schedule.epochs) {
    await optimiser.runEpoch((random) =>
      examples(random).map(({ features, labels }) => labelledRows(features, labels)),
    );
    onProgress("segmenter", optimiser.epochs / schedule.epochs);
  }
  return quantise("segmenter", network, optimiser.trainer.state().weights);
}

/** All that comes before the parser. */
async function prepare(
  run: TrainingRun,
  plans: readonly HeadPlan[],
): Promise<{ base: ModelData; vectors?: Float32Array }> {
  const { sentences, texts, recipe, start, variation, onProgress } = run;
  if (texts.length > 0) onProgress("word vectors", 0);
  const learnt = texts.length > 0 ? await learnWordVectors(texts, sentences, recipe) : undefined;
  const [vary, sampling] = [augmentation(recipe.noise, variation), seeded(recipe.seed)];
  const description = describe(
    sentences,
    plans,
    learnt?.words ?? [],
    recipe,
    vary && sentences.flatMap((sentence) => vary(sentence, sampling)),
  );
  description.verbs = [...new Set([...description.verbs, ...(variation?.verbs ?? [])])];
  if (start) return { base: { description: extended(start.description, description), tensors: start.tensors } };
  return { base: { description, tensors: await trainSegmenter(run, description) }, vectors: learnt?.vectors };
}

/** A treebank has too few of the words to move their vectors without leaving the others behind. A teacher has nearly all. */
function unfrozen(network: NetworkSpec): NetworkSpec {
  return { ...network, tables: network.tables.map((table) => ({ ...table, frozen: false })) };
}

export async function trainModel(run: TrainingRun): Promise<ModelData> {
  const { sentences, recipe, start, variation, teacher } = run;
  const plans = [...TAGGER_HEADS, ...run.heads];
  const identity = identify(recipe, sentences, start, variation !== undefined, teacher?.identity);
  const saved = run.resume ? await readCheckpoint(run.checkpoint, identity) : undefined;
  const { base, vectors } = saved ? { base: saved.base, vectors: undefined } : await prepare(run, plans);
  const { description } = base;
  const { parser } = description.networks;
  const optimiser = new Optimiser(
    teacher ? unfrozen(parser) : parser,
    lossWeights(description, plans),
    recipe,
    run.trainer,
  );
  let state = saved?.state ?? optimiser.trainer.state();
  if (vectors) state.weights.set(vectors); // They are the first parameter.
  if (start && !saved) copyWeights(start, description, state.weights);
  optimiser.trainer.restore(state);
  optimiser.epochs = saved?.epochs ?? 0;
  optimiser.steps = saved?.steps ?? 0;

  let sum = saved?.sum;
  const averaged = (): number => optimiser.epochs - (recipe.epochs - recipe.average);
  const model = (): ModelData => {
    const count = averaged();
    const weights = sum?.map((total) => total / count) ?? state.weights;
    return { description, tensors: new Map([...base.tensors, ...quantise("parser", parser, weights)]) };
  };
  const save = (): Promise<void> =>
    writeCheckpoint(run.checkpoint, identity, { base, state, sum, epochs: optimiser.epochs, steps: optimiser.steps });
  if (!saved) await save();
  const examples = parserExamples(sentences, description, plans, augmentation(recipe.noise, variation));
  const addNoise = augmentation(recipe.noise);
  while (optimiser.epochs < recipe.epochs) {
    const lesson = (await teacher?.lesson(optimiser.epochs)) ?? [];
    const loss = await optimiser.runEpoch(
      (random) => examples(random, addNoise ? lesson.flatMap((sentence) => addNoise(sentence, random)) : lesson),
      (done) => {
        run.onProgress("parser", done);
      },
    );
    state = optimiser.trainer.state();
    if (recipe.average > 1 && averaged() > 0) sum = state.weights.map((weight, i) => weight + (sum?.[i] ?? 0));
    await save();
    await run.onEpoch(optimiser.epochs, loss, model());
  }
  return model();
}
