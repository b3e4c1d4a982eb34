/** Reads sums of money. One whose currency is in doubt has only its amount. */
import type { CurrencyFamily, CurrencyNames, MoneyWords } from "@hondo/languages";
import type { Money } from "@hondo/sentence";
import { CODES, codesOf, SIGNS, usedIn, WORDLIKE_CODES, WORDLIKE_PREFIXES } from "./currencies.js";
import { afterHyphen, rounded, type NumberReader, type NumberReading } from "./numbers.js";
import type { Passage, Reading } from "./passage.js";
import { Phrases } from "./phrases.js";

interface Unit {
  /** A code or a family. */
  currency: string;
  /** How much of the currency one of it is. */
  factor: number;
  /** Whether it may go before its number. */
  isSign: boolean;
}

/** How many pieces a word of paying may lie before its sum. */
const CUE_REACH = 5;
/** Before a word with one of these tags, a number counts nothing. */
const AFTER_CENTS = ["PRON", "DET", "AUX", "VERB", "CCONJ", "SCONJ"];
const UNKNOWN_SIGN: Unit = { currency: "unknown", factor: 1, isSign: true };

const unitsOf = (names: CurrencyNames = {}, kind: Partial<Unit> = {}): [string, Unit][] =>
  Object.entries(names).map(([currency, list = ""]) => [list, { currency, factor: 1, isSign: false, ...kind }]);

const codeSigns = (codes: readonly string[], spell: (code: string) => string): CurrencyNames =>
  Object.fromEntries(codes.map((code) => [code, spell(code)]));

/** The codes that all the units may mean. */
const sharedCodes = (units: readonly Unit[]): string[] =>
  units.map(({ currency }) => codesOf(currency)).reduce((a, b) => a.filter((code) => b.includes(code)));

/** Whether letters with a space before a dollar sign belong to it, as in "US $5" but not in "a $5 fee" or "it's $5". */
function holdsTogether(passage: Passage, start: number, end: number): boolean {
  if (end === start + 1 || passage.at(end - 1).key !== "$" || passage.isAttached(end - 1)) return true;
  const { text, key } = passage.at(start);
  if (end > start + 2 || /^\p{Lu}{2,}$/u.test(text)) return true;
  return !passage.isAttached(end) && !WORDLIKE_PREFIXES.includes(key.toUpperCase());
}

export class SumReader {
  private readonly units: Phrases<Unit>;
  private readonly change: Phrases<number>;
  private readonly of: Phrases<true>;
  private readonly beforeCents: Phrases<true>;
  private readonly between: Phrases<true>;
  private readonly homonyms: Phrases<true>;
  private readonly measures: Phrases<true>;
  private readonly cues: Phrases<true>;

  constructor(
    private readonly words: MoneyWords,
    private readonly numbers: NumberReader,
    private readonly region?: string,
  ) {
    const codes = codeSigns([...CODES, ...WORDLIKE_CODES], (code) => `${code}($)`);
    const millions = codeSigns(CODES, (code) => `M${code}`);
    this.units = new Phrases([
      ...[words.signs, SIGNS, codes].flatMap((signs) => unitsOf(signs, { isSign: true })),
      ...unitsOf(words.names),
      ...unitsOf(
        codeSigns(CODES, (code) => `K${code}`),
        { factor: 1e3 },
      ),
      ...unitsOf(millions, { factor: 1e6 }),
      ...unitsOf(words.dimes, { factor: 0.1 }),
      ...[words.cents, { unknown: "¢" }].flatMap((cents) => unitsOf(cents, { factor: 0.01 })),
    ]);
    this.change = Phrases.table(words.change);
    this.of = Phrases.list(words.of);
    this.beforeCents = Phrases.list(words.beforeCents);
    this.between = Phrases.list(words.between);
    this.homonyms = Phrases.list(words.homonyms);
    this.measures = Phrases.list(words.measures);
    this.cues = Phrases.list(words.cues);
  }

  get clues(): string[] {
    return this.units.clues;
  }

  get firstKeys(): string[] {
    return this.units.firstKeys;
  }

