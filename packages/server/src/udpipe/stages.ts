/** Runs just the stages that a UDPipe request turns on. The columns of the others stay as they were given. */
import type { Warning } from "@hondo/pipeline";
import type { Pipeline } from "@hondo/pipeline/host";
import type { Sentence, Word } from "@hondo/sentence";
import { optionsOf } from "./formats.js";
import { tokenized } from "./tokenized.js";

export interface EnabledStages {
  tags: boolean;
  tree: boolean;
  signal: AbortSignal;
  onWarning: (warning: Warning) => void;
}

const TOKENIZER_OPTIONS = ["presegmented", "ranges", "normalized_spaces"];

function mergeColumns(
  given: Word,
  { lemma, upos, xpos, feats, head, deprel }: Word,
  { tags, tree }: EnabledStages,
): Word {
  return { ...given, ...(tags && { lemma, upos, xpos, feats }), ...(tree && { head, deprel, deps: undefined }) };
}

export async function* fromText(
  pipeline: Pipeline,
  data: string,
  tokenizer: string,
  stages: EnabledStages,
): AsyncGenerator<Sentence> {
  const options = optionsOf(tokenizer, "tokenizer", TOKENIZER_OPTIONS);
  const input = options.includes("presegmented") ? "lines" : "text";
  const parsed = pipeline.sentences([{ source: data, input, onWarning: stages.onWarning }], stages.signal);
  const marks = { ranges: options.includes("ranges"), normalizedSpaces: options.includes("normalized_spaces") };
  for await (const sentence of tokenized(parsed, data, marks)) {
    const words = sentence.words.map((word) =>
      mergeColumns({ id: word.id, form: word.form, feats: {}, misc: word.misc }, word, stages),
    );
    yield { ...sentence, words };
  }
}

export async function* fromWords(
  pipeline: Pipeline,
  sentences: AsyncIterable<Sentence>,
  stages: EnabledStages,
): AsyncGenerator<Sentence> {
  if (!stages.tags && !stages.tree) {
    yield* sentences;
    return;
  }
  const keep = { keepTags: !stages.tags };
  for await (const { given, parsed } of pipeline.pairs(sentences, { keep }, stages.signal)) {
    const words = given.words.map((word, i) => mergeColumns(word, parsed.words[i], stages));
    yield { ...given, words, ...(stages.tree && { emptyNodes: undefined }) };
  }
}
