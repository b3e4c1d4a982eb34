/** The prose of HTML, by the standard's own algorithm. No tree is kept, and nothing is fetched or run. */
import {
  defaultTreeAdapter,
  ErrorCodes,
  Parser,
  Token,
  TokenizerMode,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes,
  type TreeAdapter,
} from "parse5";
import { PageBlocks, type TextRun } from "./html-blocks.js";
import { BLOCKS, MEDIA, scopeWithin, SPACERS, STYLES, type Scope, type Tag } from "./html-elements.js";
import { PlacingTokenizer } from "./html-tokenizer.js";
import { codeAt, gapAt, MarkupError, pieceAt, type Piece, type ProseReader } from "./pieces.js";
import { resolvedPieces } from "./references.js";

const MAX_DEPTH = 10_000;
/** Deeper than this, a tag that only styles its text is ignored. */
const MAX_STYLE_DEPTH = 200;
/** At most this many words and spaces wait for an end tag. Beyond them, the element counts as never closed. */
const MAX_WAITING = 50_000;

/** An element has a `tag` unless the parser implied it, or opened it again because it was never closed. */
type Node = DefaultTreeAdapterTypes.ParentNode & { scope?: Scope; tag?: Tag };

/** An element that changes its text only if its own end tag closes it, since it would otherwise take the rest of the page. */
interface PendingElement {
  node: Node;
  kind: "code" | "media" | "furniture";
  /** The index of its first run. */
  from: number;
}

/** A template's content has no parent, and so no scope. */
const HIDDEN: Scope = { isHidden: true };
const BLOCK_END: TextRun = { ...gapAt("\n\n", 0), scope: HIDDEN };

export interface HtmlOptions {
  /** Where the HTML starts, if it is a block within Markdown. */
  offset?: number;
  wholePage?: boolean;
}

export class HtmlProse extends Parser<DefaultTreeAdapterMap> {
  private readonly blocks: PageBlocks;
  private readonly isFragment: boolean;
  private readonly pending: PendingElement[] = [];
  private readonly waiting: TextRun[] = [];
  /** `source` is the input from `sourceStart` on, and the parser has yet to get `unwritten`. Its tokens have reached `readUntil`. */
  private source = "";
  private sourceStart: number;
  private unwritten = "";
  private readUntil: number;
  private offset: number;
  /** The start tag or the end tag that is being processed. */
  private opening?: Tag;
  private closing?: string;
  private lastTag?: Tag;
  /** The link that the last word was in, if no space has come since. */
  private lastLink?: number;
  private followsContent = false;

  constructor({ offset, wholePage = false }: HtmlOptions) {
    super({ sourceCodeLocationInfo: true });
    this.tokenizer = new PlacingTokenizer(this.options, this);
    this.treeAdapter = this.adapterWithoutChildren();
    this.onParseError = ({ code }) => {
      this.refuseOpenEnd(code);
    };
    this.blocks = new PageBlocks(wholePage);
    this.isFragment = offset !== undefined;
    this.offset = this.sourceStart = this.readUntil = offset ?? 0;
    Object.assign(this.document, { scope: {} });
  }

  private adapterWithoutChildren(): TreeAdapter<DefaultTreeAdapterMap> {
    const attach = (parent: Node, child: DefaultTreeAdapterTypes.ChildNode): void => {
      child.parentNode = parent;
      if ("tagName" in child) this.enter(child, parent.scope ?? HIDDEN);
    };
    const ignore = (): void => undefined;
    return {
      ...defaultTreeAdapter,
      appendChild: attach,
      insertBefore: attach,
      detachNode: ignore,
      setNodeSourceCodeLocation: ignore,
      onItemPop: (node) => {
        this.leave(node);
      },
    };
  }

  private get scope(): Scope {
    const node: Node | undefined = this.openElements.current;
    return node?.scope ?? HIDDEN;
  }

