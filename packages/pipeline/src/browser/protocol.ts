/** The calls that a page and its worker can make to each other. */
import type { ModelSource } from "../model-bytes.js";
import type { LoadOptions, StreamOptions, Warning } from "../options.js";
import type { Document, Parser } from "../running/parser.js";
import type { StreamHandlers } from "./streams.js";

export type StreamMethod = "parseMany" | "parseStream" | "annotate";

/** An input is copied whole if it can be. Otherwise the worker reads it from the page, by its stream's number. */
export type Input = { whole: unknown } | { stream: number };

export interface WorkerSide extends StreamHandlers {
  load(given: {
    model: ModelSource;
    wasm: string[];
    options: LoadOptions;
  }): Promise<Pick<Parser, "language" | "backend" | "device" | "layers" | "warnings">>;
  parse(given: { text: string; options: StreamOptions }, signal?: AbortSignal): Promise<Document>;
  /** Returns the number of the stream of results. Warnings go to the page's callback with the number `listener`. */
  start(given: { method: StreamMethod; input: Input; options: object; listener?: number }): number;
}

export interface PageSide extends StreamHandlers {
  progress(given: [stage: string, done: number]): void;
  warn(given: [listener: number, warning: Warning]): void;
}
