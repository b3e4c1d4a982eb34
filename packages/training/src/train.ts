/** Trains a model: word vectors, then the segmenter, then the parser with all of its heads. */
import { seeded } from "@hondo/collections";
import { TAGGER_HEADS, type HeadPlan } from "@hondo/inference";
import { quantise, type ModelData, type Variation } from "@hondo/models";
import type { NetworkSpec } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { adaptingOf, withAdapters } from "./adapters.js";
import { chooseBorrowed, relabelled } from "./borrowed.js";
import { identify, readCheckpoint, writeCheckpoint } from "./checkpoint.js";
import { examplesOf } from "./contexts.js";
import { describe } from "./describe.js";
import { Optimiser } from "./optimiser.js";
import { lossWeights, parserExamples } from "./parser-examples.js";
import { withReadings } from "./readings.js";
import { trainSegmenter, withNewSegmenter, type SegmenterRun } from "./segmenter.js";
import { copyTables, copyWeights, extended, withVectorWords, withVocabulary } from "./start.js";
import { vectorsOfTeacher } from "./teacher-vectors.js";
import { augmentation } from "./variation.js";
import { learnWordVectors, plainLines, taughtLines, type PlainText, type WordVectors } from "./word-vectors.js";

export interface TrainingRun extends SegmenterRun {
  /** For word vectors. Without any, the model has none. */
  texts: readonly PlainText[];
  /** Whether those words get their vectors from the teacher's pretrained encoder. */
  vectorsAreTaught?: boolean;
  /** The heads to choose from, besides the tagger's. The model gets those that the sentences have answers for. */
  heads: readonly HeadPlan[];
  /** A model to go on from. Its segmenter stays but for `renewsSegmenter`, and its word vectors but for `texts`. */
  start?: ModelData;
  renewsSegmenter?: boolean;
  /** A model whose segmenter, word lists and tables a new network takes. */
  vocabulary?: ModelData;
  /** What a new network's heads are of their usual width. */
  headScale?: number;
  /** Gives a network over a pretrained encoder adapters of this rank, unless it has some. */
  adapters?: number;
  variation?: Variation;
  /** Other treebanks, to borrow everyday sentences from. */
  borrow?: readonly (readonly Sentence[])[];
  /** Written after each epoch. */
  checkpoint: string;
  resume: boolean;
  /** `done` is the share of the stage, from 0 to 1. */
  onProgress: (stage: "word vectors" | "segmenter" | "parser", done: number) => void;
  /** Called once the epoch's checkpoint is safe. */
  onEpoch: (epoch: number, loss: number, model: ModelData) => Promise<void>;
}

async function wordVectors(run: TrainingRun): Promise<WordVectors> {
  const { sentences, texts, recipe, teacher } = run;
  run.onProgress("word vectors", 0);
  if (teacher && run.vectorsAreTaught) return vectorsOfTeacher(teacher.model, plainLines(texts), run);
  // A teacher that reads all the text anyway knows its words better than spaces tell.
  const lines = teacher && teacher.lessons <= recipe.epochs ? taughtLines(teacher) : plainLines(texts);
  return learnWordVectors(lines, sentences, recipe);
}

/** All that comes before the parser. */
async function prepare(
  run: TrainingRun,
  plans: readonly HeadPlan[],
  borrowed: readonly Sentence[],
): Promise<{ base: ModelData; vectors?: Float32Array }> {
  const { sentences, texts, recipe, start, variation } = run;
  const learnt = texts.length > 0 ? await wordVectors(run) : undefined;
  const [vary, sampling] = [augmentation(recipe.noise, variation), seeded(recipe.seed)];
  const varied = vary && sentences.flatMap((sentence) => vary(sentence, sampling));
  const own = describe(sentences, plans, learnt?.words ?? [], recipe, { varied, borrowed, lemmas: variation?.lemmas });
  own.verbs = [...new Set([...own.verbs, ...(variation?.verbs ?? [])])];
  if (run.vocabulary) return { base: withVocabulary(run.vocabulary, own) };
  if (start) {
    const old = learnt ? withVectorWords(start.description, own) : start.description;
    const base = { description: extended(old, own, plans), tensors: start.tensors };
    return { base: run.renewsSegmenter ? await withNewSegmenter(base, run) : base, vectors: learnt?.vectors };
  }
  const description = run.vectors
    ? await withReadings(own, sentences, run.vectors.encoder, run.engine, recipe.threads)
    : own;
  return { base: { description, tensors: await trainSegmenter(run, description) }, vectors: learnt?.vectors };
}

