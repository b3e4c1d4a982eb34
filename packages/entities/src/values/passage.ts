/** A sentence cut into the pieces that values are made of, whichever way its language cuts tokens. */
import { memoise } from "@hondo/collections";
import { withoutMarks, type Entity, type ParsedSentence, type Word } from "@hondo/sentence";

/** A run of digits, a run of letters, a Chinese character or a mark. */
export interface Piece {
  kind: "digits" | "letters" | "ideograph" | "mark" | "edge";
  text: string;
  /** In lower case, without accents, and with full-width forms as ASCII. */
  key: string;
  /** The white space before it. */
  gap: string;
}

/** What was read from some place on, and the place after it. */
export interface Reading<T> {
  value: T;
  end: number;
}

/** An entity without its offsets. */
export type Span = Pick<Entity, "type" | "words" | "value" | "score">;

const PIECE = /(\s*)(?:([0-9０-９]+)|(\p{sc=Han})|((?:[^\P{L}\p{sc=Han}]\p{M}*)+)|(\S))/gu;
const KINDS = ["digits", "ideograph", "letters", "mark"] as const;
const EDGE: Piece = { kind: "edge", text: "", key: "", gap: " " };

/** No longer token holds a value. It stays one piece that matches nothing, so that it costs no time. */
const LONGEST_TOKEN = 200;

export const piecesOf = memoise((text): readonly Piece[] => {
  if (text.length > LONGEST_TOKEN) return [{ kind: "letters", text, key: "", gap: "" }];
  return Array.from(text.matchAll(PIECE), ([, gap, ...groups]) => {
    const kind = groups.findIndex(Boolean);
    return { kind: KINDS[kind], text: groups[kind], key: withoutMarks(groups[kind], "NFKD").toLowerCase(), gap };
  });
});

export class Passage {
  private readonly pieces: Piece[] = [];
  /** By piece. */
  private readonly tokens: number[] = [];
  private readonly matched = new Map<RegExp, boolean>();

  /** `named` is what the model has found in it. */
  constructor(
    readonly sentence: ParsedSentence,
    readonly named: readonly Span[],
  ) {
    const { text, start, tokens } = sentence;
    tokens.forEach((token, i) => {
      const gap = i === 0 ? " " : text.slice(tokens[i - 1].end - start, token.start - start).replace(/\S/g, "");
      piecesOf(token.plain ?? token.text).forEach((piece, place) => {
        this.pieces.push(place === 0 ? { kind: piece.kind, text: piece.text, key: piece.key, gap } : piece);
        this.tokens.push(i);
      });
    });
  }

  get length(): number {
    return this.pieces.length;
  }

  /** Beyond either end there is an empty piece. */
  at(place: number): Piece {
    return place >= 0 && place < this.pieces.length ? this.pieces[place] : EDGE;
  }

  /** Whether the piece touches the one before it. */
  isAttached(place: number): boolean {
    return this.at(place).gap === "";
  }

  /** Whether the piece is one of those marks, and touches a piece on either side. */
  isLink(place: number, marks: string): boolean {
    const { kind, key } = this.at(place);
    return kind === "mark" && marks.includes(key) && this.isAttached(place) && this.isAttached(place + 1);
  }

  /** Whether the piece is that mark, with a space on both sides or on neither. Text that is cut into tokens has the spaces. */
  isBetween(place: number, mark: string): boolean {
    return (
      this.at(place).key === mark && place + 1 < this.length && this.isAttached(place) === this.isAttached(place + 1)
    );
  }

  /** Whether the sentence matches a pattern. Each pattern is tried once. */
  matches(pattern: RegExp): boolean {
    const matches = this.matched.get(pattern) ?? pattern.test(this.sentence.text);
    this.matched.set(pattern, matches);
    return matches;
  }

  isDigits(place: number): boolean {
    return this.at(place).kind === "digits";
  }

  startsToken(place: number): boolean {
    return place <= 0 || place >= this.length || this.tokens[place] !== this.tokens[place - 1];
  }

  /** Whether a clause ends before the piece. */
  isPause(place: number): boolean {
    return /^[.,;:!?)。]?$/.test(this.at(place).key);
  }

  /** The ids of the words of the tokens that hold some pieces. */
  wordIds(start: number, end: number): number[] {
    return this.sentence.tokens.slice(this.tokens[start], this.tokens[end - 1] + 1).flatMap(({ words }) => words);
  }

  wordAt(place: number): Word | undefined {
    return this.at(place) === EDGE ? undefined : this.sentence.words[this.wordIds(place, place + 1)[0] - 1];
  }
}
