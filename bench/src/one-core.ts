/** Runs the systems of a benchmark under the same conditions. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A path from the built benchmarks' folder. */
export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const HONDO = here("../../packages/cli/bin/hondo.js");
export const JAVA = ["java", "-Xmx8g", "-cp", `${here("../build/dependency")}/*`];

export function argumentsOf(usage: string, least: number): string[] {
  if (process.argv.length < 2 + least) throw new Error(`usage: node bench/dist/${usage}`);
  return process.argv.slice(2);
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** These arguments make taskset put all threads of a command, the garbage collector's too, on the first core. */
export const ONE_CORE = ["--cpu-list", "0"];
/** Settings that work around old OpenBLAS builds would slow spaCy, and extra certificates the start of Node. */
export const ONE_THREAD = {
  ...process.env,
  OMP_NUM_THREADS: "1",
  OPENBLAS_NUM_THREADS: "1",
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Runs a command to its end, and returns its standard error. */
export function onOneCore(command: string[]): string {
  const run = spawnSync("taskset", [...ONE_CORE, ...command], {
    encoding: "utf8",
    env: ONE_THREAD,
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  return run.stderr;
}

export function secondsOf(command: string[]): number {
  const start = performance.now();
  onOneCore(command);
  return (performance.now() - start) / 1000;
}

/** Runs `hondo` with these arguments. */
export function peakMegabytesOf(args: string[]): number {
  const stderr = onOneCore([process.execPath, "--import", here("peak-memory.js"), HONDO, ...args]);
  return Math.round((Number(stderr.split("\n").at(-1)) * 1024) / 1e6);
}

/** The folder is removed when the process exits. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "hondo-bench-"));
  process.once("exit", () => {
    rmSync(folder, { recursive: true });
  });
  return folder;
}

export async function processorSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}
