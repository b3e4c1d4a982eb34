/** The options of a training run, and which of them go together. */
import { OptionError } from "@hondo/io";
import { recognisedLanguage } from "@hondo/languages";
import type { Scores } from "@hondo/metrics";
import { DEFAULT_RECIPE, type DictionaryEntry, type Recipe, type Variation } from "@hondo/models";
import type { LabelledText, Sentence } from "@hondo/sentence";
import * as v from "valibot";
import type { Assessment } from "../assess.js";
import { validate } from "../option-schemas.js";
import { SEGMENTER, type PartOptions } from "./parts.js";

export interface EpochReport {
  epoch: number;
  loss: number;
  /** Each set of development sentences is scored given its words, and its HPSG leaves or else its predicates. */
  scores: Scores[];
  conll2009: Assessment["conll2009"][];
  /** While spans are learnt, this has the scores of each set of `devSpans`, and the other two are empty. */
  spanScores?: Scores[];
}

export interface TeacherSettings {
  /** The folder that keeps the teacher's parses between runs. By default they are kept only until the model is written. */
  lessons?: string;
  /** The most text that an epoch gets from the teacher, as a multiple of the gold sentences' length. The default is 1. */
  lessonSize?: number;
  /** Paths of plain text. Its words get their vectors from the teacher's pretrained encoder, in place of any that `start` has. */
  vectorTexts?: readonly string[];
  /** Paths of plain text. The teacher gives a type to each name in it, and to those that its encoder knows, for the `dictionary`. */
  nameTexts?: readonly string[];
}

export interface EncoderSettings {
  /** `xlm-roberta-base`, `xlm-roberta-large`, or a folder with an encoder of that kind. The model rests on it, and leaves its weights as they are. */
  encoder?: string;
  /** How many of the encoder's first layers are run. The default is 8, or 18 of `xlm-roberta-large`. */
  encoderLayers?: number;
  /** The rank of small layers that are added inside the encoder, and trained with the network. Each epoch then runs the encoder anew. */
  adapters?: number;
  /** The folder that keeps the encoder's vectors between epochs and runs. The default is the model's path with `.vectors` added. */
  vectors?: string;
}

export interface TrainOptions extends Partial<Recipe>, PartOptions, EncoderSettings, TeacherSettings {
  /** The model gets each layer that any of them has. */
  sentences?: readonly Sentence[];
  /** The model learns their types of entity, once it has learnt any sentences. Without those, it needs a `start`. */
  spans?: readonly LabelledText[];
  devSpans?: readonly (readonly LabelledText[])[];
  /** The model learns and offers no layer but `dep`, whatever the sentences have. */
  dependenciesOnly?: boolean;
  dev?: readonly (readonly Sentence[])[];
  /** Other treebanks, in any language. The model also learns the tags and trees of some of their short everyday sentences. */
  borrow?: readonly (readonly Sentence[])[];
  /** Paths of plain text, for word vectors and for the teacher. */
  texts?: readonly string[];
  /** The encoding of the plain texts. By default it is found from their bytes. */
  encoding?: string;
  /** The model's path. The checkpoint is this with `.checkpoint` added, and goes when the model is written. */
  out: string;
  resume?: boolean;
  /** A model, by language or path, that keeps its network and gets the parts anew. */
  base?: string;
  /** A model, by language or path, whose network is trained further. Its other parts stay, unless `parts` names them. */
  start?: string;
  /** A model, by language or path, whose segmenter, word lists and embeddings a new network of any shape takes. */
  vocabulary?: string;
  /** The width of a new network's heads, as a multiple of the usual one. */
  headScale?: number;
  /** A model, by language or path, that parses more of `texts` for each epoch, to be learnt beside the gold sentences. */
  teacher?: string;
  /** Other forms of the sentences for each epoch, as from `spanishVariation` in @hondo/corpora. */
  variation?: Variation;
  /** The forms of the language with their lemmas, as from `readDictionary` in @hondo/corpora. The model keeps them. */
  dictionary?: readonly DictionaryEntry[];
  /** What computes the gradients of the segmenter and the parser. The rest of training needs the addon in any case. */
  backend?: "native" | "tfjs";
  onProgress?: (stage: string, done: number) => void;
  onEpoch?: (report: EpochReport) => void;
  /** Hears of each span that cannot be learnt. By default that is a warning of the process. */
  onWarning?: (warning: { message: string; file?: string; line?: number }) => void;
}

/** The options of a run that has gold sentences. */
export type TreebankOptions = TrainOptions & { sentences: readonly Sentence[] };

const numberThatIs = (description: string, holds: (value: number) => boolean): v.GenericSchema =>
  v.nullish(v.pipe(v.number(description), v.check(holds, description)));
const whole = (least: number, most: number): v.GenericSchema =>
  numberThatIs(`a whole number from ${least} to ${most}`, (n) => Number.isInteger(n) && n >= least && n <= most);

const RANGES = v.looseObject({
  seed: whole(0, 2 ** 31 - 1),
  epochs: whole(1, 10_000),
  threads: whole(1, 256),
  batchWords: whole(1, 100_000),
  hidden: whole(1, 2048),
  layers: whole(1, 8),
  vectorWords: whole(1, 1 << 20),
  vectorEpochs: whole(1, 100),
  rate: numberThatIs("above 0 and at most 1", (n) => n > 0 && n <= 1),
  noise: numberThatIs("from 0 to 1", (n) => n >= 0 && n <= 1),
  dropout: numberThatIs("at least 0 and below 1", (n) => n >= 0 && n < 1),
  lessonSize: numberThatIs("above 0", (n) => n > 0),
  headScale: numberThatIs("above 0 and at most 8", (n) => n > 0 && n <= 8),
});

