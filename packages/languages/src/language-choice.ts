/** Chooses a language for a text among some, and lets a text that shows little follow those around it. */
import { languageOf } from "./catalogue.js";
import {
  languageScores,
  likeliestOf,
  LANGUAGE_SAMPLE_LENGTH,
  telltalesIn,
  type ScoresByLanguage,
} from "./detection.js";

/** Each telltale word adds this weight to the detector's score, up to so many words. */
const TELLTALE = { weight: 0.04, most: 3 };
/** A text of one word needs this lead over the usual language, and a text of n words an nth of it. */
const LEAD = { withTelltales: 0.3, without: 0.6 };
/** Fewer words, none of them a telltale, may be a loan or a name in any language. */
const LEAST_WORDS = 3;
/** A text without neighbours needs this lead to beat the first of the languages. */
const LEAD_OVER_FIRST = 0.01;
/** The detector reads some 350 bytes, so a long text is judged by a vote of so many places. */
const VOTE = { places: 7, length: 300 };

/** What a text shows of its language. */
export class LanguageEvidence {
  private constructor(
    readonly scores: ScoresByLanguage,
    private readonly telltales: ReadonlyMap<string, number>,
    private readonly wordsBesidesNames: number,
  ) {}

  static async of(text: string): Promise<LanguageEvidence> {
    const sample = text.slice(0, LANGUAGE_SAMPLE_LENGTH);
    const words = sample.match(/\p{sc=Han}|[^\P{L}\p{sc=Han}]+/gu) ?? [];
    const common = words.filter((word, i) => i === 0 || !/^\p{Lu}\p{Ll}/u.test(word));
    return new LanguageEvidence(await languageScores(sample), telltalesIn(sample), common.length);
  }

  private scoreOf(code: string): number {
    return (this.scores[code] ?? 0) + TELLTALE.weight * Math.min(this.telltales.get(code) ?? 0, TELLTALE.most);
  }

  /** The first of the codes wins where the text says nothing. */
  likeliestOf(codes: readonly string[]): string {
    const withLead = (code: string): number => this.scoreOf(code) + (code === codes[0] ? LEAD_OVER_FIRST : 0);
    return codes.reduce((a, b) => (withLead(b) > withLead(a) ? b : a));
  }

  private clearlyPrefers(code: string, other: string): boolean {
    const lead = (this.scoreOf(code) - this.scoreOf(other)) * this.wordsBesidesNames;
    if ((this.telltales.get(code) ?? 0) > (this.telltales.get(other) ?? 0)) return lead > LEAD.withTelltales;
    // A language with a script of its own shares no words with the others, so any word tells them apart.
    if (languageOf(code).ownScript ?? languageOf(other).ownScript) return !this.scores[other] && lead > 0;
    return this.wordsBesidesNames >= LEAST_WORDS && lead > LEAD.without;
  }

  /** Gives the language only if the text rules out all the others. */
  clearAmong(codes: readonly string[]): string | undefined {
    const best = this.likeliestOf(codes);
    return codes.every((other) => other === best || this.clearlyPrefers(best, other)) ? best : undefined;
  }

  /** Keeps to the usual language, unless the text is clearly in another. */
  choose(codes: readonly string[], usual?: string): string {
    const best = this.likeliestOf(codes);
    return usual === undefined || this.clearlyPrefers(best, usual) ? best : usual;
  }
}

/** Finds the language that most of the texts are in, such as the rows of a table. */
export async function usualLanguageOf(texts: readonly string[], codes: readonly string[]): Promise<string> {
  // A long text has no more say than a few short ones.
  const whole = texts.map((text) => text.slice(0, VOTE.length)).join(" ");
  const places = Math.min(VOTE.places, Math.ceil(whole.length / VOTE.length));
  const votes: ScoresByLanguage = {};
  for (let i = 0; i < places; i++) {
    const start = Math.floor((i * whole.length) / places);
    const code = (await LanguageEvidence.of(whole.slice(start, start + VOTE.length))).likeliestOf(codes);
    votes[code] = (votes[code] ?? 0) + 1;
  }
  return likeliestOf(codes, votes);
}

/** A paragraph whose language is unclear follows the likelier of the clear ones around it, or else `usual`. */
export async function languagesOf(
  paragraphs: readonly string[],
  codes: readonly string[],
  usual: string,
): Promise<string[]> {
  const evidence = await Promise.all(paragraphs.map((text) => LanguageEvidence.of(text)));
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
