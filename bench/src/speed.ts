/** Usage: speed.js FILE [PYTHON]. Hondo against spaCy on one core, and Hondo's peak memory. FILE has a text a line. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROUNDS = 3;
const SPACY_BATCH_SIZES = [4, 16, 64, 256];

const [file, python = "python3"] = process.argv.slice(2) as (string | undefined)[];
if (file === undefined) throw new Error("usage: node bench/dist/speed.js FILE [PYTHON]");
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const text = readFileSync(file, "utf8");
const words = text.split(/\s+/).filter((word) => word !== "").length;

/** All threads of the command, the garbage collector's too, share the first core. */
function onOneCore(command: string[], output: "pipe" | "ignore"): { stdout: string; stderr: string } {
  // Settings that work around old OpenBLAS builds would slow the peer.
  const env = {
    ...process.env,
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  const run = spawnSync("taskset", ["--cpu-list", "0", ...command], {
    encoding: "utf8",
    env,
    stdio: ["ignore", output, "pipe"],
  });
  if (run.status !== 0) throw new Error(`${command.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  return run;
}

const speedOf = (command: string[]): number => words / Number(onOneCore(command, "pipe").stdout);
const spacy = (batchSize: number): string[] => [python, here("../spacy_peer.py"), file, String(batchSize)];
const hondo = (layers: string): string[] => [process.execPath, here("hondo-peer.js"), file, layers];

const tuned = SPACY_BATCH_SIZES.map((size) => ({ size, speed: speedOf(spacy(size)) })).reduce((a, b) =>
  b.speed > a.speed ? b : a,
);
const systems = Object.entries({
  [`spaCy es_core_news_sm, batches of ${tuned.size}`]: spacy(tuned.size),
  "Hondo, dependencies": hondo("dep"),
  "Hondo, every layer": hondo("dep,hpsg,srl"),
});
// The systems take turns, so that a slow spell of the machine falls on all of them.
const rounds = Array.from({ length: ROUNDS }, () => systems.map(([, command]) => speedOf(command)));
const medians = systems.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
console.log(`${words} words between spaces, on one core of ${cpus()[0].model}; the median of ${ROUNDS} rounds`);
console.table(
  Object.fromEntries(
    systems.map(([name], i) => [
      name,
      { "words a second": Math.round(medians[i]), "times spaCy": +(medians[i] / medians[0]).toFixed(2) },
    ]),
  ),
);

const folder = mkdtempSync(join(tmpdir(), "hondo-bench-"));
try {
  const peak = (copies: number, layers: string): number => {
    const input = join(folder, "input.txt");
    writeFileSync(input, `${text}\n`.repeat(copies));
    const command = [
      process.execPath,
      "--import",
      here("peak-memory.js"),
      here("../../packages/cli/bin/hondo.js"),
      "parse",
      input,
      "--threads",
      "1",
      "--layers",
      layers,
    ];
    return Math.round((Number(onOneCore(command, "ignore").stderr.split("\n").at(-1)) * 1024) / 1e6);
  };
  console.log("Peak memory of `hondo parse`, in MB");
  console.table(
    Object.fromEntries(
      ["dep", "dep,hpsg,srl"].map((layers) => [
        layers,
        { "the text": peak(1, layers), "ten times the text": peak(10, layers) },
      ]),
    ),
  );
} finally {
  rmSync(folder, { recursive: true });
}
