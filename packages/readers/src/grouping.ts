/** Gathers the lines or the rows of an input into groups that are worth a thread's time. */
import { nextTurn } from "@hondo/io";

/** A group is given once its items' sizes reach `limit`, and sooner if the input pauses or fails. */
export async function* inGroups<T>(
  items: AsyncIterable<T> | Iterable<T>,
  sizeOf: (item: T) => number,
  limit: number,
): AsyncGenerator<T[]> {
  const group: T[] = [];
  const state = { size: 0, hasEnded: false, isAbandoned: false };
  let wakeReader = (): void => undefined;
  let wakeWriter = (): void => undefined;

  async function fill(): Promise<void> {
    for await (const item of items) {
      if (state.isAbandoned) break;
      // The event loop turns only when the input waits for something, so a turn means that the input has paused.
      if (group.push(item) === 1)
        nextTurn(() => {
          wakeReader();
        });
      state.size += sizeOf(item);
      if (state.size < limit) continue;
      wakeReader();
      await new Promise<void>((resolve) => (wakeWriter = resolve));
    }
  }
  const filling = fill().finally(() => {
    state.hasEnded = true;
    wakeReader();
  });
  filling.catch(() => undefined);

  try {
    while (group.length > 0 || !state.hasEnded) {
      if (state.size < limit && !state.hasEnded)
        await new Promise<void>((resolve) => {
          wakeReader = resolve;
          if (group.length > 0) nextTurn(resolve);
        });
      if (group.length === 0) continue;
      const taken = group.splice(0);
      state.size = 0;
      wakeWriter();
      yield taken;
    }
    await filling;
  } finally {
    state.isAbandoned = true;
    wakeWriter();
  }
}
