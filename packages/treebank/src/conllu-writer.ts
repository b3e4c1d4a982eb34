/** Writes CoNLL-U. The layers that it has no column for go into comments, under their names. */
import { plainSpelling, sortedFeatures, withoutMarkup, type Sentence, type Word } from "@hondo/sentence";
import { STORED_LAYERS } from "./layers/index.js";
import { escapeSpaces } from "./spaces.js";

/** Adds to the MISC column what it must say of the white space after a token. */
export function withSpacing(misc: string | undefined, gap: string): string {
  if (gap === " " || (misc !== undefined && /(^|\|)Spaces?After=/.test(misc))) return misc ?? "_";
  const spacing = gap === "" ? "SpaceAfter=No" : `SpacesAfter=${escapeSpaces(gap)}`;
  return misc === undefined ? spacing : `${misc}|${spacing}`;
}

function wordLine({ id, form, lemma, upos, xpos, feats, head, deprel, deps }: Word, misc: string): string {
  const tags = `${lemma ?? "_"}\t${upos ?? "_"}\t${xpos ?? "_"}\t${sortedFeatures(feats)}`;
  return `${id}\t${form}\t${tags}\t${head ?? "_"}\t${deprel ?? "_"}\t${deps ?? "_"}\t${misc}\n`;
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

type Source = Pick<Sentence, "startTime" | "endTime" | "speaker" | "language" | "record">;

/** The comments that say where a sentence comes from. */
export function sourceComments({ startTime, endTime = startTime, speaker, language, record }: Source): string[] {
  const comments = startTime === undefined ? [] : [`# start_time = ${startTime}`, `# end_time = ${endTime}`];
  if (speaker) comments.push(`# speaker = ${speaker}`);
  if (language) comments.push(`# language = ${language}`);
  if (record) comments.push(`# record = ${JSON.stringify(record)}`);
  return comments;
}

function commentLines(sentence: Sentence, id: string | number): string {
  let comments = sentence.comments ?? [
    `# sent_id = ${id}`,
    `# text = ${plainSpelling(textOnOneLine(sentence))}`,
    ...sourceComments(sentence),
  ];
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
export const formatConllu = (sentence: Sentence, id: string | number = 1): string => conlluOf(sentence, id, "");

/** The ids of the sentence's chains start with `chainPrefix`, which is to differ between the documents of a file. */
export function conlluOf(given: Sentence, id: string | number, chainPrefix: string): string {
  let sentence = withoutMarkup(given);
  for (const { field, misc } of STORED_LAYERS)
    if (misc && sentence[field]) sentence = { ...sentence, ...misc.write(sentence, chainPrefix) };
  const { tokens, words, emptyNodes } = sentence;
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
