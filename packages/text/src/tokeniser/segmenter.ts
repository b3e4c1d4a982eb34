/** Finds the sentences, tokens and words of passages, and the places where a long text can be cut into passages. */
import { countLines, type Warning } from "@hondo/io";
import { plainSpelling, type Sentence, type Token, type Word } from "@hondo/sentence";
import { atomsOf, Gap, MAX_ATOM_LENGTH, type Atom } from "./atoms.js";
import type { Breaks } from "./break-finder.js";
import { Break, type Guards } from "./breaks.js";
import { notingColours } from "./colours.js";
import { passagesOf, WINDOW, type Passage, type Seam } from "./passages.js";
import type { Tokeniser } from "./tokeniser.js";

/** A longer run of text is cut. The longest sentence of AnCora has 149 tokens. */
export const MAX_TOKENS = 200;

/** The characters after a place must be known, and their atoms whole, before a break there is trusted. */
const CONTEXT = 200;
const LOOKAHEAD = MAX_ATOM_LENGTH + CONTEXT;

/** How many characters are searched for a sentence's end, in each try, before the whole window is. */
const SEAM_SEARCHES = [400, 2000];
const BLANK_LINE = /\n[ \t\r]*\n/g;

export interface Segmented {
  sentences: Sentence[];
  warnings: Warning[];
}

/** A sentence, as its first atom and the last atom of each of its tokens. */
interface Extent {
  first: number;
  ends: number[];
  isCutShort: boolean;
}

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

/** The sentences that end within the first `trusted` characters. With `asOne`, only a forced cut or the text's end ends one. */
function extentsOf(text: string, atoms: readonly Atom[], found: Breaks, asOne: boolean, trusted: number): Extent[] {
  const extents: Extent[] = [];
  let first = 0;
  let ends: number[] = [];
  const finish = (count: number, isCutShort: boolean): void => {
    extents.push({ first, ends: ends.slice(0, count), isCutShort });
    first = ends[count - 1] + 1;
    ends = ends.slice(count);
  };
  const cut = (): void => {
    finish(bestCut(text, atoms, found, ends) + 1, true);
  };

  let tokenStart = 0;
  for (let i = 0; i < atoms.length && atoms[i].end <= trusted; i++) {
    if (found.breaks[i] === Break.none && atoms[i].end - atoms[tokenStart].start < MAX_ATOM_LENGTH) continue;
    if (ends.length === MAX_TOKENS) cut();
    ends.push(i);
    tokenStart = i + 1;
    const isEnd = i + 1 < atoms.length ? found.breaks[i] === Break.sentence && !asOne : true;
    if (isEnd) finish(ends.length, false);
  }
  if (extents.length === 0 && ends.length > 0 && atoms[0].start === 0) cut();
  return extents;
}

function cutWarning({ text, offset, line }: Passage, last: Atom): Warning {
  const message = `a run of text is too long for one sentence (${MAX_TOKENS} tokens at most), and was cut after "${last.text.slice(-30)}".`;
  return { message, offset: offset + last.end, line: line + countLines(text, last.end) };
}

export class Segmenter {
  private readonly guards: Guards;

  constructor(
    private readonly tokeniser: Tokeniser,
    abbreviations: readonly string[] = [],
  ) {
    const own = abbreviations.map((word) => word.toLowerCase().replace(/\.$/, ""));
    const { leading = [], closing = [] } = tokeniser.language.abbreviations ?? {};
    const { beforeNumbers, units, openers, lettered, companies, companyWords } = tokeniser.language.stops ?? {};
    const { divisions, ordinals } = tokeniser.language.headings ?? {};
    this.guards = {
      leading: new Set([...tokeniser.abbreviations.leading, ...leading, ...own]),
      closing: new Set([...tokeniser.abbreviations.closing, ...closing]),
      beforeNumbers: new Set(beforeNumbers),
      units: new Set(units),
      openers: new Set(openers),
      lettered: new Set(lettered),
      companies: new Set(companies),
      companyWords: new Set(companyWords),
      divisions: new Set(divisions),
      ordinals: new Set(ordinals),
      splitsPercent: tokeniser.splitsPercent,
    };
  }

  /** Cuts running text, or with `asOne` a text that is one sentence unless it is too long. */
  cut(
    chunks: AsyncIterable<string> | Iterable<string>,
    start: Pick<Passage, "offset" | "line">,
    asOne = false,
  ): AsyncGenerator<Passage> {
    return passagesOf(chunks, start, (window) => (asOne ? this.lastSeamIn(window, true) : this.seamIn(window)));
  }

  /** Each passage has at most `WINDOW` characters. They share one request to the network. */
  async split(passages: readonly (Passage & { asOne: boolean })[]): Promise<Segmented[]> {
    const atomLists = passages.map(({ text }) => atomsOf(text, this.tokeniser.language.wholeTokens));
    const breaks = await this.tokeniser.breaks.find(atomLists, this.guards);
    return passages.map((passage, i) => {
      const atoms = atomLists[i];
      const extents = extentsOf(passage.text, atoms, breaks[i], passage.asOne, passage.text.length);
      if (passage.isCutShort && extents.length > 0) extents[extents.length - 1].isCutShort = true;
      return {
        sentences: extents.map(({ first, ends }) => this.sentenceOf(passage, atoms, first, ends)),
        warnings: extents.flatMap(({ ends, isCutShort }) =>
          isCutShort ? cutWarning(passage, atoms[ends[ends.length - 1]]) : [],
        ),
      };
    });
  }

  /** One thread cuts for all the others, so this reads as little as it can. A blank line always ends a sentence. */
  private async seamIn(window: string): Promise<Seam> {
    const blank = [...window.slice(WINDOW / 2).matchAll(BLANK_LINE)].at(-1);
    if (blank) return { at: WINDOW / 2 + blank.index + blank[0].length };
    for (const length of SEAM_SEARCHES) {
      const wanted = WINDOW - LOOKAHEAD - length;
      // The search starts between two words, unless the language has no spaces.
      const space = window.lastIndexOf(" ", wanted);
      const from = wanted - space > MAX_ATOM_LENGTH ? wanted : space + 1;
      const { at, isCutShort } = await this.lastSeamIn(window.slice(from), false);
      if (!isCutShort && at > CONTEXT / 2) return { at: from + at };
    }
    return this.lastSeamIn(window, false);
  }

  /** The start of the last sentence in a text that goes on. */
  private async lastSeamIn(text: string, asOne: boolean): Promise<Seam> {
    const trusted = text.length - LOOKAHEAD;
    const atoms = atomsOf(text, this.tokeniser.language.wholeTokens, trusted + 2 * CONTEXT);
    const [found] = await this.tokeniser.breaks.find([atoms], this.guards);
    const last = extentsOf(text, atoms, found, asOne, trusted).at(-1);
    const next = atoms.at(last ? last.ends[last.ends.length - 1] + 1 : 0);
    return { at: next?.start ?? text.length, isCutShort: last?.isCutShort };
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
