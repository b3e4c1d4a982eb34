/** The parser that `load` returns. */
import type { ModelData } from "@hondo/models/internal";
import { DataError, type Sentence, type Source } from "@hondo/treebank";
import { Annotator } from "./annotator.js";
import { inOrder, type Started } from "./in-order.js";
import { OptionError } from "./options.js";
import type { AnnotateOptions, Layer, ParseOptions, StreamOptions, Warning } from "./options.js";
import { Segmenter } from "./segmenter.js";
import { givenFault, sentencesOf } from "./sentences.js";
import { settingsOf, type ReadyOptions, type Settings } from "./settings.js";
import { Stages } from "./stages.js";

export interface Document {
  sentences: Sentence[];
  /** Present only if there are any. */
  warnings?: Warning[];
}

type Many<T> = Iterable<T> | AsyncIterable<T>;

/** Every method is safe to call concurrently, and a sentence's result never depends on what it is batched with. */
export interface Parser {
  readonly language: string;
  /** What runs it, such as `native (avx2)`, `js` or `tfjs (wasm)`. */
  readonly backend: string;
  readonly layers: readonly Layer[];
  /** Of unknown tags and features in the grammar, if there is one. */
  readonly warnings: readonly string[];
  parse(text: string, options?: ParseOptions): Promise<Document>;
  /** One document for each text, in order. It reads only a little ahead of its consumer. */
  parseMany(texts: Many<string>, options?: ParseOptions): AsyncGenerator<Document>;
  /** The sentences of one text of any size, such as a file's stream, in constant memory. */
  parseStream(source: Source, options?: StreamOptions): AsyncGenerator<Sentence>;
  /** Parses sentences whose words are given. Their comments and MISC stay. */
  annotate(sentences: Many<Sentence>, options?: AnnotateOptions): AsyncGenerator<Sentence>;
}

const CHARACTERS_IN_WORD = 5;

/** `file` is what errors call the model by. */
function startStages(data: ModelData, settings: Settings, file?: string): Stages {
  try {
    return new Stages(data, settings);
  } catch (error) {
    throw error instanceof OptionError
      ? error
      : new DataError(`the model is not valid: ${(error as Error).message}`, { file });
  }
}

export function createParser(data: ModelData, options: ReadyOptions, file?: string): Parser {
  const chosen = settingsOf(data, options);
  const stages = startStages(data, chosen, file);
  const segmenter = new Segmenter(stages.model, options.abbreviations);
  const annotator = new Annotator(stages, chosen.threads);

  async function* annotateGroups(
    groups: AsyncIterable<Sentence[]>,
    settings: AnnotateOptions,
  ): AsyncGenerator<Sentence> {
    async function* start(): AsyncGenerator<Started<Sentence[]>> {
      for await (const group of groups) {
        settings.signal?.throwIfAborted();
        const size = group.reduce((words, sentence) => words + sentence.words.length, 1);
        yield { result: Promise.all(group.map((sentence) => annotator.annotate(sentence, settings))), size };
      }
    }
    for await (const group of inOrder(start(), annotator.appetite, settings.signal)) yield* group;
  }

  function parseStream(source: Source, settings: StreamOptions = {}): AsyncGenerator<Sentence> {
    return annotateGroups(sentencesOf(source, segmenter, settings), { signal: settings.signal });
  }

  /** Texts with the same `caller` are parsed in their order, and do not take turns. */
  async function parseFor(caller: AnnotateOptions, text: string, settings: ParseOptions): Promise<Document> {
    if (typeof text !== "string") throw new TypeError(`the text to parse must be a string, not ${typeof text}.`);
    const sentences: Sentence[] = [];
    const warnings: Warning[] = [];
    const groups = sentencesOf(text, segmenter, { ...settings, onWarning: (warning) => warnings.push(warning) });
    for await (const sentence of annotateGroups(groups, caller)) sentences.push(sentence);
    return warnings.length > 0 ? { sentences, warnings } : { sentences };
  }

  async function parse(text: string, settings: ParseOptions = {}): Promise<Document> {
    return parseFor({ signal: settings.signal }, text, settings);
  }

  function parseMany(texts: Many<string>, settings: ParseOptions = {}): AsyncGenerator<Document> {
    if (typeof texts === "string") throw new TypeError("parseMany takes a list of texts. For one text, call parse.");
    const caller = { signal: settings.signal };
    async function* start(): AsyncGenerator<Started<Document>> {
      // However short the texts are, only some hundreds are under way.
      for await (const text of texts)
        yield {
          result: parseFor(caller, text, settings),
          size: 20 + (typeof text === "string" ? text.length / CHARACTERS_IN_WORD : 0),
        };
    }
    return inOrder(start(), annotator.appetite, settings.signal);
  }

  function annotate(sentences: Many<Sentence>, settings: AnnotateOptions = {}): AsyncGenerator<Sentence> {
    if (settings.keepSupertags && chosen.hpsg.name !== "supertag-cky")
      throw new OptionError("only the supertag-cky parser takes given supertags.");
    async function* checked(): AsyncGenerator<Sentence[]> {
      let count = 0;
      for await (const sentence of sentences) {
        count++;
        const fault = givenFault(sentence, settings);
        if (fault !== undefined) throw new DataError(`sentence ${count}: ${fault}`);
        yield [sentence];
      }
    }
    return annotateGroups(checked(), settings);
  }

  return {
    language: stages.model.language,
    backend: chosen.engine.description,
    layers: chosen.layers,
    warnings: chosen.grammar?.warnings ?? [],
    parse,
    parseMany,
    parseStream,
    annotate,
  };
}
