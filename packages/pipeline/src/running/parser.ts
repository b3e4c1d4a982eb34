/** The parser that `load` returns. */
import type { ModelData } from "@hondo/models";
import type { Stage, Task } from "@hondo/models/internal/layers";
import type { Engine } from "@hondo/native-cky";
import { Segmenter, sentencesOf } from "@hondo/text/internal";
import { DataError, type Sentence, type Source } from "@hondo/treebank";
import { fieldFault, OptionError, type Warning } from "@hondo/treebank/internal";
import { givenFault } from "../given-sentences.js";
import type { Layer, LayerOptions } from "../layers.js";
import { checkAnnotateOptions } from "../option-checks.js";
import type { AnnotateOptions, ParseOptions, StreamOptions } from "../options.js";
import type { Annotator } from "./annotator.js";
import { checkProseOptions, textMethods, type Call, type ProseOptions, type ProseParser } from "./documents.js";
import { inOrder, type Started } from "./in-order.js";
import { Stages } from "./stages.js";

export interface Document<S extends Sentence = Sentence> {
  /** That of its item, in `parseMany`. */
  id?: string | number;
  sentences: S[];
  /** Present only if there are any. */
  warnings?: Warning[];
}

export type Item = string | { id?: string | number; text: string };
export type Many<T> = Iterable<T> | AsyncIterable<T>;

/** Every method is safe to call concurrently, and a sentence's result never depends on what it is batched with. */
export interface Parser<S extends Sentence = Sentence> {
  readonly language: string;
  /** What runs it, such as `native (avx2)`, `js` or `tfjs (wasm)`. */
  readonly backend: string;
  readonly layers: readonly Layer[];
  /** Of unknown options, and of unknown tags and features in the grammar. */
  readonly warnings: readonly string[];
  parse(text: string, options?: ParseOptions): Promise<Document<S>>;
  /** One document for each text, in order. It reads only a little ahead of its consumer. */
  parseMany(texts: Many<Item>, options?: ParseOptions): AsyncGenerator<Document<S>>;
  /** The sentences of one text of any size, such as a file's stream, in constant memory. */
  parseStream(source: Source, options?: StreamOptions): AsyncGenerator<S>;
  /** Parses sentences whose words are given. Their comments and MISC stay. */
  annotate(sentences: Many<Sentence>, options?: AnnotateOptions): AsyncGenerator<S>;
}

/** Options whose grammar, if the parser takes one, is compiled, and whose back end is started. */
export interface ReadyOptions extends LayerOptions {
  engine: Engine;
  /** It may be shared with other parsers. */
  annotator: Annotator;
  /** Of the options as they were given. */
  warnings?: readonly string[];
  /** One more stage, after those of the first request. */
  observer?: Stage;
}

/** `file` is what errors call the model by. */
function startStages(data: ModelData, options: ReadyOptions, file?: string): Stages {
  try {
    return new Stages(data, options.engine, options);
  } catch (error) {
    throw error instanceof OptionError
      ? error
      : new DataError(`the model is not valid: ${(error as Error).message}`, { file });
  }
}

/** A parser's two steps, for a caller that takes them one at a time. */
export interface Steps {
  segmenter: Segmenter;
  annotate: (sentence: Sentence, caller: Omit<Task, "sentence">) => Promise<Sentence>;
}

export const STEPS = new WeakMap<Parser, Steps>();

/** Nothing from here on needs Node. */
export function createParser(data: ModelData, options: ReadyOptions, file?: string): Parser {
  const stages = startStages(data, options, file);
  const segmenter = new Segmenter(stages.model.tokeniser, options.abbreviations);
  const { annotator, engine } = options;
  const readAhead = annotator.readAhead * (engine.requestScale ?? 1);

  async function* groupsOf(source: Source, settings: ProseOptions, { watch }: Call): AsyncGenerator<Sentence[]> {
    checkProseOptions(settings);
    for await (const group of sentencesOf(source, segmenter, settings)) {
      const message = settings.onWarning && (await watch.warningFor(group));
      if (message) settings.onWarning?.({ message, offset: 0, line: 1 });
      yield group;
    }
  }

  async function* annotateGroups(
    groups: AsyncIterable<Sentence[]>,
    settings: AnnotateOptions,
  ): AsyncGenerator<Sentence> {
    async function* start(): AsyncGenerator<Started<Sentence[]>> {
      for await (const group of groups) {
        settings.signal?.throwIfAborted();
        const size = group.reduce((words, sentence) => words + sentence.words.length, 1);
        yield { result: Promise.all(group.map((sentence) => annotator.annotate(stages, sentence, settings))), size };
      }
    }
    for await (const group of inOrder(start(), readAhead, settings.signal)) yield* group;
  }

  const parseProse: ProseParser = (source, settings, call) =>
    annotateGroups(groupsOf(source, settings, call), call.caller);

  function annotate(sentences: Many<Sentence>, settings: AnnotateOptions = {}): AsyncGenerator<Sentence> {
    checkAnnotateOptions(settings);
    if (settings.keepSupertags && options.parsers?.hpsg !== "supertag-cky")
      throw new OptionError("only the supertag-cky parser takes given supertags.");
    async function annotateOne(sentence: Sentence, number: number): Promise<Sentence> {
      try {
        const fault = givenFault(sentence, settings);
        if (fault !== undefined) throw new DataError(`sentence ${number}: ${fault}`);
        return await annotator.annotate(stages, sentence, settings);
      } catch (error) {
        // The fields' types are checked only now, since a sentence may lack those that its layers do not read.
        const fault = error instanceof DataError || settings.signal?.aborted ? undefined : fieldFault(sentence);
        throw fault === undefined
          ? error
          : new DataError(`sentence ${number}: ${fault.replace(/^sentence[.:] ?/, "")}.`);
      }
    }
    async function* start(): AsyncGenerator<Started<Sentence>> {
      let count = 0;
      for await (const sentence of sentences) {
        settings.signal?.throwIfAborted();
        const { words } = (sentence as Partial<Sentence> | null) ?? {};
        yield { result: annotateOne(sentence, ++count), size: 1 + (words?.length ?? 0) };
      }
    }
    return inOrder(start(), readAhead, settings.signal);
  }

  const parser: Parser = {
    language: stages.model.language,
    backend: engine.description,
    layers: stages.layers,
    warnings: [...(options.warnings ?? []), ...(options.grammar?.warnings ?? [])],
    ...textMethods(parseProse, stages.model.language, readAhead),
    annotate,
  };
  STEPS.set(parser, { segmenter, annotate: (sentence, caller) => annotator.annotate(stages, sentence, caller) });
  return parser;
}
