/**
 * Writes JSON and CoNLL-U straight from a parsed sentence's columns. The bytes are those that `formatJsonLine` and
 * `formatConllu` make of the same sentence's objects, and a test holds the two to that.
 */
import type { ByteWriter } from "@hondo/collections";
import {
  ABSENT,
  NO_HEAD,
  PackedLayer,
  PackedTree,
  plainSpelling,
  sortedFeatures,
  StringCache,
  wordsInToken,
  type Features,
  type ParsedSentence,
  type SentenceFields,
} from "@hondo/sentence";
import { sourceComments, withSpacing } from "./conllu-writer.js";
import { ENTITY_KEY } from "./layers/entities.js";
import { itemsOfDetails } from "./layers/entity-values.js";
import { writeBrackets } from "./layers/hpsg.js";
import { STORED_LAYERS } from "./layers/index.js";

/** Given words and those of the rules parser may have fields that only the writers of objects know. */
export const isWritableFromColumns = ({ given, fields }: ParsedSentence): boolean => !given && !fields.unattached;

function writeValue(out: ByteWriter, value: unknown): void {
  if (value instanceof PackedLayer) value.writeJson(out);
  else out.text(JSON.stringify(value));
}

function writeTokens(out: ByteWriter, { rows, root, length, start }: ParsedSentence): void {
  const { tokenText, tokenPlain, tokenStart, tokenEnd } = rows;
  const { strings } = rows.vocabulary;
  for (let id = 1; id <= length;) {
    const row = root + id;
    out.text(id === 1 ? '{"text":' : ',{"text":').quoted(strings[tokenText[row]]);
    out.text(',"start":').integer(start + tokenStart[row]);
    out.text(',"end":').integer(start + tokenEnd[row]);
    out.text(',"words":[').integer(id++);
    while (id <= length && tokenText[root + id] === ABSENT) out.text(",").integer(id++);
    if (tokenPlain[row] === ABSENT) out.text("]}");
    else out.text('],"plain":').quoted(strings[tokenPlain[row]]).text("}");
  }
}

function writeWords(out: ByteWriter, { rows, root, length }: ParsedSentence): void {
  const { form, lemma, upos, feats, head, deprel } = rows;
  const { strings } = rows.vocabulary;
  for (let id = 1, row = root + 1; id <= length; id++, row++) {
    out.text(id === 1 ? '{"id":' : ',{"id":').integer(id);
    out.text(',"form":').quoted(strings[form[row]]);
    out.text(',"lemma":').quoted(strings[lemma[row]]);
    out.text(',"upos":').quoted(strings[upos[row]]);
    out.text(',"feats":').text(strings[feats[row]]);
    if (head[row] !== NO_HEAD) out.text(',"head":').integer(head[row]).text(',"deprel":').quoted(strings[deprel[row]]);
    out.text("}");
  }
}

/** Writes the sentence's other fields as members of a JSON object. Each has a comma before it. */
export function writeFields(out: ByteWriter, fields: SentenceFields): void {
  for (const name in fields) {
    const value = fields[name as keyof SentenceFields];
    if (value !== undefined) writeValue(out.text(`,"${name}":`), value);
  }
}

export function writeJson(out: ByteWriter, sentence: ParsedSentence): void {
  out.text('{"text":').quoted(sentence.text);
  out.text(',"start":').integer(sentence.start).text(',"end":').integer(sentence.end);
  writeTokens(out.text(',"tokens":['), sentence);
  writeWords(out.text('],"words":['), sentence);
  writeFields(out.text("]"), sentence.fields);
  out.text("}");
}

const FEATS_COLUMN = new StringCache((json) => ["\t_", sortedFeatures(JSON.parse(json) as Features), ""].join("\t"));
const SPACE = 0x20;

/** Gives the white space after the token in a row, where `next` is the row of the next token. */
function gapBetween({ rows, root, length, text }: ParsedSentence, row: number, next: number): string {
  if (next > root + length) return " ";
  const from = rows.tokenEnd[row];
  const to = rows.tokenStart[next];
  return from === to ? "" : from + 1 === to && text.charCodeAt(from) === SPACE ? " " : text.slice(from, to);
}

/** The text has one space for each gap between its tokens, which most sentences have already. */
function textOnOneLine(sentence: ParsedSentence): string {
  const { rows, root, length, text } = sentence;
  let line = "";
  let copied = 0;
  for (let row = root + 1, next = row + 1; next <= root + length; next++) {
    if (rows.tokenText[next] === ABSENT) continue;
    const gap = gapBetween(sentence, row, next);
    if (gap !== " " && gap !== "") {
      line += `${text.slice(copied, rows.tokenEnd[row])} `;
      copied = rows.tokenStart[next];
    }
    row = next;
  }
  return plainSpelling(line + text.slice(copied));
}

/** Writes the MISC column and the line's end. */
function writeMisc(out: ByteWriter, mark: string | undefined, gap: string): void {
  if (gap === " ") out.text(mark === undefined ? "\t_\t_\n" : `\t_\t${mark}\n`);
  else if (gap === "" && mark === undefined) out.text("\t_\tSpaceAfter=No\n");
  else out.text(`\t_\t${withSpacing(mark, gap)}\n`);
}

function writeWordLines(out: ByteWriter, sentence: ParsedSentence): void {
  const { rows, root, length, fields } = sentence;
  const { vocabulary, form, lemma, upos, feats, head, deprel } = rows;
  const { strings } = vocabulary;
  const marks = new Array<string | undefined>(length + 1);
  for (const entity of fields.entities ?? []) {
    const { type, words } = entity;
    for (const id of words) marks[id] = `${ENTITY_KEY}I-${type}`;
    marks[words[0]] = [`${ENTITY_KEY}B-${type}`, ...itemsOfDetails(entity)].join("|");
  }
  for (let id = 1, row = root + 1; id <= length;) {
    const count = wordsInToken(rows, row, root + length);
    const gap = gapBetween(sentence, row, row + count);
    if (count > 1) {
      out
        .integer(id)
        .text("-")
        .integer(id + count - 1);
      out.text("\t").text(plainSpelling(strings[rows.tokenText[row]])).text("\t_\t_\t_\t_\t_\t_");
      writeMisc(out, undefined, gap);
    }
    for (const end = row + count; row < end; id++, row++) {
      out.integer(id).text("\t").text(strings[form[row]]).text("\t").text(strings[lemma[row]]);
      out.text("\t").text(strings[upos[row]]).text(FEATS_COLUMN.get(vocabulary, feats[row]));
      if (head[row] === NO_HEAD) out.text("_\t_");
      else out.integer(head[row]).text("\t").text(strings[deprel[row]]);
      writeMisc(out, marks[id], count > 1 ? " " : gap);
    }
  }
}

/** Writes all that follows a sentence's `sent_id`, from the end of that line. The sentence must have no markup. */
export function writeConlluAfterId(out: ByteWriter, sentence: ParsedSentence): void {
  const { fields } = sentence;
  out.text("\n# text = ").text(textOnOneLine(sentence)).text("\n");
  for (const line of sourceComments(fields)) out.text(line).text("\n");
  for (const layer of STORED_LAYERS) {
    const value = fields[layer.field as keyof SentenceFields];
    if (!value || layer.misc) continue;
    out.text(`# ${layer.field} = `);
    if (value instanceof PackedTree) writeBrackets(out, value, sentence);
    else if (layer.comment) out.text(layer.comment(sentence.toSentence()));
    else writeValue(out, value);
    out.text("\n");
  }
  writeWordLines(out, sentence);
  out.text("\n");
}
