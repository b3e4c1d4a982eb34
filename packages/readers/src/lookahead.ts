/** Lets the start of a stream be looked at before it is read. */
export class Lookahead<T> {
  private readonly seen: T[] = [];
  private readonly iterator: AsyncIterator<T>;

  constructor(items: AsyncIterable<T>) {
    this.iterator = items[Symbol.asyncIterator]();
  }

  /** Reads from the first item on, and keeps in memory what it has read. */
  async *ahead(): AsyncGenerator<T> {
    yield* this.seen;
    for (let next = await this.iterator.next(); !next.done; next = await this.iterator.next()) {
      this.seen.push(next.value);
      yield next.value;
    }
  }

  /** Reads from the first item on, for the last time. The stream is closed if the reader leaves early. */
  async *all(): AsyncGenerator<T> {
    try {
      yield* this.seen.splice(0);
      yield* { [Symbol.asyncIterator]: () => this.iterator };
    } finally {
      void this.iterator.return?.();
    }
  }
}
