/** Writes CoNLL-U. The layers that it has no column for go into comments, under their names. */
import { formatFeatures, plainSpelling, type Sentence, type Word } from "../sentence.js";
import { formatBrackets } from "./brackets.js";
import { escapeSpaces } from "./spaces.js";

/** MISC, with what it must say of the white space after a token. */
function withSpacing(misc: string | undefined, gap: string): string {
  if (gap === " " || /(^|\|)Spaces?After=/.test(misc ?? "")) return misc ?? "_";
  const spacing = gap === "" ? "SpaceAfter=No" : `SpacesAfter=${escapeSpaces(gap)}`;
  return misc === undefined ? spacing : `${misc}|${spacing}`;
}

function wordLine(word: Word, misc: string): string {
  const tags = `${word.lemma ?? "_"}\t${word.upos ?? "_"}\t${word.xpos ?? "_"}\t${formatFeatures(word.feats)}`;
  return `${word.id}\t${word.form}\t${tags}\t${word.head ?? "_"}\t${word.deprel ?? "_"}\t${word.deps ?? "_"}\t${misc}\n`;
}

function commentLines(sentence: Sentence, id: string | number): string {
  const { tokens, hpsg, roles, deep, tesniere, agreement } = sentence;
  const text = (): string =>
    tokens.map((token, i) => (i > 0 && tokens[i - 1].end < token.start ? " " : "") + token.text).join("");
  let comments = sentence.comments ?? [`# sent_id = ${id}`, `# text = ${plainSpelling(text())}`];
  const replace = (name: string, value: string): void => {
    comments = [...comments.filter((line) => !line.startsWith(`# ${name} = `)), `# ${name} = ${value}`];
  };
  if (hpsg) replace("hpsg", plainSpelling(formatBrackets(sentence).trimEnd()));
  if (roles) replace("roles", JSON.stringify(roles));
  if (deep) replace("deep", JSON.stringify(deep));
  if (tesniere) replace("tesniere", JSON.stringify(tesniere));
  if (agreement) replace("agreement", JSON.stringify(agreement));
  return comments.map((line) => `${line}\n`).join("");
}

/** One sentence, with its closing blank line. Unless it has comments of its own, `id` becomes its `sent_id`. */
export function formatConllu(sentence: Sentence, id: string | number = 1): string {
  const { tokens, words, emptyNodes } = sentence;
  const emptyAfter = (word: number): string =>
    emptyNodes?.map((line) => (parseInt(line) === word ? `${line}\n` : "")).join("") ?? "";
  let out = commentLines(sentence, id) + emptyAfter(0);
  tokens.forEach((token, i) => {
    const gap =
      i + 1 < tokens.length
        ? sentence.text.slice(token.end - sentence.start, tokens[i + 1].start - sentence.start)
        : " ";
    const isRange = token.words.length > 1;
    if (isRange) {
      const range = `${token.words[0]}-${token.words[token.words.length - 1]}`;
      const text = sentence.comments ? token.text : plainSpelling(token.text);
      out += `${range}\t${text}\t_\t_\t_\t${formatFeatures(token.feats ?? {})}\t_\t_\t_\t${withSpacing(token.misc, gap)}\n`;
    }
    for (const word of token.words)
      out += wordLine(words[word - 1], withSpacing(words[word - 1].misc, isRange ? " " : gap)) + emptyAfter(word);
  });
  return `${out}\n`;
}
