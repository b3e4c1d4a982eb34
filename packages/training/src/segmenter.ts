/** Trains the network that finds the breaks between tokens and between sentences. */
import { languageOf } from "@hondo/languages";
import { dictionaryOf, quantise, WordTable, type ModelData } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";
import { readsParagraphs } from "@hondo/text";
import { segmenterCurriculum, withListedWords } from "@hondo/text/training";
import { labelledRows } from "./batches.js";
import { epochExamples, type EncoderRun } from "./contexts.js";
import type { Teacher } from "./lessons.js";
import { Optimiser } from "./optimiser.js";

export interface SegmenterRun extends EncoderRun {
  sentences: readonly Sentence[];
  teacher?: Teacher;
  onProgress: (stage: "segmenter", done: number) => void;
}

async function trainSegmenter(run: SegmenterRun, model: ModelData): Promise<ModelData["tensors"]> {
  const { description } = model;
  const { sentences, recipe, engine, teacher, onProgress } = run;
  const network = description.networks.segmenter;
  const forms = new WordTable(description.forms);
  const { examples, ...schedule } = segmenterCurriculum(
    {
      network,
      abbreviations: description.abbreviations,
      isForm: (key) => forms.indexOf(key) >= 0,
      dictionary: dictionaryOf(model),
    },
    sentences,
  );
  const settings = { ...schedule, seed: recipe.seed, threads: 1, rate: 0.004 };
  const optimiser = new Optimiser(network, [1], settings, engine.trainer);
  try {
    while (optimiser.epochs < schedule.epochs) {
      const isTaught = teacher && readsParagraphs(network) && teacher.lessons <= recipe.epochs;
      const lesson = isTaught ? await teacher.lesson(optimiser.epochs) : [];
      await optimiser.runEpoch((random) =>
        epochExamples(run, description, "segmenter", optimiser.epochs, (varying) =>
          examples(random, varying, lesson).map(({ features, labels, spelt }) => ({
            ...labelledRows(features, labels),
            spelt,
          })),
        ),
      );
      onProgress("segmenter", optimiser.epochs / schedule.epochs);
    }
    return quantise("segmenter", network, (await optimiser.trainer.state()).weights);
  } finally {
    optimiser.trainer.release?.();
  }
}

/** The new segmenter has the shape that the model describes, and the language's current abbreviations. */
export async function withNewSegmenter(model: ModelData, run: SegmenterRun): Promise<ModelData> {
  const { abbreviations = { leading: [], closing: [] } } = languageOf(run.recipe.language);
  const { networks, dictionary } = model.description;
  const segmenter = dictionary?.hasCounts ? withListedWords(networks.segmenter) : networks.segmenter;
  const description = { ...model.description, abbreviations, networks: { ...networks, segmenter } };
  const trained = await trainSegmenter(run, { ...model, description });
  return { ...model, description, tensors: new Map([...model.tensors, ...trained]) };
}
