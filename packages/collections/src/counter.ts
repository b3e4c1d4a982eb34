/** Counts strings. */
export class Counter {
  private readonly counts = new Map<string, number>();

  constructor(items: Iterable<string> = []) {
    for (const item of items) this.add(item);
  }

  add(item: string): void {
    this.counts.set(item, (this.counts.get(item) ?? 0) + 1);
  }

  /** The items that were seen at least `least` times, commonest first. */
  ranked(least = 1): string[] {
    return [...this.counts]
      .filter(([, count]) => count >= least)
      .sort((a, b) => b[1] - a[1])
      .map(([item]) => item);
  }
}

/** Counts the values under each key. */
export function countByKey(pairs: Iterable<readonly [string, string]>): Map<string, Counter> {
  const counters = new Map<string, Counter>();
  for (const [key, value] of pairs) {
    const counter = counters.get(key) ?? new Counter();
    counter.add(value);
    counters.set(key, counter);
  }
  return counters;
}
