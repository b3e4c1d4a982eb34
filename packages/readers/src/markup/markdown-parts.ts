/** Cuts Markdown into parts that can be parsed alone, since the parser needs much memory and has no pause. */
import { blockLineOf, indentOf, OpenBlocks, type BlockLine } from "./markdown-blocks.js";
import { MarkupError } from "./pieces.js";

/** A part ends at the first block, sentence, line or line of MDX's code that starts beyond the size for that kind of place. */
const SIZES = { block: 2000, sentence: 8000, line: 20_000, script: 500_000 };
/** Each line counts as this many characters more than it has. */
const LINE_SIZE = 40;
/** A block of code with more lines is skipped without being parsed. */
const LONG_CODE = 100;
/** The parser's time grows with the square of a paragraph's marks, so a part ends once it has this many. */
const MAX_MARKS = 2000;

/** A run of underscores is a blank to fill in, as on a form, and never emphasis. */
export const BLANK_TO_FILL = /_{4,}/g;

const UNDERLINE_OR_BLANK = /^=*$/;
const FRONT_MATTER = /^\s{0,100}(---|\+\+\+|;;;)(?:ya?ml|toml|json)?[ \t]*(?=[\r\n])/;
/** Front matter starts with a key, after any comments. A rule is often followed by a blank line, so there the key must be a plain name. */
const FIRST_KEY =
  /^(?:\r\n|\r|\n)(?:(?:#[^\r\n]*[\r\n]+){0,50}[ \t]*(?:\{|["']?[\p{L}\p{N}_$@][^\r\n:=]{0,60}[:=](?:\s|["']))|\s*[a-z][\w-]*:\s)/u;

export interface Part {
  start: number;
  text: string;
  /** This is parsed before the text, and opens the lists, the table or the paragraph that the part continues. */
  prelude: string;
}

/** Where the text starts after its byte-order mark and its front matter, in YAML, TOML or JSON. */
function bodyStart(markdown: string): number {
  const mark = Number(markdown.startsWith("\uFEFF"));
  const opener = FRONT_MATTER.exec(markdown);
  if (!opener) return mark;
  const { 0: line, 1: fence } = opener;
  if (fence === "---" && !FIRST_KEY.test(markdown.slice(line.length, line.length + 5000))) return mark;
  const closer = new RegExp(String.raw`^(?:[${fence[0]}]{3}|\.{3})[ \t]*$`, "gm");
  closer.lastIndex = line.length;
  return closer.test(markdown) ? closer.lastIndex : mark;
}

/** If the line opens code or raw HTML, which a blank line does not end, gives the pattern that does. */
function closerOf(content: string): RegExp | undefined {
  const fence = /^(?:`{3,}(?!.*`)|~{3,})/.exec(content.slice(0, 200))?.[0];
  if (fence) return new RegExp(`^${fence}+$`);
  const raw = /^<(?:(script|pre|style|textarea)(?=[\s>]|$)|!--)/i.exec(content);
  const closer = raw && new RegExp(raw.at(1) ? `</${raw[1]}>` : "-->", "i");
  return closer && !closer.test(content) ? closer : undefined;
}

function* linesOf(markdown: string, from: number): Generator<{ line: string; at: number }> {
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let at = (lines.lastIndex = from); at < markdown.length; at = lines.lastIndex)
    yield { line: lines.exec(markdown)?.[1] ?? "", at };
}

/** Finds the end of the code or raw HTML that starts at a line. It ends at the latest with its list or its quotation. */
function extentOf(
  markdown: string,
  start: number,
  closer: RegExp,
  first: BlockLine,
  column: number,
): { end: number; lines: number } {
  const isQuoted = /^[ \t]*>/.test(first.text);
  const deepest = closer.source.startsWith("^") ? Math.max(column + 3, first.indent) + Number(isQuoted) * 2 : Infinity;
  let lines = 0;
  for (const { line, at } of linesOf(markdown, start)) {
    if (lines++ === 0) continue;
    const text = line.replace(isQuoted ? /^[\s>]+/ : /^\s+/, "").trimEnd();
    const indent = indentOf(line);
    if (isQuoted ? !/^[ \t]*>/.test(line) : text !== "" && indent < column) return { end: at, lines };
    if (indent <= deepest && closer.test(text)) return { end: at + line.length, lines };
  }
  if (lines > LONG_CODE && !isQuoted && column === 0)
    throw new MarkupError("this code or comment is never closed, so the rest of the text cannot be read.", start);
  return { end: markdown.length, lines };
}

function marksIn(content: string, at: number): number {
  const text = content.replace(BLANK_TO_FILL, "");
  const marks = text.length - text.replace(/[*_~[\]<`|&!\\]/g, "").length;
  if (marks <= MAX_MARKS) return marks;
  throw new MarkupError(`a paragraph has more than ${MAX_MARKS} marks of emphasis, links and code in one line.`, at);
}

/** How many more brackets of JavaScript a line of MDX opens than it closes. */
function bracesIn(content: string): number {
  const text = content.replace(/`[^`]*`|\\./g, "");
  return text.split("{").length - text.split("}").length;
}

export function* partsOf(markdown: string, isMdx: boolean): Generator<Part> {
  const blocks = new OpenBlocks(isMdx);
  let start = bodyStart(markdown);
  let prelude = "";
  let last = "";
  let size = 0;
  let marks = 0;
  let braces = 0;
  let codeEnd = 0;
  function cut(end: number, next = end): Part {
    const part = { start, text: markdown.slice(start, end), prelude };
    start = next;
    prelude = blocks.prelude;
    size = marks = braces = 0;
    return part;
  }
  function isFull(): boolean {
    if (isMdx && (braces > 0 || /^[^\s:]+=|^<\w+$/.test(last))) return size > SIZES.script;
    if (blocks.leaf !== "paragraph" && blocks.leaf !== "html") return size > SIZES.block;
    if (marks > MAX_MARKS && blocks.leaf === "paragraph") return true;
    return size > (/[.?!。]$|<\/\w+>$/.test(last.slice(-20)) ? SIZES.sentence : SIZES.line);
  }
  for (const { line: text, at } of linesOf(markdown, start)) {
    if (at < codeEnd) {
      if (at >= start) size += text.length + LINE_SIZE;
      continue;
    }
    const line = blockLineOf(text, at);
    const { content } = line;
    blocks.closeBefore(line);
    // In MDX, a statement may go on after a blank line if it is indented.
    const mayBeScript = isMdx && line.indent > 0 && blocks.column === 0 && size < SIZES.script;
    const mayCut = !UNDERLINE_OR_BLANK.test(content) && !mayBeScript;
    if (mayCut && isFull()) yield cut(at);
    const mayOpenCode = blocks.leaf !== "html" && !blocks.isIndented(line);
    if (blocks.leaf === "none") marks = 0;
    blocks.open(line, at);
    size += text.length + LINE_SIZE;
    if (blocks.leaf === "paragraph" || blocks.leaf === "table" || line.startsBlock) marks += marksIn(content, at);
    if (isMdx) braces = Math.max(0, braces + bracesIn(content));
    last = content;
    const closer = mayOpenCode && !(isMdx && /^<\w/.test(content)) ? closerOf(content) : undefined;
    if (!closer) continue;
    const { end, lines } = extentOf(markdown, at, closer, line, blocks.column);
    blocks.leaf = "none";
    // Preformatted text may be prose, and a script that closes itself holds nothing.
    if (lines > LONG_CODE && !/^<pre|\/>$/i.test(content)) yield cut(at, end);
    codeEnd = end;
  }
  yield cut(markdown.length);
}
