/** Gathers the text of a page into blocks, and leaves out those that are listings, navigation, banners or footers. */
import type { Scope } from "./html-elements.js";
import { gapAt, type Piece } from "./pieces.js";

export interface TextRun extends Piece {
  scope: Scope;
}

interface Block {
  pieces: Piece[];
  /** A block has the scope of its first text. */
  scope: Scope;
  length: number;
  /** The characters of its words, and those of them that are in links. */
  letters: number;
  linked: number;
}

/** A longer block is judged in parts, so that the page still streams. */
const MAX_BLOCK = 1 << 14;
/** This many short blocks in a row, each of them a link, are a menu even if nothing marks them as one. */
const MENU = { items: 4, letters: 30 };
/** Preformatted prose has few of a program's symbols or a table's gaps, and either a sentence's end or more words than a command. */
const PROSE = { symbols: 0.02, words: 12 };

function isProse({ pieces }: Block): boolean {
  // Rules of repeated marks, and the marks that quote a mail, say nothing.
  const text = pieces
    .map((piece) => piece.text)
    .join("")
    .replace(/[=_*#-]{4,}|^[ >]+/gm, " ");
  const symbols = text.match(/[{}=<>_$#|\\]|\w\(|;$| --?[a-z]|\/[*/] |\S {3}/gm)?.length ?? 0;
  if (symbols > PROSE.symbols * text.replace(/\s+/g, " ").length) return false;
  return /\p{L}[.?!]["”)]?(?:\s|$)|[。！？]/u.test(text) || (text.match(/\p{L}+/gu)?.length ?? 0) >= PROSE.words;
}

export class PageBlocks {
  /** The prose so far, for the caller to take. */
  readonly pieces: Piece[] = [];
  private block?: Block;
  /** The latest blocks are held back as long as each is a short link, since they may turn out to be a menu. */
  private links: Block[] = [];
  private linkCount = 0;
  /** A banner's heading is the page's title unless another heading follows it. Its subtitles go with it. */
  private bannerTitle: Block[] = [];
  private lastLink?: number;
  /** What was left out is kept until the page shows some prose besides its title, in case it has none. */
  private leftOut?: { listings: Block[]; furniture: Block[] } = { listings: [], furniture: [] };
  private followsContent = false;

  constructor(private readonly keepsFurniture: boolean) {}

  add({ scope, text, start, end, code }: TextRun): void {
    if (this.block && this.block.scope.furniture !== scope.furniture && !this.keepsFurniture) this.endBlock();
    const isBlank = text.trim() === "";
    if (isBlank && !this.block) return;
    const block = (this.block ??= { pieces: [], scope, length: 0, letters: 0, linked: 0 });
    const last = block.pieces.at(-1);
    const isVerbatim = (piece: Piece): boolean => piece.text.length === piece.end - piece.start && !piece.code;
    const piece = { text, start, end, code };
    if (last?.end === start && isVerbatim(last) && isVerbatim(piece)) {
      last.text += text;
      last.end = end;
    } else block.pieces.push(piece);
    block.length += text.length;
    if (!isBlank && /[\p{L}\p{N}]/u.test(text)) {
      block.letters += text.length;
      if (scope.link !== undefined) block.linked += text.length;
    }
    if (block.length > MAX_BLOCK) this.endBlock(true);
  }

  endBlock(continues = false): void {
    const { block } = this;
    if (!block) return;
    const { end } = block.pieces[block.pieces.length - 1];
    if (!continues) block.pieces.push(gapAt("\n\n", end));
    this.block = continues
      ? { pieces: [gapAt("", end)], scope: block.scope, length: 0, letters: 0, linked: 0 }
      : undefined;
    const { preformatted } = block.scope;
    if (preformatted === "listing" || (preformatted && block.length > 0 && !isProse(block)))
      this.leftOut?.listings.push(block);
    else if (this.keepsFurniture) this.keep(block);
    else this.keepUnlessFurniture(block);
  }

  private keepUnlessFurniture(block: Block): void {
    const { furniture, isContent, link, block: name = "" } = block.scope;
    // A link that goes on from the block before may never have been closed.
    const isLinks = block.letters > 0 && block.linked >= 0.8 * block.letters && (link ?? -1) !== this.lastLink;
    this.lastLink = link;
    const isOutside = !isContent && this.followsContent;
    if (isContent) this.followsContent = true;
    if (furniture?.leavesOut === "all" || (isLinks && (furniture || isOutside))) {
      this.endLinks();
      if (name === "h1" && !isLinks) this.bannerTitle = [block];
      else if (!isLinks && name !== "li" && this.bannerTitle.at(0)?.scope.furniture === furniture)
        this.bannerTitle.push(block);
      this.leftOut?.furniture.push(block);
    } else if (isLinks && !isContent && block.letters <= MENU.letters && !/^(?:t[dh]|h\d)$/.test(name)) {
      this.links.push(block);
      if (++this.linkCount < MENU.items) return;
      for (const item of this.links.splice(0)) this.leftOut?.furniture.push(item);
    } else {
      this.endLinks();
      this.keep(block);
    }
  }

  /** Keeps the links that were held back, which were too few for a menu. */
  private endLinks(): void {
    for (const block of this.links.splice(0)) this.keep(block);
    this.linkCount = 0;
  }

  private keep({ pieces, scope: { block: name } }: Block): void {
    const title = this.bannerTitle.splice(0);
    if (name !== "h1" && name !== "h2") for (const block of title) this.pieces.push(...block.pieces);
    // The pieces must stay in the order of the input, so nothing before the title can come after it.
    this.leftOut = name === "title" && this.leftOut ? { listings: [], furniture: [] } : undefined;
    this.pieces.push(...pieces);
  }

  /** A page that has nothing else gives its listings, or else its furniture. */
  end(isWholeInput: boolean): void {
    this.endBlock();
    this.endLinks();
    if (!this.leftOut || !isWholeInput) return;
    const { listings, furniture } = this.leftOut;
    for (const { pieces } of listings.length > 0 ? listings : furniture) this.pieces.push(...pieces);
  }
}
