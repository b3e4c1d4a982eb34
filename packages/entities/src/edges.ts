/** Where a name cannot reach: across the lines of a list, and over a title or a possessive `'s`. */
import type { WordLists } from "@hondo/languages";
import { ABSENT, type ParsedSentence } from "@hondo/sentence";
import type { Span } from "./values/passage.js";

const LINE_BREAK = /[\n\r\u2028]|<br\b/i;
/** A line with so many characters, or with a word of these classes, is running text that has been wrapped. */
const PROSE_LENGTH = 40;
const PROSE_TAGS = new Set(["VERB", "AUX", "PRON", "SCONJ"]);

/** Lists the ids of the words that start a line, and then the id after the last word. */
function lineStartsOf({ rows, root, length, text }: ParsedSentence): number[] {
  const starts = [1];
  for (let id = 2, end = rows.tokenEnd[root + 1]; id <= length; id++) {
    const row = root + id;
    if (rows.tokenText[row] === ABSENT) continue;
    if (LINE_BREAK.test(text.slice(end, rows.tokenStart[row]))) starts.push(id);
    end = rows.tokenEnd[row];
  }
  return [...starts, length + 1];
}

/** Gives the ids of the words that start a line of an address, a signature or a list. No name runs on into those. */
export function hardLineStarts(sentence: ParsedSentence): ReadonlySet<number> | undefined {
  if (sentence.given || !LINE_BREAK.test(sentence.text)) return undefined;
  const starts = lineStartsOf(sentence);
  const lines = starts.slice(1).map((next, i) => sentence.words.slice(starts[i] - 1, next - 1));
  const isProse = lines.map(
    (words, i) =>
      words.some(({ upos = "" }) => PROSE_TAGS.has(upos)) ||
      words.map(({ form }) => form).join(" ").length >= PROSE_LENGTH ||
      // A sentence may start at the very end of a line, and end at the very start of one.
      (i === 0 ? words.length === 1 : i === lines.length - 1 && /^[.!?。！？]$/.test(words[words.length - 1].form)),
  );
  return new Set(starts.filter((_, i) => i > 0 && i < lines.length && !(isProse[i - 1] && isProse[i])));
}

const isAmong = (titles: ReadonlySet<string>, form: string): boolean =>
  titles.has(form.toLowerCase().replace(/\.$/, ""));

export class NameTrimmer {
  private readonly before: ReadonlySet<string>;
  private readonly after: ReadonlySet<string>;

  constructor({ titlesBeforeNames, titlesAfterNames }: WordLists = {}) {
    this.before = new Set(titlesBeforeNames);
    this.after = new Set(titlesAfterNames);
  }

  /** A title that was taken for a person of its own, right before a person's name, goes too. */
  trimmed(spans: readonly Span[], sentence: ParsedSentence): Span[] {
    const isLoneTitle = ({ type, words }: Span, next: Span | undefined): boolean =>
      type === "PER" &&
      words.length === 1 &&
      next?.type === "PER" &&
      next.words[0] === words[0] + 1 &&
      isAmong(this.before, sentence.words[words[0] - 1].form);
    return spans.filter((span, i) => !isLoneTitle(span, spans[i + 1])).map((span) => this.cut(span, sentence));
  }

  /** An `'s` that is no possessive belongs to the name, as in "we ate at McDonald's". */
  private cut(span: Span, { rows, root }: ParsedSentence): Span {
    if (span.words.length === 1) return span;
    const { strings } = rows.vocabulary;
    const formOf = (id: number): string => strings[rows.form[root + id]].toLowerCase();
    const isTitle = (titles: ReadonlySet<string>, id: number): boolean =>
      span.type === "PER" && isAmong(titles, formOf(id));
    const isPossessive = (id: number): boolean =>
      /^['’]s?$/.test(formOf(id)) &&
      (span.type === "PER" || strings[rows.deprel[rows.headRowOf(root + id)]] === "nmod:poss");
    let words = span.words;
    const last = (): number => words[words.length - 1];
    while (words.length > 1 && (isTitle(this.before, words[0]) || (words !== span.words && formOf(words[0]) === ".")))
      words = words.slice(1);
    while (words.length > 1 && (isPossessive(last()) || isTitle(this.after, last()))) words = words.slice(0, -1);
    return words === span.words ? span : { ...span, words };
  }
}
