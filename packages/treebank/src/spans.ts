/** Reads texts with labelled spans of characters, as spaCy, Prodigy, Doccano and Label Studio export them. */
import { countLines, DataError, readText, type ReadOptions, type Source } from "@hondo/io";
import type { LabelledSpan, LabelledText } from "@hondo/sentence";
import * as v from "valibot";
import { jsonItems } from "./json-items.js";

const offset = v.pipe(v.number(), v.integer());
const written = v.nullish(v.string());

/** `text` is the span's own text, which only some tools give. */
interface GivenSpan {
  start: number;
  end: number;
  types: string[];
  text?: string | null;
}

const SPAN: v.GenericSchema<unknown, GivenSpan> = v.union([
  // spaCy's training pairs, and Doccano
  v.pipe(
    v.looseTuple([offset, offset, v.string()]),
    v.transform(([start, end, type]) => ({ start, end, types: [type] })),
  ),
  // spaCy's Doc.to_json, and Prodigy
  v.pipe(
    v.object({ start: offset, end: offset, label: v.string(), text: written }),
    v.transform(({ label, ...span }) => ({ ...span, types: [label] })),
  ),
  // Doccano, with relations
  v.pipe(
    v.object({ start_offset: offset, end_offset: offset, label: v.string() }),
    v.transform(({ start_offset: start, end_offset: end, label }) => ({ start, end, types: [label] })),
  ),
  // Label Studio
  v.pipe(
    v.object({ start: offset, end: offset, labels: v.array(v.string()), text: written }),
    v.transform(({ labels, ...span }) => ({ ...span, types: labels })),
  ),
]);

const SPAN_KEYS = ["entities", "ents", "spans", "label", "labels", "ner"];
const ANY_OBJECT = v.record(v.string(), v.unknown());
const PAIR = v.tuple([v.string(), ANY_OBJECT]);
const STUDIO_TASK = v.object({
  data: ANY_OBJECT,
  annotations: v.array(
    v.object({
      was_cancelled: v.nullish(v.boolean()),
      result: v.array(v.object({ type: written, value: v.optional(v.unknown()) })),
    }),
  ),
});

/** Gives undefined for a text that its annotator skipped or rejected. */
function partsOf(item: unknown): { text: unknown; spans: unknown[] } | undefined {
  if (v.is(PAIR, item)) return partsOf({ ...item[1], text: item[0] });
  if (v.is(STUDIO_TASK, item)) {
    const results = item.annotations.findLast((annotation) => !annotation.was_cancelled)?.result;
    const values = Object.values(item.data).filter((value) => typeof value === "string");
    const spans = results?.filter(({ type }) => (type ?? "labels") === "labels").map(({ value }) => value);
    return spans && { text: item.data.text ?? (values.length === 1 ? values[0] : undefined), spans };
  }
  if (!v.is(ANY_OBJECT, item)) throw new DataError("expected an object with a text and its spans.");
  if (item.answer !== undefined && item.answer !== "accept") return undefined;
  const lists = SPAN_KEYS.map((key) => item[key]).filter((list) => Array.isArray(list));
  return { text: item.text ?? item.data, spans: lists.find(({ length }) => length > 0) ?? [] };
}

/** The tools count code points, as Python does. A span whose own text shows that it counts UTF-16 units is taken so. */
function placed(text: string, { start, end, text: own }: GivenSpan): [start: number, end: number] {
  if (own && text.slice(start, end) === own) return [start, end];
  const characters = Array.from(text);
  if (start < 0 || end <= start || end > characters.length)
    throw new DataError(
      `the span from ${start} to ${end} does not lie in the text, which has ${characters.length} characters.`,
    );
  return [characters.slice(0, start).join("").length, characters.slice(0, end).join("").length];
}

/** White space at a span's edges is left out, and that within a type becomes `_`. */
function spansOf(text: string, given: unknown): LabelledSpan[] {
  const { success, output: span } = v.safeParse(SPAN, given);
  if (!success || span.types.some((type) => type.trim() === ""))
    throw new DataError(
      `expected a span with a start, an end and a label, and found ${JSON.stringify(given).slice(0, 80)}.`,
    );
  const [from, to] = placed(text, span);
  const inner = text.slice(from, to);
  const start = to - inner.trimStart().length;
  const end = start + inner.trim().length;
  return span.types.map((type) => ({ start, end, type: type.trim().replace(/[\s|]+/g, "_") }));
}

/** Whether a file that starts so has texts with spans, and not Hondo's own sentences. */
export const holdsSpans = (start: string): boolean =>
  /^\uFEFF?\s*[[{]/.test(start) && !/^[^\n]*"words"\s*:\s*\[/.test(start.trimStart());

export async function readSpans(source: Source, options: ReadOptions = {}): Promise<LabelledText[]> {
  const { file } = options;
  let whole = "";
  for await (const chunk of readText(source, options)) whole += chunk;
  const texts: LabelledText[] = [];
  let line = 1;
  let counted = 0;
  for (const { start, json } of jsonItems(whole)) {
    line += countLines(whole.slice(counted, start));
    counted = start;
    try {
      const parts = partsOf(JSON.parse(json));
      if (!parts) continue;
      const { text } = parts;
      if (typeof text !== "string") throw new DataError('expected a string in "text".');
      texts.push({ text, spans: parts.spans.flatMap((span) => spansOf(text, span)), file, line });
    } catch (error) {
      if (!(error instanceof DataError || error instanceof SyntaxError)) throw error;
      throw new DataError(error instanceof DataError ? error.reason : "the item is not JSON.", { file, line });
    }
  }
  if (texts.every(({ spans }) => spans.length === 0))
    throw new DataError(`there are no labelled spans. They go under one of these keys: ${SPAN_KEYS.join(", ")}.`, {
      file,
    });
  return texts;
}
