/** Runs just the stages that a UDPipe request turns on. The columns of the others stay as they were given. */
import type { Parser, Warning } from "@hondo/pipeline";
import type { Sentence, Word } from "@hondo/sentence";
import { optionsOf } from "./formats.js";
import { tokenized } from "./tokenized.js";

export interface Stages {
  tags: boolean;
  tree: boolean;
  signal: AbortSignal;
  onWarning: (warning: Warning) => void;
}

const TOKENIZER_OPTIONS = ["presegmented", "ranges", "normalized_spaces"];

function merged(given: Word, found: Word, { tags, tree }: Stages): Word {
  const { lemma, upos, feats } = tags ? found : given;
  const { head, deprel } = tree ? found : given;
  return {
    ...given,
    lemma,
    upos,
    feats,
    head,
    deprel,
    ...(tags && { xpos: found.xpos }),
    ...(tree && { deps: undefined }),
  };
}

export async function* fromText(
  parser: Parser,
  data: string,
  tokenizer: string,
  stages: Stages,
): AsyncGenerator<Sentence> {
  const options = optionsOf(tokenizer, "tokenizer", TOKENIZER_OPTIONS);
  const parsed = parser.parseStream(data, {
    input: options.includes("presegmented") ? "lines" : "text",
    signal: stages.signal,
    onWarning: stages.onWarning,
  });
  for await (const sentence of tokenized(parsed, data, {
    ranges: options.includes("ranges"),
    normalizedSpaces: options.includes("normalized_spaces"),
  })) {
    const words = sentence.words.map((word) =>
      merged({ id: word.id, form: word.form, feats: {}, misc: word.misc }, word, stages),
    );
    yield { ...sentence, words };
  }
}

export async function* fromWords(
  parser: Parser,
  sentences: AsyncIterable<Sentence>,
  stages: Stages,
): AsyncGenerator<Sentence> {
  if (!stages.tags && !stages.tree) {
    yield* sentences;
    return;
  }
  const waiting: Sentence[] = [];
  async function* noted(): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      waiting.push(sentence);
      yield sentence;
    }
  }
  for await (const { words } of parser.annotate(noted(), { keepTags: !stages.tags, signal: stages.signal })) {
    const [given] = waiting.splice(0, 1);
    yield {
      ...given,
      words: given.words.map((word, i) => merged(word, words[i], stages)),
      ...(stages.tree && { emptyNodes: undefined }),
    };
  }
}
