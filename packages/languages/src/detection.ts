/** Scores a text for each language, and warns when a model is given text in another one. */
import type { Sentence } from "@hondo/sentence";
import { languageOf, NAMED_LANGUAGES } from "./catalogue.js";

/** A text is judged by so many characters at its start. */
export const LANGUAGE_SAMPLE_LENGTH = 1000;
/** Fewer telltale words than this may come from a name or a quotation. */
const LEAST_TELLTALES = 2;
const LETTERS_PER_TELLTALE = 4;

export type ScoresByLanguage = Partial<Record<string, number>>;

let detector: Promise<typeof import("eld/extrasmall")> | undefined;

/** The detector is loaded on first use, since that takes some 100 ms. */
export async function languageScores(text: string): Promise<ScoresByLanguage> {
  const { eld } = await (detector ??= import("eld/extrasmall"));
  return eld.detect(text.slice(0, LANGUAGE_SAMPLE_LENGTH)).getScores();
}

/** The first of the codes wins where the text says nothing. */
export const likeliestOf = (codes: readonly string[], scores: ScoresByLanguage): string =>
  codes.reduce((a, b) => ((scores[b] ?? 0) > (scores[a] ?? 0) ? b : a));

export const isLanguageWarning = (message: string): boolean => message.startsWith("the text looks like ");

const LANGUAGES_BY_TELLTALE = new Map<string, string[]>();
for (const { code, telltales = [] } of NAMED_LANGUAGES)
  for (const word of telltales) LANGUAGES_BY_TELLTALE.set(word, [...(LANGUAGES_BY_TELLTALE.get(word) ?? []), code]);

/** Adds to `counts` how many telltale words of each language a text has. */
export function telltalesIn(text: string, counts = new Map<string, number>()): Map<string, number> {
  const add = (code: string, count = 1): unknown => counts.set(code, (counts.get(code) ?? 0) + count);
  for (const word of text.toLowerCase().match(/\p{L}+/gu) ?? [])
    for (const code of LANGUAGES_BY_TELLTALE.get(word) ?? []) add(code);
  for (const { code, ownScript } of NAMED_LANGUAGES)
    if (ownScript) add(code, Math.floor((text.match(ownScript)?.length ?? 0) / LETTERS_PER_TELLTALE));
  return counts;
}

/** Watches the first words of an input. It loads the detector only if their telltales point to another language. */
export class LanguageWatch {
  private readonly counts = new Map<string, number>();
  private sample = "";
  private isFinished: boolean;

  /** `earlier` is the text that came before, in the same input or the same call. */
  constructor(
    private readonly code: string,
    earlier: string,
  ) {
    this.read(earlier);
    // If the earlier text was suspect, it has had the warning.
    this.isFinished = languageOf(code).name === undefined || this.isSuspect;
  }

  private get isSuspect(): boolean {
    const own = this.counts.get(this.code) ?? 0;
    return [...this.counts.values()].some((count) => count >= LEAST_TELLTALES && count > 2 * own);
  }

  private read(text: string): void {
    telltalesIn(text, this.counts);
    this.sample += `${text} `;
  }

  /** Gives the warning at most once. */
  async warningFor(sentences: readonly Sentence[]): Promise<string | undefined> {
    if (this.isFinished) return undefined;
    for (const { text, plain = text } of sentences) {
      this.read(plain);
      this.isFinished = this.sample.length >= LANGUAGE_SAMPLE_LENGTH;
      if (this.isFinished) break;
    }
    if (!this.isSuspect) return undefined;
    this.isFinished = true;
    const codes = [this.code, ...NAMED_LANGUAGES.map(({ code }) => code)];
    const found = likeliestOf(codes, await languageScores(this.sample));
    if (found === this.code) return undefined;
    const nameOf = (code: string): string => languageOf(code).name ?? code;
    return `the text looks like ${nameOf(found)}, and the model is for ${nameOf(this.code)}. Use --model ${found}, or --model auto.`;
  }
}
