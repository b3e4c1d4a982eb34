/** Lets the tasks on one thread use the C++ core one at a time. */

/** A long task waits at most this long for the one before. A portion of prose takes less with a default model. */
const MAX_WAIT_MS = 1000;

export class CoreQueue {
  private readonly waiting: { due: number; start: () => void }[] = [];
  private turnsTaken = 0;
  private isBusy = false;
  private lastLongTask?: Promise<unknown>;

  /** Runs the work when the core is free. A new task passes one that is under way, unless that has already waited out a turn. */
  async run<T>(isNew: boolean, work: () => Promise<T>): Promise<T> {
    const due = this.turnsTaken + (isNew ? 0 : 1);
    if (this.isBusy) await new Promise<void>((start) => this.waiting.push({ due, start }));
    this.turnsTaken++;
    this.isBusy = true;
    try {
      return await work();
    } finally {
      const next = this.waiting.sort((a, b) => a.due - b.due).shift();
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
