/** Hands the portions of `hondo parse` to clerks: on this thread at first, and on others once the input is long. */
import type { LoadOptions, Warning } from "@hondo/pipeline";
import {
  errorOf,
  inOrder,
  moved,
  movedOptions,
  openerOf,
  portionsOf,
  Thread,
  threadsOf,
  workAlone,
  WORTH_THREADS,
  type Fields,
  type InputForm,
  type Portion,
  type ReadModel,
  type Started,
} from "@hondo/pipeline/internal";
import type { Input } from "../files.js";
import type { SentenceFormat } from "../output.js";
import { warn } from "../warnings.js";
import { clerkOf, type Clerk, type Written } from "./clerk.js";
import type { About, WorkerSide } from "./worker.js";

interface Job extends Started<Written & { file?: string }> {
  segmented: Promise<{ used: number }>;
}

export class Office {
  private readonly size: number;
  private threads: Thread<WorkerSide>[] = [];
  private idle: Clerk[] = [];
  private wake?: () => void;
  private portions = 0;
  private characters = 0;
  /** The number of sentences in the portions so far. */
  private sentences = Promise.resolve(0);

  constructor(
    private readonly model: ReadModel,
    private readonly options: LoadOptions,
    private readonly output: SentenceFormat,
  ) {
    this.size = threadsOf(options);
  }

  /** `bytes` is what is known of the input's size. */
  async open(bytes: number): Promise<About> {
    if (this.size > 1 && bytes >= WORTH_THREADS) return this.startThreads();
    const parser = await openerOf(this.model)(this.options);
    const clerk = clerkOf(parser, this.output, this.size);
    // With threads in the core, one portion is written while the next is parsed.
    this.idle = this.size > 1 ? [clerk, clerk] : [clerk];
    workAlone(this.size === 1);
    return parser;
  }

  private async startThreads(): Promise<About> {
    const given = { model: moved(this.model), options: movedOptions(this.options), output: this.output };
    this.threads = Array.from({ length: this.size }, () => new Thread(new URL("worker.js", import.meta.url)));
    const [about] = await Promise.all(this.threads.map(({ call }) => call("open", given)));
    this.idle = this.threads.map(({ call }) => ({
      segment: (portion) => call("segment", portion),
      write: (place) => call("write", place),
    }));
    return about;
  }

  private async start(portion: Portion): Promise<Job> {
    for (const { text } of portion.items) this.characters += text.length;
    if (this.size > 1 && this.threads.length === 0 && this.characters >= WORTH_THREADS) await this.startThreads();
    const { idle, sentences: earlier } = this;
    while (idle.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    const [clerk] = idle.splice(0, 1);
    const id = ++this.portions;
    const segmented = clerk.segment({ id, portion });
    const counts = Promise.all([earlier, segmented]);
    this.sentences = counts.then(([before, { count }]) => before + count);
    const result = counts
      .then(async ([before]) => ({ ...(await clerk.write({ id, before })), file: portion.file }))
      .finally(() => {
        idle.push(clerk);
        this.wake?.();
      });
    for (const promise of [this.sentences, result]) promise.catch(() => undefined);
    return { segmented, result, size: 1 };
  }

  private async *jobsOf(inputs: readonly (Input & Fields & { input: InputForm })[]): AsyncGenerator<Job> {
    for (const { source, ...options } of inputs) {
      const onWarning = (warning: Warning): void => {
        warn({ ...warning, file: options.file });
      };
      yield* portionsOf(source, { ...options, onWarning }, (portion) => this.start(portion));
    }
  }

  async *write(inputs: readonly (Input & Fields & { input: InputForm })[]): AsyncGenerator<Uint8Array> {
    for await (const { bytes, warnings, fault, file } of inOrder(this.jobsOf(inputs), 2 * this.size)) {
      for (const warning of warnings) warn({ ...warning, file });
      yield bytes;
      if (fault) throw errorOf({ ...fault, file: fault.file ?? file });
    }
  }

  async close(): Promise<void> {
    workAlone(false);
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}
