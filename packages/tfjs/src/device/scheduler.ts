/**
 * Gathers the work that all clients have sent into passes over the device. Work comes as jobs, and a job as sentences. A
 * pass takes the sentences of any jobs of one kind, up to a size that is halved if the device runs out of memory.
 */
import { setImmediate } from "node:timers/promises";
import { isOutOfMemory } from "../kernels/kernels.js";

/** After so many passes that found their memory, a size that was halved is doubled again. */
const PASSES_TO_RECOVER = 1000;

export interface Job<Sentence = unknown, Result = unknown> {
  /** Jobs of one kind may share a pass, and then any one's `run` serves for all. */
  kind: string;
  /** A new job starts a batch. Jobs that go on with a batch come first, since they free clients and memory. */
  isNew: boolean;
  /** Returns undefined while the job waits for an earlier one. */
  sentences(): readonly Sentence[] | undefined;
  sizeOf(sentence: Sentence): number;
  run(sentences: Sentence[]): Result[];
  /** It gets its results in their order, and then ends, unless it fails first. */
  take(result: Result): void;
  end(): void;
  fail(error: unknown): void;
}

interface RunningJob {
  job: Job;
  hasFailed: boolean;
}

interface Item {
  owner: RunningJob;
  sentence: unknown;
  size: number;
}

const sizeOf = (items: readonly Item[]): number => items.reduce((total, { size }) => total + size, 0);

export class Scheduler {
  private readonly waiting = new Set<Job>();
  private isRunning = false;
  private size: number;
  private passes = 0;

  constructor(private readonly fullSize: number) {
    this.size = fullSize;
  }

  add<Sentence, Result>(job: Job<Sentence, Result>): void {
    this.waiting.add(job);
    if (!this.isRunning) void this.runAll();
  }

  /** Each turn of the event loop sends the replies so far, and takes in all that has arrived meanwhile. */
  private async runAll(): Promise<void> {
    this.isRunning = true;
    while (this.waiting.size > 0) {
      await setImmediate();
      // The kinds come in the order of their first jobs, and so after the jobs that those wait for.
      const later = [...this.waiting].filter(({ isNew }) => !isNew);
      for (const kind of new Set(later.map((job) => job.kind))) this.runKind(kind, Infinity);
      const next = [...this.waiting].find(({ isNew }) => isNew);
      if (!next) continue;
      await setImmediate();
      this.runKind(next.kind, this.size);
    }
    this.isRunning = false;
  }

  /** Runs the jobs of one kind that are ready, oldest first, until they come to about `most`. */
  private runKind(kind: string, most: number): void {
    const started: RunningJob[] = [];
    const items: Item[] = [];
    let total = 0;
    for (const job of this.waiting) {
      const own = job.kind === kind ? this.itemsOf(job) : undefined;
      if (!own || (total > 0 && total + sizeOf(own.items) > most)) continue;
      this.waiting.delete(job);
      started.push(own.owner);
      for (const item of own.items) items.push(item);
      total += sizeOf(own.items);
    }
    this.runItems(items);
    for (const { job, hasFailed } of started) if (!hasFailed) job.end();
  }

  private itemsOf(job: Job): { owner: RunningJob; items: Item[] } | undefined {
    const owner = { job, hasFailed: false };
    try {
      const items = job.sentences()?.map((sentence) => ({ owner, sentence, size: job.sizeOf(sentence) }));
      return items && { owner, items };
    } catch (error) {
      this.waiting.delete(job);
      job.fail(error);
      return undefined;
    }
  }

  private runItems(items: readonly Item[]): void {
    for (let next = 0; next < items.length;) {
      const first = next;
      for (let size = 0; next < items.length && (next === first || size + items[next].size <= this.size); next++)
        size += items[next].size;
      this.runPass(items.slice(first, next));
    }
  }

  /** A pass that fails is halved, so that only the job with the sentence at fault fails. */
  private runPass(given: readonly Item[]): void {
    const items = given.filter(({ owner }) => !owner.hasFailed);
    if (items.length === 0) return;
    let results: unknown[];
    try {
      results = items[0].owner.job.run(items.map(({ sentence }) => sentence));
    } catch (error) {
      if (items.length === 1) {
        items[0].owner.hasFailed = true;
        items[0].owner.job.fail(error);
        return;
      }
      if (isOutOfMemory(error)) {
        this.size = Math.min(this.size, Math.ceil(sizeOf(items) / 2));
        this.passes = 0;
      }
      this.runItems(items.slice(0, items.length >> 1));
      this.runItems(items.slice(items.length >> 1));
      return;
    }
    for (const [i, { owner }] of items.entries()) owner.job.take(results[i]);
    if (++this.passes % PASSES_TO_RECOVER === 0) this.size = Math.min(this.fullSize, 2 * this.size);
  }
}
