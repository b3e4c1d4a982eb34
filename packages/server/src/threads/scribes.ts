/**
 * Spreads documents over threads. They start once enough text has had to wait. A document that finds no other under way
 * stays on this thread, where it has all of the core's threads to itself.
 */
import type { LoadOptions, ParseOptions, Parser } from "@hondo/pipeline";
import {
  mayMove,
  moved,
  movedOptions,
  Thread,
  WORTH_THREADS,
  type Open,
  type ReadModel,
} from "@hondo/pipeline/internal";
import { writeDocument, type Document, type Output, type WrittenDocument } from "../documents.js";
import type { WorkerSide } from "./worker.js";

/** A parser, with what writes its results. */
export interface Writer {
  parser: Parser;
  /** How many threads share the work. */
  threads: number;
  write(document: Document, output: Output, options: ParseOptions): Promise<WrittenDocument>;
}

interface Scribe {
  thread: Thread<WorkerSide>;
  isReady: boolean;
  /** The characters that it has under way. */
  load: number;
  models: Set<ReadModel>;
}

/** What a document counts for besides its characters. */
const OVERHEAD = 50;

export class Scribes {
  private readonly models: ReadModel[] = [];
  private scribes?: Scribe[];
  private underWay = 0;
  private waited = 0;

  /** A text beyond `longest` stays here, since its answer would hold this thread when it came back. */
  constructor(
    private readonly threads: number,
    private readonly longest = Infinity,
  ) {}

  async writerOf(open: Open, options: LoadOptions, warnings?: string[]): Promise<Writer> {
    const [parser, { model }] = [await open(options, warnings), open];
    const here: Writer["write"] = (...given) => writeDocument(parser, ...given);
    if (this.threads === 1 || !mayMove(model, options)) return { parser, threads: 1, write: here };
    if (!this.models.includes(model)) this.models.push(model);
    const number = this.models.indexOf(model);
    const key = JSON.stringify([number, movedOptions(options)]);

    const write: Writer["write"] = async (document, output, settings) => {
      const size = OVERHEAD + document.text.length;
      const scribe = this.underWay++ > 0 && size <= this.longest ? this.scribeFor(size) : undefined;
      try {
        if (!scribe) return await here(document, output, settings);
        scribe.load += size;
        if (!scribe.models.has(model))
          scribe.thread.call("add", { number, model: moved(model) }).catch(() => undefined);
        scribe.models.add(model);
        const { signal, ...rest } = settings;
        return await scribe.thread.call("write", { parser: key, document, output, options: rest }, signal);
      } finally {
        this.underWay--;
        if (scribe) scribe.load -= size;
      }
    };
    return { parser, threads: this.threads, write };
  }

  private scribeFor(size: number): Scribe | undefined {
    if ((this.waited += size) >= WORTH_THREADS)
      this.scribes ??= Array.from({ length: this.threads }, () => this.hire());
    let best: Scribe | undefined;
    for (const scribe of this.scribes ?? [])
      if (scribe.isReady && scribe.load < (best?.load ?? Infinity)) best = scribe;
    return best;
  }

  /** If it fails, the others and this thread do its share. */
  private hire(): Scribe {
    const thread = new Thread<WorkerSide>(new URL("worker.js", import.meta.url), ({ message }) => {
      scribe.isReady = false;
      process.emitWarning(message, "HondoWarning");
    });
    const scribe: Scribe = { thread, isReady: false, load: 0, models: new Set() };
    thread.call("ready", undefined).then(
      () => (scribe.isReady = true),
      () => undefined,
    );
    return scribe;
  }

  async close(): Promise<void> {
    const scribes = this.scribes ?? [];
    this.scribes = [];
    await Promise.all(scribes.map(({ thread }) => thread.close()));
  }
}
