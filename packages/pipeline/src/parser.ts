/** The parser that `load` returns. */
import { availableParallelism } from "node:os";
import type { Model } from "@hondo/models";
import { DataError, type Sentence, type Source } from "@hondo/treebank";
import { Annotator } from "./annotator.js";
import { inOrder, type Started } from "./in-order.js";
import { LAYERS, OptionError, requireChoice, requireWhole } from "./options.js";
import type { AnnotateOptions, Layer, LoadOptions, ParseOptions, StreamOptions, Warning } from "./options.js";
import { Segmenter } from "./segmenter.js";
import { MAX_WORDS, sentencesOf, tooLong } from "./sentences.js";

export interface Document {
  sentences: Sentence[];
  /** Present only if there are any. */
  warnings?: Warning[];
}

type Many<T> = Iterable<T> | AsyncIterable<T>;

/** Every method is safe to call concurrently, and a sentence's result never depends on what it is batched with. */
export interface Parser {
  readonly language: string;
  readonly layers: readonly Layer[];
  parse(text: string, options?: ParseOptions): Promise<Document>;
  /** One document for each text, in order. It reads only a little ahead of its consumer. */
  parseMany(texts: Many<string>, options?: ParseOptions): AsyncGenerator<Document>;
  /** The sentences of one text of any size, such as a file's stream, in constant memory. */
  parseStream(source: Source, options?: StreamOptions): AsyncGenerator<Sentence>;
  /** Parses sentences whose words are given. Their comments and MISC stay. */
  annotate(sentences: Many<Sentence>, options?: AnnotateOptions): AsyncGenerator<Sentence>;
}

/** The head whose labels show that a model has the layer. */
const HEAD_OF: Record<Layer, string> = { dep: "relation", hpsg: "category", srl: "role" };
const CHARACTERS_IN_WORD = 5;

function chooseLayers(model: Model, wanted: readonly Layer[] | undefined): Layer[] {
  const offered = LAYERS.filter((layer) => model.labels[HEAD_OF[layer]] !== undefined);
  if (wanted !== undefined && !Array.isArray(wanted)) throw new OptionError(`layers must be a list, such as ["dep"].`);
  for (const layer of wanted ?? []) requireChoice("layer", layer as string, offered);
  return offered.filter((layer) => wanted?.includes(layer) ?? true);
}

export function createParser(model: Model, options: LoadOptions = {}): Parser {
  const { threads = Math.min(4, availableParallelism()) } = options;
  requireWhole("threads", threads, 1, 256);
  requireChoice("backend", options.backend, ["native"]);
  requireChoice("dependency parser", options.parsers?.dep, ["graph"]);
  requireChoice("HPSG parser", options.parsers?.hpsg, ["chart"]);
  const layers = chooseLayers(model, options.layers);
  const segmenter = new Segmenter(model, options.abbreviations);
  const annotator = new Annotator(model, layers, threads);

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

  async function parse(text: string, settings: ParseOptions = {}): Promise<Document> {
    if (typeof text !== "string") throw new TypeError(`the text to parse must be a string, not ${typeof text}.`);
    const sentences: Sentence[] = [];
    const warnings: Warning[] = [];
    for await (const sentence of parseStream(text, { ...settings, onWarning: (warning) => warnings.push(warning) }))
      sentences.push(sentence);
    return warnings.length > 0 ? { sentences, warnings } : { sentences };
  }

  function parseMany(texts: Many<string>, settings: ParseOptions = {}): AsyncGenerator<Document> {
    if (typeof texts === "string") throw new TypeError("parseMany takes a list of texts. For one text, call parse.");
    async function* start(): AsyncGenerator<Started<Document>> {
      // However short the texts are, only some hundreds are under way.
      for await (const text of texts)
        yield {
          result: parse(text, settings),
          size: 20 + (typeof text === "string" ? text.length / CHARACTERS_IN_WORD : 0),
        };
    }
    return inOrder(start(), annotator.appetite, settings.signal);
  }

  function annotate(sentences: Many<Sentence>, settings: AnnotateOptions = {}): AsyncGenerator<Sentence> {
    async function* checked(): AsyncGenerator<Sentence[]> {
      let count = 0;
      for await (const sentence of sentences) {
        const { length } = sentence.words;
        count++;
        if (length === 0 || length > MAX_WORDS)
          throw new DataError(`sentence ${count}: ${length === 0 ? "the sentence has no words." : tooLong(length)}`);
        yield [sentence];
      }
    }
    return annotateGroups(checked(), settings);
  }

  return { language: model.language, layers, parse, parseMany, parseStream, annotate };
}
