/** Trains a model from gold sentences and writes it to a file. */
import { constants, createReadStream, existsSync } from "node:fs";
import { access, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { withoutStaleNetwork } from "@hondo/coref/training";
import { DataError, OptionError, readText, requireChoice } from "@hondo/io";
import { readModel, withDictionary, writeModel, type ModelData, type Recipe } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";
import type { VectorStore } from "@hondo/training";
import { assess, type Assessment } from "../assess.js";
import { backendOf } from "../backend.js";
import { trainingFault } from "../given-sentences.js";
import { locate } from "../model-names.js";
import { trainingPackage } from "../optional-packages.js";
import { createParser } from "../running/parser.js";
import { LAYER_DEFINITIONS } from "../running/plan.js";
import { hasMentions, withCoreference } from "./coreference.js";
import { vectorStoreOf } from "./encoder.js";
import { recipeOf, refuseClashes, refuseClashesWithSpans, type TrainOptions, type TreebankOptions } from "./options.js";
import { chooseParts, COREF, SEGMENTER, trainPart } from "./parts.js";
import { learnSpans } from "./spans.js";
import { taughtDictionary, teacherOf } from "./teacher.js";

const lessonsBeside = (out: string): string => `${out}.lessons`;

async function readVocabulary(name: string): Promise<ModelData> {
  const model = await readModel(locate(name));
  if (model.description.pretrained)
    throw new OptionError(`${name} reads its words through a pretrained encoder. Take a default model's vocabulary.`);
  return model;
}

async function trainNetwork(
  options: TreebankOptions,
  recipe: Recipe,
  checkpoint: string,
  start?: ModelData,
  vectors?: VectorStore,
): Promise<ModelData> {
  const { sentences, dev = [], texts = [], vectorTexts = [], resume = false, teacher, variation, borrow } = options;
  if (existsSync(checkpoint) !== resume) {
    throw new DataError(
      resume
        ? "there is no checkpoint to resume from."
        : "an unfinished run left this checkpoint. Resume it, or delete it to start anew.",
      { file: checkpoint },
    );
  }
  await Promise.all(
    [...texts, ...vectorTexts, ...(options.nameTexts ?? [])].map((file) => access(file, constants.R_OK)),
  );
  const { resizeModel, trainHpsgParsers, trainModel } = await trainingPackage();
  const engine = await backendOf(options.backend);
  const vocabulary = options.vocabulary === undefined ? undefined : await readVocabulary(options.vocabulary);
  const forVectors = vectorTexts.length > 0 || start || vocabulary ? vectorTexts : texts;
  const lessons = options.lessons ?? lessonsBeside(options.out);
  const teacherRun = { ...options, lessons, threads: recipe.threads };
  const { dictionary, nameTexts = [] } = options;
  const hasNames = teacher !== undefined && dictionary && nameTexts.length > 0 && !resume;
  const model = await trainModel({
    engine,
    vectors,
    borrow,
    sentences,
    vocabulary,
    headScale: options.headScale,
    adapters: options.adapters,
    texts: (resume ? [] : forVectors).map((file) => ({
      file,
      source: readText(createReadStream(file), { file, encoding: options.encoding }),
    })),
    vectorsAreTaught: vectorTexts.length > 0,
    recipe,
    heads: LAYER_DEFINITIONS.flatMap(({ heads }) => heads),
    start: start && resizeModel(start, options.hidden ?? start.description.networks.parser.hidden),
    teacher: teacher === undefined ? undefined : await teacherOf(teacher, teacherRun),
    renewsSegmenter: options.parts?.includes(SEGMENTER),
    variation,
    dictionary,
    taughtDictionary: hasNames ? await taughtDictionary(teacher, teacherRun, dictionary) : undefined,
    checkpoint,
    resume,
    onProgress: (stage, done) => options.onProgress?.(stage, done),
    async onEpoch(epoch, loss, data) {
      const reports: Assessment[] = [];
      for (const gold of dev) {
        const given = gold.some(({ roles, hpsg }) => !hpsg && roles?.length) ? "predicates" : "units";
        reports.push(await assess(createParser(data, { engine, threads: recipe.threads }), gold, given));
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

async function reusedNetwork(
  { sentences, parts, backend, dictionary, onProgress = () => undefined }: TreebankOptions,
  recipe: Recipe,
  base: ModelData,
  vectors?: VectorStore,
): Promise<ModelData> {
  const model = { ...(dictionary ? withDictionary(base, dictionary) : base), contexts: vectors?.contexts };
  if (!parts?.includes(SEGMENTER)) return model;
  const { withNewSegmenter } = await trainingPackage();
  return withNewSegmenter(model, { sentences, recipe, vectors, onProgress, engine: await backendOf(backend) });
}

function withoutOtherLayers({ text, start, end, tokens, words, comments }: Sentence): Sentence {
  return { text, start, end, tokens, words, comments };
}

async function trainOnSpansAlone(options: TreebankOptions): Promise<void> {
  const { out, start, base } = options;
  const recipe = recipeOf(options);
  refuseClashesWithSpans(options);
  await access(dirname(out), constants.W_OK);
  const old = await readModel(locate(start ?? base ?? ""));
  const vectors = await vectorStoreOf(options, old);
  await writeModel(out, await learnSpans({ ...old, contexts: vectors?.contexts }, options, recipe, vectors));
}

export async function trainAndWrite({ sentences: given = [], ...settings }: TrainOptions): Promise<void> {
  const options = { ...settings, sentences: settings.dependenciesOnly ? given.map(withoutOtherLayers) : given };
  const { sentences, spans = [], dev = [], out, base } = options;
  requireChoice("backend for training", options.backend, ["native", "tfjs"]);
  if (spans.length === 0 && options.devSpans?.length)
    throw new OptionError("development files with spans need training files with spans.");
  if (sentences.length === 0 && spans.length > 0) return trainOnSpansAlone(options);
  const checkpoint = `${out}.checkpoint`;
  const isResumed = options.resume && existsSync(checkpoint);
  const recipe = recipeOf(options, isResumed ? await (await trainingPackage()).scheduleInCheckpoint(checkpoint) : {});

  // Whatever can be refused is refused before the long run.
  if (sentences.length === 0) throw new DataError("there are no training sentences.");
  for (const [i, sentence] of [sentences, ...dev].flat().entries()) {
    const fault = trainingFault(sentence, i >= sentences.length);
    if (fault !== undefined) throw new DataError(`"${sentence.text.slice(0, 40)}…": ${fault}`);
  }
  // A model to start from keeps its parts, unless some are named.
  const wanted = options.parts ?? (options.start === undefined ? undefined : []);
  const parts = chooseParts(sentences, { ...options, parts: wanted });
  refuseClashes(options);
  await access(dirname(out), constants.W_OK);

  const from = base ?? options.start;
  const old = from === undefined ? undefined : await readModel(locate(from));
  if (old?.description.addedTypes && options.vectorTexts?.length)
    throw new OptionError(
      "this model has learnt types from spans, which rest on its word vectors. Teach those types last.",
    );
  const vectors = await vectorStoreOf(options, old);
  const model =
    old && base !== undefined
      ? await reusedNetwork(options, recipe, old, vectors)
      : await trainNetwork(options, recipe, checkpoint, old, vectors);
  for (const part of parts) {
    options.onProgress?.(part, 0);
    await trainPart(model, part, sentences, recipe, options);
    options.onProgress?.(part, 1);
  }
  if (options.dependenciesOnly) model.description.layers = ["dep"];
  const learnsMentions = options.parts?.includes(COREF) ?? hasMentions(sentences);
  const current = withoutStaleNetwork(model, Boolean(options.vectorTexts?.length));
  const linking = learnsMentions ? await withCoreference(current, options, recipe) : current;
  await writeModel(out, spans.length > 0 ? await learnSpans(linking, options, recipe, vectors) : linking);
  if (base === undefined) await rm(checkpoint);
  if (options.teacher !== undefined && options.lessons === undefined) await rm(lessonsBeside(out), { recursive: true });
}
