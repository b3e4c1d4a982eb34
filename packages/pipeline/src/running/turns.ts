/** Lets the tasks on one thread take turns. */

/** Longer than a portion of prose takes with a default model. A task that takes longer must let the next one in. */
const PATIENCE_MS = 1000;

export class Turns {
  private readonly waiting: { spent: number; start: () => void }[] = [];
  private isTaken = false;
  private lastLongTask?: Promise<unknown>;

  /** A turn in the core. The task that has spent the least goes first, so a new one soon starts. */
  async take<T>(spent: number, work: () => Promise<T>): Promise<T> {
    if (this.isTaken) await new Promise<void>((start) => this.waiting.push({ spent, start }));
    this.isTaken = true;
    try {
      return await work();
    } finally {
      const next = this.waiting.sort((a, b) => a.spent - b.spent).shift();
      if (next) next.start();
      else this.isTaken = false;
    }
  }

  /** Starts a long task when the one before is done. Side by side, their objects would live twice as long. */
  afterLongTask<T>(work: () => Promise<T>): Promise<T> {
    const before = this.lastLongTask ?? Promise.resolve();
    const done = new Promise<void>((start) => {
      const timer = setTimeout(start, PATIENCE_MS);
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
