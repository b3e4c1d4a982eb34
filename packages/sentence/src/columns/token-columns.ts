/**
 * The tokens and the words of some sentences, as columns of numbers. A sentence has a row for its root and then one for
 * each word, as in the core, so a word's row is its root's plus its id. A token lies in the row of its first word:
 *
 *     row          0      1       2     3    4      5      6
 *     form         root   Vengo   de    el   mar    root   Llueve
 *     tokenText           Vengo   del        mar           Llueve
 *     tokenStart          0       6          10            0
 */
import { columnCutter } from "@hondo/collections";
import type { Sentence, Token } from "../sentence.js";
import { ABSENT, Vocabulary } from "./vocabulary.js";

export interface TokenRows {
  readonly vocabulary: Vocabulary;
  form: Int32Array;
  /** It is absent in a root's row, and in that of a word which goes on with the token before it. */
  tokenText: Int32Array;
  /** The token without its markup, if that differs. */
  tokenPlain: Int32Array;
  /** Offsets count from the start of the sentence. */
  tokenStart: Int32Array;
  tokenEnd: Int32Array;
}

export const TOKEN_COLUMNS = ["form", "tokenText", "tokenPlain", "tokenStart", "tokenEnd"] as const;

/** A sentence that has not been parsed yet. Its `length` words follow the row `root` of `rows`. */
export interface TokenisedSentence extends Pick<
  Sentence,
  "text" | "start" | "end" | "plain" | "startTime" | "endTime" | "speaker"
> {
  rows: TokenRows;
  root: number;
  length: number;
}

/** Gathers the rows of sentences as a tokeniser finds them. */
export class TokenColumns implements TokenRows {
  form: Int32Array;
  tokenText: Int32Array;
  tokenPlain: Int32Array;
  tokenStart: Int32Array;
  tokenEnd: Int32Array;
  /** The rows in use. The first is the root of the first sentence. */
  private count = 1;
  private root = 0;

  constructor(
    capacity: number,
    readonly vocabulary = Vocabulary.current(),
  ) {
    const room = capacity + 2;
    const nextColumn = columnCutter(new Int32Array(TOKEN_COLUMNS.length * room), room);
    this.form = nextColumn();
    this.tokenText = nextColumn();
    this.tokenPlain = nextColumn();
    this.tokenStart = nextColumn();
    this.tokenEnd = nextColumn();
  }

  /** Adds a token and its first word. */
  addToken(text: number, start: number, end: number, form: number): void {
    const row = this.addWord(form);
    this.tokenText[row] = text;
    this.tokenStart[row] = start;
    this.tokenEnd[row] = end;
  }

  /** Adds one more word to the last token, and gives its row. */
  addWord(form: number): number {
    if (this.count === this.form.length) this.grow();
    this.form[this.count] = form;
    return this.count++;
  }

  /** Makes a sentence of the tokens that were added since the last one. */
  endSentence(text: string, start: number): TokenisedSentence {
    const { root } = this;
    this.root = this.addWord(ABSENT);
    return { text, start, end: start + text.length, rows: this, root, length: this.root - root - 1 };
  }

  private grow(): void {
    for (const name of TOKEN_COLUMNS) {
      const larger = new Int32Array(2 * this.count);
      larger.set(this[name]);
      this[name] = larger;
    }
  }
}

/** Counts the words of the token that starts in a row. `last` is the row of its sentence's last word. */
export function wordsInToken({ tokenText }: TokenRows, row: number, last: number): number {
  let count = 1;
  while (row + count <= last && tokenText[row + count] === ABSENT) count++;
  return count;
}

/** Makes the plain objects of a sentence's tokens. */
export function tokensOf({ rows, root, length, start }: TokenisedSentence): Token[] {
  const { strings } = rows.vocabulary;
  const tokens: Token[] = [];
  for (let id = 1; id <= length; id++) {
    const row = root + id;
    if (rows.tokenText[row] === ABSENT) {
      tokens[tokens.length - 1].words.push(id);
      continue;
    }
    const text = strings[rows.tokenText[row]];
    const token: Token = { text, start: start + rows.tokenStart[row], end: start + rows.tokenEnd[row], words: [id] };
    if (rows.tokenPlain[row] !== ABSENT) token.plain = strings[rows.tokenPlain[row]];
    tokens.push(token);
  }
  return tokens;
}
