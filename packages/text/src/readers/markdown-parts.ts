/** Cuts Markdown into parts that can be parsed alone, since the parser needs much memory and has no pause. */
import { MarkupError } from "./pieces.js";

/** A part ends at the first place past its size: where a block starts, where an item or a sentence does, or at any line. */
const SIZES = { block: 2000, item: 8000, line: 20_000 };
/** What a line counts for beyond its characters, and the lines beyond which code is left out unparsed. */
const [LINE_SIZE, LONG_CODE] = [40, 100];
/** The parser's time grows with the square of these. */
const [MAX_DEPTH, MAX_MARKS] = [50, 2000];

const FRONT_MATTER = /^\uFEFF?(?:(---|\+\+\+)[ \t]*\r?\n[\w-]+ ?[:=][^]{0,20000}?\n(?:\1|\.\.\.)[ \t]*(?=[\r\n]|$))?/;
const CONTAINER = /[ \t]*(?:>|[-+*](?=[ \t])|\d{1,9}[.)](?=[ \t]))/y;
const RULE_OF_TABLE = /^(?=.*\|)(?=.*-)[ \t|:-]+$/;
const STARTS_ITEM = /^(?:[-+*] |\d+[.)] |#+ |\|)/;

export interface Part {
  start: number;
  text: string;
  /** The head of the table that the part goes on with, to be parsed before it. */
  lead: string;
}

/** The text of a line after the marks of its quotations and lists. */
function contentOf(line: string, start: number): string {
  let at = 0;
  for (let depth = 0; (CONTAINER.lastIndex = at), CONTAINER.test(line); depth++) {
    if (depth === MAX_DEPTH && (line.length > 500 || /[^\s*-]/.test(line)))
      throw new MarkupError(`quotations and lists are nested more than ${MAX_DEPTH} deep.`, start);
    at = CONTAINER.lastIndex;
  }
  return line.slice(at).trim();
}

/** What ends the code or raw HTML that a line opens, in which blank lines end nothing. */
function closerOf(content: string): RegExp | undefined {
  const fence = /^(?:`{3,}(?!.*`)|~{3,})/.exec(content.slice(0, 200))?.[0];
  if (fence) return new RegExp(`^${fence}+$`);
  const raw = /^<(?:(script|pre|style|textarea)\b|!--)/i.exec(content);
  const closer = raw && new RegExp(raw.at(1) ? `</${raw[1]}>` : "-->", "i");
  return closer && !closer.test(content) ? closer : undefined;
}

function* linesOf(markdown: string, from: number): Generator<{ line: string; at: number }> {
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let at = (lines.lastIndex = from); at < markdown.length; at = lines.lastIndex)
    yield { line: lines.exec(markdown)?.[1] ?? "", at };
}

/** Where the code or raw HTML that starts at a line ends, and its lines. Within a list or a quotation, it ends with that. */
function extentOf(markdown: string, start: number, closer: RegExp, isNested: boolean): { end: number; lines: number } {
  let lines = 0;
  for (const { line, at } of linesOf(markdown, start)) {
    if (lines++ === 0) continue;
    if (isNested && /^[^\s>]/.test(line)) return { end: at, lines };
    if (closer.test(line.replace(/^[\s>]+/, "").trimEnd())) return { end: at + line.length, lines };
  }
  if (lines > LONG_CODE && !isNested)
    throw new MarkupError("this code or comment is never closed, so the rest of the text cannot be read.", start);
  return { end: markdown.length, lines };
}

/** The size past which a part may end before a line. */
function sizeBefore(line: string, last: string, startsItem: boolean): number {
  if (last === "" && /^\S/.test(line)) return SIZES.block;
  return startsItem || /[.?!。]$/.test(last) ? SIZES.item : SIZES.line;
}

export function* partsOf(markdown: string): Generator<Part> {
  let start = FRONT_MATTER.exec(markdown)?.[0].length ?? 0;
  let [lead, head, last] = ["", "", ""];
  let [size, marks, codeEnd] = [0, 0, 0];
  function cut(end: number, next = end): Part {
    const part = { start, text: markdown.slice(start, end), lead };
    [start, lead, size, marks] = [next, head, 0, 0];
    return part;
  }
  for (const { line, at } of linesOf(markdown, start)) {
    size += line.length + LINE_SIZE;
    if (at < codeEnd) continue;
    const content = contentOf(line, at);
    if (content === "") head = "";
    const startsItem = STARTS_ITEM.test(line) || head !== "";
    if (size - line.length > sizeBefore(line, last, startsItem)) yield cut(at);
    marks = (last === "" || startsItem ? 0 : marks) + content.length - content.replace(/[*_~[\]<`|&!\\]/g, "").length;
    if (marks > MAX_MARKS)
      throw new MarkupError(`a paragraph has more than ${MAX_MARKS} marks of emphasis, links and code.`, at);
    if (head === "" && line.length + last.length < SIZES.block && RULE_OF_TABLE.test(line)) head = `${last}\n${line}\n`;
    last = line.trim();
    const closer = closerOf(content);
    if (!closer) continue;
    const { end, lines } = extentOf(markdown, at, closer, content !== last || /^(?: {4}|\t)/.test(line));
    if (lines > LONG_CODE) yield cut(at, end);
    codeEnd = end;
  }
  yield cut(markdown.length);
}
