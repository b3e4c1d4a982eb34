/** The atoms of some texts as columns. Loops over all atoms read those, and a rule about a few asks for them as objects. */
import { columnCutter } from "@hondo/collections";
import type { Vocabulary } from "@hondo/sentence";

/** What follows an atom. The end of the text counts as the end of a paragraph. */
export const Gap = { none: 0, space: 1, paragraph: 2 } as const;

/** An atom's flags have its gap in the lowest two bits. `Atom` explains the others. */
export const Flag = { gap: 3, endsLine: 4, isWord: 8, isWhole: 16, joinsNext: 32, isPlain: 64 } as const;

export interface Atom {
  /** The text is in its plain spelling. The flag `isPlain` is set if the input has just that. */
  text: string;
  start: number;
  end: number;
  gap: number;
  endsLine: boolean;
  isWord: boolean;
  /** The atom belongs to a whole token, such as an address, which stays one token in any context. */
  isWhole: boolean;
  /** The next atom belongs to the same whole token. */
  joinsNext: boolean;
}

export class AtomColumns {
  count = 0;
  readonly text: Int32Array;
  /** Offsets count from the start of the atom's own text. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly flags: Int32Array;
  /** The break finder fills in these three, for the place after each atom. */
  readonly allowedBreaks: Int32Array;
  readonly breaks: Int32Array;
  readonly endProbabilities: Float32Array;

  constructor(
    readonly vocabulary: Vocabulary,
    capacity: number,
  ) {
    const nextColumn = columnCutter(new Int32Array(7 * capacity), capacity);
    this.text = nextColumn();
    this.start = nextColumn();
    this.end = nextColumn();
    this.flags = nextColumn();
    this.allowedBreaks = nextColumn();
    this.breaks = nextColumn();
    const { buffer, byteOffset } = nextColumn();
    this.endProbabilities = new Float32Array(buffer, byteOffset);
  }

  add(text: number, start: number, end: number, flags: number): void {
    const row = this.count++;
    this.text[row] = text;
    this.start[row] = start;
    this.end[row] = end;
    this.flags[row] = flags;
  }
}

/** The atoms of one text, which are the `length` rows from `first`. Indices count from that text's first atom. */
export class Atoms {
  private readonly objects: (Atom | undefined)[];

  constructor(
    readonly columns: AtomColumns,
    readonly first: number,
    readonly length: number,
  ) {
    this.objects = new Array<Atom | undefined>(length);
  }

  /** The atom must exist. */
  get(i: number): Atom {
    return (this.objects[i] ??= this.objectOf(this.first + i));
  }

  at(i: number): Atom | undefined {
    return i >= 0 && i < this.length ? this.get(i) : undefined;
  }

  gapOf(i: number): number {
    return this.columns.flags[this.first + i] & Flag.gap;
  }

  slice(from = 0, to = this.length): Atom[] {
    return Array.from({ length: to - from }, (_, i) => this.get(from + i));
  }

  private objectOf(row: number): Atom {
    const { vocabulary, text, start, end, flags } = this.columns;
    return {
      text: vocabulary.strings[text[row]],
      start: start[row],
      end: end[row],
      gap: flags[row] & Flag.gap,
      endsLine: (flags[row] & Flag.endsLine) !== 0,
      isWord: (flags[row] & Flag.isWord) !== 0,
      isWhole: (flags[row] & Flag.isWhole) !== 0,
      joinsNext: (flags[row] & Flag.joinsNext) !== 0,
    };
  }
}
