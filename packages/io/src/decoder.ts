/** Decodes a stream of bytes, and names each line that is not valid in its encoding. */
import { concatenated, LINE_FEED } from "./bytes.js";
import { chooseEncoding, HEAD_LENGTH, UTF8, type Encoding } from "./encodings.js";
import { DataError } from "./errors.js";

export interface Warning {
  message: string;
  /** The place in the input: an offset in UTF-16 units, and a line from 1. */
  offset: number;
  line: number;
}

export interface ReadOptions {
  /** The name that errors call the source by. */
  file?: string;
  /** The encoding of bytes without a byte-order mark, such as `iso-8859-2`. By default it is found from the bytes. */
  encoding?: string;
  onWarning?: (warning: Warning) => void;
  signal?: AbortSignal;
}

export interface DecodeOptions extends ReadOptions {
  /** With this callback, a line that cannot be decoded is reported and still given, and the reading goes on. */
  onBadLine?: (error: DataError) => void;
}

/** The encoding is chosen once the first line that is not ASCII has ended, or has this many more bytes. */
const LOOKAHEAD = 4096;
const REMEDY = "Name its encoding with --encoding, or save it as UTF-8.";

/** Counts the line ends before `end`: LF, CRLF or CR. */
export function countLines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0 && at < end; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

/** The length without a last character of UTF-8 that may be unfinished. Such a character starts with a byte from 0xC0 up. */
function wholeLength(bytes: Uint8Array): number {
  const tail = bytes.subarray(-3);
  const last = tail.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return tail[last] >= 0xc0 ? bytes.length - tail.length + last : bytes.length;
}

/** A byte-order mark stays in the text, so that offsets count it. */
export class Decoder {
  /** ASCII reads the same in every encoding, so the choice waits for the first other byte, however late that comes. */
  private encoding?: Encoding;
  private head = "";
  private held = new Uint8Array();
  private line = 1;
  private offset = 0;
  private afterReturn = false;

  constructor(private readonly options: DecodeOptions) {}

  /** A call without a chunk ends the text. */
  async decode(chunk?: Uint8Array): Promise<string> {
    const all = chunk ? concatenated(this.held, chunk) : this.held;
    const nonAscii = this.encoding ? -1 : all.findIndex((byte) => byte > 127);
    if (chunk && nonAscii >= 0 && all.length < nonAscii + LOOKAHEAD && !all.includes(LINE_FEED, nonAscii)) {
      this.held = new Uint8Array(all);
      return "";
    }
    const bytes = chunk ? all.subarray(0, wholeLength(all)) : all;
    this.held = new Uint8Array(all.subarray(bytes.length));
    const mustChoose = !this.encoding && bytes.length > 0 && (nonAscii >= 0 || this.options.encoding !== undefined);
    if (mustChoose) this.encoding = await chooseEncoding(this.head, bytes, this.options);

    const { name, isAssumed } = this.encoding ?? UTF8;
    const { text, invalid } = (this.encoding ?? UTF8).decode(bytes, !chunk);
    if (!this.encoding) this.head += text.slice(0, HEAD_LENGTH - this.head.length);
    // The two halves of a CRLF are one line end.
    if (this.afterReturn && text.startsWith("\n")) this.line--;
    if (text !== "") this.afterReturn = text.endsWith("\r");
    this.refuseLines(text, /\0/, `found a NUL: this is no text, or is UTF-32, or UTF-16 without its mark. ${REMEDY}`);
    const cause = isAssumed ? `is not valid UTF-8, and does not read as ${name}` : `is not valid ${name}`;
    if (invalid) this.refuseLines(text, invalid, `the text ${cause} here. ${REMEDY}`);
    if (mustChoose && isAssumed)
      this.options.onWarning?.({
        message: `the text is not UTF-8, and is read as ${name}. If that is wrong, give --encoding.`,
        offset: this.offset + nonAscii,
        line: this.line + countLines(text, nonAscii),
      });
    this.line += countLines(text);
    this.offset += text.length;
    return text;
  }

  private refuseLines(text: string, pattern: RegExp, reason: string): void {
    if (!pattern.test(text)) return;
    const { file, onBadLine } = this.options;
    for (const [i, line] of text.split(/\r\n?|\n/).entries()) {
      if (!pattern.test(line)) continue;
      const error = new DataError(reason, { file, line: this.line + i });
      if (!onBadLine) throw error;
      onBadLine(error);
    }
  }
}
