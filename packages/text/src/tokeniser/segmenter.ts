/** Finds the sentences, tokens and words of a text, a window at a time, so that memory does not grow with the text. */
import type { Sentence, Token, Word } from "@hondo/treebank";
import { countLines, plainSpelling, type Warning } from "@hondo/treebank/internal";
import { atomsOf, Gap, MAX_ATOM_LENGTH, type Atom } from "./atoms.js";
import { notingColours } from "./colours.js";
import type { Breaks } from "./break-finder.js";
import { Break, type Guards } from "./breaks.js";
import type { Tokeniser } from "./tokeniser.js";
import { windowsOf, type Passage, type Window } from "./windows.js";

/** A longer run of text is cut. The longest sentence of AnCora has 149 tokens. */
export const MAX_TOKENS = 200;

/** The characters after a place must be known, and their atoms whole, before a break there is trusted. */
const CONTEXT = 200;
const LOOKAHEAD = MAX_ATOM_LENGTH + CONTEXT;

/** The tagger makes new words of these. */
const NO_FEATURES = Object.freeze({});

/** How good a place to cut a long run is, by the mark before it. */
const CUT_AFTER: Record<string, number | undefined> = {
  ".": 0.6,
  "?": 0.6,
  "!": 0.6,
  "…": 0.5,
  "...": 0.5,
  ";": 0.5,
  ":": 0.4,
  ",": 0.2,
  ")": 0.1,
};

/** The best of the given token ends to cut at: a likely ending, a mark or a line's end, and else the latest. */
function bestCut(text: string, atoms: readonly Atom[], { endings }: Breaks, ends: readonly number[]): number {
  const merit = (i: number): number => {
    const { text: mark, end, gap } = atoms[ends[i]];
    const lineEnds = text[end] === "\n" || text[end] === "\r";
    return (
      endings[ends[i]] +
      (Object.hasOwn(CUT_AFTER, mark) ? (CUT_AFTER[mark] ?? 0) : 0) +
      (lineEnds ? 0.3 : 0) +
      (gap === Gap.none ? -1 : 0) +
      (0.15 * i) / ends.length
    );
  };
  let best = ends.length - 1;
  for (let i = ends.length >> 2; i < ends.length; i++) if (merit(i) > merit(best)) best = i;
  return best;
}

export class Segmenter {
  private readonly guards: Guards;

  constructor(
    private readonly tokeniser: Tokeniser,
    abbreviations: readonly string[] = [],
  ) {
    const own = abbreviations.map((word) => word.toLowerCase().replace(/\.$/, ""));
    const { leading = [], closing = [] } = tokeniser.language.abbreviations ?? {};
    const { beforeNumbers, units, openers, lettered } = tokeniser.language.stops ?? {};
    this.guards = {
      leading: new Set([...tokeniser.abbreviations.leading, ...leading, ...own]),
      closing: new Set([...tokeniser.abbreviations.closing, ...closing]),
      beforeNumbers: new Set(beforeNumbers),
      units: new Set(units),
      openers: new Set(openers),
      lettered: new Set(lettered),
      splitsPercent: tokeniser.splitsPercent,
    };
  }

  /** Yields the sentences of each window. */
  async *split(
    chunks: AsyncIterable<string> | Iterable<string>,
    start: Omit<Passage, "text">,
    asOne: boolean,
    warn: (warning: Warning) => void,
  ): AsyncGenerator<Sentence[]> {
    for await (const { sentences } of windowsOf(chunks, start, (window) => this.splitWindow(window, asOne, warn)))
      yield sentences;
  }

  /** With `asOne`, the text is one sentence unless it is too long. */
  async splitWindow(
    window: Window,
    asOne: boolean,
    warn: (warning: Warning) => void,
  ): Promise<{ sentences: Sentence[]; used: number }> {
    const { text, isLast } = window;
    const trusted = isLast ? text.length : text.length - LOOKAHEAD;
    const atoms = atomsOf(text, this.tokeniser.language.wholeTokens, Math.min(text.length, trusted + 2 * CONTEXT));
    const found = await this.tokeniser.breaks.find(atoms, this.guards);
    const sentences: Sentence[] = [];
    let first = 0;
    let ends: number[] = [];
    const finish = (count: number): void => {
      sentences.push(this.sentenceOf(window, atoms, first, ends.slice(0, count)));
      first = ends[count - 1] + 1;
      ends = ends.slice(count);
    };
    const cut = (): void => {
      finish(bestCut(text, atoms, found, ends) + 1);
      const { end } = atoms[first - 1];
      const message = `a run of text is too long for one sentence (${MAX_TOKENS} tokens at most), and was cut after "${atoms[first - 1].text.slice(-30)}".`;
      warn({ message, offset: window.offset + end, line: window.line + countLines(text, end) });
    };

    let tokenStart = 0;
    for (let i = 0; i < atoms.length && atoms[i].end <= trusted; i++) {
      if (found.breaks[i] === Break.none && atoms[i].end - atoms[tokenStart].start < MAX_ATOM_LENGTH) continue;
      if (ends.length === MAX_TOKENS) cut();
      ends.push(i);
      tokenStart = i + 1;
      const isEnd = i + 1 < atoms.length ? found.breaks[i] === Break.sentence && !asOne : true;
      if (isEnd) finish(ends.length);
    }
    if (sentences.length === 0 && ends.length > 0 && atoms[0].start === 0) cut();
    return { sentences, used: first < atoms.length ? atoms[first].start : text.length };
  }

  private sentenceOf(
    { text, offset }: Passage,
    atoms: readonly Atom[],
    first: number,
    ends: readonly number[],
  ): Sentence {
    const { language, wordsOf } = this.tokeniser;
    const words: Word[] = [];
    const tokens: Token[] = [];
    let from = first;
    for (const last of ends) {
      const { start } = atoms[from];
      const { end } = atoms[last];
      const spelling = from === last && atoms[last].isPlain ? atoms[last].text : text.slice(start, end);
      const before = from > first ? atoms[from - 1].text : "";
      from = last + 1;
      const after = from < atoms.length ? atoms[from].text : "";
      const forms =
        language.splitInContext?.(plainSpelling(spelling), before, after) ?? wordsOf(spelling, before, after);
      const ids = [words.push({ id: words.length + 1, form: forms[0], feats: NO_FEATURES })];
      for (let i = 1; i < forms.length; i++)
        ids.push(words.push({ id: words.length + 1, form: forms[i], feats: NO_FEATURES }));
      tokens.push({ text: spelling, start: offset + start, end: offset + end, words: ids });
    }
    const { start } = atoms[first];
    const { end } = atoms[from - 1];
    return notingColours({ text: text.slice(start, end), start: offset + start, end: offset + end, tokens, words });
  }
}
