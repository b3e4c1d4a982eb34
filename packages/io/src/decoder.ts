/** Turns bytes into text, in the encoding that is given, marked, declared or evident. It never guesses between two readings. */
import { DataError } from "./errors.js";
import { joined, signatureOf } from "./bytes.js";
import { declaredEncoding, HEAD_LENGTH, startsAsMarkup } from "./declared-encoding.js";

export interface Warning {
  message: string;
  /** The place in the input: an offset in UTF-16 units, and a line from 1. */
  offset: number;
  line: number;
}

export interface ReadOptions {
  /** The name that errors call the source by. */
  file?: string;
  /** Of bytes without a byte-order mark, such as `iso-8859-2`. By default it is found from the bytes. */
  encoding?: string;
  onWarning?: (warning: Warning) => void;
  /** Stops the reading. */
  signal?: AbortSignal;
}

export interface DecodeOptions extends ReadOptions {
  /** If there is this, a line that cannot be decoded does not end the reading. It comes with U+FFFD for its faults. */
  onBadLine?: (error: DataError) => void;
}

/** Without bytes, it ends the text. */
type Decode = (bytes?: Uint8Array) => string;

const MARKS: [signature: RegExp, encoding: string][] = [
  [/^\xef\xbb\xbf/, "utf-8"],
  [/^\xff\xfe\0\0/, "utf-32le"],
  [/^\0\0\xfe\xff/, "utf-32be"],
  [/^\xff\xfe/, "utf-16le"],
  [/^\xfe\xff/, "utf-16be"],
];
/** Latin letters in UTF-16 have a zero in every other byte. */
const UNMARKED: typeof MARKS = [
  [/^[^\0]\0(?:[^]{2})?[^\0]\0/, "utf-16le"],
  [/^\0[^\0](?:[^]{2})?\0[^\0]/, "utf-16be"],
];

/** What Spanish, Portuguese and English have beyond ASCII. Text in another code page soon shows something else. */
const WESTERN = /^[\p{ASCII}áéíóúüñàâãçêôõ¿¡«»ºª°·§€£©®“”‘’–—…•\u00a0\u00ad]*$/iu;
const RUN_BEYOND_ASCII = /\P{ASCII}{6}|(?:(?![ºª])[^\p{ASCII}\P{L}]){4}/u;
const [LINE_FEED, RETURN] = [10, 13];
/** So many bytes, from the first beyond ASCII, show whether a page is in UTF-8, and may hold its declaration. */
const LOOKAHEAD = 4096;
const REPLACEMENT = "\uFFFD";

/** The line ends before `end`: LF, CRLF or CR. */
export function countLines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0 && at < end; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

/** Where a last, unfinished UTF-8 sequence starts, or else the length. */
function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte >> 6 !== 2) return Math.clz32(~(byte << 24)) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** Where the line that starts at `from` gives way to the next. */
function lineEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  return at + 1;
}

const loadIconv = async (): Promise<typeof import("iconv-lite")> => (await import("iconv-lite")).default;

export async function isEncoding(name: string): Promise<boolean> {
  return !/^(?:base64|hex)$/i.test(name) && (await loadIconv()).encodingExists(name);
}

/** As on the web, a name stands for the larger encoding that files of that name are really in: Latin-1 for Windows-1252. */
function widened(name: string): string {
  try {
    const { encoding } = new TextDecoder(name);
    return encoding.startsWith("utf") ? name : encoding === "gbk" ? "gb18030" : encoding;
  } catch {
    return name;
  }
}

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
const STRICT_UTF8 = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** Undefined if the bytes are not valid UTF-8. */
function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A byte-order mark stays in the text, so that offsets count it. */
export class Decoder {
  /** Undefined while all is ASCII. The first line with anything else settles it. */
  private found?: "UTF-8" | "Windows-1252";
  /** For any encoding that is known from the start, but UTF-8. */
  private known?: { name: string; decode: Decode };
  private held: Uint8Array = new Uint8Array();
  /** The start of the text, while that is all ASCII and nothing has named its encoding. */
  private head?: string;
  private line = 1;
  private offset = 0;
  private afterReturn = false;

  private constructor(private readonly options: DecodeOptions) {}

  static async startingWith(bytes: Uint8Array, options: DecodeOptions): Promise<Decoder> {
    const decoder = new Decoder(options);
    const among = (marks: typeof MARKS): string | undefined =>
      marks.find(([mark]) => mark.test(signatureOf(bytes)))?.[1];
    const name = among(MARKS) ?? options.encoding ?? among(UNMARKED);
    if (name === undefined) decoder.head = "";
    else if (/^utf-?8$/i.test(name)) decoder.found = "UTF-8";
    else await decoder.use(name);
    return decoder;
  }

  private async use(name: string): Promise<void> {
    const wide = widened(name);
    if (!(await isEncoding(wide))) throw new DataError(`there is no encoding "${name}".`, { file: this.options.file });
    const stream = (await loadIconv()).getDecoder(wide, { stripBOM: false });
    let odd = 0;
    const decode: Decode = (more) => {
      odd ^= (more?.length ?? 0) & 1;
      // The library drops half a UTF-16 unit without a word.
      return more
        ? stream.write(Buffer.from(more))
        : (stream.end() ?? "") + (odd && /16/.test(name) && /^u/i.test(name) ? "\0" : "");
    };
    this.known = { name, decode };
  }

