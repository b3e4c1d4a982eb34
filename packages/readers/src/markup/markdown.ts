/** The prose of CommonMark and of MDX, with GitHub's tables, task lists, footnotes and strikethrough. */
import { wordList } from "@hondo/collections";
import { parse, postprocess, preprocess } from "micromark";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { BLOCKS as BLOCK_ELEMENTS, MEDIA, SPACERS, STYLES, INVISIBLE } from "./html-elements.js";
import { BLANK_TO_FILL, type Part } from "./markdown-parts.js";
import { sectionsOf, type MarkdownSection } from "./markdown-sections.js";
import { codeAt, gapAt, MarkupError, pieceAt, placedError, type Piece, type ProseReader } from "./pieces.js";
import { resolvedPieces } from "./references.js";

type Extension = ReturnType<typeof gfmTable>;
type Event = ReturnType<typeof postprocess>[number];

/** These sets sort the types of micromark's tokens by what they mean for the prose. */
const BLOCKS = new Set(wordList("paragraph atxHeadingText setextHeadingText tableContent"));
const TEXTS = new Set(wordList("data characterEscapeValue autolinkProtocol autolinkEmail"));
const GAPS = new Set(wordList("lineEnding image mdxTextExpression"));
const SKIPPED = new Set(
  wordList(`codeFenced codeIndented codeText image resource reference definition gfmFootnoteCall gfmFootnoteDefinitionLabel
    characterReference htmlText mdxjsEsm mdxFlowExpression mdxTextExpression mdxJsxFlowTag mdxJsxTextTag`),
);

