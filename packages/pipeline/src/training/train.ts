/** Trains a model from gold sentences and writes it to a file. */
import { constants, createReadStream, existsSync } from "node:fs";
import { access, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { trainHpsgParsers } from "@hondo/hpsg/internal";
import { DEFAULT_RECIPE, readModel, writeModel, type ModelData, type Recipe } from "@hondo/models";
import { resized, trainModel, type Variation, type VectorStore } from "@hondo/models/internal/training";
import { recognisedLanguage } from "@hondo/text/internal";
import { DataError, readText, type Scores, type Sentence } from "@hondo/treebank";
import { OptionError, requireChoice, requireWhole } from "@hondo/treebank/internal";
import { assess, type Assessment } from "../assess.js";
import { backendOf } from "../backend.js";
import { trainingFault } from "../given-sentences.js";
import { LAYER_DEFINITIONS } from "../layers.js";
import { locate } from "../load.js";
import { Annotator } from "../running/annotator.js";
import { createParser } from "../running/parser.js";
import { vectorStoreOf, type EncoderSettings } from "./encoder.js";
import { chooseParts, SEGMENTER, trainPart, type PartOptions } from "./parts.js";
import { teacherOf, type TeacherSettings } from "./teacher.js";

export interface EpochReport {
  epoch: number;
  loss: number;
  /** For each set of development sentences, given their words, and their HPSG leaves or else their predicates. */
  scores: Scores[];
  conll2009: Assessment["conll2009"][];
}

export interface TrainOptions extends Partial<Recipe>, PartOptions, EncoderSettings, TeacherSettings {
  /** The model gets each layer that any of them has. */
  sentences: readonly Sentence[];
  dev?: readonly (readonly Sentence[])[];
  /** Other treebanks, in any language. The model also learns the tags and trees of some of their short everyday sentences. */
  borrow?: readonly (readonly Sentence[])[];
  /** Paths of plain text, for word vectors and for the teacher. */
  texts?: readonly string[];
  /** Of those. By default it is found from their bytes. */
  encoding?: string;
  /** The model's path. The checkpoint is this with `.checkpoint` added, and goes when the model is written. */
  out: string;
  resume?: boolean;
  /** A language or a path. That model keeps its network, and gets the parts anew. */
  base?: string;
  /** A language or a path. Training goes on from that model's network. Its other parts stay, unless `parts` names them. */
  start?: string;
  /** A language or a path. That model parses more of `texts` for each epoch, to be learnt beside the gold sentences. */
  teacher?: string;
  /** Other forms of the sentences for each epoch, as from `spanishVariation` in @hondo/corpora. */
  variation?: Variation;
  /** What computes the gradients of the segmenter and the parser. The rest of training needs the addon in any case. */
  backend?: "native" | "tfjs";
  onProgress?: (stage: string, done: number) => void;
  onEpoch?: (report: EpochReport) => void;
}

const WHOLE_RANGES = {
  seed: [0, 2 ** 31 - 1],
  epochs: [1, 10_000],
  threads: [1, 256],
  batchWords: [1, 100_000],
  hidden: [1, 2048],
  layers: [1, 8],
  vectorWords: [1, 1 << 20],
  vectorEpochs: [1, 100],
} as const;

/** A pretrained encoder has done much of the work. */
const OVER_ENCODER: Partial<Recipe> = { layers: 2, epochs: 16 };

function recipeOf(options: TrainOptions): Recipe {
  const names = Object.keys(DEFAULT_RECIPE) as (keyof Recipe)[];
  const defaults = { ...DEFAULT_RECIPE, ...(options.encoder !== undefined && OVER_ENCODER) };
  const recipe = Object.fromEntries(
    names.map((name) => [
      name,
      options[name] ?? (name === "language" ? recognisedLanguage(options.sentences) : defaults[name]),
    ]),
  ) as unknown as Recipe;
  for (const [name, [least, most]] of Object.entries(WHOLE_RANGES))
    requireWhole(name, recipe[name as keyof typeof WHOLE_RANGES], least, most);
  requireWhole("the number of epochs to average", recipe.average, 1, recipe.epochs);
  if (!(recipe.rate > 0 && recipe.rate <= 1))
    throw new OptionError(`rate must be above 0 and at most 1, not ${recipe.rate}.`);
  if (!(recipe.noise >= 0 && recipe.noise <= 1))
    throw new OptionError(`noise must be from 0 to 1, not ${recipe.noise}.`);
  if (!(recipe.dropout >= 0 && recipe.dropout < 1))
    throw new OptionError(`dropout must be at least 0 and below 1, not ${recipe.dropout}.`);
  return recipe;
}

const lessonsBeside = (out: string): string => `${out}.lessons`;

async function trainNetwork(
  options: TrainOptions,
  recipe: Recipe,
  checkpoint: string,
  start?: ModelData,
  vectors?: VectorStore,
): Promise<ModelData> {
  const { sentences, dev = [], texts = [], resume = false, teacher, variation, borrow } = options;
  if (existsSync(checkpoint) !== resume) {
    throw new DataError(
      resume
        ? "there is no checkpoint to resume from."
        : "an unfinished run left this checkpoint. Resume it, or delete it to start anew.",
      { file: checkpoint },
    );
  }
  await Promise.all(texts.map((file) => access(file, constants.R_OK)));
  const engine = await backendOf(options.backend);
  const model = await trainModel({
    engine,
    vectors,
    borrow,
    sentences,
    texts:
      resume || start !== undefined
        ? []
        : texts.map((file) => ({
            file,
            source: readText(createReadStream(file), { file, encoding: options.encoding }),
          })),
    recipe,
    heads: LAYER_DEFINITIONS.flatMap(({ heads }) => heads),
    start: start && resized(start, options.hidden ?? start.description.networks.parser.hidden),
    teacher:
      teacher === undefined
        ? undefined
        : await teacherOf(teacher, {
            ...options,
            lessons: options.lessons ?? lessonsBeside(options.out),
            threads: recipe.threads,
          }),
    renewsSegmenter: options.parts?.includes(SEGMENTER),
    variation,
    checkpoint,
    resume,
    onProgress: (stage, done) => options.onProgress?.(stage, done),
    async onEpoch(epoch, loss, data) {
      const reports: Assessment[] = [];
      for (const gold of dev) {
        const given = gold.some(({ roles, hpsg }) => !hpsg && roles?.length) ? "predicates" : "units";
        reports.push(
          await assess(createParser(data, { engine, annotator: new Annotator(recipe.threads) }), gold, given),
        );
      }
      await vectors?.save();
      options.onEpoch?.({
        epoch,
        loss,
        scores: reports.map(({ scores }) => scores),
        conll2009: reports.map(({ conll2009 }) => conll2009),
      });
    },
  });
  // Two of those parsers read the word vectors, which change under a teacher.
  if ((start === undefined || teacher !== undefined) && sentences.some(({ hpsg }) => hpsg))
    await trainHpsgParsers(model, sentences, recipe, (done) => options.onProgress?.("other HPSG parsers", done));
  return model;
}

export async function trainAndWrite(options: TrainOptions): Promise<void> {
  const { sentences, dev = [], out, base } = options;
  const recipe = recipeOf(options);
  const checkpoint = `${out}.checkpoint`;

  // Whatever can be refused is refused before the long run.
  requireChoice("backend for training", options.backend, ["native", "tfjs"]);
  if (sentences.length === 0) throw new DataError("there are no training sentences.");
  for (const [i, sentence] of [sentences, ...dev].flat().entries()) {
    const fault = trainingFault(sentence, i >= sentences.length);
    if (fault !== undefined) throw new DataError(`"${sentence.text.slice(0, 40)}…": ${fault}`);
  }
  const parts = chooseParts(
    sentences,
    options.start === undefined ? options : { ...options, parts: options.parts ?? [] },
  );
  if (base !== undefined && options.parts?.includes(SEGMENTER))
    throw new OptionError("a base model keeps its segmenter. Start from the model to train that anew.");
  if (options.teacher === undefined && (options.lessons ?? options.lessonSize) !== undefined)
    throw new OptionError("lessons need a teacher.");
  if (!((options.lessonSize ?? 1) > 0))
    throw new OptionError(`a lesson's size must be above 0, not ${options.lessonSize}.`);
  if (options.teacher !== undefined && !options.texts?.length)
    throw new OptionError("a teacher needs plain text to parse.");
  if (options.start !== undefined && (base ?? options.layers) !== undefined)
    throw new OptionError("a model to start from keeps its number of layers, and is no base.");
  if (options.start !== undefined && options.teacher === undefined && options.texts?.length)
    throw new OptionError("a model to start from has its word vectors, so plain text is of use only to a teacher.");
  if (base !== undefined && (options.resume || dev.length > 0 || options.borrow?.length || options.texts?.length))
    throw new OptionError(
      "a base model keeps its network, so there is nothing to resume, to score after each epoch, or to learn from other text.",
    );
  await access(dirname(out), constants.W_OK);

  const from = base ?? options.start;
  const old = from === undefined ? undefined : await readModel(locate(from));
  const vectors = await vectorStoreOf(options, old);
  const model =
    old && base !== undefined
      ? { ...old, contexts: vectors?.contexts }
      : await trainNetwork(options, recipe, checkpoint, old, vectors);
  for (const part of parts) {
    options.onProgress?.(part, 0);
    await trainPart(model, part, sentences, recipe, options);
    options.onProgress?.(part, 1);
  }
  await writeModel(out, model);
  if (base === undefined) await rm(checkpoint);
  if (options.teacher !== undefined && options.lessons === undefined) await rm(lessonsBeside(out), { recursive: true });
}
