/**
 * Gathers sentences from all callers into the batches that cross into C++. The callers share the threads by fair
 * queueing (Golestani, "A Self-Clocked Fair Queueing Scheme for Broadband Applications"): a sentence is due when its
 * caller's earlier sentences and itself would be done, if that caller had the threads alone. So a short request goes
 * before a long or a costly one, and neither starves.
 */
import type { Task } from "@hondo/models/internal/layers";
import type { Sentence } from "@hondo/treebank";
import { nextTurn } from "@hondo/treebank/internal";
import TinyQueue from "tinyqueue";
import type { AnnotateOptions } from "../options.js";
import type { Stages } from "./stages.js";

/** For each thread, as `Stages.costOf` counts. More would sort better by length, and keep other callers waiting longer. */
const BATCH_COST = 2500;
/** How much later than a caller's last sentence another may be due, and still join its batch and delay it. */
const SLACK = 400;
/** A costly sentence moves the clock no further, so that a newcomer still goes before others that are due with it. */
const LONGEST_TICK = 100;

/** A batch is dear if it costs this much for each word. While one holds the threads, cheap ones run on one more. */
const DEAR_WORD = 2;
const PASSING_COST = 200;

/** A batch that gathers goes once it is full, or the event loop has turned this often with nothing new for it. */
const QUIET_TURNS = 8;

interface Caller {
  /** Of its latest sentence. */
  due: number;
}

interface Job extends Task, AnnotateOptions {
  caller: Caller;
  cost: number;
  due: number;
  /** Its batch failed, so it runs alone to show whether it was the cause. */
  isSuspect: boolean;
  resolve: (sentence: Sentence) => void;
  reject: (reason: unknown) => void;
}

const dueOf = (queue: TinyQueue<Job>): number => queue.peek()?.due ?? Infinity;

/** Runs some work with a signal that aborts once all of the jobs' callers have gone. */
async function whileWanted<T>(jobs: readonly Job[], work: (signal?: AbortSignal) => Promise<T>): Promise<T> {
  const signals = [...new Set(jobs.map(({ signal }) => signal))];
  if (!signals.every((signal) => signal !== undefined)) return work();
  const unwanted = new AbortController();
  const check = (): void => {
    if (signals.every(({ aborted }) => aborted)) unwanted.abort();
  };
  for (const signal of signals) signal.addEventListener("abort", check);
  try {
    return await work(unwanted.signal);
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", check);
  }
}

/** Parsers that share one also share its threads. */
export class Annotator {
  /** How many words a caller should have under way to keep the threads busy. */
  readonly readAhead: number;
  /** A batch holds sentences of one parser. */
  private readonly queues = new Map<Stages, TinyQueue<Job>>();
  private readonly callers = new WeakMap<object, Caller>();
  /** How far the work has come, in the time of `due`. */
  private clock = 0;
  private waitingCost = 0;
  private idleThreads: number;
  private dearBatches = 0;
  private quietTurns = 0;
  private isScheduled = false;

  constructor(private readonly threads: number) {
    this.idleThreads = threads;
    this.readAhead = 4000 * threads;
  }

  /** Sentences with the same signal, or else the same `options`, have the same caller. */
  annotate(stages: Stages, sentence: Sentence, options: AnnotateOptions): Promise<Sentence> {
    return new Promise((resolve, reject) => {
      const key = options.signal ?? options;
      const caller = this.callers.get(key) ?? { due: 0 };
      this.callers.set(key, caller);
      const cost = stages.costOf(sentence.words.length);
      const due = (caller.due = Math.max(caller.due, this.clock) + cost);
      // A spread would give each job a shape of its own, and take ten times as long.
      const job = { sentence, caller, cost, due, isSuspect: false, resolve, reject };
      this.enqueue(stages, Object.assign({}, options, job));
    });
  }

  private get hasRoom(): boolean {
    return this.idleThreads > (this.dearBatches > 0 ? -1 : 0);
  }

