/** A cache that cannot grow with the input: when it is full, it starts over. */

const CAPACITY = 30_000;
/** Longer keys are rare, and would fill the memory. */
const LONGEST_KEY = 200;

export function memoise<T extends object | string | number | boolean | null>(
  compute: (key: string) => T,
): (key: string) => T {
  const cache = new Map<string, T>();
  return (key) => {
    if (key.length > LONGEST_KEY) return compute(key);
    let value = cache.get(key);
    if (value === undefined) {
      if (cache.size >= CAPACITY) cache.clear();
      // A long substring is a view that would keep its whole document alive. Joining makes a copy.
      const copy = key.length > 12 ? key.split("").join("") : key;
      cache.set(copy, (value = compute(copy)));
    }
    return value;
  };
}
