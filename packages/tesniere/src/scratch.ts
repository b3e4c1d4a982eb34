/** Keeps working memory from one sentence to the next. A conversion never waits, so two cannot meet in it. */

const LEAST_WORDS = 128;

/** Gives a function that finds room for a sentence of some length. `make` gets the most words that must fit. */
export function scratch<T>(make: (mostWords: number) => T): (length: number) => T {
  let mostWords = 0;
  let memory: T | undefined;
  return (length) => {
    if (memory === undefined || length > mostWords) {
      mostWords = Math.max(LEAST_WORDS, 2 * length);
      memory = make(mostWords);
    }
    return memory;
  };
}
