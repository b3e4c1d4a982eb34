/** The parser that `load` returns. */
/// <reference lib="esnext.disposable" preserve="true" />
import { DataError, type Source, type Warning } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";
import type { Layer } from "../layers.js";
import { checkAnnotateOptions, checkParseOptions } from "../option-schemas.js";
import type { AnnotateOptions, ParseOptions, StreamOptions } from "../options.js";
import { unlessAborted } from "./aborts.js";
import type { Many } from "./cutting.js";
import type { JobResult } from "./job.js";
import { callOf, lengthOf, LanguageSample, Pipeline, takeSentences, type Call } from "./pipeline.js";
import { startModel, type ReadyOptions } from "./ready-models.js";
import { Scheduler } from "./scheduler.js";

export interface Document<S extends Sentence = Sentence> {
  /** In `parseMany`, this is the id of the document's item. */
  id?: string | number;
  sentences: S[];
  /** The field is present only if there are warnings. */
  warnings?: Warning[];
}

export type Item = string | { id?: string | number; text: string };

/** Every method is safe to call concurrently, and a sentence's result never depends on what it is batched with. */
export interface Parser<S extends Sentence = Sentence> {
  readonly language: string;
  /** Names what runs the parser, such as `native (avx2)`, `js` or `tfjs (wasm)`. */
  readonly backend: string;
  /** This is `cpu`, or the name of the GPU that runs the networks. */
  readonly device: string;
  readonly layers: readonly Layer[];
  /** These warn of unknown options, and of unknown tags and features in the grammar. */
  readonly warnings: readonly string[];
  parse(text: string, options?: ParseOptions): Promise<Document<S>>;
  /** Gives one document for each text, in order. It reads only a little ahead of its consumer. */
  parseMany(texts: Many<Item>, options?: ParseOptions): AsyncGenerator<Document<S>>;
  /** Gives the sentences of one text of any size, such as a file's stream, in constant memory. */
  parseStream(source: Source, options?: StreamOptions): AsyncGenerator<S>;
  /** Parses sentences whose words are given. Their comments and MISC stay. */
  annotate(sentences: Many<Sentence>, options?: AnnotateOptions): AsyncGenerator<S>;
  /** Ends its workers and lets go of its model. Calls under way still finish, and later ones fail. */
  close(): Promise<void>;
  /** Does what `close` does, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

function requireText(text: unknown, name = "the text to parse"): asserts text is string {
  if (typeof text !== "string") throw new TypeError(`${name} must be a string, not ${typeof text}.`);
}

/** A text whose portions are all back. */
interface ParsedText extends Pick<Document, "id"> {
  results: JobResult[];
  warnings: Warning[];
}

function documentOf({ id, results, warnings }: ParsedText): Document {
  const sentences = results.flatMap(takeSentences);
  const document = warnings.length > 0 ? { sentences, warnings } : { sentences };
  return id === undefined ? document : { id, ...document };
}

/** One call of `parse` or `parseMany`. */
class TextCall {
  private readonly languageSample = new LanguageSample();
  private readonly call: Call;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly options: ParseOptions,
  ) {
    checkParseOptions(options);
    this.call = callOf(options.signal);
  }

  /** This thread's code may be compiled already, so a call waits for workers only if it has four times enough work. */
  prepareFor(items: readonly Item[]): Promise<void> | undefined {
    const characters = items.reduce((total, item) => total + lengthOf(item), 0);
    const starting = this.pipeline.prepareFor(characters / 4);
    return starting && unlessAborted(starting, this.call.signal);
  }

  async parse(text: string, id?: ParsedText["id"]): Promise<ParsedText> {
    const { input, textField, idField, wholePage } = this.options;
    const warnings: Warning[] = [];
    const onWarning = (warning: Warning): void => void warnings.push(warning);
    const request = {
      source: text,
      input,
      textField,
      idField,
      wholePage,
      onWarning,
      languageSample: this.languageSample,
    };
    return { id, results: await this.pipeline.allResults(request, this.call), warnings };
  }

  private async parseItem(item: Item, number: number): Promise<ParsedText> {
    const { id, text } = typeof item === "object" && (item as Item | null) ? item : { id: undefined, text: item };
    const name = id === undefined ? `item ${number}` : `item ${number} (id ${JSON.stringify(id)})`;
    requireText(text, `${name}: the text to parse`);
    try {
      return await this.parse(text, id);
    } catch (error) {
      throw error instanceof DataError ? new DataError(error.reason, { file: name, line: error.line }) : error;
    }
  }

  async *parseEach(items: Many<Item>): AsyncGenerator<Document> {
    if (Array.isArray(items)) await this.prepareFor(items as Item[]);
    let count = 0;
    const parseNext = (item: Item): Promise<ParsedText> => this.parseItem(item, ++count);
    for await (const parsed of this.pipeline.mapTexts(items, parseNext, this.call.signal)) yield documentOf(parsed);
  }
}

export function parserOn(given: Pipeline): Parser {
  let pipeline: Pipeline | undefined = given;
  function openPipeline(): Pipeline {
    if (!pipeline) throw new Error("the parser is closed.");
    return pipeline;
  }
  async function close(): Promise<void> {
    const scheduler = pipeline?.scheduler;
    pipeline = undefined;
    await scheduler?.close();
  }
  const { language, backend, device, layers, warnings } = given;
  return {
    language,
    backend,
    device,
    layers,
    warnings,

    async parse(text, options = {}) {
      const texts = new TextCall(openPipeline(), options);
      requireText(text);
      await texts.prepareFor([text]);
      return documentOf(await texts.parse(text));
    },

    parseMany(texts, options = {}) {
      if (typeof texts === "string") throw new TypeError("parseMany takes a list of texts. For one text, call parse.");
      return new TextCall(openPipeline(), options).parseEach(texts);
    },

    parseStream(source, options = {}) {
      checkParseOptions(options);
      const { input, textField, idField, wholePage, file, encoding, onWarning, signal } = options;
      return openPipeline().sentences(
        [{ source, input, textField, idField, wholePage, file, encoding, onWarning }],
        signal,
      );
    },

    annotate(sentences, options = {}) {
      checkAnnotateOptions(options);
      const { keepTags, keepTree, keepPredicates, keepUnits, keepSupertags, signal } = options;
      const keep = { keepTags, keepTree, keepPredicates, keepUnits, keepSupertags };
      openPipeline().checkKeepOptions(keep);
      return openPipeline().sentences([{ sentences, keep }], signal);
    },

    close,
    [Symbol.asyncDispose]: close,
  };
}

/** Makes a parser that starts no workers, and needs nothing of Node. Errors call the model by the name `file`. */
export function createParser(data: ModelData, options: ReadyOptions, file?: string): Parser {
  return parserOn(new Pipeline({ first: startModel(data, options, file) }, new Scheduler(options.threads ?? 1)));
}