/** A treebank has too few of the words to move their vectors without leaving the others behind. A teacher has nearly all. */
function unfrozen(network: NetworkSpec): NetworkSpec {
  return { ...network, tables: network.tables.map((table) => ({ ...table, frozen: false })) };
}

export async function trainModel(run: TrainingRun): Promise<ModelData> {
  const { sentences, recipe, start, vocabulary, headScale = 1, variation, teacher } = run;
  const plans = [...TAGGER_HEADS, ...run.heads].map((plan) => ({
    ...plan,
    hidden: Math.max(2, Math.round(plan.hidden * headScale)),
  }));
  const borrowed = chooseBorrowed(run.borrow ?? [], sentences, seeded(recipe.seed));
  const identity = identify(recipe, [...sentences, ...borrowed], {
    start,
    vocabulary,
    headScale,
    adapters: run.adapters,
    varied: variation !== undefined,
    teacher: teacher?.identity,
    encoder: run.vectors?.encoder.id,
  });
  const saved = run.resume ? await readCheckpoint(run.checkpoint, identity) : undefined;
  const { base: bare, vectors } = saved
    ? { base: saved.base, vectors: undefined }
    : await prepare(run, plans, borrowed);
  const description = withAdapters(bare.description, run.adapters, run.vectors?.encoder);
  const base = { ...bare, description };
  const { parser } = description.networks;
  const optimiser = new Optimiser(
    teacher ? unfrozen(parser) : parser,
    lossWeights(description, plans),
    recipe,
    run.engine.trainer,
    adaptingOf(description, run.engine, run.vectors?.encoder),
  );
  try {
    let state = saved?.state ?? (await optimiser.trainer.state());
    if (start && !saved) copyWeights(start, description, state.weights, vectors ? ["vectors"] : []);
    if (vectors) state.weights.set(vectors); // They are the first parameter.
    if (vocabulary && !saved) copyTables(vocabulary, state.weights);
    await optimiser.trainer.restore(state);
    optimiser.epochs = saved?.epochs ?? 0;
    optimiser.steps = saved?.steps ?? 0;

    let sum = saved?.sum;
    const averaged = (): number => optimiser.epochs - (recipe.epochs - recipe.average);
    const model = (): ModelData => {
      const count = averaged();
      const weights = sum?.map((total) => total / count) ?? state.weights;
      const tensors = new Map([...base.tensors, ...quantise("parser", parser, weights)]);
      return { description, tensors, contexts: run.vectors?.contexts };
    };
    const save = (): Promise<void> =>
      writeCheckpoint(run.checkpoint, identity, { base, state, sum, epochs: optimiser.epochs, steps: optimiser.steps });
    if (!saved) await save();
    const examples = parserExamples(sentences, description, plans, augmentation(recipe.noise, variation));
    const addNoise = augmentation(recipe.noise);
    const loans = relabelled(borrowed, description.labels);
    while (optimiser.epochs < recipe.epochs) {
      const lesson = [...loans, ...((await teacher?.lesson(optimiser.epochs)) ?? [])];
      const loss = await optimiser.runEpoch(
        (random) =>
          examplesOf(run, description, "parser", optimiser.epochs, (varying = random) =>
            examples({ random, varying, lesson: addNoise ? lesson.flatMap((one) => addNoise(one, varying)) : lesson }),
          ),
        (done) => {
          run.onProgress("parser", done);
        },
      );
      state = await optimiser.trainer.state();
      if (recipe.average > 1 && averaged() > 0) sum = state.weights.map((weight, i) => weight + (sum?.[i] ?? 0));
      await save();
      await run.onEpoch(optimiser.epochs, loss, model());
    }
    return model();
  } finally {
    optimiser.trainer.release?.();
  }
}
