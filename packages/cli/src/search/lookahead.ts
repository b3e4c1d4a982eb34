/** Lets the start of a stream be looked at before it is read. */
export class Lookahead<T> {
  private readonly seen: T[] = [];
  private readonly iterator: AsyncIterator<T>;

  constructor(items: AsyncIterable<T>) {
    this.iterator = items[Symbol.asyncIterator]();
  }

  /** The items from the first on. Those that are taken stay in memory. */
  async *ahead(): AsyncGenerator<T> {
    yield* this.seen;
    for (let next = await this.iterator.next(); !next.done; next = await this.iterator.next()) {
      this.seen.push(next.value);
      yield next.value;
    }
  }

  /** The items from the first on, for the last time. */
  async *all(): AsyncGenerator<T> {
    yield* this.seen.splice(0);
    yield* { [Symbol.asyncIterator]: () => this.iterator };
  }
}
