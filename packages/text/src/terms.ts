/** Finds a user's own names and terms in a text. A term matches whole words, whatever white space lies between them. */
import { automatonOf, NO_STATE, WordAutomaton } from "@hondo/collections";
import { ABSENT, idsBetween, plainSpelling, wordsInToken, type ParsedSentence } from "@hondo/sentence";
import { LETTER } from "./tokeniser/whole-tokens.js";

/** A capital in the text of a term must be a capital where it is found. A small letter matches in either case. */
export interface Term {
  text: string;
  /** The type of its entities. The default is `TERM`. */
  type?: string;
}

/** A term lies in the pieces from `first` to `last`. */
export interface TermMatch {
  first: number;
  last: number;
  type: string;
}

const DEFAULT_TYPE = "TERM";
const NEEDLESS_SPACE = new RegExp(`(?<!${LETTER}) | (?!${LETTER})`, "gu");
const JOINED_LETTERS = new RegExp(`^${LETTER}{2}$`, "u");

/** A space stays only between two letters or digits, so that `AT & T` is `AT&T`. */
function spellingOf(text: string): string {
  return plainSpelling(text)
    .replace(/[‘’´`]/g, "'")
    .replace(/\s+/g, " ")
    .replace(NEEDLESS_SPACE, "");
}

function hasCapitalsOf(term: string, text: string): boolean {
  for (let i = 0; i < term.length; i++) if (term[i] !== text[i] && term[i] !== term[i].toLowerCase()) return false;
  return true;
}

const lists = new WeakMap<readonly Term[], TermList>();

export class TermList {
  private readonly automaton: WordAutomaton;
  /** The terms of a group differ only in their capitals. Those with more of them come first. */
  private readonly groups: Required<Term>[][] = [];

  private constructor(terms: readonly Term[]) {
    const numbers = new Map<string, number>();
    for (const { text, type = DEFAULT_TYPE } of terms) {
      const spelling = spellingOf(text);
      const number = numbers.get(spelling.toLowerCase()) ?? numbers.size;
      numbers.set(spelling.toLowerCase(), number);
      (this.groups[number] ??= []).push({ text: spelling, type });
    }
    const capitalsOf = ({ text }: Term): number => text.replace(/\P{Lu}/gu, "").length;
    for (const group of this.groups) group.sort((a, b) => capitalsOf(b) - capitalsOf(a));
    this.automaton = new WordAutomaton(automatonOf(numbers));
  }

  /** The layers of a parser share one list. */
  static of(terms?: readonly Term[]): TermList | undefined {
    if (!terms?.length) return undefined;
    const list = lists.get(terms) ?? new TermList(terms);
    lists.set(terms, list);
    return list;
  }

  /** The pieces are the atoms or the words of a text. Of two matches that overlap, the earlier wins, and then the longer. */
  matchesIn(pieces: readonly string[]): TermMatch[] {
    const spellings = pieces.map((piece) => (/^[a-z\d,.]+$/i.test(piece) ? piece : spellingOf(piece)));
    const matches: TermMatch[] = [];
    for (let first = 0; first < pieces.length; first++) {
      const match = this.longestFrom(spellings, first);
      if (!match) continue;
      matches.push(match);
      first = match.last;
    }
    return matches;
  }

  /** Gives each term of a parsed sentence with the ids of its words. */
  termsIn(sentence: ParsedSentence): { type: string; words: number[] }[] {
    const pieces = piecesOf(sentence);
    return this.matchesIn(pieces.map(({ text }) => text)).map(({ first, last, type }) => ({
      type,
      words: idsBetween(pieces[first].firstWord, pieces[last].lastWord),
    }));
  }

  private longestFrom(spellings: readonly string[], first: number): TermMatch | undefined {
    const { automaton } = this;
    let longest: TermMatch | undefined;
    let text = "";
    for (let last = first, state = automaton.root; last < spellings.length && state !== NO_STATE; last++) {
      const piece = spellings[last];
      if (piece === "") break;
      const next = last > first && JOINED_LETTERS.test(text.slice(-1) + piece[0]) ? ` ${piece}` : piece;
      text += next;
      state = automaton.follow(state, next.toLowerCase());
      const number = automaton.numberAt(state);
      const term = number < 0 ? undefined : this.groups[number].find((one) => hasCapitalsOf(one.text, text));
      if (term) longest = { first, last, type: term.type };
    }
    return longest;
  }
}

/** A piece is a token as it is written, such as `del`. But a word with an apostrophe is a piece, so `Acme's` has `Acme`. */
function piecesOf({
  rows,
  root,
  length,
  given,
}: ParsedSentence): { text: string; firstWord: number; lastWord: number }[] {
  const { strings } = rows.vocabulary;
  const pieces = [];
  for (let id = 1; id <= length;) {
    const row = root + id;
    const count = wordsInToken(rows, row, root + length);
    const isContracted = count > 1 && !/^['’]/.test(strings[rows.form[row + 1]]);
    const lastWord = isContracted ? id + count - 1 : id;
    const token = isContracted && given?.tokens.find(({ words }) => words[0] === id)?.text;
    const written = rows.tokenPlain[row] === ABSENT ? rows.tokenText[row] : rows.tokenPlain[row];
    pieces.push({ text: token || strings[isContracted ? written : rows.form[row]], firstWord: id, lastWord });
    id = lastWord + 1;
  }
  return pieces;
}
