/** Lets the tasks on one thread take turns in the core. The one that has had the least goes first, so a short one passes. */
export class Turns {
  private readonly waiting: { spent: number; start: () => void }[] = [];
  private isTaken = false;

  /** `spent` is the cost of what the task has done so far. */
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
}
