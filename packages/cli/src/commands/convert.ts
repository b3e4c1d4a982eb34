/** `hondo convert` converts treebanks between formats, and corpora into training data. */
import type { Sentences } from "@hondo/documents/formats";
import { OptionError, type DataError } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import type { InputFormat } from "@hondo/treebank";
import type { Command } from "commander";
import { inputOf, inputsOf, pathOf, READERS, readTreebank, refuseToOverwrite, type FileFlags } from "../files.js";
import { choice, outFlag } from "../flags.js";
import { OUTPUT_FORMATS, print, type FileSentences, type OutputFormat } from "../output.js";

const CORPORA = ["ancora", "propbank", "conllup", "chinese-v1"] as const;

interface Flags extends FileFlags {
  from: InputFormat | (typeof CORPORA)[number];
  to: OutputFormat;
  out?: string;
  split?: string;
  guide?: string;
  update?: string;
  trees?: string;
  entities?: string;
  simplify?: boolean;
  deep?: "es" | "en" | "pt" | "zh";
  frames?: string;
}

/** Gives nothing for a sentence that is to be left out. */
type Change = (sentence: Sentence) => Sentence | undefined;
type OnSkip = (reason: DataError) => void;

/** Only this command needs the package, so the others start without it. */
const corpora = (): Promise<typeof import("@hondo/corpora")> => import("@hondo/corpora");

async function fromAncora(
  files: string[],
  { to, split, guide, update, encoding }: Flags,
  onSkip: OnSkip,
): Promise<Sentences> {
  const { convertAncora } = await corpora();
  const scheme = to === "conll09" || to === "conllx" ? "conll09" : "universal";
  if (scheme === "conll09" && (guide ?? update) !== undefined)
    throw new OptionError(
      `--${guide === undefined ? "update gives" : "guide teaches"} Universal Dependencies, which --to ${to} does not write.`,
    );
  const inputs = (files.length > 0 ? files : ["-"]).map((file) => (file === "-" ? inputOf(file, { encoding }) : file));
  return convertAncora(inputs, {
    scheme,
    split,
    encoding,
    onSkip: update === undefined ? onSkip : () => undefined,
    update: update === undefined ? undefined : await readTreebank(update, { format: "conllu", encoding }),
    guide: guide === undefined ? undefined : await readTreebank(guide, { format: "conllu", encoding }),
  });
}

async function withRoles(
  files: string[],
  format: "propbank" | "conllup",
  { to, trees, encoding }: Flags,
  onSkip: OnSkip,
): Promise<Sentences> {
  if (trees === undefined)
    throw new OptionError(`--from ${format} needs --trees, the treebank that the roles belong to.`);
  const { addRoles } = await corpora();
  let sentences = await readTreebank(trees, { encoding });
  for (const { file, source } of inputsOf(files, { encoding }))
    sentences = await addRoles(sentences, source, { format, file, onSkip });
  // CoNLL-2009 cannot tell a sentence that nobody labelled from one without predicates.
  return to === "conll09" ? sentences.filter(({ roles }) => roles) : sentences;
}

async function read(files: string[], flags: Flags, onSkip: OnSkip): Promise<FileSentences[]> {
  const { from } = flags;
  if (from === "ancora") return [{ sentences: await fromAncora(files, flags, onSkip) }];
  if (from === "propbank" || from === "conllup") return [{ sentences: await withRoles(files, from, flags, onSkip) }];
  const reader = READERS[from === "chinese-v1" ? "conllu" : from];
  return inputsOf(files, flags).map(({ file, source }) => ({
    file: pathOf(file),
    sentences: reader(source, { file }),
  }));
}

async function changesOf({ from, to, simplify, deep, frames, entities, encoding }: Flags): Promise<Change[]> {
  if ((deep === "en") !== (frames !== undefined)) throw new OptionError("--deep en and --frames go together.");
  const changes: Change[] = [];
  if (from === "chinese-v1") changes.push((await corpora()).upgradeChinese);
  if (entities !== undefined) {
    const { file, source } = inputOf(entities, { encoding });
    changes.push(await (await corpora()).entityAdder(source, { file }));
  }
  if (simplify) changes.push(await (await corpora()).chineseSimplifier());
  if (deep === undefined) {
    if (to === "deep" && from !== "json") throw new OptionError("--to deep needs --deep es, en, pt or zh.");
    return changes;
  }
  if (to === "conll09" || to === "conllx")
    throw new OptionError("--deep is written with --to surface and --to deep, or in JSON.");
  const { deepDeriver } = await corpora();
  const derive = await deepDeriver(deep === "en" ? { language: deep, frames: frames ?? "" } : { language: deep });
  // The surface and the deep file must have the same sentences.
  const paired: Change = (sentence) => (sentence.deep || (to !== "surface" && to !== "deep") ? sentence : undefined);
  return [...changes, derive, paired];
}

async function convert(files: string[], flags: Flags): Promise<void> {
  const { from, to, split, guide, update, trees } = flags;
  if (from !== "ancora" && (split ?? guide ?? update) !== undefined)
    throw new OptionError("--split, --guide and --update need --from ancora.");
  if (from !== "propbank" && from !== "conllup" && trees !== undefined)
    throw new OptionError("--trees needs --from propbank or conllup.");
  refuseToOverwrite(flags.out, [...files, guide, update, trees, flags.entities]);
  let count = 0;
  let skipped = 0;
  const changes = await changesOf(flags);
  async function* changed(sentences: Sentences): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      const result = changes.reduce<Sentence | undefined>((current, change) => current && change(current), sentence);
      if (!result) continue;
      count++;
      yield result;
    }
  }
  const given = await read(files, flags, ({ message }) => {
    skipped++;
    console.error(`hondo: skipped ${message}`);
  });
  const converted = given.map(({ file, sentences }) => ({ file, sentences: changed(sentences) }));
  await print(converted, to, flags.out);
  if (!(from in READERS)) console.error(`hondo: converted ${count} sentences, and skipped ${skipped}.`);
}

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("convert treebanks between formats, and corpora into training data")
    .argument("[FILE...]", "files, or for AnCora also folders")
    .addOption(
      choice("--from <FORMAT>", "the input's format", [...CORPORA, ...Object.keys(READERS)]).makeOptionMandatory(),
    )
    .addOption(choice("--to <FORMAT>", "the output's format", OUTPUT_FORMATS).makeOptionMandatory())
    .addOption(outFlag())
    .option("--split <NAME>", "only the AnCora documents that split.tsv puts in this split")
    .option(
      "--guide <FILE>",
      "some of the AnCora sentences in CoNLL-U, whose conventions the dependencies are to follow",
    )
    .option(
      "--update <FILE>",
      "write this file of UD Spanish-AnCora in today's conventions, in place of the conversion",
    )
    .option("--trees <FILE>", "the dependency treebank that propbank or conllup roles belong to")
    .addOption(
      choice("--deep <LANGUAGE>", "derive deep trees from the dependencies and roles", ["es", "en", "pt", "zh"]),
    )
    .option("--frames <FOLDER>", "PropBank's frame files, for --deep en")
    .option("--entities <FILE>", "named entities in Universal NER's columns, for the sentences that have the same text")
    .option("--simplify", "write Chinese in the simplified script")
    .action(convert);
}
