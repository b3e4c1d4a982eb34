import { OptionError } from "@hondo/pipeline";
import type { DataError, Sentence } from "@hondo/treebank";
import type { Command } from "commander";
import {
  inputsOf,
  print,
  READERS,
  readTreebank,
  WRITERS,
  type Input,
  type InputFormat,
  type OutputFormat,
} from "../files.js";
import { choice } from "../flags.js";

interface Flags {
  from: InputFormat | "ancora";
  to: OutputFormat;
  split?: string;
  guide?: string;
}

async function* readAll(files: string[], format: InputFormat): AsyncGenerator<Sentence> {
  for (const { file, source } of inputsOf(files)) yield* READERS[format](source, { file });
}

async function convert(files: string[], { from, to, split, guide }: Flags): Promise<void> {
  if (from !== "ancora") {
    if (split !== undefined || guide !== undefined) throw new OptionError("--split and --guide need --from ancora.");
    await print(readAll(files, from), to);
    return;
  }
  const { convertAncora } = await import("@hondo/corpora");
  let skipped = 0;
  const onSkip = ({ message }: DataError): void => {
    skipped++;
    console.error(`hondo: skipped ${message}`);
  };
  const inputs = (files.length > 0 ? files : ["-"]).map((file): string | Input =>
    file === "-" ? inputsOf([file])[0] : file,
  );
  const sentences = convertAncora(inputs, {
    split,
    onSkip,
    guide: guide === undefined ? undefined : await readTreebank(guide, "conllu"),
  });
  const count = await print(sentences, to);
  console.error(`hondo: converted ${count} sentences, and skipped ${skipped}.`);
}

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("convert treebanks between formats; AnCora becomes dependencies, HPSG trees and roles")
    .argument("[FILE...]", "files, or for AnCora also folders")
    .addOption(
      choice("--from <FORMAT>", "the input's format", ["ancora", ...Object.keys(READERS)]).makeOptionMandatory(),
    )
    .addOption(choice("--to <FORMAT>", "the output's format", Object.keys(WRITERS)).makeOptionMandatory())
    .option("--split <NAME>", "only the AnCora documents that split.tsv puts in this split")
    .option(
      "--guide <FILE>",
      "some of the AnCora sentences in CoNLL-U, whose conventions the dependencies are to follow",
    )
    .action(convert);
}
