/** UDPipe's input and output formats. */
import { formatConllu, readConllu, readLines, sentenceOf, type Sentence } from "@hondo/treebank";
import { unescapeSpaces } from "@hondo/treebank/internal";
import { withComments } from "./tokenized.js";

const ofForms = (forms: readonly string[], index: number): Sentence =>
  withComments(sentenceOf(forms.map((text) => ({ text }))), index, index === 0);

/** A no-break space stands for a space inside a word. */
async function* readHorizontal(data: string): AsyncGenerator<Sentence> {
  let count = 0;
  for await (const { text } of readLines(data)) {
    const forms = text.match(/[^ \t]+/g)?.map((form) => form.replaceAll("\u00a0", " "));
    if (forms) yield ofForms(forms, count++);
  }
}

/** A word is a line's first column, and a blank line ends a sentence. */
async function* readVertical(data: string): AsyncGenerator<Sentence> {
  let count = 0;
  const forms: string[] = [];
  for await (const { text } of readLines(`${data}\n\n`)) {
    if (text.trim() !== "") forms.push(text.trim().split("\t")[0]);
    else if (forms.length > 0) yield ofForms(forms.splice(0), count++);
  }
}

function formatPlain({ tokens, words }: Sentence): string {
  const pieces = tokens.map(({ text, misc, words: ids }) => {
    const items = (ids.length > 1 ? misc : words[ids[0] - 1].misc)?.split("|") ?? [];
    const value = (name: string): string | undefined =>
      items.find((item) => item.startsWith(`${name}=`))?.slice(name.length + 1);
    const after = value("SpacesAfter") ?? (value("SpaceAfter") === "No" ? "" : " ");
    return unescapeSpaces(value("SpacesBefore") ?? "") + text + unescapeSpaces(after);
  });
  return pieces.join("");
}

export const INPUTS = new Map<string, (data: string) => AsyncGenerator<Sentence>>([
  ["conllu", (data) => readConllu(data, { file: "data" })],
  ["horizontal", readHorizontal],
  ["vertical", readVertical],
]);

export const OUTPUTS = new Map<string, (sentence: Sentence) => string>([
  ["conllu", (sentence) => formatConllu({ comments: [], ...sentence })],
  ["horizontal", ({ words }) => `${words.map(({ form }) => form.replaceAll(" ", "\u00a0")).join(" ")}\n`],
  ["vertical", ({ words }) => `${words.map(({ form }) => `${form}\n`).join("")}\n`],
  ["plaintext", formatPlain],
]);
