/** Usage: threads.js FILE [FLAG…]. `hondo parse` on two cores: two threads on the file twice, against two processes on it once. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { argumentsOf, here, HONDO, median } from "./one-core.js";

const ROUNDS = 3;

const [file, ...flags] = argumentsOf("threads.js FILE [FLAG…]", 1);

/** Resolves to the main thread's share of the processor's time. */
async function parse(cores: string, threads: number): Promise<number> {
  const command = [process.execPath, "--import", here("main-share.js"), HONDO, "parse", "--out", "/dev/null", ...flags];
  const rest = ["--threads", String(threads), ...new Array<string>(threads).fill(file)];
  const { stderr } = await promisify(execFile)("taskset", ["--cpu-list", cores, ...command, ...rest]);
  return Number(stderr.split("\n").at(-1));
}

const rounds: { speed: number; share: number }[] = [];
for (let round = 0; round < ROUNDS; round++) {
  const start = performance.now();
  await Promise.all([parse("0", 1), parse("1", 1)]);
  const middle = performance.now();
  const share = await parse("0,1", 2);
  rounds.push({ speed: (middle - start) / (performance.now() - middle), share });
}
const percent = (key: "speed" | "share"): string => (100 * median(rounds.map((round) => round[key]))).toFixed(1);
console.log(
  `Two threads reach ${percent("speed")}% of two processes. The main thread does ${percent("share")}% of the work.`,
);
