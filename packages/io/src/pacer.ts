/** Lets a long loop share the event loop, and stops it when its caller has gone. */

const TURN_MS = 5;

/** A loop awaits `pause` whenever `isDue`. Awaiting a promise that has already settled would not let other work run. */
export class Pacer {
  private turnEnd = performance.now() + TURN_MS;

  constructor(private readonly signal?: AbortSignal) {}

  get isDue(): boolean {
    return performance.now() > this.turnEnd;
  }

  async pause(): Promise<void> {
    await new Promise<void>((resolve) => {
      nextTurn(resolve);
    });
    this.signal?.throwIfAborted();
    this.turnEnd = performance.now() + TURN_MS;
  }
}

/** Calls back once the event loop has had a turn. */
export function nextTurn(callback: () => void): void {
  if (typeof setImmediate === "function") setImmediate(callback);
  else setTimeout(callback);
}
