/** Lets the tasks on one thread use the C++ core one at a time. */

/** A long task waits at most this long for the one before. A portion of prose takes less with a default model. */
const MAX_WAIT_MS = 1000;

export class CoreQueue {
  private readonly waiting: { costSoFar: number; start: () => void }[] = [];
  private isBusy = false;
  private lastLongTask?: Promise<unknown>;

  /** Runs the work when the core is free. The task that has used it least goes first, so a new one soon starts. */
  async run<T>(costSoFar: number, work: () => Promise<T>): Promise<T> {
    if (this.isBusy) await new Promise<void>((start) => this.waiting.push({ costSoFar, start }));
    this.isBusy = true;
    try {
      return await work();
    } finally {
      const next = this.waiting.sort((a, b) => a.costSoFar - b.costSoFar).shift();
      if (next) next.start();
      else this.isBusy = false;
    }
  }

  /** Starts a long task when the one before is done. Side by side, their objects would live twice as long. */
  runLongTask<T>(work: () => Promise<T>): Promise<T> {
    const before = this.lastLongTask ?? Promise.resolve();
    const done = new Promise<void>((start) => {
      const timer = setTimeout(start, MAX_WAIT_MS);
      void before.then(() => {
        clearTimeout(timer);
        start();
      });
    }).then(work);
    const forget = (): void => undefined;
    this.lastLongTask = done.then(forget, forget);
    return done;
  }
}
