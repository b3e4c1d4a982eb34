/**
 * Gathers the jobs of all callers into tasks, and runs those: on this thread at first, and on a pool of workers once
 * there is enough work to repay their start. Parsers that share a scheduler also share its threads.
 */
import { nextTurn } from "@hondo/io";
import { MAX_PASSAGE_LENGTH } from "@hondo/text";
import { unlessAborted, whenAborted } from "./aborts.js";
import { asOneTask } from "./coreference.js";
import { FairQueue } from "./fair-queue.js";
import type { Job, JobResult } from "./job.js";
import type { ReadyModels } from "./ready-models.js";
import { runTask, type Task } from "./task.js";
import { CoreQueue } from "./core-queue.js";

export interface WorkerPool {
  run(task: Task): Promise<JobResult[]>;
  close(): Promise<void>;
}

/** Resolves once the workers have those models, or to nothing if this program cannot have workers. */
export type PoolStarter = (models: ReadyModels) => Promise<WorkerPool | undefined>;

/** Small jobs are joined up to this many characters, which fills the core's batches without a long wait. */
const TASK_SIZE = 6000;
/** A task costs the caller's thread about as much whatever its size, so one caller's jobs are joined up to this cost. */
const LONG_TASK_COST = 8000;
const MAX_LONG_TASK_SIZE = 33_000;
/** A thread holds a second task, so that it has work while a result and a new task cross. */
const TASKS_PER_THREAD = 2;
/** A job up to this size may be a third task on a thread, if its caller has nothing else under way. */
const SHORT_SIZE = 1000;
/** Less work than this is done before workers could start. It is some 250,000 characters for dependencies alone. */
const COST_WORTH_WORKERS = 60_000;
/** Workers that have had nothing to do for so long give their memory back. */
const IDLE_MS = 60_000;

/** A caller is whoever submits jobs. Callers take turns, and each one's jobs go in their order. */
export interface Caller {
  jobsUnderWay: number;
}

interface QueuedJob {
  job: Job;
  caller: Caller;
  signal?: AbortSignal;
  size: number;
  isShort: boolean;
  resolve: (result: JobResult) => void;
  reject: (reason: unknown) => void;
}

/** Each operation on a device has a fixed cost, so a device needs more work at once. */
const scaleOf = ({ first }: ReadyModels): number => first.options.engine.requestScale ?? 1;

/** A hundred characters are about a sentence of twenty words. */
const costOf = (models: ReadyModels, size: number): number =>
  (size / 100) * models.first.stages.costOf(20) * scaleOf(models);

const longTaskSizeOf = (models: ReadyModels): number =>
  Math.max(TASK_SIZE * scaleOf(models), Math.min(MAX_LONG_TASK_SIZE, LONG_TASK_COST / costOf(models, 1)));

function kindOf(jobs: readonly QueuedJob[]): Task["kind"] {
  if (jobs.reduce((total, { size }) => total + size, 0) > TASK_SIZE) return "long";
  return jobs.length === 1 && jobs[0].isShort ? "short" : "medium";
}

