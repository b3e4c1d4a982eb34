/** Reads lines so that a bad one costs only itself. */
import type { Source } from "./bytes.js";
import { readLines, type Line, type LineOptions } from "./text.js";

export interface MarkedLine extends Line {
  /** Why its bytes could not be decoded. */
  fault?: string;
}

export async function* markedLines(source: Source, options: LineOptions): AsyncGenerator<MarkedLine> {
  const faults = new Map<number | undefined, string>();
  const lenient: LineOptions = { ...options, onBadLine: ({ line, reason }) => faults.set(line, reason) };
  for await (const line of readLines(source, lenient)) {
    yield { ...line, fault: faults.get(line.line) };
    faults.delete(line.line);
  }
}