  /** The parser attaches an element again when it mends tags that overlap. */
  private enter(node: Node & DefaultTreeAdapterTypes.Element, outer: Scope): void {
    const { opening } = this;
    const isOwn = opening?.name === node.tagName && node.attrs === (this.currentToken as Token.TagToken).attrs;
    if (isOwn) node.tag = opening;
    const scope = (node.scope = node.tag ? scopeWithin(node.tag, outer, this.followsContent) : outer);
    if (!isOwn || scope.isHidden) return;
    this.opening = undefined;
    if (scope.isContent) this.followsContent = true;
    const from = this.waiting.length;
    if (node.tagName === "code" && !scope.preformatted) this.pending.push({ node, kind: "code", from });
    else if (MEDIA.has(node.tagName)) this.pending.push({ node, kind: "media", from });
    else if (scope.furniture !== outer.furniture && scope.furniture?.leavesOut === "all")
      this.pending.push({ node, kind: "furniture", from });
  }

  private leave(node: Node): void {
    if (this.pending.length === 0 || !node.tag) return;
    const index = this.pending.findLastIndex((one) => one.node === node);
    if (index < 0) return;
    const { kind, from } = this.pending[index];
    const isClosed = this.closing === node.tag.name;
    this.treatAsUnclosed(this.pending.splice(index).slice(Number(isClosed)));
    if (!isClosed || kind === "furniture") return;
    const runs = this.waiting.splice(from);
    const code = runs.map((run) => run.code ?? run.text).join("");
    const words = runs.filter(({ text }) => text.trim() !== "");
    // Code of several lines is a listing.
    if (kind === "media" || words.length === 0 || code.includes("\n")) {
      this.waiting.push({ ...gapAt(" ", node.tag.start), scope: this.scope });
      return;
    }
    const last = words[words.length - 1];
    const piece = codeAt(code, words[0].start, last.end, this.waiting);
    this.waiting.push(...runs.slice(0, runs.indexOf(words[0])), { ...piece, scope: last.scope });
    this.waiting.push(...runs.slice(runs.lastIndexOf(last) + 1));
  }

  /** The text of elements that were never closed is prose, but for the links of furniture. */
  private treatAsUnclosed(unclosed: readonly PendingElement[]): void {
    for (const { node, kind } of unclosed)
      if (kind === "furniture" && node.scope?.furniture) node.scope.furniture.leavesOut = "links";
  }

  private add(run: TextRun): void {
    const { waiting, pending } = this;
    if (run === BLOCK_END && waiting.at(-1) === BLOCK_END && pending.at(-1)?.from !== waiting.length) return;
    waiting.push(run);
    if (waiting.length > MAX_WAITING) this.treatAsUnclosed(pending.splice(0));
    if (pending.length === 0 && (run === BLOCK_END || waiting.length > MAX_WAITING / 10)) this.release();
  }

  private release(): void {
    for (const run of this.waiting.splice(0))
      if (run === BLOCK_END) this.blocks.endBlock();
      else this.blocks.add(run);
  }

  private sourceOf({ startOffset, endOffset }: Token.Location): Piece {
    const start = this.offset + startOffset;
    return pieceAt(this.source.slice(start - this.sourceStart, this.offset + endOffset - this.sourceStart), start);
  }

  override _insertCharacters({ type, chars, location }: Token.CharacterToken): void {
    if (!location) return;
    const { scope } = this;
    this.readUntil = this.offset + location.endOffset;
    if (scope.isHidden) return;
    const start = this.offset + location.startOffset;
    const isSpace = type === Token.TokenType.WHITESPACE_CHARACTER;
    const { link } = scope;
    if (link !== undefined && (this.lastLink ?? link) !== link && !isSpace) this.add({ ...gapAt(" ", start), scope });
    this.lastLink = isSpace ? undefined : link;
    // A blank line in the source means nothing.
    if (isSpace && !scope.preformatted) this.add({ text: " ", start, end: this.readUntil, scope });
    else if (chars.length === this.readUntil - start) this.add({ text: chars, start, end: this.readUntil, scope });
    else for (const piece of resolvedPieces(this.sourceOf(location).text, start)) this.add({ ...piece, scope });
  }

  private separate(name: string, at: number): void {
    const { scope } = this;
    if (scope.isHidden) return;
    if (BLOCKS.has(name)) this.add(BLOCK_END);
    else if (name === "br" || SPACERS.has(name)) this.add({ ...gapAt(name === "br" ? "\n" : " ", at), scope });
  }

