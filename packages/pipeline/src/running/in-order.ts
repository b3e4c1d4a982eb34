/** Works ahead on a stream, by a bounded amount, and gives the results in order. */
import { Pacer } from "@hondo/io";
import { unlessAborted } from "./aborts.js";

export interface Pending<T> {
  result: Promise<T>;
  /** The item counts for this much against the limit. */
  size: number;
}

/**
 * A result comes out as soon as it is ready, even while the source waits for more input. If the source fails, the
 * results before the failure come out first.
 */
export async function* inOrder<T>(
  source: AsyncIterable<Pending<T>>,
  limit: number,
  signal?: AbortSignal,
): AsyncGenerator<T> {
  const queue: Pending<T>[] = [];
  const state = { size: 0, ended: false, abandoned: false };
  const pacer = new Pacer(signal);
  let wakeReader = (): void => undefined;
  let wakeWriter = (): void => undefined;

  const feeding = (async () => {
    try {
      for await (const item of source) {
        item.result.catch(() => undefined); // The reader meets the failure in its turn, or has left.
        queue.push(item);
        state.size += item.size;
        wakeReader();
        while (state.size >= limit && !state.abandoned) await new Promise<void>((resolve) => (wakeWriter = resolve));
        if (pacer.isDue) await pacer.pause();
        if (state.abandoned) break;
      }
    } finally {
      state.ended = true;
      wakeReader();
    }
  })();
  feeding.catch(() => undefined);

  try {
    while (queue.length > 0 || !state.ended) {
      const item = queue.shift();
      if (!item) {
        await unlessAborted(new Promise<void>((resolve) => (wakeReader = resolve)), signal);
        continue;
      }
      const result = await unlessAborted(item.result, signal);
      if (pacer.isDue) await pacer.pause();
      state.size -= item.size;
      wakeWriter();
      yield result;
    }
    await feeding;
  } finally {
    state.abandoned = true;
    wakeWriter();
  }
}
