/** Groups atoms into paragraphs of lines, for the rules that go by a text's layout. */
import { Flag, Gap, type Atom, type Atoms } from "./atom-columns.js";

/** A line has `count` atoms, from the text's atom `first`. */
export class Line {
  /** The number of its characters. */
  readonly length: number;

  constructor(
    private readonly text: Atoms,
    readonly first: number,
    readonly count: number,
  ) {
    const row = text.first + first;
    this.length = text.columns.end[row + count - 1] - text.columns.start[row];
  }

  /** This makes an object for each atom, which a long line should be spared. */
  get atoms(): Atom[] {
    return this.text.slice(this.first, this.first + this.count);
  }

  get last(): Atom {
    return this.get(this.count - 1);
  }

  get(i: number): Atom {
    return this.text.get(this.first + i);
  }

  at(i: number): Atom | undefined {
    return i < this.count ? this.get(i) : undefined;
  }
}

export function paragraphsOf(atoms: Atoms): Line[][] {
  const { flags } = atoms.columns;
  const paragraphs: Line[][] = [];
  for (let i = 0, first = 0; i < atoms.length; i++) {
    if (!(flags[atoms.first + i] & (Flag.endsLine | Gap.paragraph))) continue;
    if (first === 0 || atoms.gapOf(first - 1) === Gap.paragraph) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push(new Line(atoms, first, i + 1 - first));
    first = i + 1;
  }
  return paragraphs;
}
