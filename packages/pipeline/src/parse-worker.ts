/** The script of a worker thread. It starts the parsers that tasks name, and runs those tasks. */
import { MessageChannel, parentPort } from "node:worker_threads";
import { grammarOf } from "@hondo/dependency";
import type { Backend, BackendName } from "@hondo/inference";
import { engine, runOnThisThread } from "@hondo/native-cky";
import { LRUCache } from "lru-cache";
import { Piscina } from "piscina";
import { backendOf, startBackend } from "./backend.js";
import { once, startModels, type ModelOpener, type OpenModel } from "./model-set.js";
import { encoderPackage } from "./optional-packages.js";
import { withEncoder } from "./pretrained.js";
import type { Job, JobResult, Output } from "./running/job.js";
import type { ReadyModels } from "./running/ready-models.js";
import { runTask } from "./running/task.js";
import { CoreQueue } from "./running/core-queue.js";
import type { Answer, DeviceRequest, JobMessage, SharedModel, SharedParser, TaskMessage } from "./threads/messages.js";
import { callLink } from "./threads/link-calls.js";
import { SentencePacker } from "./threads/packed-sentences.js";

/** A server has a parser for each set of options that requests choose, and only a few models. */
const parsers = new LRUCache<number, Promise<ReadyModels>>({ max: 64 });
const models = new Map<number, ModelOpener>();
const encoders = new Map<string, NonNullable<OpenModel["encoder"]>>();
const modules = new Map<string, Record<string, Output["start"]>>();
const coreQueue = new CoreQueue();

const joinDevice = once(async () => {
  const { port1, port2 } = new MessageChannel();
  parentPort?.postMessage({ devicePort: port2 } satisfies DeviceRequest, [port2]);
  await startBackend("tfjs", port1);
});

async function backendHere(name?: BackendName): Promise<Backend> {
  if (name === "native" || name === "tfjs") runOnThisThread(true);
  if (name === "tfjs") await joinDevice();
  return backendOf(name);
}

async function openShared({ description, tensors, file, encoder: encoderTensors }: SharedModel): Promise<OpenModel> {
  const { pretrained } = description;
  if (!pretrained || !encoderTensors) return { data: { description, tensors }, file };
  const { encoderOfTensors, cachedEncoderPath } = await encoderPackage();
  const { name, checksum, layers } = pretrained;
  const encoder =
    encoders.get(cachedEncoderPath(pretrained)) ?? encoderOfTensors({ name, checksum, layers }, encoderTensors);
  encoders.set(cachedEncoderPath(pretrained), encoder);
  return { data: withEncoder({ description, tensors }, encoder), file, encoder };
}

async function startShared({ options, grammar, isAuto, models: ids }: SharedParser): Promise<ReadyModels> {
  const backend = await backendHere(options.backend);
  const set = { isAuto, models: new Map(ids.map(([language, id]) => [language, models.get(id) as ModelOpener])) };
  const compiled = grammar && grammarOf(grammar, engine(backend.name));
  return startModels(set, { ...options, engine: backend, grammar: compiled });
}

/** Returns the task's parser, or else the ids of the parser or the models that this thread must be sent first. */
function parserFor({ parser: id, attachments }: TaskMessage): Promise<ReadyModels> | number[] {
  const known = parsers.get(id);
  if (known) return known;
  const shared = attachments.get(id) as SharedParser | undefined;
  if (!shared) return [id];
  for (const [, model] of shared.models) {
    const attached = attachments.get(model) as SharedModel | undefined;
    const open = attached && once(() => openShared(attached));
    if (open && !models.has(model)) models.set(model, open);
  }
  const missing = shared.models.flatMap(([, model]) => (models.has(model) ? [] : model));
  if (missing.length > 0) return missing;
  const started = startShared(shared);
  parsers.set(id, started);
  return started;
}

async function importOutput({ module, name, options }: NonNullable<JobMessage["output"]>): Promise<Output> {
  const exported = modules.get(module) ?? ((await import(module)) as Record<string, Output["start"]>);
  modules.set(module, exported);
  return { module, start: exported[name], options };
}

function jobsOf({ id, jobs }: TaskMessage): Promise<Job[]> {
  return Promise.all(
    jobs.map(async ({ portion, earlierText, output, hasLink }, i): Promise<Job> => ({
      portion,
      earlierText,
      output: output && (await importOutput(output)),
      link: hasLink ? (found) => callLink(id, i, found) : undefined,
    })),
  );
}

/** Moves the bytes of all results into one buffer that holds nothing else, and so can be handed over without a copy. */
function compact(results: readonly JobResult[]): ArrayBuffer {
  const whole = new Uint8Array(results.reduce((length, { written }) => length + (written?.bytes.length ?? 0), 0));
  let end = 0;
  for (const { written } of results) {
    if (!written) continue;
    whole.set(written.bytes, end);
    written.bytes = whole.subarray(end, (end += written.bytes.length));
  }
  return whole.buffer;
}

export default async function answer(message: TaskMessage): Promise<Answer | ReturnType<typeof Piscina.move>> {
  const parser = parserFor(message);
  if (Array.isArray(parser)) return { missing: parser };
  const { kind, threads, cancelled } = message;
  const task = { models: await parser, jobs: await jobsOf(message), kind, threads, cancelled };
  const packer = new SentencePacker();
  const results = await runTask(task, coreQueue, packer.add);
  const done: Answer = { results, sentences: packer.finish() };
  const movable = {
    [Piscina.transferableSymbol]: [compact(results), done.sentences.numbers.buffer],
    [Piscina.valueSymbol]: done,
  };
  // Piscina's types name the two symbols by constants that it does not export.
  return Piscina.move(movable as unknown as Parameters<typeof Piscina.move>[0]);
}
