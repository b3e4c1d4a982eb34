/** Cuts a text into passages that can each be segmented alone. They depend on the text, and not on how it arrives. */
import { countLines } from "@hondo/io";

/** The most characters that the segmenter looks at together. */
export const WINDOW = 1 << 14;

/** A stretch of the input, with the offset and line at which it starts. */
export interface Passage {
  text: string;
  offset: number;
  line: number;
  /** Its last sentence was too long, and goes on in the next passage. */
  isCutShort?: boolean;
}

/** Where a passage ends, counted from its start. */
export interface Seam {
  at: number;
  isCutShort?: boolean;
}

/** `seamIn` is given the next `WINDOW` characters, and says where in them a passage can end. */
export async function* passagesOf(
  chunks: AsyncIterable<string> | Iterable<string>,
  { offset, line }: Pick<Passage, "offset" | "line">,
  seamIn: (window: string) => Promise<Seam>,
): AsyncGenerator<Passage> {
  let pending = "";
  for await (const chunk of chunks) {
    pending += chunk;
    while (pending.length > WINDOW) {
      const window = pending.slice(0, WINDOW);
      const { at, isCutShort } = await seamIn(window);
      yield { text: window.slice(0, at), offset, line, isCutShort };
      pending = pending.slice(at);
      offset += at;
      line += countLines(window, at);
    }
  }
  yield { text: pending, offset, line };
}
