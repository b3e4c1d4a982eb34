/** Both ends of a worker thread that parses. */
import { parentPort, Worker } from "node:worker_threads";
import { workAlone } from "@hondo/native-cky/internal";
import { Link, type Handlers, type Message } from "./link.js";

export { workAlone };

/** It keeps the process alive only while it has work. */
export class Thread<Side extends Handlers<Side>> {
  private readonly worker: Worker;
  private readonly link: Link<Side>;

  constructor(script: URL, onEnd?: (error: Error) => void) {
    // Node's flags for the program, such as --input-type, may not suit this script.
    const worker = (this.worker = new Worker(script, { execArgv: [] }));
    const link = (this.link = new Link<Side>((message) => {
      worker.postMessage(message);
    }));
    worker.on("message", (message: Message) => {
      link.receive(message);
      if (link.pending === 0) worker.unref();
    });
    const end = (cause: Error): void => {
      const error = new Error(`a thread of the parser failed: ${cause.message}`, { cause });
      onEnd?.(error);
      link.fail(error);
    };
    worker.on("error", end).on("exit", () => {
      link.fail(new Error("a thread of the parser has ended."));
    });
  }

  readonly call: Link<Side>["call"] = (method, given, signal) => {
    if (this.link.pending === 0 && !signal?.aborted) this.worker.ref();
    return this.link.call(method, given, signal);
  };

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

/** For the worker's script. */
export function answerCalls(side: object): void {
  workAlone(true);
  const link = new Link<object>((message) => parentPort?.postMessage(message), side);
  parentPort?.on("message", (message: Message) => {
    link.receive(message);
  });
}
