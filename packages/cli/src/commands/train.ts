/** `hondo train` trains a model from gold files. */
import { recognisedLanguage } from "@hondo/languages";
import type { EpochReport, TrainOptions } from "@hondo/pipeline";
import { backendOf } from "@hondo/pipeline/host";
import type { LabelledText, Sentence } from "@hondo/sentence";
import type { Command } from "commander";
import {
  forTreebank,
  GOLD_FORMATS,
  isSpanFile,
  readSpanFile,
  readTreebank,
  refuseToOverwrite,
  type FileFlags,
  type GoldFormat,
} from "../files.js";
import { choice, list, number, repeated } from "../flags.js";
import { withProgress } from "../progress.js";
import { reportDevice, warn } from "../warnings.js";

interface Flags extends Omit<TrainOptions, "sentences" | "dev" | "borrow" | "dictionary"> {
  borrow?: string[];
  dev?: string[];
  plainText?: string[];
  vectorText?: string[];
  nameText?: string[];
  reviews?: boolean;
  format?: GoldFormat;
  lexicon?: string;
  dictionary?: string;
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
  "Entities",
];

/** Some gold files by their kind, each under its path. */
interface Gold {
  treebanks: [path: string, sentences: Sentence[]][];
  spans: [path: string, texts: LabelledText[]][];
}

async function readGold(paths: readonly string[], flags: FileFlags & { format?: GoldFormat }): Promise<Gold> {
  const gold: Gold = { treebanks: [], spans: [] };
  for (const path of paths) {
    if (await isSpanFile(path, flags)) gold.spans.push([path, await readSpanFile(path, flags)]);
    else gold.treebanks.push([path, await readTreebank(path, forTreebank(flags))]);
  }
  return gold;
}

function report({ epoch, loss, scores, conll2009, spanScores }: EpochReport, dev: Gold): string {
  const lines = (spanScores ? dev.spans : dev.treebanks).map(([file], i) => {
    const all = spanScores?.[i] ?? { ...conll2009[i], ...scores[i] };
    const names = spanScores ? Object.keys(all) : REPORTED.filter((name) => name in all);
    const figures = names.map((name) => `${name} ${all[name].f1.toFixed(2)}`);
    return `  ${file}: ${figures.join("  ")}`;
  });
  return [`epoch ${epoch}: loss ${loss.toFixed(4)}`, ...lines].join("\n");
}

async function run(
  files: string[],
  { dev = [], borrow = [], plainText, vectorText, nameText, reviews, format, lexicon, dictionary, ...settings }: Flags,
): Promise<void> {
  const { train } = await import("@hondo/pipeline");
  const texts = [...(plainText ?? []), ...(vectorText ?? []), ...(nameText ?? [])];
  const models = [settings.base, settings.start, settings.vocabulary, settings.teacher];
  refuseToOverwrite(settings.out, [...files, ...dev, ...borrow, ...texts, ...models, dictionary]);
  const reading = { format, encoding: settings.encoding };
  const gold = await readGold(files, reading);
  const development = await readGold(dev, reading);
  const borrowed = await Promise.all(borrow.map((path) => readTreebank(path, forTreebank(reading))));
  const sentences = gold.treebanks.flatMap(([, some]) => some);
  const corpora = await import("@hondo/corpora");
  const inflected = lexicon === undefined ? undefined : await corpora.spanishVariation(lexicon, sentences);
  const language = settings.language ?? recognisedLanguage(sentences);
  const variation = reviews ? corpora.withVerdicts(language, sentences, inflected) : inflected;
  const entries = dictionary === undefined ? undefined : await corpora.readDictionary(dictionary);
  if (settings.backend === "tfjs") {
    const { description, device } = await backendOf(settings.backend);
    reportDevice(description, device);
  }
  await withProgress((onProgress) =>
    train({
      ...settings,
      sentences,
      variation,
      dictionary: entries,
      spans: gold.spans.flatMap(([, some]) => some),
      dev: development.treebanks.map(([, some]) => some),
      devSpans: development.spans.map(([, some]) => some),
      borrow: borrowed,
      onWarning: warn,
      texts: plainText,
      vectorTexts: vectorText,
      nameTexts: nameText,
      onProgress,
      onEpoch(epoch) {
        console.error((process.stderr.isTTY ? "\r\x1b[K" : "") + report(epoch, development));
      },
    }),
  );
  console.error(`hondo: wrote ${settings.out}`);
}

