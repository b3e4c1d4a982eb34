/** What a page and its worker offer each other. */
import type { ModelSource } from "../model-bytes.js";
import type { LoadOptions, StreamOptions, Warning } from "../options.js";
import type { Document, Parser } from "../running/parser.js";
import type { StreamHandlers } from "./streams.js";

export type StreamMethod = "parseMany" | "parseStream" | "annotate";

/** What can be copied whole, or else the number of the page's stream. */
export type Input = { whole: unknown } | { stream: number };

export interface WorkerSide extends StreamHandlers {
  load(given: {
    model: ModelSource;
    wasm: string[];
    options: LoadOptions;
  }): Promise<Pick<Parser, "language" | "backend" | "device" | "layers" | "warnings">>;
  parse(given: { text: string; options: StreamOptions }, signal?: AbortSignal): Promise<Document>;
  /** Gives the number of the stream of results. `listener` is for the warnings. */
  start(given: { method: StreamMethod; input: Input; options: object; listener?: number }): number;
}

export interface PageSide extends StreamHandlers {
  progress(given: [stage: string, done: number]): void;
  warn(given: [listener: number, warning: Warning]): void;
}
