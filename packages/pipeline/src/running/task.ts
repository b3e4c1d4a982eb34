/** Takes a few jobs from text to result, on whichever thread it is called. */
import type { Links, PlacedSentence } from "@hondo/coref";
import { wordCountOf } from "@hondo/inference";
import { DataError, Pacer } from "@hondo/io";
import type { ParsedSentence, Sentence } from "@hondo/sentence";
import { fieldFault } from "@hondo/treebank";
import { givenFault } from "../given-sentences.js";
import { whenAborted } from "./aborts.js";
import { serialiseError } from "./serialised-errors.js";
import type { Job, JobResult, KeepOptions } from "./job.js";
import { readJobs, type Reading, type ReadSentence } from "./reading.js";
import type { ReadyModels } from "./ready-models.js";
import type { CoreQueue } from "./core-queue.js";
import { linkSentences } from "./coreference.js";
import { addAll, PortionWriter, type SentenceSink } from "./written.js";

export interface Task {
  models: ReadyModels;
  jobs: Job[];
  /** A long task is a part of a long input. A short one is all that its caller has under way. */
  kind: "short" | "medium" | "long";
  /** How many threads the core may use. */
  threads: number;
  /** Each job's flag is set to 1 once its caller has gone. */
  cancelled: Uint8Array;
  /** Aborts once all callers have gone. */
  signal?: AbortSignal;
}

/**
 * A task is parsed in slices of this cost for each thread, as `Stages.costOf` counts. That fills the core's batches, and
 * lets other tasks take their turns.
 */
const SLICE_COST = 2000;

interface RunningJob {
  index: number;
  reading: Reading;
  result: JobResult;
  /** Takes each finished sentence. */
  add: SentenceSink;
  writer?: PortionWriter;
  /** If the sentences get mentions, they wait here until all are parsed. */
  held?: PlacedSentence[];
}

interface PendingSentence extends ReadSentence {
  job: RunningJob;
  parsed?: ParsedSentence;
  error?: unknown;
}

class GivenSentenceError extends DataError {}

/** Explains why a given sentence failed. Its fields are checked only now, since it may lack those that no layer reads. */
function reasonFor(sentence: Sentence, error: unknown): string | undefined {
  const fault = error instanceof DataError ? undefined : fieldFault(sentence);
  return fault && `${fault.replace(/^sentence[.:] ?/, "")}.`;
}

function errorInGiven(sentence: Sentence, keep: KeepOptions): unknown {
  try {
    const fault = givenFault(sentence, keep);
    return fault === undefined ? undefined : new GivenSentenceError(fault);
  } catch (error) {
    return error;
  }
}

function fail({ result, reading }: RunningJob, sentence: ReadSentence["sentence"], error: unknown): void {
  const reason = reading.keep && reasonFor(sentence as Sentence, error);
  result.failure = serialiseError(reason === undefined ? error : new DataError(reason));
  result.isErrorInGivenSentence = reason !== undefined || error instanceof GivenSentenceError;
}

class TaskRun {
  private readonly pacer = new Pacer();
  private isNew = true;

  constructor(
    private readonly task: Task,
    private readonly coreQueue: CoreQueue,
    private readonly pack?: (sentence: ParsedSentence) => void,
  ) {}

  async parseJobs(): Promise<RunningJob[]> {
    const readings = await readJobs(this.task.jobs, this.task.models);
    const jobs: RunningJob[] = [];
    for (const [index, reading] of readings.entries()) jobs.push(await this.start(index, reading));
    for (const slice of this.slicesOf(jobs)) {
      for (const model of new Set(slice.map((item) => item.model)))
        await this.parse(slice.filter((item) => item.model === model && item.error === undefined));
      for (const item of slice) deliver(item);
      if (this.pacer.isDue) await this.pacer.pause();
    }
    return jobs;
  }

  async finish(jobs: readonly RunningJob[]): Promise<JobResult[]> {
    const links = await Promise.all(jobs.map((job) => this.link(job)));
    return jobs.map(({ result, reading, writer, held, add }, i) => {
      const sentences = held?.map(({ parsed }) => parsed);
      if (sentences && links[i]) addAll(sentences, result, add, links[i]);
      if (reading.error !== undefined) result.failure ??= serialiseError(reading.error);
      if (writer) result.written = writer.finish();
      return result;
    });
  }

