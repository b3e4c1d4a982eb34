/** Chooses a file's encoding, by the web's algorithm in `encoding-sniffer`, and decodes it with `iconv-lite`. */
import { concatenated, signatureOf } from "./bytes.js";
import { DataError } from "./errors.js";

export interface Encoding {
  name: string;
  /** It is true if neither the file nor the user named the encoding, and it is not UTF-8. */
  isAssumed?: boolean;
  /** A line that matches `invalid` was not written in this encoding. */
  decode(bytes: Uint8Array, isLast: boolean): { text: string; invalid?: RegExp };
}

/** A page's declaration counts within this many bytes. The standard looks at 1,024, but browsers obey later ones too. */
export const HEAD_LENGTH = 1 << 16;

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xfe\xff|\xff\xfe(?!\0\0))/;
const REPLACEMENT = /\uFFFD/;
/** Any bytes are valid Windows-1252, so mojibake is known by its looks: an odd character, a run of accents, or UTF-8's pairs. */
const MOJIBAKE =
  /[^\p{ASCII}À-ÄÇ-ËÍ-ÏÑÓ-×Ú-Üßà-äç-ëí-ïñó-öú-üœ¡-£¥§©-«®°-µ·º-¿€™“”‘’–—…•\u00a0\u00ad]|\P{ASCII}{6}|[À-ÿ]{4}|[a-z]¢|[ÂÃ][¡-º¿]|â€/u;

const LENIENT_UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });
const STRICT_UTF8 = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** Nearly all input is UTF-8, so it loads no library. It must get whole characters. */
export const UTF8: Encoding = {
  name: "UTF-8",
  decode(bytes) {
    try {
      return { text: STRICT_UTF8.decode(bytes) };
    } catch {
      return { text: LENIENT_UTF8.decode(bytes), invalid: REPLACEMENT };
    }
  },
};

/** A few stray bytes do not give a text another encoding. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const { text, invalid } = UTF8.decode(bytes, true);
  return !invalid || text.replace(/[\p{ASCII}\uFFFD]+/gu, "").length >= text.split(invalid).length - 1;
}

const loadIconv = async (): Promise<typeof import("iconv-lite")> => (await import("iconv-lite")).default;

export async function isEncoding(name: string): Promise<boolean> {
  return !/^(?:base64|hex)$/i.test(name) && (await loadIconv()).encodingExists(name);
}

/** As on the web, a name stands for the larger encoding that such files are really in: Latin-1 for Windows-1252. */
function supersetOf(name: string): string {
  try {
    const { encoding } = new TextDecoder(name);
    return encoding.startsWith("utf") ? name : encoding === "gbk" ? "gb18030" : encoding;
  } catch {
    return name;
  }
}

async function encodingCalled(name: string, file?: string, invalid = REPLACEMENT): Promise<Encoding> {
  if (/^utf-?8$/i.test(name)) return UTF8;
  if (!(await isEncoding(supersetOf(name)))) throw new DataError(`there is no encoding "${name}".`, { file });
  const decoder = (await loadIconv()).getDecoder(supersetOf(name), { stripBOM: false });
  return {
    name,
    decode: (bytes, isLast) => ({
      text: decoder.write(Buffer.from(bytes)) + (isLast ? (decoder.end() ?? "") : ""),
      // In UTF-16 and UTF-32, the replacement character is one that the file really has.
      invalid: /^u[tc]/i.test(name) ? undefined : invalid,
    }),
  };
}

/** `head` is the start of the ASCII text that came before the bytes. A byte-order mark overrules the user's `encoding`. */
export async function chooseEncoding(
  head: string,
  bytes: Uint8Array,
  { encoding, file }: { encoding?: string; file?: string },
): Promise<Encoding> {
  const hasMark = head === "" && BYTE_ORDER_MARK.test(signatureOf(bytes));
  if (!hasMark && encoding !== undefined) return encodingCalled(encoding, file);
  if (!hasMark && isMostlyUtf8(bytes)) return UTF8;
  const { getEncoding } = await import("encoding-sniffer/sniffer");
  const start = concatenated(new TextEncoder().encode(head), bytes);
  const name = getEncoding(start, { maxBytes: HEAD_LENGTH, defaultEncoding: UTF8.name });
  if (hasMark || name !== UTF8.name) return encodingCalled(name, file);
  return { ...(await encodingCalled("Windows-1252", file, MOJIBAKE)), isAssumed: true };
}