export class Scheduler {
  private readonly queue = new FairQueue<ReadyModels, QueuedJob>();
  private readonly coreQueue = new CoreQueue();
  private readonly running = new Set<Promise<void>>();
  /** These tasks are being parsed. The small ones beyond the threads' usual number do not keep a full one from starting. */
  private readonly full = new Set<QueuedJob[]>();
  private readonly extra = new Set<QueuedJob[]>();
  private isDispatchDue = false;
  /** This is the total cost of the jobs that have had to wait for others. */
  private backlog = 0;
  private starting?: Promise<void>;
  private pool?: WorkerPool;
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly threads: number,
    private readonly startPool?: PoolStarter,
  ) {}

  /** A caller should have so many characters under way to keep the threads busy. */
  readAhead(models: ReadyModels): number {
    const taskSize = Math.max(MAX_PASSAGE_LENGTH * scaleOf(models), this.threads > 1 ? longTaskSizeOf(models) : 0);
    return (TASKS_PER_THREAD + 1) * this.threads * taskSize;
  }

  submit(models: ReadyModels, job: Job, size: number, caller: Caller, signal?: AbortSignal): Promise<JobResult> {
    if (this.queue.length + this.running.size > 0) this.backlog += costOf(models, size);
    if (this.backlog >= COST_WORTH_WORKERS) void this.startWorkers(models);
    const isShort = size <= SHORT_SIZE && caller.jobsUnderWay === 0;
    caller.jobsUnderWay++;
    const result = new Promise<JobResult>((resolve, reject) => {
      this.queue.add(models, { job, caller, signal, size, isShort, resolve, reject }, size, caller);
    });
    this.dispatchSoon();
    return unlessAborted(result, signal);
  }

  /** Says that so much text is to come. If it is worth workers, this resolves once they are ready. */
  prepareFor(models: ReadyModels, size: number): Promise<void> | undefined {
    return costOf(models, size) >= COST_WORTH_WORKERS ? this.startWorkers(models) : undefined;
  }

  private startWorkers(models: ReadyModels): Promise<void> | undefined {
    if (this.threads === 1) return undefined;
    return (this.starting ??= this.startPool?.(models).then((pool) => {
      this.pool = pool;
      this.dispatch();
    }));
  }

  /** Ends the workers, once their tasks are done. More work would start new ones. */
  async close(): Promise<void> {
    await this.starting;
    const { pool } = this;
    clearTimeout(this.idleTimer);
    if (!pool) return;
    this.pool = this.starting = this.idleTimer = undefined;
    this.backlog = 0;
    await Promise.all(this.running);
    await pool.close();
  }

  /** Whatever else arrives in this turn of the event loop joins the same tasks. */
  private dispatchSoon(): void {
    if (this.isDispatchDue) return;
    this.isDispatchDue = true;
    nextTurn(() => {
      this.isDispatchDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    const threads = this.pool ? this.threads : 1;
    for (let next; (next = this.queue.peek());) {
      const isExtra = this.full.size >= TASKS_PER_THREAD * threads;
      if (isExtra && (!next.job.isShort || this.extra.size >= threads)) return;
      if (isExtra) this.start(next.kind, this.queue.take(next.kind, SHORT_SIZE), this.extra);
      else this.start(next.kind, this.takeFullTask(next.kind, threads), this.full);
    }
    if (this.pool && this.running.size === 0) this.closeWhenIdle();
  }

  /** A task that waits for its turn at linking has left its thread free, and so gives up its place. */
  private start(models: ReadyModels, jobs: QueuedJob[], places: Set<QueuedJob[]>): void {
    const leave = (): void => {
      places.delete(jobs);
      this.dispatch();
    };
    const done: Promise<void> = this.run(models, jobs, leave).then(() => {
      this.running.delete(done);
      leave();
    });
    this.running.add(done);
    places.add(jobs);
  }

  /** What waits is spread over the idle workers. */
  private takeFullTask(models: ReadyModels, threads: number): QueuedJob[] {
    const share = Math.ceil(this.queue.size / Math.max(1, threads - this.full.size - this.extra.size));
    const limit = Math.min(TASK_SIZE * scaleOf(models), share);
    return this.queue.take(models, limit, this.pool ? Math.min(longTaskSizeOf(models), share) : limit);
  }

  private closeWhenIdle(): void {
    this.idleTimer ??= setTimeout(() => {
      if (this.running.size === 0) void this.close();
    }, IDLE_MS).unref();
    this.idleTimer.refresh();
  }

  /** Without a pool, a task may use all the threads inside the core. With one, it gets only its share. */
  private coreThreads(): number {
    return this.pool
      ? Math.max(1, Math.floor(this.threads / (1 + this.running.size + this.queue.length)))
      : this.threads;
  }

  /** Settles every job, and never rejects. */
  private async run(models: ReadyModels, taken: readonly QueuedJob[], onParsed: () => void): Promise<void> {
    const waiting = taken.filter(({ signal }) => !signal?.aborted);
    const { length } = waiting;
    const cancelled = this.pool ? new Uint8Array(new SharedArrayBuffer(length)) : new Uint8Array(length);
    const stop = waiting.every(({ signal }) => signal) ? new AbortController() : undefined;
    const listeners = waiting.map(
      ({ signal }, i) =>
        signal &&
        whenAborted(signal, () => {
          cancelled[i] = 1;
          if (!cancelled.includes(0)) stop?.abort();
        }),
    );
    const jobs = asOneTask(
      waiting.map(({ job }) => job),
      onParsed,
    );
    const task = { models, jobs, kind: kindOf(taken), threads: this.coreThreads(), cancelled, signal: stop?.signal };
    try {
      const results = length === 0 ? [] : await (this.pool?.run(task) ?? runTask(task, this.coreQueue));
      waiting.forEach(({ resolve }, i) => {
        resolve(results[i]);
      });
    } catch (error) {
      for (const { reject } of waiting) reject(error);
    } finally {
      for (const forget of listeners) forget?.();
      for (const { caller } of taken) caller.jobsUnderWay--;
    }
  }
}
