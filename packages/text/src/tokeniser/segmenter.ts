/** Finds the sentences, tokens and words of passages, and the places where a long text can be cut into passages. */
import { countLines, type Warning } from "@hondo/io";
import { ABSENT, TokenColumns, type TokenisedSentence } from "@hondo/sentence";
import { TermList, type Term } from "../terms.js";
import { Flag, Gap, type Atom, type AtomColumns, type Atoms } from "./atom-columns.js";
import { atomsOfEach, MAX_ATOM_LENGTH } from "./atoms.js";
import { Break, type Cues } from "./breaks.js";
import { addPlainText } from "./colours.js";
import { isPlainWord } from "./everyday-breaks.js";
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
/** Prose seldom has so many characters without a sentence that ends in a plain word. */
const PLAIN_REACH = 2000;
const BLANK_LINE = /\n[ \t\r]*\n/g;
const STOP_BEFORE_CAPITAL = /\.(?<= (\p{Ll}+)\.)[ \r\n]+(?=\p{Lu}\p{Ll})/gu;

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
  sentences: TokenisedSentence[];
  warnings: Warning[];
}

/** A sentence has the atoms in the rows from `first` to `last`. */
interface SentenceAtoms {
  first: number;
  last: number;
  tokens: number;
  isCutShort: boolean;
}

/** A run that is too long is better cut after a mark with a higher bonus. */
const CUT_BONUSES = new Map(
  Object.entries({ ".": 0.6, "?": 0.6, "!": 0.6, "…": 0.5, "...": 0.5, ";": 0.5, ":": 0.4, ",": 0.2, ")": 0.1 }),
);

/**
 * Ends a sentence that runs on for too long, after one of the tokens that end in the rows from `first` to `last`. It
 * prefers a likely end of a sentence, a mark or a line's end, and else a late token.
 */
function cutShort(text: string, columns: AtomColumns, first: number, last: number): SentenceAtoms {
  const ends: number[] = [];
  for (let row = first; row <= last; row++) if (columns.breaks[row] !== Break.none) ends.push(row);
  const scoreOf = (i: number): number => {
    const row = ends[i];
    const markBonus = CUT_BONUSES.get(columns.vocabulary.strings[columns.text[row]]) ?? 0;
    const lineBonus = text[columns.end[row]] === "\n" || text[columns.end[row]] === "\r" ? 0.3 : 0;
    const spaceBonus = (columns.flags[row] & Flag.gap) === Gap.none ? -1 : 0;
    return columns.endProbabilities[row] + markBonus + lineBonus + spaceBonus + (0.15 * i) / ends.length;
  };
  let best = ends.length - 1;
  for (let i = ends.length >> 2; i < ends.length; i++) if (scoreOf(i) > scoreOf(best)) best = i;
  return { first, last: ends[best], tokens: best + 1, isCutShort: true };
}

