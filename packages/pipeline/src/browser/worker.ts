/** The worker that holds a page's parser. */
import { OptionError, requireChoice } from "@hondo/io";
import { modelFromBytes } from "@hondo/models";
import { compiledEngine, JAVASCRIPT_ENGINE, type Engine } from "@hondo/native-cky";
import { wasmCoreOf } from "@hondo/native-cky/browser";
import { bytesOf } from "../model-bytes.js";
import type { LoadOptions, StreamOptions } from "../options.js";
import { createParser, type Parser } from "../running/parser.js";
import { Link, type Message } from "./link.js";
import type { PageSide, WorkerSide } from "./protocol.js";
import { itemsOf, Streams } from "./streams.js";

declare const self: { postMessage(message: Message): void; onmessage: (event: { data: Message }) => void };

/** Long loops yield often, and a browser's timer would wait 4 ms each time. A message arrives at once. */
function addSetImmediate(): void {
  const { port1, port2 } = new MessageChannel();
  const callbacks: (() => void)[] = [];
  Object.assign(port1, { onmessage: () => callbacks.shift()?.() });
  const setImmediate = (callback: () => void): void => {
    port2.postMessage(callbacks.push(callback));
  };
  Object.assign(globalThis, { setImmediate });
}

/** Unless it was asked for by name, WebAssembly that does not load gives way to JavaScript, with a warning. */
async function engineOf({ backend }: LoadOptions, addresses: readonly string[], warnings: string[]): Promise<Engine> {
  requireChoice("backend for a browser", backend, ["wasm", "js"]);
  if (backend === "js") return JAVASCRIPT_ENGINE;
  let cause = "";
  for (const address of addresses) {
    try {
      const response = await fetch(address);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return compiledEngine("wasm", wasmCoreOf(new Uint8Array(await response.arrayBuffer())));
    } catch (error) {
      cause = ` from ${address} (${(error as Error).message})`;
    }
  }
  const fault = `Hondo's WebAssembly did not load${cause}. Give its address as the option "wasm".`;
  if (backend) throw new OptionError(fault);
  warnings.push(`${fault} Until then Hondo runs in JavaScript, which is far slower.`);
  return JAVASCRIPT_ENGINE;
}

const streams = new Streams();
let parser: Parser;

const handlers: WorkerSide = {
  ...streams.handlers,

  async load({ model, wasm, options: { grammar, lexicon, ...options } }) {
    if (grammar !== undefined || ["rules", "hybrid"].includes(options.parsers?.dep ?? ""))
      throw new OptionError("grammars are files, so the rules and the hybrid parser need Node.");
    if (typeof lexicon === "string")
      throw new OptionError("a browser has no files, so give the lexicon as a list of terms.");
    const warnings: string[] = [];
    const [{ bytes, file }, engine] = await Promise.all([
      bytesOf(model, (...progress) => void link.call("progress", progress)),
      engineOf(options, wasm, warnings),
    ]);
    const data = modelFromBytes(bytes, file);
    if (data.description.pretrained) throw new OptionError("a large model needs Node, for its pretrained encoder.");
    parser = createParser(data, { ...options, lexicon, engine, threads: 1 }, file);
    const { language, backend, device, layers } = parser;
    return { language, backend, device, layers, warnings };
  },

  parse: ({ text, options }, signal) => parser.parse(text, { ...options, signal }),

  start({ method, input, options, listener }) {
    const stop = new AbortController();
    const settings: StreamOptions = { ...options, signal: stop.signal };
    if (listener !== undefined) settings.onWarning = (warning) => void link.call("warn", [listener, warning]);
    const items = "whole" in input ? input.whole : itemsOf(link, input.stream, stop.signal);
    const results = parser[method](items as never, settings);
    // A busy generator learns that its reader has left only at its next item, so the signal stops it sooner.
    const cancel = (): Promise<IteratorResult<unknown>> => {
      stop.abort();
      return results.return(undefined);
    };
    return streams.offer({ [Symbol.asyncIterator]: () => ({ next: () => results.next(), return: cancel }) });
  },
};

const link: Link<PageSide> = new Link<PageSide>((message) => {
  self.postMessage(message);
}, handlers);
addSetImmediate();
self.onmessage = ({ data }) => {
  link.receive(data);
};
