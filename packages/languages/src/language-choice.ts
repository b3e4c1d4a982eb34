/** Chooses a language for a text among some, and lets a text that shows little follow those around it. */
import { languageScores, SAMPLE, telltalesIn, type Scores } from "./detection.js";

/** What one of a language's small words adds to the detector's score, and how many of them count. */
const TELLTALE = { weight: 0.04, most: 3 };
/** The lead that a text of one word would need over the usual language. A text of n words needs an nth of it. */
const LEAD = { withTelltales: 0.3, without: 0.6 };
/** Fewer words, none of them a telltale, may be a loan or a name in any language. */
const LEAST_WORDS = 3;
/** The lead that a text without neighbours needs over the first of the languages. */
const LEAD_OVER_FIRST = 0.01;
/** The detector reads some 350 bytes, so a long text is judged by a vote of so many places. */
const VOTE = { places: 7, length: 300 };

/** What a text shows of its language. */
export class Evidence {
  private constructor(
    readonly scores: Scores,
    private readonly telltales: ReadonlyMap<string, number>,
    /** Those that may be names are not counted. */
    private readonly words: number,
  ) {}

  static async of(text: string): Promise<Evidence> {
    const sample = text.slice(0, SAMPLE);
    const words = sample.match(/\p{sc=Han}|[^\P{L}\p{sc=Han}]+/gu) ?? [];
    const common = words.filter((word, i) => i === 0 || !/^\p{Lu}\p{Ll}/u.test(word));
    return new Evidence(await languageScores(sample), telltalesIn(sample), common.length);
  }

  private scoreOf(code: string): number {
    return (this.scores[code] ?? 0) + TELLTALE.weight * Math.min(this.telltales.get(code) ?? 0, TELLTALE.most);
  }

  /** The first of the codes wins where the text says nothing. */
  likeliestOf(codes: readonly string[]): string {
    const merit = (code: string): number => this.scoreOf(code) + (code === codes[0] ? LEAD_OVER_FIRST : 0);
    return codes.reduce((a, b) => (merit(b) > merit(a) ? b : a));
  }

  private isClearlyRather(code: string, other: string): boolean {
    const lead = (this.scoreOf(code) - this.scoreOf(other)) * this.words;
    if ((this.telltales.get(code) ?? 0) > (this.telltales.get(other) ?? 0)) return lead > LEAD.withTelltales;
    // Chinese shares no words with the others, so any word tells them apart.
    if (code === "zh" || other === "zh") return !this.scores[other] && lead > 0;
    return this.words >= LEAST_WORDS && lead > LEAD.without;
  }

  /** The language, if the text rules out all the others. */
  clearAmong(codes: readonly string[]): string | undefined {
    const best = this.likeliestOf(codes);
    return codes.every((other) => other === best || this.isClearlyRather(best, other)) ? best : undefined;
  }

  /** The usual language, unless the text is clearly in another. */
  choose(codes: readonly string[], usual?: string): string {
    const best = this.likeliestOf(codes);
    return usual === undefined || this.isClearlyRather(best, usual) ? best : usual;
  }
}

/** The language that most of some texts are in, such as the rows of a table. */
export async function usualLanguageOf(texts: readonly string[], codes: readonly string[]): Promise<string> {
  // A long text has no more say than a few short ones.
  const whole = texts.map((text) => text.slice(0, VOTE.length)).join(" ");
  const places = Math.min(VOTE.places, Math.ceil(whole.length / VOTE.length));
  const votes = new Map<string, number>();
  for (let i = 0; i < places; i++) {
    const start = Math.floor((i * whole.length) / places);
    const code = (await Evidence.of(whole.slice(start, start + VOTE.length))).likeliestOf(codes);
    votes.set(code, (votes.get(code) ?? 0) + 1);
  }
  return codes.reduce((a, b) => ((votes.get(b) ?? 0) > (votes.get(a) ?? 0) ? b : a));
}

/** The language of each paragraph. One that is unclear follows the likelier of the clear ones around it, or else `usual`. */
export async function languagesOf(
  paragraphs: readonly string[],
  codes: readonly string[],
  usual: string,
): Promise<string[]> {
  const evidence = await Promise.all(paragraphs.map((text) => Evidence.of(text)));
  const clear = evidence.map((one) => one.clearAmong(codes));
  const next = [...clear];
  for (let i = next.length - 2; i >= 0; i--) next[i] ??= next[i + 1];
  let last: string | undefined;
  return evidence.map((one, i) => {
    last = clear[i] ?? last;
    // At either end of the paragraphs, the rest of the text is the neighbour.
    const neighbours = [last ?? usual, next[i] ?? last ?? usual];
    return clear[i] ?? one.choose(codes, one.likeliestOf(neighbours));
  });
}
