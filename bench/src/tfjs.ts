/**
 * Usage: tfjs.js GOLD DOCUMENTS. Counts what the `tfjs` back end asks of its device for so many documents, and how far its
 * trees agree with the native ones. packages/tfjs/setup-tensorflow.sh installs the real binding.
 */
import { load, type Layer, type Parser } from "@hondo/pipeline";
import { backendOf } from "@hondo/pipeline/host";
import { argumentsOf } from "./one-core.js";
import { documentsOf, readSentences } from "./sentences.js";

const [gold, count] = argumentsOf("tfjs.js GOLD DOCUMENTS", 2);
const texts = documentsOf(await readSentences(gold)).slice(0, Number(count));
const backend = await backendOf("tfjs");

async function arcsOf(parser: Parser): Promise<string[]> {
  const arcs: string[] = [];
  for await (const { sentences } of parser.parseMany(texts))
    for (const { words } of sentences) arcs.push(...words.map(({ head, deprel }) => `${head} ${deprel}`));
  return arcs;
}

async function measure(layers?: Layer[]): Promise<Record<string, number>> {
  const parser = await load("es", { layers, threads: 1, backend: "tfjs" });
  // The first parse uploads the weights, which is not to be counted.
  await parser.parse(texts[0].slice(0, 100));
  const before = await backend.usage?.();
  const arcs = await arcsOf(parser);
  const after = await backend.usage?.();
  if (!before || !after) throw new Error("the device does not count its work.");
  const native = await arcsOf(await load("es", { layers, threads: 1 }));
  const perThousandWords = (total: number): number => +((1000 * total) / arcs.length).toFixed(1);
  return {
    operations: perThousandWords(after.operations - before.operations),
    uploads: perThousandWords(after.uploads - before.uploads),
    reads: perThousandWords(after.reads - before.reads),
    "kB read": perThousandWords((after.bytesRead - before.bytesRead) / 1000),
    "% of native's arcs": +((100 * arcs.filter((arc, i) => arc === native[i]).length) / native.length).toFixed(2),
  };
}

console.table({ dep: await measure(["dep"]), "every layer": await measure() });
