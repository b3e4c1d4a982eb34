/** Finds the sentences, tokens and words of passages, and the places where a long text can be cut into passages. */
import { countLines, type Warning } from "@hondo/io";
import { plainSpelling, type Sentence, type Token, type Word } from "@hondo/sentence";
import { atomsOf, Gap, MAX_ATOM_LENGTH, type Atom } from "./atoms.js";
import type { Breaks } from "./break-finder.js";
import { Break, type Cues } from "./breaks.js";
import { addPlainText } from "./colours.js";
import type { Tokeniser } from "./tokeniser.js";

/** A passage has at most so many characters, which the segmenter looks at together. */
export const MAX_PASSAGE_LENGTH = 1 << 14;
/** A longer run of text is cut. The longest sentence of AnCora has 149 tokens. */
const MAX_TOKENS = 200;

/** The characters after a place must be known, and their atoms whole, before a break there is trusted. */
const CONTEXT = 200;
const LOOKAHEAD = MAX_ATOM_LENGTH + CONTEXT;

/** A sentence's end is looked for in so many characters, try by try, before the whole window is searched. */
const SEARCH_REACHES = [400, 2000];
const BLANK_LINE = /\n[ \t\r]*\n/g;

/** A passage is a stretch of the input that can be segmented alone. It starts at `offset`, on `line`. */
export interface Passage {
  text: string;
  offset: number;
  line: number;
  /** Its last sentence was too long, and goes on in the next passage. */
  isCutShort?: boolean;
}

interface PassageEnd {
  length: number;
  isCutShort?: boolean;
}

export interface Segmented {
  sentences: Sentence[];
  warnings: Warning[];
}

/** A sentence runs from the atom `first`, and `ends` has the last atom of each of its tokens. */
interface SentenceAtoms {
  first: number;
  ends: number[];
  isCutShort: boolean;
}

/** All words can share this, since the tagger replaces them. */
const NO_FEATURES = Object.freeze({});

/** A run that is too long is better cut after a mark with a higher bonus. */
const CUT_BONUSES = new Map(
  Object.entries({ ".": 0.6, "?": 0.6, "!": 0.6, "…": 0.5, "...": 0.5, ";": 0.5, ":": 0.4, ",": 0.2, ")": 0.1 }),
);

/** Picks the token to cut after: one at a likely end of a sentence, at a mark or at a line's end, or else a late one. */
function bestCut(text: string, atoms: readonly Atom[], { endProbabilities }: Breaks, ends: readonly number[]): number {
  const scoreOf = (i: number): number => {
    const { text: mark, end, gap } = atoms[ends[i]];
    const lineBonus = text[end] === "\n" || text[end] === "\r" ? 0.3 : 0;
    const spaceBonus = gap === Gap.none ? -1 : 0;
    return endProbabilities[ends[i]] + (CUT_BONUSES.get(mark) ?? 0) + lineBonus + spaceBonus + (0.15 * i) / ends.length;
  };
  let best = ends.length - 1;
  for (let i = ends.length >> 2; i < ends.length; i++) if (scoreOf(i) > scoreOf(best)) best = i;
  return best;
}

/** Finds the sentences that end in the first `trusted` characters. With `asOne`, only a cut or the text's end ends one. */
function sentencesIn(
  text: string,
  atoms: readonly Atom[],
  found: Breaks,
  asOne: boolean,
  trusted: number,
): SentenceAtoms[] {
  const sentences: SentenceAtoms[] = [];
  let first = 0;
  let ends: number[] = [];
  const finish = (count: number, isCutShort: boolean): void => {
    sentences.push({ first, ends: ends.slice(0, count), isCutShort });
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
    if (i + 1 === atoms.length || (found.breaks[i] === Break.sentence && !asOne)) finish(ends.length, false);
  }
  if (sentences.length === 0 && ends.length > 0 && atoms[0].start === 0) cut();
  return sentences;
}

function cutWarning({ text, offset, line }: Passage, last: Atom): Warning {
  const message = `a run of text is too long for one sentence (${MAX_TOKENS} tokens at most), and was cut after "${last.text.slice(-30)}".`;
  return { message, offset: offset + last.end, line: line + countLines(text, last.end) };
}

export class Segmenter {
  private readonly cues: Cues;