  /** Without bytes, ends the text. */
  async decode(bytes?: Uint8Array): Promise<string> {
    if (this.head === undefined) return this.decodeRest(bytes);
    const all = bytes ? joined(this.held, bytes) : this.held;
    const room = HEAD_LENGTH - this.head.length;
    const beyond = validUtf8(all)?.length === all.length ? -1 : all.findIndex((byte) => byte > 127);
    if (beyond < 0) {
      this.head += UTF8.decode(all.subarray(0, room));
      return this.decodeRest(bytes);
    }
    const head = this.head + UTF8.decode(all.subarray(0, Math.min(room, beyond + LOOKAHEAD)));
    if (startsAsMarkup(head)) {
      this.held = Uint8Array.from(all);
      if (bytes && all.length < beyond + LOOKAHEAD) return "";
      // A page that was saved again as UTF-8 often keeps its old declaration.
      const next = all.subarray(beyond, beyond + LOOKAHEAD);
      const isUtf8 = validUtf8(next.length < LOOKAHEAD ? next : next.subarray(0, wholeLength(next))) !== undefined;
      const name = isUtf8 ? undefined : await declaredEncoding(head);
      if (name !== undefined && !/^utf/i.test(name)) await this.use(name);
    }
    this.head = undefined;
    this.held = new Uint8Array();
    return (await this.decodeRest(all)) + (bytes ? "" : await this.decodeRest());
  }

  private async decodeRest(bytes?: Uint8Array): Promise<string> {
    if (this.known) {
      const { name, decode } = this.known;
      const text = decode(bytes);
      return this.pass(
        text,
        /^u[tc]/i.test(name) ? undefined : `the text is not valid ${name}. Give its true encoding.`,
      );
    }
    const all = bytes ? joined(this.held, bytes) : this.held;
    const whole = all.subarray(0, bytes ? wholeLength(all) : all.length);
    this.held = Uint8Array.from(all.subarray(whole.length));
    const plain = this.plainText(whole);
    if (plain !== undefined) return this.pass(plain);
    let text = "";
    for (let from = 0, to; from < whole.length; from = to) {
      to = lineEnd(whole, from);
      text += await this.decodeLine(whole.subarray(from, to));
    }
    return text;
  }

  /** The text of bytes that are ASCII, or UTF-8 where no other encoding came before. */
  private plainText(bytes: Uint8Array): string | undefined {
    const text = validUtf8(bytes);
    if (text === undefined || text.length === bytes.length) return text;
    if (this.found === "Windows-1252") return undefined;
    this.found = "UTF-8";
    return text;
  }

  private async decodeLine(bytes: Uint8Array): Promise<string> {
    // Where a bad line costs only itself, one stray byte must not make all later UTF-8 bad.
    const valid = validUtf8(bytes);
    if (valid !== undefined && (this.plainText(bytes) !== undefined || this.options.onBadLine)) return this.pass(valid);
    const text = this.found === "UTF-8" ? undefined : (await loadIconv()).decode(bytes, "windows-1252");
    if (text === undefined || valid !== undefined || !WESTERN.test(text) || RUN_BEYOND_ASCII.test(text)) {
      const cause = this.found
        ? `the text is not valid ${this.found} here, as it was before`
        : "the text is not valid UTF-8";
      this.refuse(`${cause}. Name its encoding, as in --encoding windows-1252, or save it as UTF-8.`, this.line);
      return this.pass(UTF8.decode(bytes));
    }
    const message = "the text is not UTF-8, and is read as Windows-1252. If that is wrong, give --encoding.";
    if (!this.found) this.options.onWarning?.({ message, offset: this.offset, line: this.line });
    this.found = "Windows-1252";
    return this.pass(text);
  }

  /** Checks and counts decoded text. With a reason, U+FFFD is a fault. */
  private pass(text: string, reason?: string): string {
    // The two halves of a CRLF are one line end.
    if (this.afterReturn && text.startsWith("\n")) this.line--;
    if (text !== "") this.afterReturn = text.endsWith("\r");
    this.refuseEach(
      text,
      "\0",
      "found a NUL or half a character: this is no text, or is UTF-16 without its mark or its end. Give --encoding, or save it as UTF-8 text.",
    );
    if (reason !== undefined) this.refuseEach(text, REPLACEMENT, reason);
    this.line += countLines(text);
    this.offset += text.length;
    return text;
  }

  private refuseEach(text: string, culprit: string, reason: string): void {
    if (!text.includes(culprit)) return;
    text.split(/\r\n?|\n/).forEach((line, i) => {
      if (line.includes(culprit)) this.refuse(reason, this.line + i);
    });
  }

  private refuse(reason: string, line: number): void {
    const error = new DataError(reason, { file: this.options.file, line });
    if (!this.options.onBadLine) throw error;
    this.options.onBadLine(error);
  }
}