/** Sites that use MDX allow these, although its grammar does not: comments of HTML, and the ids of headings. */
const BESIDES_MDX = /^[ \t]*<!--[^]*?-->|<!--.{0,500}?-->|\{#[\w-]+\}(?=[ \t]*$)/gm;

/** Hides what would mislead the parser. The length and the lines stay, since all text is taken from the source. */
function masked(source: string, isMdx: boolean): string {
  const text = source.replace(/^.*$/gm, (line) =>
    /[^\s>_]/.test(line) ? line.replace(BLANK_TO_FILL, ({ length }) => "%".repeat(length)) : line,
  );
  return isMdx ? text.replace(BESIDES_MDX, (found) => found.replace(/./g, " ")) : text;
}

function eventsOf({ start, prelude, text }: Part, labels: readonly string[], mdx?: Extension): Event[] {
  const extensions = [gfmTable(), gfmTaskListItem(), gfmFootnote(), gfmStrikethrough(), ...(mdx ? [mdx] : [])];
  const parser = Object.assign(parse({ extensions }), { defined: [...labels], gfmFootnotes: [...labels] });
  try {
    return postprocess(
      parser.document().write(preprocess()(masked(prelude + text, mdx !== undefined), undefined, true)),
    );
  } catch (error) {
    const { reason, place } = error as { reason?: string; place?: { offset?: number; start?: { offset?: number } } };
    if (reason === undefined) throw error;
    const at = (place?.start ?? place)?.offset ?? 0;
    throw new MarkupError(`this is not valid MDX: ${reason}.`, start + Math.max(0, at - prelude.length));
  }
}

/** Turns the tokens of one part into pieces. Offsets count in `source`, which has the part's prelude before its text. */
class PartReader {
  private readonly pieces: Piece[] = [];
  private readonly source: string;
  /** Adding this to an offset in `source` gives the offset in the input. */
  private readonly shift: number;
  private readUntil: number;
  private blockEnd = 0;
  private linkEnd = -1;

  constructor(part: Part) {
    this.source = part.prelude + part.text;
    this.shift = part.start - part.prelude.length;
    this.readUntil = part.prelude.length;
  }

  async read(events: readonly Event[]): Promise<Piece[]> {
    const { source, shift, pieces } = this;
    /** The lines of a block of HTML, with spaces for the marks of its quotations. */
    let html: Piece | undefined;
    for (const [side, token] of events) {
      const type: string = token.type;
      const { offset: start } = token.start;
      const { offset: end } = token.end;
      if (side === "exit" && type === "htmlFlow" && html) {
        await this.addHtml(html);
        html = undefined;
      }
      if (side === "enter" && BLOCKS.has(type)) this.blockEnd = end;
      if (side === "exit" || start < this.readUntil) continue;
      if (SKIPPED.has(type)) this.readUntil = end;
      if (BLOCKS.has(type)) pieces.push(gapAt("\n\n", shift + start));
      else if (TEXTS.has(type)) pieces.push(pieceAt(source.slice(start, end), shift + start));
      else if (type === "htmlFlowData") {
        html ??= pieceAt("", start);
        html.text += source.slice(html.end, start).replace(/./g, " ") + source.slice(start, end);
        html.end = end;
      } else if (type === "characterReference") pieces.push(...resolvedPieces(source.slice(start, end), shift + start));
      else if (type === "codeText") {
        const fence = source.slice(start, end).search(/[^`]/);
        this.addCode(start + fence, end - fence);
      } else if (type === "htmlText" || type === "mdxJsxTextTag") this.addTag(start, end, type === "htmlText");
      else if (GAPS.has(type) || (type === "link" && start === this.linkEnd)) pieces.push(gapAt(" ", shift + start));
      if (type === "link") this.linkEnd = end;
    }
    return pieces;
  }

  private async addHtml({ text, start }: Piece): Promise<void> {
    const { HtmlProse } = await import("./html.js");
    const offset = this.shift + start;
    this.pieces.push(gapAt("\n\n", offset));
    // A paragraph may start with a tag's name, as in "<iframe> embeds a page", which would hide all of it.
    const name = /^\s*<(\w+)> /.exec(text)?.[1].toLowerCase() ?? "";
    const isWord = INVISIBLE.has(name) && !/^(?:script|style|textarea)$/.test(name) && !text.includes("</");
    const html = isWord ? text.replace(/<(\w+)>/, " $1 ") : text;
    for (const piece of new HtmlProse({ offset, wholePage: true }).write(html, true)) this.pieces.push(piece);
  }

  private addCode(start: number, end: number, resolve = (code: string): string => code): void {
    const written = this.source.slice(start, end);
    const at = this.shift + end - written.trimStart().length;
    const code = resolve(written.replace(/[\r\n][\s>]*/g, " "));
    if (code.trim() === "") this.pieces.push(gapAt(" ", at));
    else this.pieces.push(codeAt(code, at, at + written.trim().length, this.pieces));
  }

  /** A tag changes the text after it only if its paragraph closes it. Otherwise it may be a word, as in `List<Object>`. */
  private addTag(start: number, end: number, mayBeWord: boolean): void {
    const tag = this.source.slice(start, end);
    const written = /^<([a-z][\w-]*)/i.exec(tag)?.[1] ?? "";
    const name = written.toLowerCase();
    const isOpen = name !== "" && !tag.endsWith("/>");
    const closer = isOpen ? new RegExp(`</${name}\\s*>`, "i").exec(this.source.slice(end, this.blockEnd)) : null;
    const isSpacing = name === "br" || SPACERS.has(name) || BLOCK_ELEMENTS.has(name);
    if (closer && name === "code") {
      this.addCode(end, end + closer.index, (code) =>
        resolvedPieces(code.replace(/<\/?\w+>/g, ""), 0).reduce((whole, { text }) => whole + text, ""),
      );
      this.readUntil = end + closer.index;
    } else if (closer && (INVISIBLE.has(name) || MEDIA.has(name) || /\shidden[\s=>]/.test(tag))) {
      if (name !== "rt" && name !== "rp") this.pieces.push(gapAt(" ", this.shift + start));
      this.readUntil = end + closer.index;
    } else if (!closer && mayBeWord && tag === `<${written}>` && !isSpacing && !STYLES.has(name) && name !== "wbr")
      this.addCode(start, end);
    else if (isSpacing || (name === "a" && this.source.endsWith("</a>", start)))
      this.pieces.push(gapAt(" ", this.shift + start));
  }
}

/** The pieces of each part of a section. */
export async function* readSection(section: MarkdownSection, file?: string): AsyncGenerator<Piece[]> {
  const { text, offset, parts, labels, isMdx } = section;
  const mdx = isMdx ? (await import("micromark-extension-mdxjs")).mdxjs({ addResult: false }) : undefined;
  try {
    for (const { start, length, prelude } of parts) {
      const part = { start, prelude, text: text.slice(start - offset, start - offset + length) };
      yield await new PartReader(part).read(eventsOf(part, labels, mdx));
    }
  } catch (error) {
    throw placedError(error, section, file);
  }
}

const readerOf = (isMdx: boolean): ProseReader =>
  async function* (chunks, { file }) {
    for await (const section of sectionsOf(chunks, isMdx, file)) yield* readSection(section, file);
  };

export const readMarkdown = readerOf(false);
export const readMdx = readerOf(true);
