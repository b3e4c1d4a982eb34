/** Follows the open blocks of a Markdown text line by line, just enough to let the parser start in the middle of them. */
import { MarkupError } from "./pieces.js";

/** The parser's time grows with the square of the depth. */
const MAX_DEPTH = 50;
const TOO_DEEP = `quotations and lists are nested more than ${MAX_DEPTH} deep.`;
const TAB = 4;

const CONTAINER = /[ \t]*(?:>|([-+*](?=[ \t]|$)|\d{1,9}[.)](?=[ \t]|$))|(\[\^[^\s\]]{1,999}\]:))/y;
const THEMATIC_BREAK = /^[ \t>]*([-*_=])(?:[ \t]*\1){2,}[ \t]*$/;
const TABLE_DELIMITER_ROW = /^(?=.*\|)(?=.*-)[ \t|:-]+$/;
const ENDS_PARAGRAPH = /^(?:#{1,6}(?:[ \t]|$)|```|~~~)/;
const OPENS_HTML = /^<\/?(?:blockquote|center|details|div|dl|figure|li|ol|p|section|table|tbody|td|tr|ul)(?:[\s>]|$)/i;

export type Leaf = "none" | "paragraph" | "indented code" | "html" | "table";

/** An item of a list, or a footnote. `opener` is its line up to its text, which starts at `column`. */
interface Item {
  opener: string;
  column: number;
}

export interface BlockLine {
  text: string;
  /** Its text after the marks of its quotations and lists. */
  content: string;
  /** The columns before its first mark of an item, or before its text. */
  indent: number;
  /** The item that it opens. */
  item?: Item;
  /** Such a line cannot continue a paragraph. */
  startsBlock: boolean;
}

function widthOf(text: string): number {
  let column = 0;
  for (const character of text) column += character === "\t" ? TAB - (column % TAB) : 1;
  return column;
}

/** The columns of white space and of marks of quotation that a line starts with. */
export const indentOf = (line: string): number => widthOf(/^[ \t>]*/.exec(line)?.[0] ?? "");

export function blockLineOf(text: string, start: number): BlockLine {
  const indent = indentOf(text);
  if (text.length < 1000 && THEMATIC_BREAK.test(text)) return { text, content: text.trim(), indent, startsBlock: true };
  let item: Item | undefined;
  let at = 0;
  for (let depth = 0; ; depth++) {
    CONTAINER.lastIndex = at;
    const match = CONTAINER.exec(text);
    if (!match) break;
    if (depth === MAX_DEPTH) throw new MarkupError(TOO_DEEP, start);
    at = CONTAINER.lastIndex;
    if (match.at(1)) {
      const opener = text.slice(0, at) + (/^[ \t]{1,4}(?=\S)/.exec(text.slice(at, at + 5))?.[0] ?? " ");
      item = { opener, column: widthOf(opener) };
    } else if (match.at(2)) item = { opener: `${text.slice(0, at)} `, column: indent + TAB };
  }
  const content = text.slice(at).trim();
  return { text, content, indent, item, startsBlock: item !== undefined || ENDS_PARAGRAPH.test(content) };
}

export class OpenBlocks {
  leaf: Leaf = "none";
  private readonly items: Item[] = [];
  /** The lines that open the table, or what stands before the text of any other leaf. */
  private leafOpener = "";
  private last?: BlockLine;

  /** MDX has neither indented code nor blocks of HTML. */
  constructor(private readonly isMdx: boolean) {}

  /** Where the text of the innermost item starts. */
  get column(): number {
    return this.items.at(-1)?.column ?? 0;
  }

  /** Closes the blocks that the line does not continue. */
  closeBefore({ content, indent, item, startsBlock }: BlockLine): void {
    const isBlank = content === "" && !item;
    if (isBlank || this.leaf === "indented code" || (startsBlock && this.leaf !== "html")) this.leaf = "none";
    // A paragraph's later lines need no indentation.
    if (!isBlank && this.leaf === "none") while (this.column > indent) this.items.pop();
  }

  /** Markdown that opens the same blocks, and has no prose. Each item gets an empty heading, which opens no paragraph. */
  get prelude(): string {
    const items = this.items.map(({ opener }) => `${opener}#\n`).join("");
    const leaf = { paragraph: "x\n", html: "<div>\n", table: "" };
    return this.leaf === "none" || this.leaf === "indented code" ? items : items + this.leafOpener + leaf[this.leaf];
  }

  /** Whether a line is indented as code is, within its item and its quotations. */
  isIndented({ text, indent }: BlockLine): boolean {
    const quoted = text.lastIndexOf(">", /^[ \t>]*/.exec(text)?.[0].length) + 1;
    return !this.isMdx && indent - Math.max(this.column, quoted > 0 ? widthOf(text.slice(0, quoted)) + 1 : 0) >= TAB;
  }

  open(line: BlockLine, start: number): void {
    const { text, content, item } = line;
    const { last, leaf } = this;
    this.last = line;
    if (leaf === "paragraph" && last && text.length + last.text.length < 4000 && TABLE_DELIMITER_ROW.test(content)) {
      this.leaf = "table";
      this.leafOpener = `${this.leafOpener}${last.content}\n${text}\n`;
    }
    if (leaf !== "none" || (content === "" && !item)) return;
    if (this.isIndented(line)) {
      this.leaf = "indented code";
      return;
    }
    if (item && this.items.push(item) > MAX_DEPTH) throw new MarkupError(TOO_DEEP, start);
    if (content === "" || ENDS_PARAGRAPH.test(content) || (line.startsBlock && !item)) return;
    this.leaf = !this.isMdx && OPENS_HTML.test(content) ? "html" : "paragraph";
    const before = text.slice(0, text.trimEnd().length - content.length);
    this.leafOpener = before.includes("[^") ? " ".repeat(this.column) : before.replace(/[^\t>]/g, " ");
  }
}