/** A network over a pretrained encoder needs fewer layers and epochs, since the encoder has done much of the work. */
const OVER_ENCODER: Partial<Recipe> = { layers: 2, epochs: 16 };

const UPDATES_IN_EPOCH = 150;
const LEAST_BATCH_WORDS = 100;
const MOST_EPOCH_FACTOR = 2;

/**
 * A network needs some thousands of updates, however small its treebank is. So a small one gets smaller batches, and a
 * very small one also more epochs. A model that is trained already, or has a teacher, keeps its number of epochs.
 */
function fittedToSize(recipe: Recipe, { sentences, start, teacher }: TreebankOptions): Recipe {
  const words = sentences.reduce((total, sentence) => total + sentence.words.length, 0);
  if (teacher !== undefined) return recipe;
  const batchWords = Math.min(recipe.batchWords, Math.max(LEAST_BATCH_WORDS, Math.round(words / UPDATES_IN_EPOCH)));
  const shortfall = (UPDATES_IN_EPOCH * batchWords) / Math.max(1, words);
  const epochs =
    start === undefined
      ? Math.round(recipe.epochs * Math.min(MOST_EPOCH_FACTOR, Math.max(1, shortfall)))
      : recipe.epochs;
  return { ...recipe, batchWords, epochs };
}

/** What the options leave out comes from the `resumed` run, if there is one. */
export function recipeOf(options: TreebankOptions, resumed?: Partial<Recipe>): Recipe {
  validate(RANGES, options);
  const names = Object.keys(DEFAULT_RECIPE) as (keyof Recipe)[];
  const defaults = fittedToSize({ ...DEFAULT_RECIPE, ...(options.encoder !== undefined && OVER_ENCODER) }, options);
  const recipe = Object.fromEntries(
    names.map((name) => [
      name,
      options[name] ??
        resumed?.[name] ??
        (name === "language" ? recognisedLanguage(options.sentences) : defaults[name]),
    ]),
  ) as unknown as Recipe;
  validate(v.looseObject({ average: whole(1, recipe.epochs) }), recipe);
  return recipe;
}

/** Spans alone only tune a copy of a model's network. */
export function refuseClashesWithSpans(options: TrainOptions): void {
  const { start, base, dev, texts, vectorTexts, borrow, parts, teacher, vocabulary, dictionary, variation } = options;
  if ((start ?? base) === undefined)
    throw new OptionError("spans teach a model that has words already. Name one to start from, as in --start es.");
  if (dev?.length) throw new OptionError("while spans alone are learnt, the development files must have spans too.");
  const lists = [texts, vectorTexts, options.nameTexts, borrow, parts].some((list) => list?.length);
  const { hidden, layers, adapters, headScale, average, resume, dependenciesOnly } = options;
  if (
    lists ||
    [
      teacher,
      vocabulary,
      dictionary,
      variation,
      hidden,
      layers,
      adapters,
      headScale,
      average,
      resume,
      dependenciesOnly,
    ].some(Boolean)
  )
    throw new OptionError(
      "spans alone change nothing else in a model, so they take only the epochs, rate, dropout, noise, batch words, seed and threads.",
    );
}

export function refuseClashes(options: TrainOptions): void {
  const { base, start, vocabulary, teacher, headScale, lessonSize, texts = [] } = options;
  if (teacher === undefined && (options.lessons ?? lessonSize) !== undefined)
    throw new OptionError("lessons need a teacher.");
  if (options.vectorTexts?.length && (teacher === undefined || vocabulary !== undefined))
    throw new OptionError("text for vectors needs a teacher, and does not go with another model's vocabulary.");
  if (options.nameTexts?.length && (teacher === undefined || !options.dictionary))
    throw new OptionError("text for names needs a teacher, and a dictionary to add them to.");
  if (teacher !== undefined && texts.length === 0) throw new OptionError("a teacher needs plain text to parse.");
  if (start !== undefined && (base ?? options.layers) !== undefined)
    throw new OptionError("a model to start from keeps its number of layers, and is no base.");
  if ((start ?? vocabulary) !== undefined && teacher === undefined && texts.length > 0)
    throw new OptionError("a model to start from has its word vectors, so plain text is of use only to a teacher.");
  const borrowsTrees = options.borrow?.some((sentences) => !sentences.some(({ mentions }) => mentions)) ?? false;
  if (base !== undefined && (options.resume || options.dev?.length || borrowsTrees || texts.length > 0))
    throw new OptionError(
      "a base model keeps its network, so there is nothing to resume, to score after each epoch, or to learn from other text.",
    );
  if ((vocabulary ?? headScale) !== undefined && (start ?? base) !== undefined)
    throw new OptionError("a vocabulary and a scale for the heads are for a new network, with no start and no base.");
  if (options.dependenciesOnly && (start ?? base) !== undefined)
    throw new OptionError("a model to go on from keeps its layers, so only a new one can have dependencies only.");
  if (vocabulary !== undefined && (options.parts?.includes(SEGMENTER) || options.encoder !== undefined))
    throw new OptionError("a vocabulary comes with its segmenter, and cannot rest on a pretrained encoder.");
}
