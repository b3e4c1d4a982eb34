/** Finds whole tokens, which have marks inside them: addresses, handles, dates, ordinals, emoticons, C++. */
import { wordList } from "@hondo/collections";
import { patternInAnyLanguage } from "@hondo/languages";
import { EMOTICON, TAG } from "../symbols.js";

export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
export const LETTER = String.raw`(?![${UNSPACED}])[\p{L}\p{M}\p{N}]`;
const END = String.raw`(?!${LETTER})`;

/** Domains that are also common words are left out, since they would more often join two sentences by mistake. */
const DOMAINS_AND_EXTENSIONS =
  wordList(`com org net edu gov gob int info biz io ai app dev tv eu es pt br ar mx cl co pe uy uk cn tw hk jp fr cat
  pdf docx? xlsx? pptx? odt ods rtf txt csv tsv json xml html? md zip rar gz tar exe jpe?g png gif svg mp3 mp4 wav avi js ts py sh`);

const IN_ADDRESS = String.raw`[^\s\p{Cc}\p{Cf}<>"«»“”\u3000-\u303f\uff00-\uffef${UNSPACED}]`;
/** Chinese goes on after an address without a space, so it is part of one only as a whole step of its path. */
const PATH = String.raw`(?:${IN_ADDRESS}|(?<=[/=])[${UNSPACED}]{1,40}(?=[\s/?&#]|$)){1,2000}`;
const ADDRESS = new RegExp(
  String.raw`(?:[Hh]ttps?://|HTTPS?://|[Ww]{3}\.)${PATH}|(?:[a-zA-Z\d][\w-]{0,62}\.){1,6}(?:${DOMAINS_AND_EXTENSIONS.join("|")})(?![@_])${END}(?:/${PATH})?`,
  "uy",
);

const NAME = String.raw`(?=[\d_]{0,30}\p{L})(?:${LETTER}|_){1,100}`;

/** This matches dollars and pesos with their country (`US$`, `R$`, `U$S`), soles, balboas and bolívares. */
const CURRENCY = String.raw`(?:(?:[A-Z]{1,3}|us|Cr|Mex|Col)\$|[Uu]\$[SsDd]|\$(?:US|U|us))(?![\p{L}$])|(?:[SsB]/\.?|Bs\.[FS]\.?)(?=\s?\d)(?<!s/)`;

const PATTERNS = [
  String.raw`\w[\w.+-]{0,63}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}`,
  String.raw`(?<![\p{L}\p{N}])(?:@${NAME}(?:-(?:${LETTER}|_){1,40}){0,4}|#${NAME})(?!\w|\.[a-z])`,
  CURRENCY,
  String.raw`(?:(?:[Ccg]|[A-Za-z]{2,12})\+\+|[A-Za-z]#)(?![+#])${END}`,
  String.raw`(?<![\d/-])(?:\d\d?/\d\d?/(?:\d\d){1,2}|\d\d?-\d\d?-\d{4}|\d{4}[/-]\d\d[/-]\d\d)(?![/-]\d)${END}`,
  String.raw`(?:\d{1,4}\.(?:[ºª°]s?|${patternInAnyLanguage("ordinalEndings")})|[nN]\.[º°]s?)(?!\p{L})`,
  // The ":)" that closes a bracket, as in "(see below:)", is no emoticon.
  String.raw`(?:(?<!${LETTER}|[:;=<)])(?:${EMOTICON})|[:;]-[()]|(?<![(].{0,80}):\)|:\()(?=[\s.,!?${UNSPACED}]|$)`,
  TAG,
];
const NON_ADDRESS = new RegExp(PATTERNS.join("|"), "uy");

/** An address ends before a bracket that it did not open, before the next address, and before its sentence's marks. */
function trimAddress(address: string): string {
  let depth = 0;
  for (const { 0: mark, index } of address.matchAll(/[()[\]{}]|[,;|](?=https?:\/\/|www\.)/g)) {
    depth += "([{".includes(mark) ? 1 : ")]}".includes(mark) ? -1 : -Infinity;
    if (depth < 0) return trimAddress(address.slice(0, index));
  }
  let end = address.length;
  while (/[^\p{L}\p{N}/=#)]/u.test(address.charAt(end - 1))) end--;
  return address.slice(0, end);
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

const FIRST_MARKS = "@#$:;=<^-_\\";
const INNER_MARKS = ".@/-:_+";

/** This quick test spares nearly all atoms the patterns. */
export function mayStartWhole(text: string, start: number, end: number): boolean {
  const next = text.charAt(end);
  if (next <= " ") return false;
  return (
    "#$/".includes(next) ||
    FIRST_MARKS.includes(text[start]) ||
    (INNER_MARKS.includes(next) && text.charAt(end + 1) > " ")
  );
}

/** Gives the length of the whole token that starts here, or 0. `own` is the language's sticky pattern for more. */
export function wholeTokenAt(text: string, at: number, own?: RegExp): number {
  const other = matchAt(NON_ADDRESS, text, at) ?? (own && matchAt(own, text, at));
  return (other ?? trimAddress(matchAt(ADDRESS, text, at) ?? "")).length;
}
