/**
 * Usage: tfjs-peer.js CHECKOUT TEXTS [LAYERS]. That checkout's `tfjs` back end as a peer. On the order `write` it parses all
 * texts, and prints to standard error what that asked of the device.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type * as Pipeline from "@hondo/pipeline";
import type * as Host from "@hondo/pipeline/host";
import { takeOrders } from "./turns.js";

const [checkout, file, layers] = process.argv.slice(2) as [string, string, string?];
const required = createRequire(join(resolve(checkout), "package.json"));
const { load } = required("@hondo/pipeline") as typeof Pipeline;
const options = { layers: layers?.split(",") as Pipeline.Layer[] | undefined, threads: 1 };
const parser = await load("es", { ...options, backend: "tfjs" });
const texts = readFileSync(file, "utf8").trim().split("\n");

async function arcsOf(from: Pipeline.Parser, part: string[]): Promise<string[]> {
  const arcs: string[] = [];
  for await (const { sentences } of from.parseMany(part))
    for (const { words } of sentences) arcs.push(...words.map(({ head, deprel }) => `${head} ${deprel}`));
  return arcs;
}

async function report(): Promise<void> {
  const { startBackend } = required("@hondo/pipeline/host") as typeof Host;
  const backend = await startBackend("tfjs");
  const before = await backend?.usage?.();
  const arcs = await arcsOf(parser, texts);
  const after = await backend?.usage?.();
  if (!before || !after) throw new Error(`${checkout} has no device that counts its work.`);
  const counts = {
    operations: after.operations - before.operations,
    uploads: after.uploads - before.uploads,
    reads: after.reads - before.reads,
    "KB read": (after.bytesRead - before.bytesRead) / 1000,
  };
  const native = await arcsOf(await load("es", options), texts);
  const agreement = (100 * arcs.filter((arc, i) => arc === native[i]).length) / native.length;
  const figures = Object.entries(counts).map(([name, count]) => `${((1000 * count) / arcs.length).toFixed(1)} ${name}`);
  console.error(`${checkout}: for 1,000 words, ${figures.join(", ")}; ${agreement.toFixed(2)}% of native's arcs`);
}

await arcsOf(parser, [texts[0].slice(0, 100)]);
await takeOrders(texts, (part) => arcsOf(parser, part).then(() => undefined), report);
