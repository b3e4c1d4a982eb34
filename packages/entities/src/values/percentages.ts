/** Reads percentages. */
import type { PercentWords } from "@hondo/languages";
import { afterHyphen, rounded, type NumberReader } from "./numbers.js";
import type { Passage, Reading } from "./passage.js";
import { Phrases } from "./phrases.js";

const SIGNS = { "%": 1, "‰": 0.1 };

export class PercentageReader {
  private readonly after: Phrases<number>;
  private readonly before: Phrases<number>;
  private readonly tenths: Phrases<true>;
  private readonly alone: Phrases<number>;

  constructor(
    words: PercentWords,
    private readonly numbers: NumberReader,
  ) {
    this.after = Phrases.table({ ...SIGNS, ...words.after });
    this.before = Phrases.table(words.before);
    this.alone = Phrases.table(words.alone);
    this.tenths = Phrases.list(words.tenths);
  }

  get clues(): string[] {
    return [this.after, this.before, this.tenths].flatMap(({ clues }) => clues);
  }

  get firstKeys(): string[] {
    return [...this.before.firstKeys, ...this.alone.firstKeys];
  }

  read(passage: Passage, start: number): Reading<number> | undefined {
    const sign = this.numbers.sign(passage, start);
    const found =
      this.alone.read(passage, sign.end) ?? this.withUnit(passage, sign.end) ?? this.inTenths(passage, sign.end);
    return found && { value: rounded(sign.value * found.value), end: found.end };
  }

  private withUnit(passage: Passage, start: number): Reading<number> | undefined {
    const before = this.before.read(passage, start);
    const sign = before ? this.numbers.sign(passage, before.end) : { value: 1, end: start };
    const number = this.numbers.read(passage, sign.end);
    if (!number) return undefined;
    if (before) return { value: sign.value * number.value * before.value, end: number.end };
    const after = this.after.read(passage, afterHyphen(passage, number.end));
    // "Per hundred thousand" is another rate.
    const goesOn =
      after && passage.at(after.end - 1).kind === "letters" && this.numbers.scales.read(passage, after.end);
    return after && !goesOn ? { value: number.value * after.value, end: after.end } : undefined;
  }

  /** Chinese counts shares and prices in tenths. A second digit, before or after the unit, is in hundredths. */
  private inTenths(passage: Passage, start: number): Reading<number> | undefined {
    const { numbers } = this;
    const digits = numbers.digits(passage, start);
    const number = digits.value.length === 2 ? digits : numbers.read(passage, start);
    const unit = number && this.tenths.read(passage, number.end);
    if (!unit) return undefined;
    const count = Number(number.value);
    // Two digits in a row are a guess, such as "seven or eight tenths".
    if (number === digits && count % 10 === Math.floor(count / 10) + 1) return undefined;
    const more = numbers.half.read(passage, unit.end) ? 5 : numbers.cardinals.read(passage, unit.end)?.value;
    const hasMore = more !== undefined && (!passage.startsToken(unit.end) || passage.isPause(unit.end + 1));
    const end = hasMore ? unit.end + 1 : unit.end;
    if (count >= 100 || !passage.startsToken(end)) return undefined;
    return { value: count > 10 ? count : count * 10 + (hasMore ? more : 0), end };
  }
}
