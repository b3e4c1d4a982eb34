/**
 * Usage: adapters.js CONLLU. The time of an epoch that trains the adapters of `es-large`: by `tfjs` on this machine's
 * device, and by `native` on two cores. Start-up and the first epoch, which warms the device, are left out.
 */
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { argumentsOf, HONDO, scratchFolder } from "./one-core.js";

const [gold] = argumentsOf("adapters.js CONLLU", 1);
const folder = scratchFolder();

function secondsToTrain(backend: string, cores: number, epochs: number): number {
  const out = join(folder, `${backend}-${epochs}.safetensors`);
  const flags = ["--start", "es-large", "--adapters", "64", "--backend", backend, "--threads", String(cores)];
  const command = [process.execPath, HONDO, "train", gold, ...flags, "--epochs", String(epochs), "--out", out];
  const start = performance.now();
  execFileSync("taskset", ["--cpu-list", `0-${cores - 1}`, ...command], { stdio: "pipe" });
  return (performance.now() - start) / 1000;
}

function secondsForAnEpoch(backend: string, cores: number): number {
  const forOne = secondsToTrain(backend, cores, 1);
  return (secondsToTrain(backend, cores, 3) - forOne) / 2;
}

const tfjs = secondsForAnEpoch("tfjs", availableParallelism());
const native = secondsForAnEpoch("native", 2);
console.log(
  `An epoch takes ${tfjs.toFixed(1)} s on tfjs, and ${native.toFixed(1)} s on native: ${(native / tfjs).toFixed(2)} times as long.`,
);