  override onStartTag(token: Token.TagToken): void {
    const { tagName: name, location } = token;
    const start = this.offset + (location?.startOffset ?? 0);
    const depth = this.openElements.stackTop;
    if (depth > MAX_STYLE_DEPTH && STYLES.has(name) && name !== "a") return;
    if (depth > MAX_DEPTH) throw new MarkupError(`elements are nested more than ${MAX_DEPTH} deep.`, start);
    const attributes: Tag["attributes"] = {};
    for (const attribute of token.attrs) attributes[attribute.name] = attribute.value;
    // Each paragraph reopens the unclosed styles, but at most three that are alike. Without attributes, all are alike.
    if (STYLES.has(name) && !this.currentNotInHTML) token.attrs = [];
    this.opening = this.lastTag = { name, attributes, start };
    super.onStartTag(token);
    this.opening = undefined;
    this.separate(name, start);
    this.readUntil = this.offset + (location?.endOffset ?? 0);
    // XHTML closes any element with a slash, and who writes that in HTML means the same.
    if (!token.selfClosing || token.ackSelfClosing) return;
    this.tokenizer.state = TokenizerMode.DATA;
    this.onEndTag({ ...token, type: Token.TokenType.END_TAG });
  }

  override onEndTag(token: Token.TagToken): void {
    const { tagName: name, location } = token;
    // The parser calls this again for a tag that it must process in another mode.
    const isRepeated = this.closing !== undefined;
    this.closing = name;
    super.onEndTag(token);
    if (isRepeated) return;
    this.closing = undefined;
    // XHTML may write one line break as two tags.
    if (name !== "br") this.separate(name, this.offset + (location?.startOffset ?? 0));
    this.readUntil = this.offset + (location?.endOffset ?? 0);
  }

  /** To an HTML parser, XHTML's section of character data is a comment. */
  override onComment(token: Token.CommentToken): void {
    super.onComment(token);
    if (!token.location) return;
    this.readUntil = this.offset + token.location.endOffset;
    if (!token.data.startsWith("[CDATA[") || this.scope.isHidden) return;
    const { text, start } = this.sourceOf(token.location);
    const data = /^<!\[CDATA\[([^]*?)(?:\]\]>)?$/.exec(text)?.[1] ?? "";
    this.add({ ...pieceAt(data.replace(/\s/g, " "), start + "<![CDATA[".length), scope: this.scope });
  }

  /** A browser would show nothing of the page after such a place. */
  private refuseOpenEnd(code: ErrorCodes): void {
    const refuse = (what: string, at: number): never => {
      throw new MarkupError(`${what} is never closed, so the rest of the page cannot be read.`, at);
    };
    if (code === ErrorCodes.eofInElementThatCanContainOnlyText && this.lastTag) {
      const { name, start } = this.lastTag;
      // In Markdown, a blank line ends the block of any other element, which a later block may close.
      if (!this.isFragment || /^(?:script|style|textarea)$/.test(name)) refuse(`<${name}>`, start);
    } else if (code === ErrorCodes.eofInComment || code === ErrorCodes.eofInTag) {
      const rest = this.source.slice(this.readUntil - this.sourceStart);
      const at = this.readUntil + rest.search(/<[!/a-z]/i);
      if (code === ErrorCodes.eofInComment) refuse("a comment", at);
      else if (/=\s*["'][^]*>/.test(rest.slice(0, 5000))) refuse("a quote in a tag", at);
    }
  }

  write(chunk: string, isLast = false): Piece[] {
    if (this.readUntil === 0 && this.source === "" && chunk.startsWith("\uFEFF")) {
      this.offset = this.sourceStart = this.readUntil = 1;
      chunk = chunk.slice(1);
    }
    this.source += chunk;
    this.unwritten += chunk;
    // The parser copies an unfinished token, such as an inlined image, at each write. So the writes grow with it.
    if (this.unwritten.length < this.source.length / 8 && !isLast) return [];
    this.tokenizer.write(this.unwritten, isLast);
    this.unwritten = "";
    this.source = this.source.slice(this.readUntil - this.sourceStart);
    this.sourceStart = this.readUntil;
    if (isLast) {
      this.treatAsUnclosed(this.pending.splice(0));
      this.release();
      this.blocks.end(!this.isFragment);
    }
    return this.blocks.pieces.splice(0);
  }
}

export const readHtml: ProseReader = async function* (chunks, { wholePage }) {
  const prose = new HtmlProse({ wholePage });
  for await (const chunk of chunks) yield prose.write(chunk);
  yield prose.write("", true);
};
