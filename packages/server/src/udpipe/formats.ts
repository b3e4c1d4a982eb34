/** UDPipe's input and output formats. A format is named as in `horizontal` or `horizontal=paragraphs`. */
import { DataError, readLines } from "@hondo/io";
import { sentenceOf, type Sentence, type Token } from "@hondo/sentence";
import { MAX_WORDS, tooManyWordsMessage } from "@hondo/text";
import { formatConllu, readConllu, unescapeSpaces, type ConlluOptions } from "@hondo/treebank";
import { HttpError } from "../http/errors.js";
import { MAX_SENTENCE, requireShort, withComments } from "./tokenized.js";

export type Reader = (data: string, signal: AbortSignal) => AsyncGenerator<Sentence>;
/** `index` counts the sentences from 0. */
export type Writer = (sentence: Sentence, index: number) => string;

interface Format<T> {
  options: readonly string[];
  with(options: readonly string[]): T;
}

const file = "data";

function sentenceOfForms(forms: readonly string[], line: number, index: number, opensParagraph: boolean): Sentence {
  if (forms.length > MAX_WORDS) throw new DataError(tooManyWordsMessage(`more than ${MAX_WORDS}`), { file, line });
  const length = forms.reduce((total, form) => total + form.length, 0);
  requireShort(length, line);
  return withComments(sentenceOf(forms.map((text) => ({ text }))), index, opensParagraph);
}

/** A no-break space stands for a space inside a word, and a blank line ends a paragraph. */
const readHorizontal: Reader = async function* (data, signal) {
  let count = 0;
  let opensParagraph = true;
  for await (const { text, line } of readLines(data, { file, signal })) {
    const forms = text.split(/[ \t]+/, MAX_WORDS + 3).flatMap((form) => form.replaceAll("\u00a0", " ") || []);
    if (forms.length > 0) yield sentenceOfForms(forms, line, count++, opensParagraph);
    opensParagraph = forms.length === 0;
  }
};

/** A word is a line's first column. A blank line ends a sentence, and a second one a paragraph. */
const readVertical: Reader = async function* (data, signal) {
  let count = 0;
  let opensParagraph = true;
  const forms: string[] = [];
  for await (const { text, line } of readLines(`${data}\n\n`, { file, signal })) {
    const [form] = text.trim().split("\t", 1);
    if (form !== "" && forms.push(form) <= MAX_WORDS) continue;
    const isEnd = forms.length > 0;
    if (isEnd) yield sentenceOfForms(forms.splice(0), line, count++, opensParagraph);
    opensParagraph = !isEnd;
  }
};

const readTreebank: Reader = async function* (data, signal) {
  const options: ConlluOptions = { file, signal, maxSentence: MAX_SENTENCE };
  let count = 0;
  for await (const sentence of readConllu(data, options)) {
    count++;
    if (sentence.words.length > MAX_WORDS)
      throw new DataError(`sentence ${count}: ${tooManyWordsMessage(sentence.words.length)}`, { file });
    yield sentence;
  }
};

/** Reads the value with that name from a token's MISC. */
function miscOf({ words }: Sentence, token: Token, name: string): string | undefined {
  const misc = token.words.length > 1 ? token.misc : words[token.words[0] - 1].misc;
  return misc
    ?.split("|")
    .find((item) => item.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

const spaceAfter = (sentence: Sentence, token: Token): string =>
  miscOf(sentence, token, "SpaceAfter") === "No" ? "" : " ";

/** Writes the white space as the text had it. */
const writePlain: Writer = (sentence) =>
  sentence.tokens
    .map((token) => {
      const after = miscOf(sentence, token, "SpacesAfter") ?? spaceAfter(sentence, token);
      return unescapeSpaces(miscOf(sentence, token, "SpacesBefore") ?? "") + token.text + unescapeSpaces(after);
    })
    .join("");

/** Writes a sentence on each line. */
const writeNormalized: Writer = (sentence) =>
  `${sentence.tokens
    .map((token) => token.text + spaceAfter(sentence, token))
    .join("")
    .trimEnd()}\n`;

const writeHorizontal: Writer = ({ words }) => `${words.map(({ form }) => form.replaceAll(" ", "\u00a0")).join(" ")}\n`;
const writeVertical: Writer = ({ words }) => `${words.map(({ form }) => `${form}\n`).join("")}\n`;
const writeTreebank: Writer = (sentence) => formatConllu({ comments: [], ...sentence });

/** Version 1 of CoNLL-U has no empty nodes, and no spaces in a word. */
const writeVersion1: Writer = (sentence, index) => {
  const words = sentence.words.map((word) => ({
    ...word,
    form: word.form.replaceAll(" ", "_"),
    lemma: word.lemma?.replaceAll(" ", "_"),
  }));
  return writeTreebank({ ...sentence, words, emptyNodes: undefined }, index);
};

/** Puts a blank line before each paragraph but the first. */
const inParagraphs =
  (write: Writer): Writer =>
  (sentence, index) =>
    (index > 0 && sentence.comments?.some((line) => /^#\s*new(?:doc|par)\b/.test(line)) ? "\n" : "") +
    write(sentence, index);

const lineFormat = (write: Writer): Format<Writer> => ({
  options: ["paragraphs"],
  with: (options) => (options.length > 0 ? inParagraphs(write) : write),
});

const INPUTS = new Map<string, Format<Reader>>([
  ["conllu", { options: ["v1", "v2"], with: () => readTreebank }],
  ["horizontal", { options: [], with: () => readHorizontal }],
  ["vertical", { options: [], with: () => readVertical }],
]);

const plainWriter = (options: readonly string[]): Writer =>
  options.includes("normalized_spaces") ? inParagraphs(writeNormalized) : writePlain;

const OUTPUTS = new Map<string, Format<Writer>>([
  ["conllu", { options: ["v1", "v2"], with: (options) => (options.includes("v1") ? writeVersion1 : writeTreebank) }],
  ["horizontal", lineFormat(writeHorizontal)],
  ["vertical", lineFormat(writeVertical)],
  ["plaintext", { options: ["normalized_spaces"], with: plainWriter }],
]);

/** Reads `a;b=1` as the names a and b, each of which must be known. */
export function optionsOf(text: string, owner: string, known: readonly string[]): string[] {
  const options = text.split(";", 100).flatMap((option) => option.split("=", 1)[0].trim() || []);
  const unknown = options.find((option) => !known.includes(option));
  if (unknown === undefined) return options;
  const choices = known.length > 0 ? `Choose from: ${known.join(", ")}.` : "It has none.";
  throw new HttpError(400, `there is no ${owner} option "${unknown.slice(0, 60)}". ${choices}`);
}

function chooseFormat<T>(
  formats: Map<string, Format<T>>,
  kind: string,
  text: string,
  others: readonly string[] = [],
): T {
  const [name] = (text || "conllu").split("=", 1);
  const format = formats.get(name);
  const names = [...formats.keys(), ...others];
  if (!format) throw new HttpError(400, `there is no such ${kind} format. Choose from: ${names.join(", ")}.`);
  return format.with(optionsOf(text.slice(name.length + 1), name, format.options));
}

/** As an input format, this name asks for plain text to be tokenised. */
export const GENERIC_TOKENIZER = "generic_tokenizer";

export const readerOf = (input = ""): Reader => chooseFormat(INPUTS, "input", input, [GENERIC_TOKENIZER]);
export const writerOf = (output = ""): Writer => chooseFormat(OUTPUTS, "output", output);
