import { train, type EpochReport, type TrainOptions } from "@hondo/pipeline";
import { backendOf } from "@hondo/pipeline/internal";
import type { InputFormat } from "@hondo/treebank/internal";
import type { Command } from "commander";
import { READERS, readTreebank, refuseToOverwrite } from "../files.js";
import { choice, list, number, repeated } from "../flags.js";

interface Flags extends Omit<TrainOptions, "sentences" | "dev"> {
  dev?: string[];
  plainText?: string[];
  format?: InputFormat;
  lexicon?: string;
}

const REPORTED = [
  "UPOS",
  "Lemmas",
  "UAS",
  "LAS",
  "U-Cons",
  "L-Cons",
  "U-Dep",
  "L-Dep",
  "U-SRL",
  "L-SRL",
  "Semantic labelled",
];

function report({ epoch, loss, scores, conll2009 }: EpochReport, files: readonly string[]): string {
  const lines = scores
    .map((some, i) => ({ ...conll2009[i], ...some }))
    .map(
      (some, i) =>
        `  ${files[i]}: ${REPORTED.filter((name) => name in some)
          .map((name) => `${name} ${some[name].f1.toFixed(2)}`)
          .join("  ")}`,
    );
  return [`epoch ${epoch}: loss ${loss.toFixed(4)}`, ...lines].join("\n");
}

async function run(files: string[], { dev = [], plainText, format, lexicon, ...settings }: Flags): Promise<void> {
  refuseToOverwrite(settings.out, [
    ...files,
    ...dev,
    ...(plainText ?? []),
    settings.base,
    settings.start,
    settings.teacher,
  ]);
  const read = (paths: string[]): ReturnType<typeof readTreebank>[] =>
    paths.map((path) => readTreebank(path, { format, encoding: settings.encoding }));
  const sets = await Promise.all(read([...files, ...dev]));
  const sentences = sets.slice(0, files.length).flat();
  const variation =
    lexicon === undefined ? undefined : await (await import("@hondo/corpora")).spanishVariation(lexicon, sentences);
  if (settings.backend === "tfjs")
    console.error(`hondo: running on ${(await backendOf(settings.backend)).description}.`);
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "{stage} [{bar}] {percentage}% | {eta_formatted} left",
    noTTYOutput: true,
    notTTYSchedule: 60_000,
    etaBuffer: 2000,
  });
  let current: string | undefined;
  try {
    await train({
      ...settings,
      sentences,
      variation,
      dev: sets.slice(files.length),
      texts: plainText,
      onProgress(stage, done) {
        if (stage === current) {
          bar.update(done);
          return;
        }
        bar.stop();
        bar.start(1, done, { stage: (current = stage) });
      },
      onEpoch(epoch) {
        console.error((process.stderr.isTTY ? "\r\x1b[K" : "") + report(epoch, dev));
      },
    });
    bar.update(1);
  } finally {
    bar.stop();
  }
  console.error(`hondo: wrote ${settings.out}`);
}

export function addTrain(program: Command): void {
  program
    .command("train")
    .description("train a model with each layer that the gold files have")
    .argument("<FILE...>", "gold sentences")
    .requiredOption("--out <MODEL>", "the file to write; its checkpoint is MODEL.checkpoint")
    .option("--dev <FILE>", "gold sentences to score after each epoch; may be repeated", repeated)
    .option("--plain-text <FILE>", "text for word vectors and for the teacher; may be repeated", repeated)
    .addOption(choice("--format <FORMAT>", "of the gold files (default: by their names)", Object.keys(READERS)))
    .option(
      "--parts <LIST>",
      "what to train besides the network: transition, beam, maxent, deep, or none (default: all)",
      (text) => (text === "none" ? [] : list(text)),
    )
    .option("--base <MODEL>", "keep this model's network, and train only the parts")
    .option("--start <MODEL>", "go on from this model's network, and keep its other parts")
    .option("--teacher <MODEL>", "also learn from this model's parses of the plain text")
    .option("--lexicon <FOLDER>", "Spanish verb paradigms, to vary the sentences' persons, tenses and moods with")
    .option("--noise <X>", "the share of sentences shown without accents or capitals (default: 0)", number)
    .option("--transition-system <NAME>", "arc-eager or arc-standard (default: arc-eager)")
    .option("--transition-features <SET>", "base, extended or rich (default: rich)")
    .option("--beam-width <N>", "trees in the beam (default: 8)", number)
    .addOption(choice("--backend <NAME>", "what computes the networks' gradients", ["native", "tfjs"], "native"))
    .option("--resume", "go on from the checkpoint")
    .option("--language <CODE>", "the language's code (default: es for Spanish, and else und)")
    .option("--seed <N>", "of all randomness (default: 1)", number)
    .option("--epochs <N>", "passes over the gold sentences (default: 40)", number)
    .option("--average <N>", "last epochs whose weights are averaged (default: 1)", number)
    .option("--threads <N>", "native threads (default: 2)", number)
    .option("--batch-words <N>", "words in one update (default: 1200)", number)
    .option("--rate <X>", "the peak learning rate (default: 0.002)", number)
    .option("--dropout <X>", "the share of units hidden in training (default: 0.3)", number)
    .option("--hidden <N>", "units in one direction of a layer (default: 192)", number)
    .option("--layers <N>", "BiLSTM layers over the words (default: 3)", number)
    .action(run);
}
