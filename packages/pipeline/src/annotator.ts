/** Gathers sentences from all callers into the batches that cross into C++. */
import type { Sentence } from "@hondo/treebank";
import type { AnnotateOptions, Task } from "./options.js";
import type { Stages } from "./stages.js";

/** For each thread. More would sort better by length, and hold the event loop longer when the results come back. */
const BATCH_WORDS = 2000;

interface Job extends Task {
  resolve: (sentence: Sentence) => void;
  reject: (reason: unknown) => void;
}

export class Annotator {
  /** How many words a caller should have under way to keep the threads busy. */
  readonly appetite: number;
  private readonly waiting: Job[] = [];
  private busy = false;

  constructor(
    private readonly stages: Stages,
    private readonly threads: number,
  ) {
    this.appetite = 2 * BATCH_WORDS * threads;
  }

  annotate(sentence: Sentence, options: AnnotateOptions): Promise<Sentence> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...options, sentence, resolve, reject });
      if (this.busy) return;
      this.busy = true;
      // Whatever else arrives in this turn of the event loop joins the batch.
      setImmediate(() => {
        this.sendBatch();
      });
    });
  }

  private takeBatch(): Job[] {
    let count = 0;
    for (let words = 0; count < this.waiting.length && words < BATCH_WORDS * this.threads; count++) {
      if (!this.waiting[count].signal?.aborted) words += this.waiting[count].sentence.words.length;
    }
    return this.waiting.splice(0, count).filter(({ signal, reject }) => {
      if (signal?.aborted) reject(signal.reason);
      return !signal?.aborted;
    });
  }

  /** One batch is in the core at a time. The next goes in before the last one's results are read. */
  private sendBatch(): void {
    const jobs = this.takeBatch();
    this.busy = jobs.length > 0;
    if (!this.busy) return;
    this.stages
      .run(jobs)
      .finally(() => {
        this.sendBatch();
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
