/** A cache that cannot grow with the input: when it is full, it starts over. */

const CAPACITY = 30_000;
/** Longer keys are rare, and would fill the memory. */
const LONGEST_KEY = 200;

/** V8 makes a longer substring as a view, which would keep its whole document alive. */
const LONGEST_COPIED = 12;

/** Gives a string that is safe to keep. Joining makes a copy. */
export const detached = (text: string): string => (text.length > LONGEST_COPIED ? text.split("").join("") : text);

export function memoise<T extends object | string | number | boolean | null>(
  compute: (key: string) => T,
): (key: string) => T {
  const cache = new Map<string, T>();
  return (key) => {
    if (key.length > LONGEST_KEY) return compute(key);
    let value = cache.get(key);
    if (value === undefined) {
      if (cache.size >= CAPACITY) cache.clear();
      const copy = detached(key);
      cache.set(copy, (value = compute(copy)));
    }
    return value;
  };
}