  read(passage: Passage, start: number): Reading<Money> | undefined {
    const outerSign = this.numbers.sign(passage, start);
    const prefix = this.prefix(passage, outerSign.end);
    const isNegative = prefix && passage.isLink(prefix.end, "-−");
    const first = (prefix?.end ?? outerSign.end) + (isNegative ? 1 : 0);
    let number = this.numbers.read(passage, first) ?? (prefix ? undefined : this.article(passage, first));
    if (!number || (prefix && !this.canFollowSign(passage, outerSign.end, first, number))) return undefined;

    const units = prefix ? [prefix.value] : [];
    const unitStart = this.afterLink(passage, number);
    let { end } = number;
    // A second name may narrow the first, as in "500 pesos MXN".
    for (let suffix = this.suffix(passage, unitStart); suffix; suffix = this.suffix(passage, end)) {
      if (units.length > 0 && (units.length > 2 || sharedCodes([...units, suffix.value]).length === 0)) break;
      units.push(suffix.value);
      ({ end } = suffix);
    }
    if (units.length === 0) return undefined;
    if (!prefix && units[0].isSign && number.scale === 1) {
      number = this.numbers.scaled(passage, { value: number.value, end });
      ({ end } = number);
    }

    const { factor } = units[0];
    const hasUnitLast = end > number.end;
    const change =
      hasUnitLast && factor === 1
        ? this.changeAt(passage, end, this.between.precedes(passage, start))
        : { value: 0, end };
    const isSure = units.length > 1 || prefix !== undefined || change.end > end + 1;
    if (!isSure && !this.isMoney(passage, first, number, unitStart, change.end)) return undefined;

    const scale = prefix && !hasUnitLast ? this.scaleOfRange(passage, number) : 1;
    const amount = rounded((isNegative ? -1 : outerSign.value) * (number.value * scale * factor + change.value));
    const currency = this.currencyOf(passage, units);
    return { value: currency === undefined ? { amount } : { amount, currency }, end: change.end };
  }

  /** "A dollar" is one, but "a dollar store" is no sum. */
  private article(passage: Passage, start: number): NumberReading | undefined {
    const article = this.numbers.articles.read(passage, start);
    const unit = article && this.units.read(passage, article.end);
    if (!unit || unit.value.isSign || passage.isLink(unit.end, "-")) return undefined;
    const goesOn = ["NOUN", "PROPN", "ADJ"].includes(passage.wordAt(unit.end)?.upos ?? "");
    return goesOn ? undefined : { value: 1, end: article.end, scale: 1 };
  }

  /** Steps over what may join a number to its currency: "millions of", "half a", or a hyphen. */
  private afterLink(passage: Passage, { value, end }: NumberReading): number {
    const link = value >= 1e6 ? this.of : value < 1 ? this.numbers.articles : undefined;
    return afterHyphen(passage, link?.skip(passage, end) ?? end);
  }

  private prefix(passage: Passage, start: number): Reading<Unit> | undefined {
    const unit = this.units.read(passage, start);
    if (
      unit &&
      (unit.value.isSign ? holdsTogether(passage, start, unit.end) : this.leadsMillions(passage, start, unit))
    )
      return unit;
    // Any short word on a dollar sign makes another currency of it.
    const { kind, key } = passage.at(start);
    const marksDollar = passage.at(start + 1).key === "$" && passage.isAttached(start + 1);
    return marksDollar && kind === "letters" && key.length <= 3 ? { value: UNKNOWN_SIGN, end: start + 2 } : undefined;
  }

  /** Any currency's name may go before millions in figures, as it does in accounts. */
  private leadsMillions(passage: Passage, start: number, { value, end }: Reading<Unit>): boolean {
    const number = passage.isDigits(end) ? this.numbers.read(passage, end) : undefined;
    if (!number || number.scale < 1e6 || value.factor !== 1) return false;
    const hasOwnUnit = this.of.read(passage, number.end) ?? this.units.read(passage, number.end);
    return !hasOwnUnit && !this.homonyms.read(passage, start) && !this.measures.read(passage, start);
  }

  /** A word before a number is weaker evidence than a mark, so the number must look like an amount. */
  private canFollowSign(passage: Passage, sign: number, first: number, number: NumberReading): boolean {
    const { kind, text, key } = passage.at(first - 1);
    const isPlain = passage.isDigits(first) && number.end === first + 1;
    if (kind === "ideograph")
      return (
        this.units.read(passage, number.end) !== undefined ||
        number.scale > 10 ||
        (passage.isDigits(first) && passage.isPause(number.end))
      );
    if (kind === "mark") return passage.at(first).kind !== "letters" || number.scale > 1;
    if (WORDLIKE_CODES.includes(key.toUpperCase())) return text === text.toUpperCase() && !isPlain;
    if (key.length <= 3 && first === sign + 1) return passage.isDigits(first);
    return number.scale > 1 || /^\p{Lu}+$/u.test(text + passage.at(first).text);
  }

