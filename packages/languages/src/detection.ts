/** Tells a text's language. */
import type { Sentence } from "@hondo/sentence";
import { languageOf, NAMED_LANGUAGES } from "./catalogue.js";

/** A text is judged by its start: so many characters. */
export const SAMPLE = 1000;
/** Fewer may be a name or a quotation. */
const LEAST_TELLTALES = 2;

/** By language code. */
export type Scores = Partial<Record<string, number>>;

let detector: Promise<typeof import("eld/extrasmall")> | undefined;

/** The detector takes some 100 ms to load. */
export async function languageScores(text: string): Promise<Scores> {
  const { eld } = await (detector ??= import("eld/extrasmall"));
  return eld.detect(text.slice(0, SAMPLE)).getScores();
}

/** The first of the codes wins where the text says nothing. */
export const likeliestOf = (codes: readonly string[], scores: Scores): string =>
  codes.reduce((a, b) => ((scores[b] ?? 0) > (scores[a] ?? 0) ? b : a));

export const isLanguageWarning = (message: string): boolean => message.startsWith("the text looks like ");

/** By word, the languages that have it. */
const TELLTALES = new Map<string, string[]>();
for (const { code, telltales = [] } of NAMED_LANGUAGES)
  for (const word of telltales) TELLTALES.set(word, [...(TELLTALES.get(word) ?? []), code]);

/** Adds to `counts`, by language, how many of its small words a text has. */
export function telltalesIn(text: string, counts = new Map<string, number>()): Map<string, number> {
  const add = (code: string, count = 1): unknown => counts.set(code, (counts.get(code) ?? 0) + count);
  for (const word of text.toLowerCase().match(/\p{L}+/gu) ?? [])
    for (const code of TELLTALES.get(word) ?? []) add(code);
  add("zh", (text.match(/\p{sc=Han}/gu)?.length ?? 0) >> 2);
  return counts;
}

/** Watches the first words of an input. The detector is loaded only if their small words point to another language. */
export class LanguageWatch {
  private readonly counts = new Map<string, number>();
  private sample = "";
  private isOver: boolean;

  /** `earlier` is the text that came before, in the same input or the same call. */
  constructor(
    private readonly code: string,
    earlier: string,
  ) {
    this.read(earlier);
    // If the earlier text was suspect, it has had the warning.
    this.isOver = languageOf(code).name === undefined || this.isSuspect;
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
    if (this.isOver) return undefined;
    for (const { text, plain = text } of sentences) {
      this.read(plain);
      this.isOver = this.sample.length >= SAMPLE;
      if (this.isOver) break;
    }
    if (!this.isSuspect) return undefined;
    this.isOver = true;
    const codes = [this.code, ...NAMED_LANGUAGES.map(({ code }) => code)];
    const found = likeliestOf(codes, await languageScores(this.sample));
    if (found === this.code) return undefined;
    const [seen, expected] = [found, this.code].map((code) => languageOf(code).name ?? code);
    return `the text looks like ${seen}, and the model is for ${expected}. Use --model ${found}, or --model auto.`;
  }
}
