/** Lets the event loop turn every few milliseconds of a long computation. */

const TURN_MS = 10;

export class Turns {
  private ends = performance.now() + TURN_MS;

  async pause(): Promise<void> {
    if (performance.now() < this.ends) return;
    await new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
    this.ends = performance.now() + TURN_MS;
  }
}
