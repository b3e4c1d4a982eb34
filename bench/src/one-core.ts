/** Runs the systems of a benchmark under the same conditions. */
import { spawnSync } from "node:child_process";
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

/** For taskset. All threads of a command, the garbage collector's too, share the first core. */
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

export function onOneCore(command: string[], output: "pipe" | "ignore"): { stdout: string; stderr: string } {
  const run = spawnSync("taskset", [...ONE_CORE, ...command], {
    encoding: "utf8",
    env: ONE_THREAD,
    stdio: ["ignore", output, "pipe"],
  });
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  return run;
}
