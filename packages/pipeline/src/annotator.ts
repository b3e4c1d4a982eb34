/** Gathers sentences from all callers into the batches that cross into C++. */
import type { Sentence } from "@hondo/treebank";
import type { AnnotateOptions, Task } from "./options.js";
import type { Stages } from "./stages.js";

/** For each thread. More would sort better by length, and hold the event loop longer when the results come back. */
const BATCH_WORDS = 2000;
const SENTENCES_IN_TURN = 4;

interface Job extends Task {
  resolve: (sentence: Sentence) => void;
  reject: (reason: unknown) => void;
}

export class Annotator {
  /** How many words a caller should have under way to keep the threads busy. */
  readonly appetite: number;
  /** By caller. The callers take turns, so that a long text does not hold up a short one. */
  private readonly waiting = new Map<object, Job[]>();
  private waitingWords = 0;
  private idleThreads: number;
  private isScheduled = false;

  constructor(
    private readonly stages: Stages,
    private readonly threads: number,
  ) {
    this.idleThreads = threads;
    this.appetite = 2 * BATCH_WORDS * threads;
  }

  annotate(sentence: Sentence, options: AnnotateOptions): Promise<Sentence> {
    return new Promise((resolve, reject) => {
      const caller = options.signal ?? options;
      const jobs = this.waiting.get(caller) ?? [];
      jobs.push({ ...options, sentence, resolve, reject });
      this.waiting.set(caller, jobs);
      this.waitingWords += sentence.words.length;
      if (this.isScheduled || this.idleThreads === 0) return;
      this.isScheduled = true;
      // Whatever else arrives in this turn of the event loop joins the batch.
      setImmediate(() => {
        this.isScheduled = false;
        this.sendBatches();
      });
    });
  }

  private takeBatch(enough: number): Job[] {
    const batch: Job[] = [];
    let words = 0;
    for (const [caller, jobs] of this.waiting) {
      if (words >= enough) break;
      this.waiting.delete(caller);
      for (const job of jobs.splice(0, SENTENCES_IN_TURN)) {
        this.waitingWords -= job.sentence.words.length;
        if (job.signal?.aborted) {
          job.reject(job.signal.reason);
          continue;
        }
        batch.push(job);
        words += job.sentence.words.length;
      }
      // It goes to the back of the line, where this loop meets it again.
      if (jobs.length > 0) this.waiting.set(caller, jobs);
    }
    return batch;
  }

  /** Under load the threads form two teams, so that one works while the other's batch is changed. */
  private sendBatches(): void {
    while (this.idleThreads > 0 && this.waiting.size > 0) {
      const isLoaded = this.waitingWords > BATCH_WORDS;
      const team = Math.min(this.idleThreads, Math.ceil(this.threads / (isLoaded ? 2 : 1)));
      const jobs = this.takeBatch(team * Math.min(BATCH_WORDS, this.waitingWords / this.idleThreads));
      if (jobs.length > 0) this.send(jobs, team);
    }
  }

  /** The next batch goes in before this one's results are read. */
  private send(jobs: readonly Job[], threads: number): void {
    this.idleThreads -= threads;
    this.stages
      .run(jobs, threads)
      .finally(() => {
        this.idleThreads += threads;
        this.sendBatches();
      })
      .then((read) => {
        read().forEach((sentence, i) => {
          jobs[i].resolve(sentence);
        });
      })
      .catch((error: unknown) => {
        for (const job of jobs) job.reject(error);
      });
  }
}
