/** Cuts a text into windows. They depend on the text alone, not on how it arrives. */
import { countLines } from "@hondo/treebank/internal";

export const WINDOW = 1 << 14;

/** A stretch of the input, with the offset and line at which it starts. */
export interface Passage {
  text: string;
  offset: number;
  line: number;
}

export interface Window extends Passage {
  isLast: boolean;
}

/** `work` says how much of a window it has used, and the next starts there. */
export async function* windowsOf<T extends { used: number }>(
  chunks: AsyncIterable<string> | Iterable<string>,
  { offset, line }: Omit<Passage, "text">,
  work: (window: Window) => Promise<T>,
): AsyncGenerator<T> {
  let pending = "";
  for await (const chunk of chunks) {
    pending += chunk;
    while (pending.length > WINDOW) {
      const text = pending.slice(0, WINDOW);
      const result = await work({ text, offset, line, isLast: false });
      pending = pending.slice(result.used);
      offset += result.used;
      line += countLines(text, result.used);
      yield result;
    }
  }
  yield await work({ text: pending, offset, line, isLast: true });
}
