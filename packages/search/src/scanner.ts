/** Reads a pattern piece by piece, and says where it is at fault. */
import { OptionError } from "@hondo/io";
import { RE2JS } from "re2js";

/** A regular expression may have so many instructions. Its time on a word is at most this times the word's length. */
const MAX_PROGRAM_SIZE = 2000;
const MAX_CACHED = 50_000;

/** The message shows the pattern, with a mark under the fault. */
export class PatternError extends OptionError {
  constructor(
    pattern: string,
    /** Columns count from 1. */
    readonly column: number,
    readonly reason: string,
  ) {
    const before = pattern.slice(0, column - 1).slice(-60);
    const after = pattern.slice(column - 1, column + 19);
    super(
      `pattern, column ${column}: ${reason}\n  ${(before + after).replace(/[\s\p{Cc}]/gu, " ")}\n  ${"^".padStart(before.length + 1)}`,
    );
  }
}

export type TextTest = (text: string) => boolean;

export class Scanner {
  private at = 0;

  constructor(private readonly pattern: string) {}

  /** Skips white space, and gives the offset of the next piece. */
  get place(): number {
    while (/\s/.test(this.pattern[this.at] ?? "")) this.at++;
    return this.at;
  }

  get isAtEnd(): boolean {
    return this.place === this.pattern.length;
  }

  isAt(piece: string | RegExp): boolean {
    const rest = this.pattern.slice(this.place);
    return typeof piece === "string" ? rest.startsWith(piece) : piece.test(rest);
  }

  /** Passes the piece if it is next. An expression must start with `^`. */
  take(piece: string | RegExp): string | undefined {
    if (!this.isAt(piece)) return undefined;
    const text = typeof piece === "string" ? piece : (piece.exec(this.pattern.slice(this.at))?.[0] ?? "");
    this.at += text.length;
    return text;
  }

  expect(piece: string | RegExp, what: string): string {
    return this.take(piece) ?? this.fail(`expected ${what}`);
  }

  fail(reason: string, place = this.place): never {
    throw new PatternError(this.pattern, place + 1, `${reason}.`);
  }

  /** Reads a regular expression between slashes, which must match the whole text, or else a plain text. */
  textTest(plain: RegExp): TextTest | undefined {
    const { place } = this;
    if (!this.isAt("/")) {
      const wanted = this.take(plain)?.normalize();
      return wanted === undefined ? undefined : (text) => text === wanted;
    }
    const source = this.take(/^\/(?:[^/\\]|\\.)*\//s) ?? this.fail("this regular expression lacks its closing /");
    const expression = this.compiled(source.slice(1, -1).normalize(), place);
    const answers = new Map<string, boolean>();
    return (text) => {
      const known = answers.get(text);
      if (known !== undefined) return known;
      if (answers.size === MAX_CACHED) answers.clear();
      const answer = expression.testExact(text);
      answers.set(text, answer);
      return answer;
    };
  }

  private compiled(source: string, place: number): RE2JS {
    let expression: RE2JS;
    try {
      expression = RE2JS.compile(source);
    } catch (error) {
      const hint = /\(\?<?[=!]|\\[1-9]/.test(source)
        ? "a regular expression may not look around or refer back. To exclude a value, write as in {lemma!:ser}"
        : `the regular expression is not valid: ${(error as Error).message.replace("error parsing regexp: ", "")}`;
      return this.fail(hint, place);
    }
    return expression.programSize() > MAX_PROGRAM_SIZE
      ? this.fail("the regular expression is too large", place)
      : expression;
  }
}
