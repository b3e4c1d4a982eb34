/** Formatters write the sentences of one input in order, from their objects or straight from their columns. */
import { hash, type ByteWriter } from "@hondo/collections";
import { documentStarts, isNewDocument, type ParsedSentence, type Sentence } from "@hondo/sentence";
import { isWritableFromColumns, writeConlluAfterId, writeJson } from "./column-writers.js";
import { conlluDocumentId, conlluOf } from "./conllu-writer.js";
import { ENTITY_DECLARATION, mentionsInMisc } from "./layers/mention-marks.js";
import { RecordCopies } from "./record-copies.js";

/** A sentence's text in a file. It comes in two parts if the sentence's number is to stand between them. */
export type Formatted = string | [beforeNumber: string, afterNumber: string];

export interface WritingContext {
  /** The language of the model. */
  language: string;
  /** Keeps the place for the sentence's number. */
  addNumber: () => void;
}

/** Says which of its input's documents a sentence is in, and whether it is that document's first. */
export interface DocumentPlace {
  document: number;
  isStart: boolean;
}

export interface Formatter {
  /** A formatter that gets only a portion of the sentences must be told the place of one that has mentions. */
  (sentence: Sentence, place?: DocumentPlace): Formatted;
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

function documentPlaces(): (sentence: Sentence) => DocumentPlace {
  const startsDocument = documentStarts();
  let count = 0;
  return (sentence) => {
    const isStart = startsDocument(sentence);
    return { document: sentence.line ?? (count += Number(isStart)), isStart };
  };
}

/** A document with mentions must start with `newdoc`, and then declare how they are marked. */
function withDeclaration(sentence: Sentence): Sentence {
  const { comments = [] } = sentence;
  if (mentionsInMisc(sentence)) return sentence;
  const others = comments.filter((line) => !/^#\s*global\.Entity\b/.test(line));
  const all = isNewDocument(sentence) ? others : ["# newdoc", ...others];
  return {
    ...sentence,
    comments: all.toSpliced(1 + all.findIndex((line) => line.includes("newdoc")), 0, ENTITY_DECLARATION),
  };
}

/** The ids of chains must differ over a whole file, so they name the input and the document, unless those are the first. */
function chainPrefixOf({ document }: DocumentPlace, { name, number = 1 }: ConlluInput): string {
  const input = name === undefined ? (number > 1 ? `i${number}.` : "") : `n${(hash(name) >>> 0).toString(36)}.`;
  return input + (document > 1 ? `d${document}.` : "");
}

export interface ConlluInput {
  /** If all the sentences are of one document, they are numbered after its name. The caller then writes its `newdoc`. */
  name?: string;
  /** The input's place among those of one output, from 1. */
  number?: number;
}

export function conlluFormatter(input: ConlluInput = {}): Formatter {
  const { name } = input;
  const placeOf = documentPlaces();
  const copies = new RecordCopies();
  const headingOf = name === undefined ? rowHeadings() : () => ({ newdoc: "", id: `${name}-`, isNumbered: true });
  const format: Formatter = (sentence, place = placeOf(sentence)) => {
    const { newdoc, id, isNumbered } = headingOf(sentence, sentence);
    const declares = sentence.mentions !== undefined && place.isStart;
    const own = declares && sentence.comments ? withDeclaration(sentence) : sentence;
    const text = conlluOf(copies.of(own), id, chainPrefixOf(place, input));
    if (sentence.comments) return newdoc + text;
    const start = declares ? `${newdoc || (name === undefined ? "# newdoc\n" : "")}${ENTITY_DECLARATION}\n` : newdoc;
    const at = text.indexOf("\n");
    return isNumbered ? [start + text.slice(0, at), text.slice(at)] : start + text;
  };
  format.fromColumns = (sentence, out, { addNumber }) => {
    if (!isWritableFromColumns(sentence) || sentence.fields.plain !== undefined || sentence.fields.mentions)
      return false;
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
