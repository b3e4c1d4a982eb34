/** `hondo bench` times the back ends on a user's own text. */
import { LAYERS } from "@hondo/pipeline/host";
import type { Command } from "commander";
import type { BenchOptions, BenchReport } from "../bench/benchmark.js";
import { textInputsOf, type FileFlags } from "../files.js";
import { list, number } from "../flags.js";
import { table } from "../report.js";
import { printLine } from "../standard-streams.js";

interface Flags extends Omit<BenchOptions, "backends">, FileFlags {
  backend?: BenchOptions["backends"];
  text?: string;
  json?: boolean;
}

const whole = (value?: number | null): string => (value ? Math.round(value).toLocaleString("en") : "");
const tenths = (value?: number): string => (value ? value.toFixed(1) : "");

function formatReport({ processor, lengths, endToEnd, products, loops }: BenchReport): string {
  const ends = endToEnd.map((one) => [
    one.device === "cpu" ? one.backend : `${one.backend}, ${one.device}`,
    ...[one.threads, ...one.wordsPerSecond, one.startupMs, one.peakMegabytes].map(whole),
  ]);
  const matrices = products.map(({ backend, product, peak }) => [
    backend,
    tenths(product / 1e9),
    tenths(peak && peak / 1e9),
    tenths(peak && (100 * product) / peak),
  ]);
  const decoders = loops.map(({ loop, length, wordsPerSecond: { native, wasm, js } }) => [
    loop,
    length,
    whole(native),
    whole(wasm),
    whole(js),
    tenths(native / js),
  ]);
  return [
    `${processor}\n\nFrom raw text: words a second, in all sentences and by their length`,
    table(["Back end", "Threads", "All", ...lengths, "Start, ms", "Peak, MB"], ends),
    "\nMatrix product: billions of multiply-adds a second",
    table(["Back end", "Product", "Peak", "% of peak"], matrices),
    ...(loops.length > 0
      ? [
          "\nHot loops: words a second (tfjs decodes as native does)",
          table(["Loop", "Length", "native", "wasm", "js", "native/js"], decoders),
        ]
      : []),
  ].join("\n");
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { benchmark } = await import("../bench/benchmark.js");
  const sources = textInputsOf(files, flags).map(({ source }) => source);
  const report = await benchmark(sources, { ...flags, backends: flags.backend });
  printLine(flags.json ? JSON.stringify(report) : formatReport(report));
}

export function addBench(program: Command): void {
  program
    .command("bench")
    .description("time the back ends on your own text")
    .argument("[FILE...]")
    .option("--text <TEXT>", "time this text")
    .option("--model <es|en|pt|zh|PATH>", "a language, or a model's file", "es")
    .option(`--layers <${LAYERS.join()}>`, "the layers to time from raw text (default: all)", list)
    .option("--backend <native,wasm,js,tfjs>", "the back ends to time (default: each that is installed)", list)
    .option("--threads <N,N>", "the counts of threads to try (default: 1, 2, 4 and so on, up to all cores)", (text) =>
      list(text).map(number),
    )
    .option("--seconds <X>", "for each figure from raw text (default: 2)", number)
    .option("--json", "print the figures as JSON")
    .action(run);
}
