/** Teaches a finished model coreference. It parses the gold documents itself, since that is how it will meet their mentions. */
import { ExampleCollector, learnCoreference, type Example } from "@hondo/coref/training";
import type { ModelData, Recipe } from "@hondo/models";
import { documentsOf, type Sentence } from "@hondo/sentence";
import { backendOf } from "../backend.js";
import { createParser } from "../running/parser.js";
import { offeredLayers } from "../running/plan.js";
import type { TrainOptions } from "./options.js";

/** These are the defaults, and what holds when the parser's network is trained in the same run. */
const EPOCHS = 12;
const RATE = 0.002;
const DROPOUT = 0.3;
const BATCH_WORDS = 600;

export const hasMentions = (sentences: readonly Sentence[]): boolean => sentences.some(({ mentions }) => mentions);

/** The first corpus has the model's own conventions. A document without a single mention has not been annotated. */
export async function examplesOf(
  data: ModelData,
  corpora: readonly (readonly Sentence[])[],
  { threads, onProgress }: Pick<TrainOptions, "threads" | "onProgress">,
): Promise<Example[]> {
  const collector = new ExampleCollector(data);
  const layers = offeredLayers(data).filter((layer) => layer === "dep" || layer === "entities");
  const parser = createParser(data, { engine: await backendOf("native"), threads, layers, observer: collector.stage });
  const documents = corpora.map((sentences) => documentsOf(sentences).filter(hasMentions));
  const all = documents.flat(2);
  let count = 0;
  for await (const _ of parser.annotate(all)) onProgress?.("mentions", ++count / all.length);
  return documents.flatMap((some, convention) => some.flatMap((document) => collector.take(document, convention)));
}

export async function withCoreference(
  data: ModelData,
  { sentences = [], borrow = [], base, onProgress, ...options }: TrainOptions,
  { seed, threads }: Recipe,
): Promise<ModelData> {
  const examples = await examplesOf(data, [sentences, ...borrow], { threads, onProgress });
  const given = base === undefined ? {} : options;
  const { epochs = EPOCHS, rate = RATE, dropout = DROPOUT, batchWords = BATCH_WORDS }: Partial<Recipe> = given;
  const schedule = { seed, epochs, rate, dropout, batchWords };
  return learnCoreference(data, examples, schedule, (done) => onProgress?.("coref", done));
}
