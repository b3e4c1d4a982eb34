/** The one way through: inputs are cut into portions, the scheduler runs those, and their results leave in order. */
import { OptionError, Pacer } from "@hondo/io";
import { LANGUAGE_SAMPLE_LENGTH, usualLanguageOf } from "@hondo/languages";
import { noteLanguage, type Sentence } from "@hondo/sentence";
import type { Layer } from "../layers.js";
import { whenAborted } from "./aborts.js";
import { AUTO } from "./auto.js";
import { hasWholeDocuments, LinkingTurns } from "./coreference.js";
import { asOnePortion, cut, sizeOf, textsIn, type Input, type Many, type TextInput } from "./cutting.js";
import { deserialiseError } from "./serialised-errors.js";
import { inOrder, type Pending } from "./in-order.js";
import type { JobResult, KeepOptions, Link, Output, Portion } from "./job.js";
import type { ReadyModels } from "./ready-models.js";
import type { Caller, Scheduler } from "./scheduler.js";
import { withNumbers } from "./written.js";

/** Collects the start of an input, or of a call with many texts, so that its language can be judged. */
export class LanguageSample {
  private text = "";

  /** Returns the text before the portion, or undefined once that is long enough. */
  add(portion: Portion): string | undefined {
    const earlier = this.text;
    if (earlier.length >= LANGUAGE_SAMPLE_LENGTH) return undefined;
    for (const { text } of textsIn(portion))
      if (this.text.length < LANGUAGE_SAMPLE_LENGTH) this.text += `${text.slice(0, LANGUAGE_SAMPLE_LENGTH)} `;
    return earlier;
  }
}

/** Each text counts for this much besides its characters, so that only some hundreds of tiny ones are under way. */
const TEXT_OVERHEAD = 100;

/** A caller's item may be anything. */
export function lengthOf(item: string | { text: string } | null): number {
  const text: unknown = typeof item === "object" ? item?.text : item;
  return typeof text === "string" ? text.length : 0;
}

/** Without an output, the results have sentences. */
export type Request = Input & { output?: Output; languageSample?: LanguageSample };

/** One call from a user, which may have any number of inputs. */
export interface Call {
  caller: Caller;
  signal?: AbortSignal;
}

/** Calls that share a signal are one caller, as the texts of a request are. */
const callers = new WeakMap<AbortSignal, Caller>();

export function callOf(signal?: AbortSignal): Call {
  const caller = (signal && callers.get(signal)) ?? { jobsUnderWay: 0 };
  if (signal) callers.set(signal, caller);
  return { caller, signal };
}

/** `before` is how many of the input's sentences came before the result's. */
function throwAnyError({ failure, count, isErrorInGivenSentence }: JobResult, { file }: Input, before: number): void {
  if (!failure) return;
  const reason = isErrorInGivenSentence ? `sentence ${before + count + 1}: ${failure.reason ?? ""}` : failure.reason;
  throw deserialiseError({ ...failure, reason, file: failure.file ?? file });
}

/**
 * Takes the sentences out of the result. Its promise has lived long enough to be in V8's old generation, and would drag
 * the sentences there too, where they are slow to collect.
 */
export const takeSentences = ({ sentences = [] }: JobResult): Sentence[] => sentences.splice(0);

export class Pipeline {
  readonly language: string;
  readonly backend: string;
  readonly device: string;
  readonly layers: readonly Layer[];
  readonly warnings: readonly string[];
  /** So many characters may be under way for one caller. */
  private readonly readAhead: number;

  /** `warnings` come from checking the caller's options. */
  constructor(
    private readonly models: ReadyModels,
    readonly scheduler: Scheduler,
    warnings: readonly string[] = [],
  ) {
    const { stages, options } = models.first;
    this.language = models.auto ? AUTO : stages.model.language;
    this.backend = options.engine.description;
    this.device = options.engine.device ?? "cpu";
    this.layers = stages.layers;
    this.warnings = [...warnings, ...(options.grammar?.warnings ?? [])];
    this.readAhead = scheduler.readAhead(models);
  }

  /** Starts the workers now if so many characters are worth them. It then resolves when they are ready. */
  prepareFor(characters: number): Promise<void> | undefined {
    return this.scheduler.prepareFor(this.models, characters);
  }

  /** With the model `auto`, finds the language that most of the texts are in. Short ones then follow it. */
  async usualLanguageOf(texts: readonly string[]): Promise<string | undefined> {
    return this.models.auto && usualLanguageOf(texts, this.models.auto.languages);
  }

  checkKeepOptions({ keepSupertags }: KeepOptions): void {
    if (keepSupertags && this.models.first.options.parsers?.hpsg !== "supertag-cky")
      throw new OptionError("only the supertag-cky parser takes given supertags.");
  }

