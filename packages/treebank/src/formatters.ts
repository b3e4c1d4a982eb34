/** Formatters write the sentences of one input in order, from their objects or straight from their columns. */
import type { ByteWriter } from "@hondo/collections";
import type { ParsedSentence, Sentence } from "@hondo/sentence";
import { isWritableFromColumns, writeConlluAfterId, writeJson } from "./column-writers.js";
import { conlluDocumentId, formatConllu } from "./conllu-writer.js";
import { RecordCopies } from "./record-copies.js";

/** A sentence's text in a file. It comes in two parts if the sentence's number is to stand between them. */
export type Formatted = string | [beforeNumber: string, afterNumber: string];

export interface WritingContext {
  /** The language of the model. */
  language: string;
  /** Keeps the place for the sentence's number. */
  addNumber: () => void;
}

export interface Formatter {
  (sentence: Sentence): Formatted;
  /** Writes the same without making objects. It declines by giving false. */
  fromColumns?: (sentence: ParsedSentence, out: ByteWriter, context: WritingContext) => boolean;
}

function withShortRecord({ fields }: ParsedSentence, copies: RecordCopies): void {
  if (fields.record) fields.record = copies.next(fields.record);
}

/** In an array, each sentence has a comma before it, and no line end after it. */
export function jsonFormatter(isInArray = false): Formatter {
  const copies = new RecordCopies();
  const before = isInArray ? "," : "";
  const after = isInArray ? "" : "\n";
  const format: Formatter = (sentence) => before + JSON.stringify(copies.of(sentence)) + after;
  format.fromColumns = (sentence, out) => {
    if (!isWritableFromColumns(sentence)) return false;
    withShortRecord(sentence, copies);
    writeJson(out.text(before), sentence);
    out.text(after);
    return true;
  };
  return format;
}

type InRow = Pick<Sentence, "record" | "line" | "documentId">;

/** A sentence has `newdoc` before it. Its `sent_id` is `id`, and then its number if it `isNumbered`. */
interface Heading {
  newdoc: string;
  id: string;
  isNumbered: boolean;
}

/** A table's row starts a document, and numbers its own sentences if it has an id. */
function rowHeadings(): (place: Pick<Sentence, "start" | "end">, fields: InRow) => Heading {
  let inRow = 0;
  let lastLine: number | undefined;
  let lastEnd = 0;
  return ({ start, end }, { record, line, documentId }) => {
    const startsRow = record !== undefined && (lastLine !== line || start < lastEnd);
    const name = conlluDocumentId(documentId);
    inRow = startsRow ? 1 : inRow + 1;
    lastLine = line;
    lastEnd = end;
    const newdoc = startsRow ? `# newdoc${name === undefined ? "" : ` id = ${name}`}\n` : "";
    return { newdoc, id: name === undefined ? "" : `${name}-${inRow}`, isNumbered: name === undefined };
  };
}

/** If all the sentences are of one document, they are numbered after its `name`. */
export function conlluFormatter(name?: string): Formatter {
  const copies = new RecordCopies();
  const headingOf = name === undefined ? rowHeadings() : () => ({ newdoc: "", id: `${name}-`, isNumbered: true });
  const format: Formatter = (sentence) => {
    const { newdoc, id, isNumbered } = headingOf(sentence, sentence);
    const text = formatConllu(copies.of(sentence), id);
    const at = text.indexOf("\n");
    return isNumbered && !sentence.comments ? [newdoc + text.slice(0, at), text.slice(at)] : newdoc + text;
  };
  format.fromColumns = (sentence, out, { addNumber }) => {
    if (!isWritableFromColumns(sentence) || sentence.fields.plain !== undefined) return false;
    const { newdoc, id, isNumbered } = headingOf(sentence, sentence.fields);
    withShortRecord(sentence, copies);
    out.text(newdoc).text("# sent_id = ").text(id);
    if (isNumbered) addNumber();
    writeConlluAfterId(out, sentence);
    return true;
  };
  return format;
}

/** Writes CoNLL-U, and numbers the sentences that it is given from 1. */
export function conlluWriter(): (sentence: Sentence) => string {
  const format = conlluFormatter();
  let count = 0;
  return (sentence) => {
    const text = format(sentence);
    count++;
    return typeof text === "string" ? text : text.join(String(count));
  };
}
