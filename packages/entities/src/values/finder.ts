/** Finds the dates, sums and percentages of a sentence, from left to right. */
import type { ValueWords } from "@hondo/languages";
import { ABSENT, StringCache, type Entity, type ParsedSentence } from "@hondo/sentence";
import type { Conventions } from "./conventions.js";
import { DateReader } from "./dates.js";
import { isSeparator } from "./figures.js";
import { NumberReader } from "./numbers.js";
import { Passage, piecesOf, type Span } from "./passage.js";
import { PercentageReader } from "./percentages.js";
import { SumReader } from "./sums.js";

type Candidate = Partial<Pick<Entity, "type" | "value">> & { end: number };

const isAlphanumeric = (passage: Passage, place: number): boolean =>
  passage.isDigits(place) || passage.at(place).kind === "letters";

/** Whether a cut before that piece would go through a word, a number, a time of day or a formula. */
function cutsThrough(passage: Passage, place: number): boolean {
  if (passage.isAttached(place) && isAlphanumeric(passage, place - 1) && isAlphanumeric(passage, place)) return true;
  const joinsDigits = (mark: number): boolean =>
    isSeparator(passage, mark) ||
    (passage.isLink(mark, ":^_") && passage.isDigits(mark - 1) && passage.isDigits(mark + 1));
  return joinsDigits(place - 1) || joinsDigits(place);
}

/** Whether its tokens hold nothing that the value would misstate, as an address or a range in one token does. */
function fillsTokens(passage: Passage, start: number, end: number): boolean {
  // A token may be very long, and no value needs more than a few of its neighbours.
  const reach = 4;
  const isClean = (place: number): boolean => !passage.isDigits(place) && !/^[@=?&#_]$/.test(passage.at(place).key);
  for (let place = start; !passage.startsToken(place); place--)
    if (start - place >= reach || !isClean(place - 1)) return false;
  for (let place = end; !passage.startsToken(place); place++) if (place - end >= reach || !isClean(place)) return false;
  return true;
}

/** The time that follows a date in ISO 8601. */
function afterTime(passage: Passage, end: number): number {
  const isTime = passage.at(end).text === "T" && passage.isAttached(end) && passage.isLink(end + 2, ":");
  if (!isTime) return end;
  let place = end;
  while (passage.isAttached(place) && /^(?:\d+|[tz:+-])$/.test(passage.at(place).key)) place++;
  return place;
}

export class ValueFinder {
  private readonly numbers: NumberReader;
  private readonly sums: SumReader;
  private readonly percentages: PercentageReader;
  private readonly dates: DateReader;
  /** A value that starts with a word starts with one of these. */
  private readonly firstKeys: ReadonlySet<string>;
  /** Whether a token could be a part of a value. */
  private readonly isClue: StringCache<boolean>;

  constructor(words: ValueWords, { decimalMark, region, order, today }: Conventions) {
    this.numbers = new NumberReader(words.numbers, decimalMark);
    this.sums = new SumReader(words.money, this.numbers, region);
    this.percentages = new PercentageReader(words.percentages, this.numbers);
    const isQuantity = (passage: Passage, place: number): boolean => this.quantity(passage, place) !== undefined;
    this.dates = new DateReader(words.dates, this.numbers, { order, today, isQuantity });
    this.firstKeys = new Set(
      [this.numbers, this.sums, this.percentages, this.dates].flatMap((reader) => reader.firstKeys),
    );
    const clues = new Set([this.sums, this.percentages, this.dates].flatMap((reader) => reader.clues));
    // Relative dates are made of common words, so with them every sentence is read.
    this.isClue = new StringCache(
      (token) => Boolean(today) || piecesOf(token).some(({ kind, key }) => kind === "digits" || clues.has(key)),
    );
  }

  /** They share no word. `named` is what the model has found. */
  find(sentence: ParsedSentence, named: readonly Span[]): Span[] {
    if (!this.hasClue(sentence)) return [];
    const passage = new Passage(sentence, named);
    const found: Span[] = [];
    let lastDate: number | undefined;
    for (let start = 0; start < passage.length; start++) {
      if (!this.canStart(passage, start)) continue;
      const candidate = this.quantity(passage, start) ?? this.dates.read(passage, start, lastDate);
      if (!candidate) continue;
      const { type, value } = candidate;
      const end = afterTime(passage, candidate.end);
      if (type !== undefined && !cutsThrough(passage, end) && fillsTokens(passage, start, end)) {
        const words = passage.wordIds(start, end);
        if (words[0] !== found.at(-1)?.words.at(-1)) found.push({ type, words, ...(value !== undefined && { value }) });
        if (type === "DATE") lastDate = end;
      }
      start = end - 1;
    }
    return found;
  }

  private hasClue({ rows, root, length, given }: ParsedSentence): boolean {
    const { vocabulary, tokenText, tokenPlain } = rows;
    if (given)
      return given.tokens.some(({ text, plain = text }) => this.isClue.get(vocabulary, vocabulary.idOf(plain)));
    for (let row = root + 1; row <= root + length; row++)
      if (tokenText[row] !== ABSENT && this.isClue.get(vocabulary, tokenPlain[row] || tokenText[row])) return true;
    return false;
  }

  private canStart(passage: Passage, start: number): boolean {
    const { kind, key } = passage.at(start);
    const isLikely =
      kind === "digits" ||
      this.firstKeys.has(key) ||
      (kind === "mark" ? passage.isAttached(start + 1) || key.length > 1 : passage.at(start + 1).key === "$");
    if (!isLikely) return false;
    // A Chinese character within a word is no numeral.
    if (kind === "ideograph" && !passage.startsToken(start)) return false;
    return !cutsThrough(passage, start) && !this.numbers.continuesNumber(passage, start);
  }

  private quantity(passage: Passage, start: number): Candidate | undefined {
    const percentage = this.percentages.read(passage, start);
    if (percentage) return { type: "PERCENT", ...percentage };
    const sum = this.sums.read(passage, start);
    return sum && { type: "MONEY", ...sum };
  }
}
