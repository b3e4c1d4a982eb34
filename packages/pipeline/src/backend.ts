/** Starts the back end that a caller names. */
import type { MessagePort } from "node:worker_threads";
import { BACKENDS, nativeTrainer, type Backend, type BackendName } from "@hondo/inference";
import { howToInstall, OptionError, requireChoice } from "@hondo/io";
import { engine } from "@hondo/native-cky";
import { tfjsPackage } from "./optional-packages.js";

async function startTfjs(devicePort?: MessagePort): Promise<Backend | undefined> {
  const tfjs = await tfjsPackage();
  return devicePort ? tfjs?.deviceClient(devicePort) : tfjs?.startDevice();
}

let tfjsBackend: Promise<Backend | undefined> | undefined;

/**
 * A thread's first call for `tfjs` makes it a client of the device at the other end of `devicePort`, or else starts a
 * device. It gives undefined if no TensorFlow.js is installed.
 */
export async function startBackend(name: BackendName, devicePort?: MessagePort): Promise<Backend | undefined> {
  if (name === "tfjs") return (tfjsBackend ??= startTfjs(devicePort));
  return { ...engine(name), device: "cpu", trainer: nativeTrainer };
}

export async function backendOf(name: BackendName = "native"): Promise<Backend> {
  requireChoice("backend", name, BACKENDS);
  const backend = await startBackend(name).catch((error: unknown) =>
    Promise.reject(error instanceof RangeError ? new OptionError(error.message) : (error as Error)),
  );
  if (backend) return backend;
  throw new OptionError(
    (await tfjsPackage())
      ? "the tfjs backend needs TensorFlow.js. Install it with: npm install @tensorflow/tfjs @tensorflow/tfjs-backend-wasm, or for a GPU @tensorflow/tfjs-node-gpu"
      : `the tfjs backend needs its package. ${howToInstall("tfjs")}`,
  );
}
