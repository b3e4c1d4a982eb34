/** Usage: speed.js FILE [PYTHON]. Hondo against spaCy on one core, and Hondo's peak memory. FILE has a text a line. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { here, median, onOneCore } from "./one-core.js";

const ROUNDS = 3;
const SPACY_BATCH_SIZES = [4, 16, 64, 256];

const [file, python = "python3"] = process.argv.slice(2) as (string | undefined)[];
if (file === undefined) throw new Error("usage: node bench/dist/speed.js FILE [PYTHON]");
const text = readFileSync(file, "utf8");
const words = text.split(/\s+/).filter((word) => word !== "").length;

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
const medians = systems.map((_, i) => median(rounds.map((round) => round[i])));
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