  private async link({ index, result, held }: RunningJob): Promise<Links | undefined> {
    try {
      return held && (await linkSentences(this.task.jobs[index], held, this.task.models));
    } catch (error) {
      result.failure = serialiseError(error);
      result.isErrorInGivenSentence = false;
      return undefined;
    }
  }

  private async start(index: number, reading: Reading): Promise<RunningJob> {
    const { output } = this.task.jobs[index];
    const result: JobResult = { count: 0, warnings: reading.warnings };
    const hasMentions = reading.sentences.some(({ model }) => model.stages.layers.includes("coref"));
    const job = { index, reading, result, held: hasMentions ? [] : undefined };
    if (output) {
      const writer = await PortionWriter.open(output, this.task.models);
      return { ...job, writer, add: writer.add };
    }
    if (this.pack) return { ...job, add: this.pack };
    const sentences: Sentence[] = (result.sentences = []);
    return { ...job, add: (sentence) => sentences.push(sentence.toSentence(true)) };
  }

  /** The slices are made lazily, so that a job which has failed or is cancelled adds no more sentences. */
  private *slicesOf(jobs: readonly RunningJob[]): Generator<PendingSentence[]> {
    let slice: PendingSentence[] = [];
    let cost = 0;
    for (const job of jobs) {
      const { sentences, keep } = job.reading;
      for (let next; !job.result.failure && !this.task.cancelled[job.index] && (next = sentences.shift());) {
        const { sentence, model, labels } = next;
        const error = keep && errorInGiven(sentence as Sentence, keep);
        slice.push({ sentence, model, labels, job, error, parsed: undefined });
        if (error !== undefined) break;
        cost += model.stages.costOf(wordCountOf(sentence));
        if (cost < SLICE_COST * this.task.threads) continue;
        yield slice;
        this.isNew = false;
        slice = [];
        cost = 0;
      }
    }
    if (slice.length > 0) yield slice;
  }

  /** The items have one model. If they fail together, each is parsed alone, to find the one at fault. */
  private async parse(items: readonly PendingSentence[]): Promise<void> {
    if (items.length === 0) return;
    try {
      const parsed = await this.analyse(items);
      items.forEach((item, i) => (item.parsed = parsed[i]));
    } catch (error) {
      if (items.length === 1 || this.task.signal?.aborted) for (const item of items) item.error = error;
      else for (const item of items) await this.parse([item]);
    }
  }

  private async analyse(items: readonly PendingSentence[]): Promise<readonly ParsedSentence[]> {
    const { stages } = items[0].model;
    const { kind, threads, signal } = this.task;
    const wanted = items.map(({ sentence, job }) => ({ sentence, ...job.reading.keep }));
    // The core never takes its listeners off a signal, so each slice has its own.
    const stop = signal && new AbortController();
    const forget = signal && whenAborted(signal, () => stop?.abort());
    const run = (): ReturnType<typeof stages.run> => stages.run(wanted, threads, stop?.signal);
    try {
      // A device batches its own requests, and a short task runs beside the others, so neither waits in the queue.
      const needsTurn = !stages.usesDevice && kind !== "short";
      const read = await (needsTurn ? this.coreQueue.run(this.isNew, run) : run());
      // The core is free again, so the results are read while the next slice is in it.
      return await read();
    } finally {
      forget?.();
    }
  }
}

function deliver({ job, sentence, parsed, labels, error }: PendingSentence): void {
  if (job.result.failure) return;
  if (!parsed) {
    fail(job, sentence, error);
    return;
  }
  if (labels) Object.assign(parsed.fields, labels);
  if (job.held) job.held.push({ parsed, place: job.reading.keep ? sentence : parsed.fields });
  else addAll([parsed], job.result, job.add);
}

/** With `pack`, the sentences of jobs that have no output go there in order, and not into the results. */
export async function runTask(
  task: Task,
  coreQueue: CoreQueue,
  pack?: (sentence: ParsedSentence) => void,
): Promise<JobResult[]> {
  const { stages, options } = task.models.first;
  const run = new TaskRun(task, coreQueue, pack);
  // Long tasks overlap only if the core runs on another thread or a device, which leaves this thread time for a second.
  const goesAlone = task.kind === "long" && options.engine.holdsThread && !stages.usesDevice;
  const jobs = await (goesAlone ? coreQueue.runLongTask(() => run.parseJobs()) : run.parseJobs());
  return run.finish(jobs);
}
