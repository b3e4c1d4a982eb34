/** Writes a sentence's matches. The threads that parse import this, so they also search. */
import { outputOf, type Output } from "@hondo/pipeline/host";
import { compilePattern, type Match, type Pattern } from "@hondo/search";
import type { Sentence } from "@hondo/sentence";
import { RecordCopies } from "@hondo/treebank";

/** With `count`, a match is written as one byte. */
export type Style = { kind: "json" | "plain" | "count" } | { kind: "concordance"; columns: number; hasColour: boolean };

export interface Search {
  pattern: string;
  over: "dep" | "deep" | "roles";
  style: Style;
}

function jsonLine({ sentence, ...match }: Match, file: string): string {
  const { text, plain, start, end, documentId: id, record, comments } = sentence;
  const name = comments?.map((line) => /^#\s*sent_id\s*=\s*(.*)/.exec(line)?.[1]).find(Boolean);
  return `${JSON.stringify({ text, plain, start, end, ...match, file, id: id ?? name, record })}\n`;
}

async function lineWriterOf(style: Style): Promise<(match: Match, file: string) => string> {
  if (style.kind === "count") return () => "1";
  const copies = new RecordCopies();
  if (style.kind === "json") return (match, file) => jsonLine({ ...match, sentence: copies.of(match.sentence) }, file);
  const { concordanceLine, plainLine } = await import("./concordance.js");
  return style.kind === "concordance" ? (match) => concordanceLine(match, style.columns, style.hasColour) : plainLine;
}

/** A process runs one search, so each thread compiles its pattern once. */
let compiled: Pattern | undefined;

export const patternOf = (search: Search): Pattern => (compiled ??= compilePattern(search.pattern, search));

export async function matchFormatter(search: Search & { file: string }): Promise<(sentence: Sentence) => string> {
  const pattern = patternOf(search);
  const write = await lineWriterOf(search.style);
  return (sentence) => {
    const lines = pattern.matches(sentence).map((match) => write(match, search.file));
    return lines.join("");
  };
}

export const matchOutput = (search: Search, file: string): Output =>
  outputOf(import.meta.url, matchFormatter, { ...search, file });
