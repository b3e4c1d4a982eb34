/** A thread of a server or of a corpus job. It writes documents. */
import type { LoadOptions, ParseOptions, Parser } from "@hondo/pipeline";
import { Annotator, answerCalls, openerOf, type Open, type ReadModel } from "@hondo/pipeline/internal";
import { LRUCache } from "lru-cache";
import { writeDocument, type Document, type Output, type WrittenDocument } from "../documents.js";

export interface WorkerSide {
  ready(given: undefined): void;
  add(given: { number: number; model: ReadModel }): void;
  /** `parser` is JSON: the model's number, and the options to load it with. */
  write(
    given: { parser: string; document: Document; output: Output; options: ParseOptions },
    signal?: AbortSignal,
  ): Promise<WrittenDocument>;
}

const annotator = new Annotator(1);
const models: Open[] = [];
const parsers = new LRUCache<string, Promise<Parser>>({ max: 64 });

function parserOf(key: string): Promise<Parser> {
  const known = parsers.get(key);
  if (known) return known;
  const [number, options] = JSON.parse(key) as [number, LoadOptions];
  const parser = models[number](options);
  parsers.set(key, parser);
  return parser;
}

answerCalls({
  ready: () => undefined,
  add({ number, model }) {
    models[number] = openerOf(model, annotator);
  },
  write: async ({ parser, document, output, options }, signal) =>
    writeDocument(await parserOf(parser), document, output, { ...options, signal }),
} satisfies WorkerSide);
