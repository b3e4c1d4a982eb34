/** Groups atoms into paragraphs of lines, for the rules that go by a text's layout. */
import { Gap, type Atom } from "./atoms.js";

/** `first` is the index of the line's first atom in the text, and `length` counts its characters. */
export interface Line {
  first: number;
  atoms: readonly Atom[];
  length: number;
}

export const lastOf = ({ atoms }: Line): Atom => atoms[atoms.length - 1];

export function paragraphsOf(atoms: readonly Atom[]): Line[][] {
  const paragraphs: Line[][] = [];
  for (let i = 0, first = 0; i < atoms.length; i++) {
    const { gap, endsLine, end } = atoms[i];
    if (!endsLine && gap !== Gap.paragraph) continue;
    if (first === 0 || atoms[first - 1].gap === Gap.paragraph) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push({
      first,
      atoms: atoms.slice(first, i + 1),
      length: end - atoms[first].start,
    });
    first = i + 1;
  }
  return paragraphs;
}
