/** Cuts a grammar's text into tokens, each with its place. */
import { DataError } from "@hondo/io";

export interface Token {
  /** A `text` was in quotes, so it is never a keyword. `end` is the end of a statement. */
  kind: "word" | "text" | "mark" | "end";
  value: string;
  file?: string;
  line: number;
  column: number;
}

/** A mistake in a grammar. Its message reads `file:line:column: cause`, with a hint. */
export class GrammarError extends DataError {
  override readonly name = "GrammarError";
}

export const placeOf = ({ file = "grammar", line, column }: Pick<Token, "file" | "line" | "column">): string =>
  `${file}:${line}:${column}`;

// A word may hold a colon or a hyphen between letters, as `nsubj:pass` and `peut-être` do, and end in an apostrophe.
const WORD = String.raw`[\p{L}\p{M}\p{N}_]+(?:[-:'’.][\p{L}\p{M}\p{N}_]+)*['’]?`;
const TOKEN = new RegExp(
  String.raw`\s+|#.*|(${WORD})|["“”]((?:[^"“”\\]|\\.)*)["“”]|(<-|->|!=|[[\]{}()|&!?*+^$=,:;@])|(.)`,
  "gu",
);

/** A statement goes on in each following line that is indented further than its first. */
export function tokenise(text: string, file?: string): Token[] {
  const tokens: Token[] = [];
  let indent = Infinity;
  const close = (): void => {
    const last = tokens.at(-1);
    if (last && last.kind !== "end")
      tokens.push({ ...last, kind: "end", value: "", column: last.column + last.value.length });
  };
  text
    .replace(/^\uFEFF/, "")
    .normalize()
    .split(/\r\n?|\n/)
    .forEach((source, i) => {
      let isFirst = true;
      for (const match of source.matchAll(TOKEN)) {
        const [word, quoted, mark, stray] = match.slice(1) as (string | undefined)[];
        const place = { file, line: i + 1, column: match.index + 1 };
        if (stray !== undefined) {
          const hint = /["“”]/.test(stray)
            ? "The quotation never closes."
            : /[-<>←→]/.test(stray)
              ? "An arrow is written <- or ->, and the mark itself in quotes."
              : `As a value, it needs quotes: "${stray}".`;
          throw new GrammarError(`unexpected ${stray}. ${hint}`, place);
        }
        const value = word ?? mark ?? quoted?.replace(/\\(.)/g, "$1");
        if (value === undefined) continue;
        if (isFirst && match.index <= indent) {
          close();
          // What a group holds is indented too, and is no part of its first line.
          indent = word === "repeat" || word === "block" ? Infinity : match.index;
        }
        isFirst = false;
        tokens.push({ kind: word !== undefined ? "word" : mark !== undefined ? "mark" : "text", value, ...place });
      }
    });
  close();
  return tokens;
}

/** Reads tokens one by one. */
export class Cursor {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get isOver(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  sees(...values: string[]): boolean {
    return this.peek().kind !== "text" && values.includes(this.peek().value);
  }

  /** Steps over the next token if it is one of these. The end of a statement is "". */
  takes(...values: string[]): Token | undefined {
    return this.sees(...values) ? this.tokens[this.at++] : undefined;
  }

  expect(value: string, hint: string): Token {
    return this.takes(value) ?? this.refuse(value === "" ? "the end of the statement" : value, hint);
  }

  /** Takes a word, or something in quotes. */
  name(what: string, hint = ""): Token {
    return this.peek().kind === "word" || this.peek().kind === "text"
      ? this.tokens[this.at++]
      : this.refuse(what, hint);
  }

  refuse(expected: string, hint: string): never {
    const { kind, value } = this.peek();
    throw new GrammarError(
      `expected ${expected}, found ${kind === "end" ? "the end of the line" : value}. ${hint}`.trim(),
      this.peek(),
    );
  }
}
