/** A parser for a page. It runs in a worker, so the page stays responsive. */
import { OptionError } from "@hondo/io";
import { noteLanguage, type Sentence } from "@hondo/sentence";
import type { Layer, SentenceWith } from "../layers.js";
import type { ModelSource } from "../model-bytes.js";
import { checkAnnotateOptions, checkLoadOptions, checkParseOptions, withoutNulls } from "../option-schemas.js";
import type { LoadOptions, StreamOptions, Warning } from "../options.js";
import type { Document, Parser } from "../running/parser.js";
import { Link, type Message } from "./link.js";
import type { Input, PageSide, StreamMethod, WorkerSide } from "./protocol.js";
import { itemsOf, Streams } from "./streams.js";

declare const location: { href: string };
declare class Worker {
  constructor(url: URL, options: { type: "module" });
  onmessage: (event: { data: Message }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: Message): void;
  terminate(): void;
}

export interface BrowserOptions extends LoadOptions {
  /** Where the WebAssembly is, if not where a bundler put it. Of several addresses, the first that loads is used. */
  wasm?: string | URL | readonly (string | URL)[];
}

export interface BrowserParser<S extends Sentence = Sentence> extends Parser<S> {
  /** Ends the worker, and frees its memory. */
  close(): Promise<void>;
}

const absolute = (address: string | URL): string => new URL(address, location.href).href;

function modelFor(model: unknown): ModelSource {
  if (model instanceof Uint8Array || model instanceof ArrayBuffer) return model;
  if (model instanceof URL || (typeof model === "string" && /[./:]/.test(model))) return absolute(model);
  throw new OptionError("in a browser the model is an address or bytes, such as those of @hondo/model-es/model.");
}

export function load<const Names extends readonly [Layer, ...Layer[]]>(
  model: ModelSource,
  options: BrowserOptions & { layers: Names },
): Promise<BrowserParser<SentenceWith<Names[number]>>>;
export function load(model: ModelSource, options?: BrowserOptions): Promise<BrowserParser>;
export async function load(source: ModelSource, given: BrowserOptions = {}): Promise<BrowserParser> {
  // Bundlers find the files by these very expressions.
  const shipped = (): URL[] => [
    new URL("../../../native-cky/wasm/hondo-relaxed.wasm", import.meta.url),
    new URL("../../../native-cky/wasm/hondo.wasm", import.meta.url),
  ];
  const { wasm = shipped(), ...pageOptions } = withoutNulls(given);
  const model = modelFor(source);
  const optionWarnings = checkLoadOptions(pageOptions);
  const worker = new Worker(new URL("./hondo-worker.js", import.meta.url), { type: "module" });

  const { onProgress, parsers = {}, ...options } = pageOptions;
  const streams = new Streams();
  const listeners = new Map<number, (warning: Warning) => void>();
  let calls = 0;
  const handlers: PageSide = {
    ...streams.handlers,
    progress: (progress) => onProgress?.(...progress),
    warn: ([listener, warning]) => listeners.get(listener)?.(warning),
  };
  const link = new Link<WorkerSide>((message) => {
    worker.postMessage(message);
  }, handlers);
  const end = (reason: string): void => {
    worker.terminate();
    link.fail(new Error(reason));
  };
  worker.onmessage = ({ data }) => {
    link.receive(data);
  };
  worker.onerror = ({ message = "hondo-worker.js did not load" }) => {
    end(`Hondo's worker failed: ${message}.`);
  };

  function inputOf(items: unknown): Input {
    const isStream = typeof items === "object" && items && !Array.isArray(items) && !ArrayBuffer.isView(items);
    return isStream ? { stream: streams.offer(items as AsyncIterable<unknown>) } : { whole: items };
  }

  function withLanguage<T extends Document | Sentence>(parsed: T): T {
    const result: Document | Sentence = parsed;
    const sentences = "sentences" in result ? result.sentences : [result];
    for (const sentence of sentences) noteLanguage(sentence, description.language);
    return parsed;
  }

  async function* results<T extends Document | Sentence>(
    method: StreamMethod,
    items: unknown,
    settings: StreamOptions = {},
  ): AsyncGenerator<T> {
    (method === "annotate" ? checkAnnotateOptions : checkParseOptions)(settings);
    const { signal, onWarning, ...rest } = settings;
    const listener = ++calls;
    if (onWarning) listeners.set(listener, onWarning);
    try {
      const call = { method, input: inputOf(items), options: rest, ...(onWarning && { listener }) };
      for await (const item of itemsOf<T>(link, await link.call("start", call), signal)) yield withLanguage(item);
    } finally {
      listeners.delete(listener);
    }
  }

  const description = await link
    .call("load", { model, wasm: [wasm].flat().map(absolute), options: { ...options, parsers: withoutNulls(parsers) } })
    .catch((error: unknown) => {
      worker.terminate();
      throw error;
    });
  function close(): Promise<void> {
    end("the parser is closed.");
    return Promise.resolve();
  }
  for (const warning of description.warnings) console.warn(warning);
  return {
    ...description,
    warnings: [...optionWarnings, ...description.warnings],
    async parse(text, settings = {}) {
      checkParseOptions(settings);
      const { signal, ...rest } = settings;
      return withLanguage(await link.call("parse", { text, options: rest }, signal));
    },
    parseMany: (texts, settings) => results("parseMany", texts, settings),
    parseStream: (text, settings) => results("parseStream", text, settings),
    annotate: (sentences, settings) => results("annotate", sentences, settings),
    close,
    [Symbol.asyncDispose]: close,
  };
}
