/** The prose of HTML. Nothing is fetched or run. */
import { Parser } from "htmlparser2";
import { wordList } from "../languages/language.js";
import { gapAt, MarkupError, type Piece, type ProseReader } from "./pieces.js";

const MAX_DEPTH = 1000;

/** Any other element is inline. */
const BLOCKS = new Set(
  wordList(`address article aside blockquote body button caption center dd details dialog div dl dt fieldset figcaption figure footer
    form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol option p pre section summary table tbody td
    tfoot th thead title tr ul`),
);
/** These hold no markup, so one that is left open takes the rest of the page. */
const RAW = new Set(wordList("script style textarea"));
export const SKIPPED = new Set([
  ...RAW,
  ...wordList("pre code template noscript iframe object svg math canvas audio video rt rp"),
]);

export class HtmlProse {
  private readonly pieces: Piece[] = [];
  private readonly parser: Parser;
  /** The open elements. */
  private readonly open: { start: number; isSkipped: boolean }[] = [];
  private isOver = false;
  private length = 0;

  /** `offset` is where the HTML starts in the input. */
  constructor(private readonly offset = 0) {
    this.parser = new Parser({
      onopentag: (name, attributes) => {
        if (this.open.length >= MAX_DEPTH)
          throw new MarkupError(`elements are nested more than ${MAX_DEPTH} deep.`, this.at);
        this.separate(name);
        const isSkipped = this.isSkipping || SKIPPED.has(name) || "hidden" in attributes;
        this.open.push({ start: this.at, isSkipped });
      },
      onclosetag: (name, isImplied) => {
        const start = this.open.pop()?.start ?? this.at;
        if (isImplied && this.isOver && RAW.has(name))
          throw new MarkupError(`<${name}> is never closed, so the rest of the page cannot be read.`, start);
        if (name !== "br") this.separate(name);
      },
      oncomment: () => {
        if (this.isOver)
          throw new MarkupError("a comment is never closed, so the rest of the page cannot be read.", this.at);
      },
      ontext: (text) => {
        const end = Math.min(this.parser.endIndex + 1, this.length) + offset;
        // A blank line in the source means nothing.
        if (!this.isSkipping)
          this.pieces.push({ text: text.replace(/[\n\r\f]/g, " "), start: Math.min(this.at, end), end });
      },
    });
  }

  private get at(): number {
    return this.offset + this.parser.startIndex;
  }

  private get isSkipping(): boolean {
    return this.open.at(-1)?.isSkipped ?? false;
  }

  private separate(name: string): void {
    const gap = BLOCKS.has(name) ? "\n\n" : name === "br" ? "\n" : name === "code" || name === "img" ? " " : undefined;
    if (gap && !this.isSkipping) this.pieces.push(gapAt(gap, this.at));
  }

  write(chunk: string): Piece[] {
    this.length += chunk.length;
    this.parser.write(chunk);
    return this.pieces.splice(0);
  }

  end(): Piece[] {
    this.isOver = true;
    this.parser.end();
    return this.pieces.splice(0);
  }
}

export const readHtml: ProseReader = async function* (chunks) {
  const prose = new HtmlProse();
  for await (const chunk of chunks) yield prose.write(chunk);
  yield prose.end();
};
