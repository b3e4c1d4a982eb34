/** Times work whose speed may be anything from a hundred to millions of words a second. */

/** Sentences are grouped by their number of words, up to each of these. */
const LENGTHS = [15, 35, Infinity];
export const LENGTH_NAMES = LENGTHS.map(
  (most, i) => `${(LENGTHS[i - 1] || 0) + 1}${most < Infinity ? ` to ${most}` : "+"}`,
);

export function byLength<T>(items: readonly T[], lengthOf: (item: T) => number): T[][] {
  return LENGTHS.map((most, i) =>
    items.filter((item) => lengthOf(item) <= most && lengthOf(item) > (LENGTHS[i - 1] || 0)),
  );
}

/** `work` does so many rounds, and says how much that was. The rounds grow until they fill the time; the last try counts. */
export async function rateOf(seconds: number, work: (rounds: number) => Promise<number>): Promise<number> {
  for (let rounds = 1; ;) {
    const start = performance.now();
    const amount = await work(rounds);
    const taken = (performance.now() - start) / 1000;
    if (taken >= seconds / 2 && rounds > 1) return amount / taken;
    rounds = Math.ceil(rounds * Math.max(1.5, Math.min(8, seconds / taken)));
  }
}