  private submit(
    portion: Portion,
    { output }: Request,
    languageSample: LanguageSample,
    { caller, signal }: Call,
    turns?: LinkingTurns,
  ): Pending<JobResult> {
    signal?.throwIfAborted();
    const size = sizeOf(portion);
    const earlierText = languageSample.add(portion);
    const run = (link?: Link): Promise<JobResult> =>
      this.scheduler.submit(this.models, { portion, earlierText, output, link }, size, caller, signal);
    const result = (turns && !hasWholeDocuments(portion) ? turns.next(run) : run()).then((done) => {
      for (const sentence of done.sentences ?? []) noteLanguage(sentence, this.language);
      return done;
    });
    return { result, size };
  }

  /** Gives the results of all the inputs' portions. What came before an error is given before that is thrown. */
  private async *results(requests: Many<Request>, { caller, signal }: Call): AsyncGenerator<JobResult> {
    // The jobs that were started ahead are also cancelled if the reader leaves.
    const stop = new AbortController();
    const forget =
      signal &&
      whenAborted(signal, () => {
        stop.abort(signal.reason);
      });
    const started = this.start(requests, { caller, signal: stop.signal });
    let current: Request | undefined;
    let before = 0;
    try {
      for await (const [request, result] of inOrder(started, this.readAhead, stop.signal)) {
        if (request !== current) before = 0;
        current = request;
        for (const warning of result.warnings) request.onWarning?.(warning);
        yield result;
        throwAnyError(result, request, before);
        before += result.count;
      }
    } finally {
      forget?.();
      stop.abort();
    }
  }

  private async *start(requests: Many<Request>, call: Call): AsyncGenerator<Pending<[Request, JobResult]>> {
    for await (const request of requests) {
      const { languageSample = new LanguageSample() } = request;
      const turns = new LinkingTurns(this.models);
      for await (const portion of cut({ ...request, signal: call.signal }, this.models)) {
        const { result, size } = this.submit(portion, request, languageSample, call, turns);
        yield { result: result.then((done) => [request, done]), size };
      }
    }
  }

  async *sentences(requests: Many<Request>, signal?: AbortSignal): AsyncGenerator<Sentence> {
    const pacer = new Pacer(signal);
    for await (const result of this.results(requests, callOf(signal))) {
      for (const sentence of takeSentences(result)) {
        yield sentence;
        if (pacer.isDue) await pacer.pause();
      }
    }
  }

  /** Parses sentences whose words are given, and yields each of them beside its parse. */
  async *pairs(
    sentences: AsyncIterable<Sentence>,
    options: { keep: KeepOptions; file?: string },
    signal?: AbortSignal,
  ): AsyncGenerator<{ given: Sentence; parsed: Sentence }> {
    const waiting: Sentence[] = [];
    async function* remembered(): AsyncGenerator<Sentence> {
      for await (const sentence of sentences) {
        waiting.push(sentence);
        yield sentence;
      }
    }
    for await (const parsed of this.sentences([{ ...options, sentences: remembered() }], signal))
      yield { given: waiting.splice(0, 1)[0], parsed };
  }

  /** Gives all the results of one text. Most texts are a single portion, which needs no stream. */
  async allResults(request: Request & TextInput, call: Call): Promise<JobResult[]> {
    const portion = asOnePortion(request);
    if (!portion) {
      const results: JobResult[] = [];
      for await (const result of this.results([request], call)) results.push(result);
      return results;
    }
    const result = await this.submit(portion, request, request.languageSample ?? new LanguageSample(), call).result;
    for (const warning of result.warnings) request.onWarning?.(warning);
    throwAnyError(result, request, 0);
    return [result];
  }

  /** Works on enough texts at once to keep the threads busy, and gives the results in order. */
  mapTexts<T extends string | { text: string }, R>(
    items: Many<T>,
    work: (item: T) => Promise<R>,
    signal?: AbortSignal,
  ): AsyncGenerator<R> {
    async function* start(): AsyncGenerator<Pending<R>> {
      for await (const item of items) yield { result: work(item), size: TEXT_OVERHEAD + lengthOf(item) };
    }
    return inOrder(start(), this.readAhead, signal);
  }

  /** Writes each input in the format of its output. Sentences are numbered through all the inputs. */
  async *write(requests: Many<Request & { output: Output }>, signal?: AbortSignal): AsyncGenerator<Bytes> {
    const number = numbering();
    for await (const result of this.results(requests, callOf(signal))) yield number(result);
  }

  /** Writes one whole text. */
  async writeText(request: TextInput & { output: Output }): Promise<Bytes[]> {
    return (await this.allResults(request, callOf(request.signal))).map(numbering());
  }
}

/** This is Node's `Buffer` where Node's types exist. The public types lead here, and must also check without them. */
type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Own } } ? Own : Uint8Array;

/** Returns a function that numbers the sentences of each result. It must get the results in order. */
function numbering(): (result: JobResult) => Buffer {
  let before = 0;
  return ({ written, count }) => {
    const bytes = written ? withNumbers(written, before) : Buffer.alloc(0);
    before += count;
    return bytes;
  };
}
