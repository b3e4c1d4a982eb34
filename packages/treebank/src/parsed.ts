/** Reads back what Hondo has written, with the layers that are in comments and the sentences that are in documents. */
import { DataError, readLines, type ReadOptions, type Source } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import { checkedSentence, jsonOfLine } from "./json-lines.js";

/** Adds a layer to a sentence of CoNLL-U, if one of its comments holds that layer. */
export function withCommentedLayer(sentence: Sentence, field: "roles" | "deep", file?: string): Sentence {
  const start = `# ${field} = `;
  const text = sentence.comments?.find((line) => line.startsWith(start))?.slice(start.length);
  if (text === undefined) return sentence;
  try {
    return checkedSentence({ ...sentence, [field]: JSON.parse(text) as unknown }, {});
  } catch (error) {
    const cause = (error as Error).message;
    throw new DataError(`"${sentence.text.slice(0, 40)}…": its ${field} comment is damaged: ${cause}`, { file });
  }
}

/** Whether a line of JSON is a parsed sentence or a document of them, and not a row of a table. */
export const isParsedJson = (line: string): boolean => /^\s*\{.*?"tokens":\s*\[\s*\{|"sentences":\s*\[\s*\]/.test(line);

/** Each line is a sentence, or a corpus job's document, whose id its sentences get. */
export async function* readParsedJson(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const { text, line } of readLines(source, options)) {
    if (text.trim() === "") continue;
    const place = { file: options.file, line };
    const value = jsonOfLine(text, place);
    const { sentences, id } = (value ?? {}) as { sentences?: unknown; id?: string | number };
    if (!Array.isArray(sentences)) yield checkedSentence(value, place);
    else for (const one of sentences) yield { ...checkedSentence(one, place), documentId: id?.toString() };
  }
}