export function addTrain(program: Command): void {
  program
    .command("train")
    .description("train a model with each layer that the gold files have")
    .argument("<FILE...>", "gold sentences, or texts with spans of entities")
    .requiredOption("--out <MODEL>", "the file to write; its checkpoint is MODEL.checkpoint")
    .option("--dev <FILE>", "gold sentences to score after each epoch; may be repeated", repeated)
    .option("--plain-text <FILE>", "text for word vectors and for the teacher; may be repeated", repeated)
    .addOption(choice("--format <FORMAT>", "of the gold files (default: by their names)", GOLD_FORMATS))
    .option(
      "--parts <LIST>",
      "what to train besides the network: transition, beam, maxent, deep, coref, segmenter, or none (default: all)",
      (text) => (text === "none" ? [] : list(text)),
    )
    .option("--dependencies-only", "learn and offer no layer but dep, whatever the gold files have")
    .option("--base <MODEL>", "keep this model's network, and train only the parts")
    .option("--start <MODEL>", "go on from this model's network, and keep its other parts")
    .option("--vocabulary <MODEL>", "give a new network this model's segmenter, word lists and embeddings")
    .option("--teacher <MODEL>", "also learn from this model's parses of the plain text")
    .option("--lessons <FOLDER>", "keeps the teacher's parses between runs")
    .option("--vector-text <FILE>", "its words get vectors from the teacher's encoder; may be repeated", repeated)
    .option("--name-text <FILE>", "the teacher adds its names to the dictionary; may be repeated", repeated)
    .option("--lesson-size <X>", "the teacher's text for each epoch, in times the gold sentences (default: 1)", number)
    .option(
      "--encoder <NAME|FOLDER>",
      "a pretrained encoder to rest on: xlm-roberta-base, xlm-roberta-large, or a folder with one like them",
    )
    .option("--encoder-layers <N>", "how many of its first layers are run (default: 8, or 18 of the large one)", number)
    .option("--adapters <RANK>", "also train small layers inside the encoder", number)
    .option("--vectors <FOLDER>", "keeps the encoder's vectors between epochs and runs (default: MODEL.vectors)")
    .option("--borrow <FILE>", "another treebank, to learn its short everyday sentences too; may be repeated", repeated)
    .option("--lexicon <FOLDER>", "Spanish verb paradigms, to vary the sentences' persons, tenses and moods with")
    .option("--reviews", "also show verdicts without a verb, as in reviews; for Spanish and Portuguese")
    .option("--dictionary <FILE|FOLDER>", "the language's forms with their lemmas, for the model to keep")
    .option("--noise <X>", "the share of sentences shown without accents or capitals (default: 0)", number)
    .option("--transition-system <NAME>", "arc-eager or arc-standard (default: arc-eager)")
    .option("--transition-features <SET>", "base, extended or rich (default: rich)")
    .option("--beam-width <N>", "trees in the beam (default: 8)", number)
    .addOption(choice("--backend <NAME>", "what computes the networks' gradients", ["native", "tfjs"], "native"))
    .option("--resume", "go on from the checkpoint")
    .option("--language <CODE>", "the language's code (default: es for Spanish, and else und)")
    .option("--seed <N>", "of all randomness (default: 1)", number)
    .option(
      "--epochs <N>",
      "passes over the gold sentences (default: 40, or 16 over an encoder; more for a tiny treebank)",
      number,
    )
    .option("--average <N>", "last epochs whose weights are averaged (default: 1)", number)
    .option("--threads <N>", "native threads (default: 2)", number)
    .option("--batch-words <N>", "words in one update (default: 1200; fewer for a small treebank)", number)
    .option("--rate <X>", "the peak learning rate (default: 0.002)", number)
    .option("--dropout <X>", "the share of units hidden in training (default: 0.3)", number)
    .option("--hidden <N>", "units in one direction of a layer (default: 192)", number)
    .option("--layers <N>", "BiLSTM layers over the words (default: 3, or 2 over an encoder)", number)
    .option("--head-scale <X>", "the width of a new network's heads, in times the usual (default: 1)", number)
    .action(run);
}
