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
  private busy = false;

  constructor(
    private readonly stages: Stages,
    private readonly threads: number,
  ) {
    this.appetite = 2 * BATCH_WORDS * threads;
  }

  annotate(sentence: Sentence, options: AnnotateOptions): Promise<Sentence> {
    return new Promise((resolve, reject) => {
      const caller = options.signal ?? options;
      const jobs = this.waiting.get(caller) ?? [];
      jobs.push({ ...options, sentence, resolve, reject });
      this.waiting.set(caller, jobs);
      if (this.busy) return;
      this.busy = true;
      // Whatever else arrives in this turn of the event loop joins the batch.
      setImmediate(() => {
        this.sendBatch();
      });
    });
  }

  private takeBatch(): Job[] {
    const batch: Job[] = [];
    let words = 0;
    for (const [caller, jobs] of this.waiting) {
      if (words >= BATCH_WORDS * this.threads) break;
      this.waiting.delete(caller);
      for (const job of jobs.splice(0, SENTENCES_IN_TURN)) {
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
