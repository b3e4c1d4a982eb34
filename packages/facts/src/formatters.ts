/** Formatters that find each sentence's facts or triples and write them, from its objects or straight from its columns. */
import { isWritableFromColumns, RecordCopies, type Formatter } from "@hondo/treebank";
import { factsOf } from "./facts.js";
import {
  formatFacts,
  formatTriples,
  type FactFormat,
  type Origin,
  type SentenceLabels,
  type TripleFormat,
} from "./formats.js";
import { inputOfColumns, inputOfObjects, type Input } from "./input.js";
import { triplesOf } from "./triples/triples.js";

function formatterOf(linesOf: (input: Input, labels: SentenceLabels, copies: RecordCopies) => string[]): Formatter {
  const copies = new RecordCopies();
  const format: Formatter = (sentence) => linesOf(inputOfObjects(sentence), sentence, copies).join("");
  format.fromColumns = (sentence, out, { language }) => {
    const { plain, documentId, record } = sentence.fields;
    if (!isWritableFromColumns(sentence) || plain !== undefined) return false;
    const labels = { text: sentence.text, documentId, record };
    for (const line of linesOf(inputOfColumns(sentence, language), labels, copies)) out.text(line);
    return true;
  };
  return format;
}

export const factFormatter = (format: FactFormat, origin: Origin): Formatter =>
  formatterOf((input, labels, copies) => formatFacts(factsOf(input), labels, format, origin, copies));

export const tripleFormatter = (format: TripleFormat, origin: Origin): Formatter =>
  formatterOf((input, labels, copies) => formatTriples(triplesOf(input), labels, format, origin, copies));