  private suffix(passage: Passage, start: number): Reading<Unit> | undefined {
    const unit = this.units.read(passage, start) ?? this.ofUnlistedCountry(passage, start);
    if (!unit?.value.isSign) return unit;
    const { kind, text, key } = passage.at(unit.end - 1);
    if (kind === "letters" && WORDLIKE_CODES.includes(key.toUpperCase()) && text !== key.toUpperCase())
      return undefined;
    // In "in 2010 $500" the sign belongs to the second number.
    const isNearerNext = !passage.isAttached(start) || passage.isAttached(unit.end);
    const isWord = kind === "ideograph" || key.length > 3;
    return passage.isDigits(unit.end) && isNearerNext && !isWord && !passage.at(unit.end).gap.includes("\n")
      ? undefined
      : unit;
  }

  /** A name such as "Fijian dollars", which the tables lack. */
  private ofUnlistedCountry(passage: Passage, start: number): Reading<Unit> | undefined {
    const unit = /^\p{Lu}\p{Ll}{3}/u.test(passage.at(start).text) ? this.units.read(passage, start + 1) : undefined;
    const isName = unit && !unit.value.isSign && passage.at(start + 1).text === passage.at(start + 1).key;
    const isCountry = isName && passage.wordAt(start)?.upos === "ADJ" && !this.measures.read(passage, start + 1);
    return isCountry ? { value: { ...unit.value, currency: "unknown" }, end: unit.end } : undefined;
  }

  /** The parts of a unit that follow it: "and fifty cents", or just "fifty" at the end of a clause. */
  private changeAt(passage: Passage, start: number, opensRange: boolean): Reading<number> {
    const { numbers } = this;
    const link = numbers.beforeFraction.read(passage, start);
    const fraction = link && numbers.bareFraction(passage, link.end);
    const counts = fraction && (this.of.read(passage, fraction.end) ?? numbers.scales.read(passage, fraction.end));
    if (fraction && !counts && !["NOUN", "DET"].includes(passage.wordAt(fraction.end)?.upos ?? "")) return fraction;
    let value = 0;
    let end = start;
    for (let last = 1; last > 0.01;) {
      const first = this.beforeCents.skip(passage, end);
      const number = numbers.whole(passage, first);
      if (!number || !Number.isInteger(number.value)) break;
      const unit = this.units.read(passage, number.end);
      const named = this.change.read(passage, number.end) ?? (unit && { value: unit.value.factor, end: unit.end });
      const countsNothing =
        first === end && number.value >= 10 && AFTER_CENTS.includes(passage.wordAt(number.end)?.upos ?? "");
      const isBare = !opensRange && (passage.isPause(number.end) || countsNothing);
      const implied = numbers.words.dropsLastScale && first === end ? last / 10 : 0.01;
      const part = named ?? (isBare ? { value: implied, end: number.end } : undefined);
      if (!part || part.value >= last || number.value * part.value >= last) break;
      value += number.value * part.value;
      ({ value: last, end } = part);
    }
    return { value, end };
  }

  /** Whether a name that has other meanings is a currency here. */
  private isMoney(passage: Passage, first: number, number: NumberReading, unit: number, end: number): boolean {
    const unitEnd = this.units.skip(passage, unit);
    const isMeasure = this.measures.read(passage, unit)?.end === unitEnd;
    if (!isMeasure && this.homonyms.read(passage, unit)?.end !== unitEnd) return true;
    if (!passage.startsToken(end)) return false;
    if (!isMeasure && (passage.isDigits(first) || number.value >= 10)) return true;
    const measuresSomething = this.of.read(passage, end) !== undefined || passage.wordAt(end)?.upos === "NOUN";
    if (measuresSomething) return false;
    if (number.value >= 1e6) return true;
    for (let place = first; place > first - CUE_REACH && !passage.isPause(place - 1); place--)
      if (this.cues.read(passage, place - 1)) return true;
    return false;
  }

  /** In "$3 to $5 million" both ends are millions, and in "$500 to $2 million" only the second is. */
  private scaleOfRange(passage: Passage, number: NumberReading): number {
    const link = number.scale === 1 ? this.numbers.ranges.read(passage, number.end) : undefined;
    const other = link && this.numbers.read(passage, this.prefix(passage, link.end)?.end ?? link.end);
    return other && number.value * other.scale < other.value ? other.scale : 1;
  }

  private currencyOf(passage: Passage, units: readonly Unit[]): string | undefined {
    const codes = sharedCodes(units);
    if (codes.length < 2) return codes.at(0);
    const local = this.region === undefined ? undefined : usedIn(this.region, codes);
    if (local !== undefined) return local;
    if (passage.matches(this.words.abroad)) return undefined;
    const usual = units.map(({ currency }) => this.words.usual[currency as CurrencyFamily]);
    return usual.find((code) => code !== undefined && codes.includes(code));
  }
}
