/** Writes CoNLL-U. The layers that it has no column for go into comments, under their names. */
import { plainSpelling, sortedFeatures, withoutMarkup, type Features, type Sentence, type Word } from "@hondo/sentence";
import { STORED_LAYERS } from "./layers/index.js";
import { RecordCopies } from "./record-copies.js";
import { escapeSpaces } from "./spaces.js";

/** Adds to the MISC column what it must say of the white space after a token. */
function withSpacing(misc: string | undefined, gap: string): string {
  if (gap === " " || (misc !== undefined && /(^|\|)Spaces?After=/.test(misc))) return misc ?? "_";
  const spacing = gap === "" ? "SpaceAfter=No" : `SpacesAfter=${escapeSpaces(gap)}`;
  return misc === undefined ? spacing : `${misc}|${spacing}`;
}

/** Many words share one frozen set of features, and mostly the same tag, so their columns from UPOS to FEATS are cached. */
const TAG_COLUMNS = new WeakMap<Features, { upos?: string; text: string }>();

function tagColumns({ upos, xpos, feats }: Word): string {
  const known = TAG_COLUMNS.get(feats);
  if (known && known.upos === upos && xpos === undefined) return known.text;
  const text = ["", upos ?? "_", xpos ?? "_", sortedFeatures(feats), ""].join("\t");
  if (!known && xpos === undefined && Object.isFrozen(feats)) TAG_COLUMNS.set(feats, { upos, text });
  return text;
}

/** Joining strings is much of the work, so what repeats is joined once. */
const NUMBER_COLUMNS = Array.from({ length: 256 }, (_, number) => `${number}\t`);
const numberColumn = (number?: number): string =>
  number !== undefined && number in NUMBER_COLUMNS ? NUMBER_COLUMNS[number] : `${number ?? "_"}\t`;

function wordLine(word: Word, misc: string): string {
  const last = word.deps === undefined && misc === "_" ? "\t_\t_\n" : `\t${word.deps ?? "_"}\t${misc}\n`;
  // The line is joined from the middle out, since V8 copies short strings when it joins them, but not long ones.
  const middle = tagColumns(word) + numberColumn(word.head) + (word.deprel ?? "_") + last;
  return numberColumn(word.id) + (word.form + ("\t" + ((word.lemma ?? "_") + middle)));
}

/** The white space after a token. */
function gapAfter({ text, start, tokens }: Sentence, i: number): string {
  return i + 1 < tokens.length ? text.slice(tokens[i].end - start, tokens[i + 1].start - start) : " ";
}

function textOnOneLine({ tokens }: Sentence): string {
  const parts: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    if (i > 0 && tokens[i - 1].end < tokens[i].start) parts.push(" ");
    parts.push(tokens[i].text);
  }
  return parts.join("");
}

function commentLines(sentence: Sentence, id: string | number): string {
  let comments = sentence.comments ?? [`# sent_id = ${id}`, `# text = ${plainSpelling(textOnOneLine(sentence))}`];
  if (!sentence.comments && sentence.startTime !== undefined)
    comments.push(`# start_time = ${sentence.startTime}`, `# end_time = ${sentence.endTime ?? sentence.startTime}`);
  if (!sentence.comments && sentence.speaker) comments.push(`# speaker = ${sentence.speaker}`);
  if (!sentence.comments && sentence.language) comments.push(`# language = ${sentence.language}`);
  if (!sentence.comments && sentence.record) comments.push(`# record = ${JSON.stringify(sentence.record)}`);
  for (const layer of STORED_LAYERS) {
    const value = sentence[layer.field];
    if (!value || layer.misc) continue;
    const start = `# ${layer.field} = `;
    comments = [
      ...comments.filter((line) => !line.startsWith(start)),
      start + (layer.comment?.(sentence) ?? JSON.stringify(value)),
    ];
  }
  return comments.map((line) => `${line}\n`).join("");
}

/** Writes one sentence, with its closing blank line. Unless it has comments of its own, `id` becomes its `sent_id`. */
export function formatConllu(given: Sentence, id: string | number = 1): string {
  const sentence = withoutMarkup(given);
  const { tokens, emptyNodes } = sentence;
  let { words } = sentence;
  for (const { field, misc } of STORED_LAYERS) if (misc && sentence[field]) words = misc.write({ ...sentence, words });
  const empties: (string | undefined)[] = [];
  for (const line of emptyNodes ?? []) empties[parseInt(line)] = `${empties[parseInt(line)] ?? ""}${line}\n`;
  const emptyAfter = (word: number): string => (emptyNodes ? (empties[word] ?? "") : "");
  let out = commentLines(sentence, id) + emptyAfter(0);
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const gap = gapAfter(sentence, i);
    const isRange = token.words.length > 1;
    if (isRange) {
      const range = `${token.words[0]}-${token.words[token.words.length - 1]}`;
      const text = sentence.comments ? token.text : plainSpelling(token.text);
      out += `${range}\t${text}\t_\t_\t_\t${sortedFeatures(token.feats ?? {})}\t_\t_\t_\t${withSpacing(token.misc, gap)}\n`;
    }
    for (const word of token.words)
      out += wordLine(words[word - 1], withSpacing(words[word - 1].misc, isRange ? " " : gap)) + emptyAfter(word);
  }
  return `${out}\n`;
}

/** Every sentence of a document repeats the document's id, so its length has a limit. */
const MAX_ID = 2000;

export const idFault = (id = ""): string | undefined =>
  id.length > MAX_ID ? `the id has more than ${MAX_ID} characters. Name another field with --id-field.` : undefined;

/** A document's id as a comment can hold it. A blank id is none. */
export const conlluDocumentId = (id = ""): string | undefined =>
  id.trim() === "" ? undefined : id.replace(/[\s\p{Cc}]/gu, "_");

/** A sentence's text in a file. It comes in two parts if the sentence's number is to stand between them. */
export type Formatted = string | [beforeNumber: string, afterNumber: string];

/** The `sent_id` is `prefix` and then the number. */
export function unnumberedConllu(sentence: Sentence, prefix = ""): Formatted {
  const text = formatConllu(sentence, prefix);
  const at = text.indexOf("\n");
  return sentence.comments ? text : [text.slice(0, at), text.slice(at)];
}

/** Formats the sentences of one input, in order. A table's row starts a document, and numbers its own sentences if it has an id. */
export function conlluFormatter(): (sentence: Sentence) => Formatted {
  const copies = new RecordCopies();
  let inRow = 0;
  let last: Sentence | undefined;
  return (given) => {
    const sentence = copies.of(given);
    const { record, line, documentId } = sentence;
    const startsRow = record !== undefined && (last?.line !== line || sentence.start < (last?.end ?? 0));
    const name = conlluDocumentId(documentId);
    inRow = startsRow ? 1 : inRow + 1;
    last = sentence;
    const newdoc = startsRow ? `# newdoc${name === undefined ? "" : ` id = ${name}`}\n` : "";
    const text = name === undefined ? unnumberedConllu(sentence) : formatConllu(sentence, `${name}-${inRow}`);
    return typeof text === "string" ? newdoc + text : [newdoc + text[0], text[1]];
  };
}

/** Numbers the sentences that it is given, from 1. */
function withSentenceNumbers(format: (sentence: Sentence) => Formatted): (sentence: Sentence) => string {
  let count = 0;
  return (sentence) => {
    const text = format(sentence);
    count++;
    return typeof text === "string" ? text : text.join(String(count));
  };
}

export const conlluWriter = (): ((sentence: Sentence) => string) => withSentenceNumbers(conlluFormatter());
