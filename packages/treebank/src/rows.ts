/** What the column formats share: sentences between blank lines, a word on each line, and `_` for no value. */
import { DataError, readLines, type Line, type ReadOptions, type Source } from "@hondo/io";
import { sentenceOf, treeFault, type Features, type Sentence, type Word } from "@hondo/sentence";

export interface Row {
  columns: string[];
  /** Throws an error that names the row's place. */
  refuse: (reason: string) => never;
}

export interface SentenceRows {
  comments: string[];
  rows: Row[];
}

export interface Layout {
  name: string;
  /** A line must have at least and at most this many columns. */
  least: number;
  most: number;
  /** A comment that stands for a sentence without rows. */
  emptyMark?: string;
}

function rowOf({ text, line }: Line, sentence: number, { name, least, most }: Layout, file?: string): Row {
  const refuse = (reason: string): never => {
    throw new DataError(`sentence ${sentence}: ${reason}`, { file, line });
  };
  const columns = text
    .trimEnd()
    .split(text.trim().includes("\t") ? "\t" : / +/)
    .map((column) => column.trim());
  if (columns.length < least || columns.length > most) {
    const expected = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    refuse(`expected ${expected} columns of ${name}, found ${columns.length}.`);
  }
  if (columns.includes("")) refuse(`column ${columns.indexOf("") + 1} is empty. Write _ for no value.`);
  return { columns, refuse };
}

/** Columns are separated by tabs or, in a line that has none, by spaces. */
export async function* readSentenceRows(
  source: Source,
  layout: Layout,
  options: ReadOptions,
): AsyncGenerator<SentenceRows> {
  let current: SentenceRows = { comments: [], rows: [] };
  let count = 1;
  const isSentence = (): boolean =>
    current.rows.length > 0 || current.comments.some((line) => line === layout.emptyMark);
  for await (const line of readLines(source, options)) {
    if (line.text.startsWith("#")) {
      current.comments.push(line.text);
    } else if (line.text.trim() !== "") {
      current.rows.push(rowOf(line, count, layout, options.file));
    } else if (isSentence()) {
      yield current;
      current = { comments: [], rows: [] };
      count++;
    }
  }
  if (isSentence()) yield current;
}

/** A feature without a name of its own, as in `Nom|Sg`, is named by its place: `_1`, `_2`. */
function readFeatures(text: string): Features {
  const features: Features = {};
  if (text === "_") return features;
  text.split("|").forEach((feature, i) => {
    const [, name = "", value = ""] = /^([^\W_][^=]*)=(.+)$/.exec(feature) ?? [];
    if (name !== "" && !Object.hasOwn(features, name)) features[name] = value;
    else if (feature !== "") features[`_${i + 1}`] = feature;
  });
  return features;
}

export function featureColumn(features: Features): string {
  const items = Object.entries(features).map(([name, value]) => (/^_\d+$/.test(name) ? value : `${name}=${value}`));
  return items.join("|") || "_";
}

/** The columns that every format has, as they are written. */
export type WordColumns = Record<"id" | "form" | "lemma" | "tag" | "feats" | "head" | "deprel", string>;

export function wordFault(id: string, head: string, expected: number): string | undefined {
  if (id !== String(expected))
    return `expected word ${expected}, found ${id}.${id === "1" ? " A blank line must separate sentences." : ""}`;
  return /^(\d+|_)$/.test(head) ? undefined : `HEAD must be a word's id, 0 or _, found "${head}".`;
}

export function wordOf({ refuse }: Row, index: number, columns: WordColumns): Word {
  const { id, form, lemma, tag, feats, head, deprel } = columns;
  const fault = wordFault(id, head, index + 1);
  if (fault !== undefined) refuse(fault);
  const word: Word = { id: index + 1, form, feats: readFeatures(feats) };
  if (lemma !== "_") word.lemma = lemma;
  if (tag !== "_") word.upos = tag;
  if (head !== "_") word.head = Number(head);
  if (deprel !== "_") word.deprel = deprel;
  return word;
}

/** The sentence's text is its words between spaces. It may have several roots, as the shared tasks' Czech and German do. */
export function sentenceOfWords(words: Word[], rows: readonly Row[]): Sentence {
  const fault = treeFault(words, { manyRoots: true });
  if (fault) rows[fault.id - 1].refuse(`${fault.reason}.`);
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words };
}

/** These formats are often split at any white space, so a space inside a value is written `_`. */
export function formatRows(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return `${rows.map((row) => `${row.map((value) => String(value ?? "_").replaceAll(" ", "_")).join("\t")}\n`).join("")}\n`;
}