  constructor(
    private readonly tokeniser: Tokeniser,
    abbreviations: readonly string[] = [],
  ) {
    const { language, tables } = tokeniser;
    const own = abbreviations.map((word) => word.toLowerCase().replace(/\.$/, ""));
    const lists = Object.entries({ ...language.stops, ...language.headings });
    this.cues = {
      ...Object.fromEntries(lists.map(([kind, words]) => [kind, new Set(words)])),
      leading: new Set([...tables.abbreviations.leading, ...(language.abbreviations?.leading ?? []), ...own]),
      closing: new Set([...tables.abbreviations.closing, ...(language.abbreviations?.closing ?? [])]),
      splitsPercent: tables.splitsPercent,
    };
  }

  /** The passages depend on the text alone, and not on its chunks. With `asOne`, it is one sentence unless too long. */
  async *cut(
    chunks: AsyncIterable<string> | Iterable<string>,
    { offset, line }: Pick<Passage, "offset" | "line">,
    asOne = false,
  ): AsyncGenerator<Passage> {
    let pending = "";
    for await (const chunk of chunks) {
      pending += chunk;
      while (pending.length > MAX_PASSAGE_LENGTH) {
        const window = pending.slice(0, MAX_PASSAGE_LENGTH);
        const { length, isCutShort } = await (asOne ? this.beforeLastSentence(window, true) : this.passageEnd(window));
        yield { text: window.slice(0, length), offset, line, isCutShort };
        pending = pending.slice(length);
        offset += length;
        line += countLines(window, length);
      }
    }
    yield { text: pending, offset, line };
  }

  /** The passages share one request to the network. */
  async split(passages: readonly (Passage & { asOne: boolean })[]): Promise<Segmented[]> {
    const atomLists = passages.map(({ text }) => atomsOf(text, this.tokeniser.language.wholeTokens));
    const breaks = await this.tokeniser.breaks.find(atomLists, this.cues);
    return passages.map((passage, i) => {
      const atoms = atomLists[i];
      const sentences = sentencesIn(passage.text, atoms, breaks[i], passage.asOne, passage.text.length);
      if (passage.isCutShort && sentences.length > 0) sentences[sentences.length - 1].isCutShort = true;
      return {
        sentences: sentences.map((sentence) => this.sentenceOf(passage, atoms, sentence)),
        warnings: sentences.flatMap(({ ends, isCutShort }) =>
          isCutShort ? cutWarning(passage, atoms[ends[ends.length - 1]]) : [],
        ),
      };
    });
  }

  /** One thread cuts for all the others, so this reads as little as it can. A blank line always ends a sentence. */
  private async passageEnd(window: string): Promise<PassageEnd> {
    const blank = [...window.slice(MAX_PASSAGE_LENGTH / 2).matchAll(BLANK_LINE)].at(-1);
    if (blank) return { length: MAX_PASSAGE_LENGTH / 2 + blank.index + blank[0].length };
    for (const reach of SEARCH_REACHES) {
      const wanted = MAX_PASSAGE_LENGTH - LOOKAHEAD - reach;
      // The search starts between two words, unless the language has no spaces.
      const space = window.lastIndexOf(" ", wanted);
      const from = wanted - space > MAX_ATOM_LENGTH ? wanted : space + 1;
      const { length, isCutShort } = await this.beforeLastSentence(window.slice(from), false);
      if (!isCutShort && length > CONTEXT / 2) return { length: from + length };
    }
    return this.beforeLastSentence(window, false);
  }

  /** Ends a passage where the last sentence of an unfinished text starts. */
  private async beforeLastSentence(text: string, asOne: boolean): Promise<PassageEnd> {
    const trusted = text.length - LOOKAHEAD;
    const atoms = atomsOf(text, this.tokeniser.language.wholeTokens, trusted + 2 * CONTEXT);
    const [found] = await this.tokeniser.breaks.find([atoms], this.cues);
    const last = sentencesIn(text, atoms, found, asOne, trusted).at(-1);
    const next = atoms.at(last ? last.ends[last.ends.length - 1] + 1 : 0);
    return { length: next?.start ?? text.length, isCutShort: last?.isCutShort };
  }

  private sentenceOf({ text, offset }: Passage, atoms: readonly Atom[], { first, ends }: SentenceAtoms): Sentence {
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
      const ids = forms.map((form) => words.push({ id: words.length + 1, form, feats: NO_FEATURES }));
      tokens.push({ text: spelling, start: offset + start, end: offset + end, words: ids });
    }
    const { start } = atoms[first];
    const { end } = atoms[from - 1];
    return addPlainText({ text: text.slice(start, end), start: offset + start, end: offset + end, tokens, words });
  }
}
