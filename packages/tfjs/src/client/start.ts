/** Starts the one thread of a process that runs TensorFlow.js. That thread never keeps the process alive by itself. */
import { createRequire } from "node:module";
import { MessageChannel, Worker, type MessagePort } from "node:worker_threads";
import type { Backend } from "@hondo/inference";
import type { Notice } from "../protocol.js";
import { deviceClient } from "./client.js";

/** The script is found by its package's name, since a bundler may have moved this code. */
function deviceScript(): string {
  try {
    return createRequire(import.meta.url).resolve("@hondo/tfjs/device-thread");
  } catch {
    throw new RangeError(
      "the tfjs backend runs a script of @hondo/tfjs, which is not installed where this program can find it. A bundle needs that package beside it.",
    );
  }
}

/** Resolves to undefined if no TensorFlow.js is installed. */
export async function startDevice(): Promise<Backend | undefined> {
  const worker = new Worker(deviceScript(), { execArgv: [], name: "hondo device" });
  let hasStopped = false;
  const isFound = await new Promise<boolean>((resolve, reject) => {
    worker.on("message", (notice: Notice) => {
      if ("warning" in notice) process.emitWarning(notice.warning, "HondoWarning");
      else resolve(notice.started);
    });
    worker.once("error", reject);
    worker.once("exit", () => {
      hasStopped = true;
      reject(new Error("the thread that runs TensorFlow.js stopped as it started."));
    });
  });
  worker.on("error", (error) => {
    process.emitWarning(`the thread that runs TensorFlow.js failed: ${error.message}`, "HondoWarning");
  });
  worker.unref();
  if (!isFound) return undefined;
  const addClient = (port: MessagePort): void => {
    if (hasStopped) port.close();
    else worker.postMessage(port, [port]);
  };
  const { port1, port2 } = new MessageChannel();
  addClient(port1);
  return { ...(await deviceClient(port2)), addClient };
}
