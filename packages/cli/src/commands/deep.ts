/** `hondo deep` trains and runs the transducer from surface to deep trees. */
import {
  loadTransducer,
  SCHEME_NAMES,
  trainTransducer,
  transducerIn,
  type Transducer,
  type TransducerOptions,
} from "@hondo/deep";
import { DataError } from "@hondo/io";
import { readModel, wordVectorsOf } from "@hondo/models";
import { locate } from "@hondo/pipeline/host";
import type { Sentence } from "@hondo/sentence";
import { readDeepTreebank } from "@hondo/treebank";
import type { Command } from "commander";
import { inputsOf, READERS, refuseToOverwrite, type FileFlags } from "../files.js";
import { choice, number, outFlag } from "../flags.js";
import { print } from "../output.js";
import { warn } from "../warnings.js";

interface TrainFlags extends Omit<TransducerOptions, "vectors">, FileFlags {
  surface: string;
  deep: string;
  out: string;
  vectors?: string;
}

interface RunFlags extends FileFlags {
  model: string;
  baseline?: boolean;
  out?: string;
}

async function train({ surface, deep, out, vectors, encoding, ...options }: TrainFlags): Promise<void> {
  refuseToOverwrite(out, [surface, deep, vectors]);
  const [surfaceInput, deepInput] = inputsOf([surface, deep], { encoding });
  const sentences = await readDeepTreebank(surfaceInput, deepInput);
  if (sentences.length === 0) throw new DataError("there are no sentences.", surfaceInput);
  const transducer = await trainTransducer(sentences, {
    ...options,
    vectors: vectors === undefined ? undefined : wordVectorsOf(await readModel(locate(vectors))),
  });
  await transducer.save(out);
  console.error(`hondo: wrote ${out}, from ${sentences.length} sentences.`);
}

/** Opens a transducer's own file, or a whole model that has one. */
async function open(model: string): Promise<Transducer> {
  const file = locate(model);
  return loadTransducer(file).catch(async (error: unknown) => {
    const whole = await readModel(file).catch(() => Promise.reject(error as Error));
    return transducerIn(whole.tensors, file);
  });
}

async function* transduceAll(
  transducer: Transducer,
  files: string[],
  { baseline, encoding }: RunFlags,
): AsyncGenerator<Sentence> {
  for (const { file, source } of inputsOf(files, { encoding })) {
    let count = 0;
    let warned = false;
    for await (const sentence of READERS.conll09(source, { file })) {
      const { words } = sentence;
      count++;
      if (words[0].head === undefined) throw new DataError(`sentence ${count} has no tree.`, { file });
      if (!warned && words.filter((word) => !transducer.knows(word)).length > Math.max(2, words.length / 2)) {
        warned = true;
        warn({ file, message: `sentence ${count}: the transducer was trained on other relations than most of these.` });
      }
      yield { ...sentence, deep: baseline ? transducer.baseline(words) : transducer.transduce(words) };
    }
  }
}

export function addDeep(program: Command): void {
  const deep = program.command("deep").description("turn surface-syntactic trees into deep-syntactic ones");
  deep
    .command("train")
    .description("learn a transducer from the same sentences as surface and as deep trees, in CoNLL-2009")
    .requiredOption("--surface <FILE>", "the surface trees")
    .requiredOption("--deep <FILE>", "the deep trees, with id0 in FEAT")
    .requiredOption("--out <MODEL>", "the file to write")
    .option("--vectors <es|PATH>", "a model whose word vectors the transducer is to use")
    .addOption(choice("--scheme <NAME>", "whose post-processing tables to use (default: by the labels)", SCHEME_NAMES))
    .option("--seed <N>", "of all randomness (default: 1)", number)
    .action(train);
  deep
    .command("run")
    .description("read surface trees in CoNLL-2009, and write their deep trees")
    .argument("[FILE...]")
    .requiredOption("--model <MODEL>", "a transducer, or a language or model that has one")
    .addOption(outFlag())
    .option("--baseline", "use the rule-based baseline for the same labels")
    .action(async (files: string[], flags: RunFlags) => {
      refuseToOverwrite(flags.out, [...files, flags.model]);
      await print([{ sentences: transduceAll(await open(flags.model), files, flags) }], "deep", flags.out);
    });
}