/** Finds the sentences that end in the first `trusted` characters. With `asOne`, only a cut or the text's end ends one. */
function sentencesIn(text: string, atoms: Atoms, asOne: boolean, trusted: number): SentenceAtoms[] {
  const { start, end, breaks } = atoms.columns;
  const stop = atoms.first + atoms.length;
  const sentences: SentenceAtoms[] = [];
  let { first } = atoms;
  let tokenStart = first;
  let tokens = 0;
  for (let row = first; row < stop && end[row] <= trusted; row++) {
    if (breaks[row] === Break.none) {
      if (end[row] - start[tokenStart] < MAX_ATOM_LENGTH) continue;
      breaks[row] = Break.token;
    }
    if (tokens === MAX_TOKENS) {
      const cut = cutShort(text, atoms.columns, first, tokenStart - 1);
      sentences.push(cut);
      first = cut.last + 1;
      tokens -= cut.tokens;
    }
    tokens++;
    tokenStart = row + 1;
    if (row + 1 < stop && (breaks[row] !== Break.sentence || asOne)) continue;
    sentences.push({ first, last: row, tokens, isCutShort: false });
    first = row + 1;
    tokens = 0;
  }
  if (sentences.length === 0 && tokens > 0 && start[atoms.first] === 0)
    sentences.push(cutShort(text, atoms.columns, first, tokenStart - 1));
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
    { abbreviations = [], lexicon }: { abbreviations?: readonly string[]; lexicon?: readonly Term[] } = {},
  ) {
    const { language, tables, isWord } = tokeniser;
    const own = abbreviations.map((word) => word.toLowerCase().replace(/\.$/, ""));
    const lists = Object.entries({ ...language.stops, ...language.headings });
    this.cues = {
      ...Object.fromEntries(lists.map(([kind, words]) => [kind, new Set(words)])),
      leading: new Set([...tables.abbreviations.leading, ...(language.abbreviations?.leading ?? []), ...own]),
      closing: new Set([...tables.abbreviations.closing, ...(language.abbreviations?.closing ?? [])]),
      isWord,
      splitsPercent: tables.splitsPercent,
      terms: TermList.of(lexicon),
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
    const texts = atomsOfEach(
      passages.map(({ text }) => text),
      this.tokeniser.language.wholeTokens,
    );
    if (texts.length === 0) return [];
    await this.tokeniser.breaks.find(texts, this.cues);
    const { count, vocabulary } = texts[0].columns;
    // Sentences and split tokens take more rows, and the tokens of several atoms fewer.
    const rows = new TokenColumns(count + (count >> 2) + texts.length, vocabulary);
    return passages.map((passage, i) => {
      const atoms = texts[i];
      const sentences = sentencesIn(passage.text, atoms, passage.asOne, passage.text.length);
      if (passage.isCutShort && sentences.length > 0) sentences[sentences.length - 1].isCutShort = true;
      const cut = sentences.filter(({ isCutShort }) => isCutShort);
      return {
        sentences: sentences.map((sentence) => this.addSentence(rows, passage, atoms, sentence)),
        warnings: cut.map(({ last }) => cutWarning(passage, atoms.get(last - atoms.first))),
      };
    });
  }

  /** One thread cuts for all the others, so this reads as little as it can. A blank line always ends a sentence. */
  private async passageEnd(window: string): Promise<PassageEnd> {
    const blank = [...window.slice(MAX_PASSAGE_LENGTH / 2).matchAll(BLANK_LINE)].at(-1);
    if (blank) return { length: MAX_PASSAGE_LENGTH / 2 + blank.index + blank[0].length };
    const plain = this.afterPlainSentence(window);
    if (plain) return { length: plain };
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

  /** Finds a late place where a rule ends a sentence, which needs no network. A user's term could lie across it. */
  private afterPlainSentence(window: string): number | undefined {
    if (this.cues.terms) return undefined;
    const from = MAX_PASSAGE_LENGTH - PLAIN_REACH;
    for (const { 0: stop, 1: word, index } of window.slice(from).matchAll(STOP_BEFORE_CAPITAL))
      if (isPlainWord(word, this.cues)) return from + index + stop.length;
    return undefined;
  }

  /** Ends a passage where the last sentence of an unfinished text starts. */
  private async beforeLastSentence(text: string, asOne: boolean): Promise<PassageEnd> {
    const trusted = text.length - LOOKAHEAD;
    const [atoms] = atomsOfEach([text], this.tokeniser.language.wholeTokens, trusted + 2 * CONTEXT);
    await this.tokeniser.breaks.find([atoms], this.cues);
    const sentence = sentencesIn(text, atoms, asOne, trusted).at(-1);
    const next = atoms.at(sentence ? sentence.last + 1 : 0);
    return { length: next?.start ?? text.length, isCutShort: sentence?.isCutShort };
  }

  private addSentence(
    rows: TokenColumns,
    { text, offset }: Passage,
    atoms: Atoms,
    { first, last }: SentenceAtoms,
  ): TokenisedSentence {
    const { wordsOf } = this.tokeniser;
    const { vocabulary, text: atomText, start, end, flags, breaks } = atoms.columns;
    const origin = start[first];
    for (let from = first, row = first; row <= last; row++) {
      if (breaks[row] === Break.none) continue;
      const isPlain = from === row && (flags[row] & Flag.isPlain) !== 0;
      const token = isPlain ? atomText[row] : vocabulary.idOf(text, start[from], end[row]);
      const before = from > first ? atomText[from - 1] : ABSENT;
      const after = row + 1 < atoms.first + atoms.length ? atomText[row + 1] : ABSENT;
      const forms = wordsOf(vocabulary, token, before, after);
      rows.addToken(token, start[from] - origin, end[row] - origin, typeof forms === "number" ? forms : forms[0]);
      if (typeof forms !== "number") for (let i = 1; i < forms.length; i++) rows.addWord(forms[i]);
      from = row + 1;
    }
    return addPlainText(rows.endSentence(text.slice(origin, end[last]), offset + origin));
  }
}
