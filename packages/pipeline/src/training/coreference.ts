/** Teaches a finished model coreference. It finds the mentions of the gold documents itself, and parses those without trees. */
import { ExampleCollector, learnCoreference, type Example } from "@hondo/coref/training";
import type { ModelData, Recipe } from "@hondo/models";
import { documentsOf, type Sentence } from "@hondo/sentence";
import { backendOf } from "../backend.js";
import { createParser } from "../running/parser.js";
import { offeredLayers } from "../running/plan.js";
import type { TrainOptions } from "./options.js";

export const hasMentions = (sentences: readonly Sentence[]): boolean => sentences.some(({ mentions }) => mentions);

/** The first corpus has the model's own conventions. A document without a single mention has not been annotated. */
async function examplesOf(
  data: ModelData,
  corpora: readonly (readonly Sentence[])[],
  { threads, onProgress }: Pick<TrainOptions, "threads" | "onProgress">,
): Promise<Example[][]> {
  const collector = new ExampleCollector(data);
  const layers = offeredLayers(data).filter((layer) => layer === "dep" || layer === "entities");
  const parser = createParser(data, { engine: await backendOf("native"), threads, layers, observer: collector.stage });
  const documents = corpora.map((sentences) => documentsOf(sentences).filter(hasMentions));
  const all = documents.flat(2);
  let count = 0;
  for await (const _ of parser.annotate(all, { keepTree: true })) onProgress?.("mentions", ++count / all.length);
  return documents.map((some, convention) => some.flatMap((document) => collector.take(document, convention)));
}

export async function withCoreference(
  data: ModelData,
  { sentences = [], borrow = [], base, onProgress, ...options }: TrainOptions,
  { seed, threads }: Recipe,
): Promise<ModelData> {
  const examples = await examplesOf(data, [sentences, ...borrow], { threads, onProgress });
  // In a run that also trains the parser's network, the schedule that was given is that network's.
  const { epochs, rate, dropout, batchWords }: Partial<Recipe> = base === undefined ? {} : options;
  const schedule = { seed, epochs, rate, dropout, batchWords };
  return learnCoreference(data, examples, schedule, (done) => onProgress?.("coref", done));
}
