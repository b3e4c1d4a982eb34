/** Trains a model: word vectors, then the segmenter, then the parser with all of its heads. */
import { seeded } from "@hondo/collections";
import { SPELLING_SLOTS, TAGGER_HEADS, type HeadPlan } from "@hondo/inference";
import { quantise, withDictionary, type DictionaryEntry, type ModelData, type Variation } from "@hondo/models";
import type { NetworkSpec } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { adaptedEncoderOf, withAdapters } from "./adapters.js";
import { chooseBorrowed, relabelled } from "./borrowed.js";
import { identify, readCheckpoint, writeCheckpoint, type Checkpoint } from "./checkpoint.js";
import { epochExamples } from "./contexts.js";
import { describe } from "./describe.js";
import { Optimiser } from "./optimiser.js";
import { lossWeights, parserExamples } from "./parser-examples.js";
import { withReadings } from "./readings.js";
import { withNewSegmenter, type SegmenterRun } from "./segmenter.js";
import { copyWeights, extendDescription, withVectorWords, withVocabulary } from "./start.js";
import { vectorsOfTeacher } from "./teacher-vectors.js";
import { augmentation } from "./variation.js";
import { learnWordVectors, plainLines, taughtLines, type PlainText, type WordVectors } from "./word-vectors.js";

export interface TrainingRun extends SegmenterRun {
  /** Word vectors are learnt from these. Without any, the model has none. */
  texts: readonly PlainText[];
  /** If this is set, the texts' words get their vectors from the teacher's pretrained encoder. */
  vectorsAreTaught?: boolean;
  /** The model gets the tagger's heads, and those of these that the sentences have answers for. */
  heads: readonly HeadPlan[];
  /** Training goes on from this model. It keeps its segmenter unless `renewsSegmenter`, and its word vectors unless `texts`. */
  start?: ModelData;
  renewsSegmenter?: boolean;
  /** A new network takes this model's segmenter, word lists and tables. */
  vocabulary?: ModelData;
  /** A new network's heads get this multiple of their usual width. */
  headScale?: number;
  /** Gives a network over a pretrained encoder adapters of this rank, unless it has some. */
  adapters?: number;
  variation?: Variation;
  /** The model gets this dictionary, and its networks read it. */
  dictionary?: readonly DictionaryEntry[];
  /** The same with a teacher's names added, which a resumed run need not ask for again. */
  taughtDictionary?: readonly DictionaryEntry[];
  /** Everyday sentences are borrowed from these other treebanks. */
  borrow?: readonly (readonly Sentence[])[];
  /** This file is written after each epoch. */
  checkpoint: string;
  resume: boolean;
  /** `done` is the share of the stage, from 0 to 1. */
  onProgress: (stage: "word vectors" | "segmenter" | "parser", done: number) => void;
  /** This is called once the epoch's checkpoint is safe. */
  onEpoch: (epoch: number, loss: number, model: ModelData) => Promise<void>;
}

/** `vectors` are the word vectors, if they are newly learnt. */
type Prepared = Pick<Checkpoint, "base"> & { vectors?: Float32Array };

async function wordVectors(run: TrainingRun): Promise<WordVectors> {
  const { sentences, texts, recipe, teacher } = run;
  run.onProgress("word vectors", 0);
  if (teacher && run.vectorsAreTaught) return vectorsOfTeacher(teacher.model, plainLines(texts), run);
  // A teacher that reads all the text anyway knows its words better than spaces tell.
  const lines = teacher && teacher.lessons <= recipe.epochs ? taughtLines(teacher) : plainLines(texts);
  return learnWordVectors(lines, sentences, recipe);
}

/** The parser reads what the dictionary says of a word as one more piece of its spelling. */
function readingDictionary(model: ModelData, entries?: readonly DictionaryEntry[]): ModelData {
  if (!entries) return model;
  const { networks } = model.description;
  const tables = networks.parser.tables.map((table) =>
    table.slots === SPELLING_SLOTS ? { ...table, slots: SPELLING_SLOTS + 1 } : table,
  );
  const description = { ...model.description, networks: { ...networks, parser: { ...networks.parser, tables } } };
  return withDictionary({ ...model, description }, entries);
}

/** Makes all that comes before the parser's training: the word vectors, the description and the segmenter. */
async function prepare(run: TrainingRun, plans: readonly HeadPlan[], borrowed: readonly Sentence[]): Promise<Prepared> {
  const { sentences, texts, recipe, start, variation } = run;
  const entries = run.taughtDictionary ?? run.dictionary;
  const learnt = texts.length > 0 ? await wordVectors(run) : undefined;
  const vary = augmentation(recipe.noise, variation);
  const sampling = seeded(recipe.seed);
  const varied = vary && sentences.flatMap((sentence) => vary(sentence, sampling));
  const own = describe(sentences, plans, learnt?.words ?? [], recipe, { varied, borrowed, lemmas: variation?.lemmas });
  own.verbs = [...new Set([...own.verbs, ...(variation?.verbs ?? [])])];
  if (run.vocabulary) return { base: readingDictionary(withVocabulary(run.vocabulary, own), entries) };
  if (start) {
    const old = learnt ? withVectorWords(start.description, own) : start.description;
    const extended = { description: extendDescription(old, own, plans), tensors: start.tensors };
    const base = readingDictionary(extended, entries);
    return { base: run.renewsSegmenter ? await withNewSegmenter(base, run) : base, vectors: learnt?.vectors };
  }
  const description = run.vectors
    ? await withReadings(own, sentences, run.vectors.encoder, run.engine, recipe.threads)
    : own;
  const base = readingDictionary({ description, tensors: new Map() }, entries);
  return { base: await withNewSegmenter(base, run), vectors: learnt?.vectors };
}

/** A treebank has too few of the words to move their vectors without leaving the others behind. A teacher has nearly all. */
function withTrainableTables(network: NetworkSpec): NetworkSpec {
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
    dictionary: run.dictionary?.length,
    teacher: teacher?.identity,
    encoder: run.vectors?.encoder.id,
  });
  const saved = run.resume ? await readCheckpoint(run.checkpoint, identity) : undefined;
  const { base: bare, vectors }: Prepared = saved ?? (await prepare(run, plans, borrowed));
  const description = withAdapters(bare.description, run.adapters, run.vectors?.encoder);
  const base = { ...bare, description };
  const { parser } = description.networks;
  const optimiser = new Optimiser(
    teacher ? withTrainableTables(parser) : parser,
    lossWeights(description, plans),
    recipe,
    run.engine.trainer,
    adaptedEncoderOf(description, run.engine, run.vectors?.encoder),
  );
  try {
    let state = saved?.state ?? (await optimiser.trainer.state());
    if (start && !saved) copyWeights(start, description, state.weights, (name) => !vectors || name !== "vectors");
    if (vectors) state.weights.set(vectors); // They are the first parameter.
    const isTable = (name: string): boolean => parser.tables.some((table) => table.name === name);
    if (vocabulary && !saved) copyWeights(vocabulary, description, state.weights, isTable);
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
    const examples = parserExamples(sentences, base, plans, augmentation(recipe.noise, variation));
    const addNoise = augmentation(recipe.noise);
    const borrowedExamples = relabelled(borrowed, description.labels);
    while (optimiser.epochs < recipe.epochs) {
      const lesson = [...borrowedExamples, ...((await teacher?.lesson(optimiser.epochs)) ?? [])];
      const loss = await optimiser.runEpoch(
        (random) =>
          epochExamples(run, description, "parser", optimiser.epochs, (varying = random) =>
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
