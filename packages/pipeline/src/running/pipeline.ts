/** The one way through: inputs are cut into portions, the scheduler runs those, and their results leave in order. */
import { OptionError } from "@hondo/io";
import { SAMPLE, usualLanguageOf } from "@hondo/languages";
import type { Layer } from "../layers.js";
import { whenAborted } from "./aborts.js";
import { AUTO } from "./auto.js";
import { asOnePortion, cut, sizeOf, textsIn, type Input, type Many, type TextInput } from "./cutting.js";
import { errorOf } from "./faults.js";
import { inOrder, type Started } from "./in-order.js";
import type { JobResult, Kept, Output, Portion } from "./job.js";
import type { ReadyModels } from "./ready-models.js";
import type { Caller, Scheduler } from "./scheduler.js";
import { withNumbers } from "./written.js";

/** The start of an input, or of a call with many texts, by which its language is judged. */
export class Opening {
  private text = "";

  /** Gives what came before the portion, or nothing once that is enough. */
  add(portion: Portion): string | undefined {
    const earlier = this.text;
    if (earlier.length >= SAMPLE) return undefined;
    for (const { text } of textsIn(portion)) if ((this.text += `${text.slice(0, SAMPLE)} `).length >= SAMPLE) break;
    return earlier;
  }
}

/** What a text counts for besides its characters. However short the texts are, only some hundreds are then under way. */
const TEXT_OVERHEAD = 100;

/** A caller's item may be anything. */
export function lengthOf(item: string | { text: string } | null): number {
  const text: unknown = typeof item === "object" ? item?.text : item;
  return typeof text === "string" ? text.length : 0;
}

/** Without an output, the results have sentences. */
export type Request = Input & { output?: Output; opening?: Opening };

/** One call of a user's, with any number of inputs. */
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
function throwAnyFault({ fault, count, isGivenSentenceAtFault }: JobResult, { file }: Input, before: number): void {
  if (!fault) return;
  const reason = isGivenSentenceAtFault ? `sentence ${before + count + 1}: ${fault.reason ?? ""}` : fault.reason;
  throw errorOf({ ...fault, reason, file: fault.file ?? file });
}

export class Pipeline {
  readonly language: string;
  readonly backend: string;
  readonly device: string;
  readonly layers: readonly Layer[];
  readonly warnings: readonly string[];
  /** In characters. */
  private readonly readAhead: number;

  /** `warnings` are of the options as they were given. */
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

  /** If so many characters are worth workers, this starts them now, and the first portions are not parsed without them. */
  expect(characters: number): Promise<void> | undefined {
    return this.scheduler.expect(this.models, characters);
  }

  /** With the model `auto`: the language that most of the texts are in, for the requests that parse each of them. */
  async usualLanguageOf(texts: readonly string[]): Promise<string | undefined> {
    return this.models.auto && usualLanguageOf(texts, this.models.auto.languages);
  }

  checkKept({ keepSupertags }: Kept): void {
    if (keepSupertags && this.models.first.options.parsers?.hpsg !== "supertag-cky")
      throw new OptionError("only the supertag-cky parser takes given supertags.");
  }

  private submit(
    portion: Portion,
    { output }: Request,
    opening: Opening,
    { caller, signal }: Call,
  ): Started<JobResult> {
    signal?.throwIfAborted();
    const size = sizeOf(portion);
    const job = { portion, earlierText: opening.add(portion), output };
    return { result: this.scheduler.submit(this.models, job, size, caller, signal), size };
  }

  /** The results of all the inputs' portions. What came before a fault is given before it is thrown. */
  async *results(requests: Many<Request>, { caller, signal }: Call): AsyncGenerator<JobResult> {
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
        throwAnyFault(result, request, before);
        before += result.count;
      }
    } finally {
      forget?.();
      stop.abort();
    }
  }

  private async *start(requests: Many<Request>, call: Call): AsyncGenerator<Started<[Request, JobResult]>> {
    for await (const request of requests) {
      const { opening = new Opening() } = request;
      for await (const portion of cut({ ...request, signal: call.signal }, this.models)) {
        const { result, size } = this.submit(portion, request, opening, call);
        yield { result: result.then((done) => [request, done]), size };
      }
    }
  }

  /** All the results of one text. Most texts are a single portion, which needs no stream. */
  async allResults(request: Request & TextInput, call: Call): Promise<JobResult[]> {
    const portion = asOnePortion(request);
    if (!portion) {
      const results: JobResult[] = [];
      for await (const result of this.results([request], call)) results.push(result);
      return results;
    }
    const result = await this.submit(portion, request, request.opening ?? new Opening(), call).result;
    for (const warning of result.warnings) request.onWarning?.(warning);
    throwAnyFault(result, request, 0);
    return [result];
  }

  /** Works on enough texts at once to keep the threads busy, and gives the results in order. */
  mapTexts<T extends string | { text: string }, R>(
    items: Many<T>,
    work: (item: T) => Promise<R>,
    signal?: AbortSignal,
  ): AsyncGenerator<R> {
    async function* start(): AsyncGenerator<Started<R>> {
      for await (const item of items) yield { result: work(item), size: TEXT_OVERHEAD + lengthOf(item) };
    }
    return inOrder(start(), this.readAhead, signal);
  }

  /** The inputs as their outputs write them. Sentences are numbered through all of them. */
  async *write(requests: Many<Request & { output: Output }>, signal?: AbortSignal): AsyncGenerator<Bytes> {
    const number = numbering();
    for await (const result of this.results(requests, callOf(signal))) yield number(result);
  }

  /** The same for one text, whole. */
  async writeText(request: TextInput & { output: Output }): Promise<Bytes[]> {
    return (await this.allResults(request, callOf(request.signal))).map(numbering());
  }
}

/** Node's `Buffer`. The public types lead here, and must check in a program that lacks Node's. */
type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Own } } ? Own : Uint8Array;

/** Takes results in their order. */
function numbering(): (result: JobResult) => Buffer {
  let before = 0;
  return ({ written, count }) => {
    const bytes = written ? withNumbers(written, before) : Buffer.alloc(0);
    before += count;
    return bytes;
  };
}