  private enqueue(stages: Stages, job: Job): void {
    const queue = this.queues.get(stages) ?? new TinyQueue<Job>([], (a, b) => a.due - b.due);
    this.queues.set(stages, queue);
    queue.push(job);
    this.waitingCost += job.cost;
    this.quietTurns = 0;
    this.schedule();
  }

  /** Whatever else arrives in this turn of the event loop joins the batch. */
  private schedule(): void {
    if (this.isScheduled || !this.hasRoom) return;
    this.isScheduled = true;
    nextTurn(() => {
      this.isScheduled = false;
      this.sendBatches();
    });
  }

  /** The first sentence goes whatever it costs. */
  private takeBatch(queue: TinyQueue<Job>, most: number): Job[] {
    const batch: Job[] = [];
    let [cost, latest] = [0, Infinity];
    for (let job = queue.peek(); job; job = queue.peek()) {
      const isGone = job.signal?.aborted ?? false;
      const fits = cost + job.cost <= most && job.due <= latest && !job.isSuspect;
      if (!isGone && !fits && batch.length > 0) break;
      queue.pop();
      this.waitingCost -= job.cost;
      if (isGone) {
        job.reject(job.signal?.reason);
        continue;
      }
      batch.push(job);
      cost += job.cost;
      if (job.isSuspect) break;
      if (job.due === job.caller.due) latest = Math.min(latest, job.due + SLACK);
    }
    return batch;
  }

  /** Under load a batch gets half of the threads, so that one half works while the other's batch is changed. */
  private sendBatches(): void {
    while (this.hasRoom && this.queues.size > 0) {
      const [stages, queue] = [...this.queues].reduce((a, b) => (dueOf(b[1]) < dueOf(a[1]) ? b : a));
      const isPassing = this.idleThreads === 0;
      if (isPassing && (queue.peek()?.cost ?? 0) > PASSING_COST) return;
      const isLoaded = this.waitingCost > BATCH_COST;
      if (stages.gathers && !isLoaded && this.quietTurns++ < QUIET_TURNS) {
        this.schedule();
        return;
      }
      const threads = isPassing ? 1 : Math.min(this.idleThreads, Math.ceil(this.threads / (isLoaded ? 2 : 1)));
      const share = isPassing ? PASSING_COST : Math.min(BATCH_COST, Math.ceil(this.waitingCost / this.idleThreads));
      const jobs = this.takeBatch(queue, threads * share);
      if (queue.length === 0) this.queues.delete(stages);
      if (jobs.length === 0) continue;
      const { due, cost } = jobs[jobs.length - 1];
      this.clock = Math.max(this.clock, due - cost + Math.min(cost, LONGEST_TICK));
      this.send(stages, jobs, threads);
    }
  }

  /** The next batch goes in before this one's results are read. A dear one's are read first, so that none pile up. */
  private send(stages: Stages, jobs: readonly Job[], threads: number): void {
    const cost = jobs.reduce((total, job) => total + job.cost, 0);
    const words = jobs.reduce((total, { sentence }) => total + sentence.words.length, 0);
    const dear = Number(cost > PASSING_COST && cost > DEAR_WORD * words);
    this.idleThreads -= threads;
    this.dearBatches += dear;
    const analysed = whileWanted(jobs, (signal) => stages.run(jobs, threads, signal));
    const free = (): void => {
      this.idleThreads += threads;
      this.dearBatches -= dear;
      this.sendBatches();
    };
    (dear ? analysed.then((read) => read()).finally(free) : analysed.finally(free).then((read) => read()))
      .then((sentences) => {
        sentences.forEach((sentence, i) => {
          jobs[i].resolve(sentence);
        });
      })
      .catch((error: unknown) => {
        if (jobs.length === 1) jobs[0].reject(jobs[0].signal?.aborted ? jobs[0].signal.reason : error);
        else for (const job of jobs) this.enqueue(stages, { ...job, isSuspect: true });
      });
  }
}
