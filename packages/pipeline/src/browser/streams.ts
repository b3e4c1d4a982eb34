/** Iterables that one side of a link reads from the other, an item at a time. */
import type { Link } from "./link.js";

export class Streams {
  private readonly open = new Map<number, Iterator<unknown> | AsyncIterator<unknown>>();
  private count = 0;

  /** Returns the number by which the other side reads the items. */
  offer(items: Iterable<unknown> | AsyncIterable<unknown>): number {
    const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
    this.open.set(++this.count, iterator);
    return this.count;
  }

  readonly handlers = {
    next: async (stream: number): Promise<IteratorResult<unknown>> =>
      (await this.open.get(stream)?.next()) ?? { done: true, value: undefined },
    cancel: (stream: number): void => {
      void Promise.resolve(this.open.get(stream)?.return?.()).catch(() => undefined);
      this.open.delete(stream);
    },
  };
}

export type StreamHandlers = Streams["handlers"];

export async function* itemsOf<T>(link: Link<StreamHandlers>, stream: number, signal?: AbortSignal): AsyncGenerator<T> {
  try {
    for (;;) {
      const next = await link.call("next", stream, signal);
      if (next.done) return;
      yield next.value as T;
    }
  } finally {
    link.call("cancel", stream).catch(() => undefined);
  }
}
