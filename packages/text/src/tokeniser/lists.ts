/** Finds the headings and the items of lists in plain text, which end where their lines do. */
import { Gap, type Atom } from "./atoms.js";

/** An item this short does not run over, so a capital on the next line starts something new. */
const SHORT_ITEM = 60;

/** The number of atoms in the mark that starts a line, or 0. */
function markerAt(atoms: readonly Atom[], i: number): number {
  const { text, gap } = atoms[i];
  const isSpaced = (last: number): boolean => atoms[last].gap === Gap.space && !atoms[last].endsLine;
  if (/^[-*+•·–▪◦●]$/.test(text)) return Number(isSpaced(i));
  if (text === "#") {
    let last = i;
    while (last < i + 5 && atoms[last].gap === Gap.none && atoms[last + 1].text === "#") last++;
    return isSpaced(last) ? last + 1 - i : 0;
  }
  const closers = /^\d\d?$/.test(text) ? [".", ")"] : /^[a-z]$/.test(text) ? [")"] : [];
  return gap === Gap.none && closers.includes(atoms[i + 1].text) && isSpaced(i + 1) ? 2 : 0;
}

export interface Lists {
  /** The atoms that end a sentence, and those of the marks, which do not. */
  ends: Set<number>;
  marks: Set<number>;
}

/** `starts` has the first atom of each line of a paragraph, and then the one after it. */
function addParagraph(atoms: readonly Atom[], starts: readonly number[], { ends, marks }: Lists): void {
  const sizes = starts.slice(0, -1).map((first) => markerAt(atoms, first));
  const isList = sizes.filter((size) => size > 0).length > 1;
  sizes.forEach((size, line) => {
    const [first, next] = [starts[line], starts[line + 1]];
    // A wrapped line may start with a dash or a number by chance.
    if (size === 0 || !(isList || line === 0 || /^[.:;?!]$/.test(atoms[first - 1].text))) return;
    if (line > 0) ends.add(first - 1);
    for (let i = first; i < first + size; i++) marks.add(i);
    const isShort = atoms[next - 1].end - atoms[first].start < SHORT_ITEM;
    if (atoms[first].text === "#" || (isList && isShort && /^\p{Lu}/u.test(atoms.at(next)?.text ?? "")))
      ends.add(next - 1);
  });
}

export function listsOf(atoms: readonly Atom[]): Lists {
  const lists: Lists = { ends: new Set(), marks: new Set() };
  let starts = [0];
  for (let i = 0; i < atoms.length; i++) {
    if (atoms[i].endsLine || atoms[i].gap === Gap.paragraph) starts.push(i + 1);
    if (atoms[i].gap !== Gap.paragraph) continue;
    addParagraph(atoms, starts, lists);
    starts = [i + 1];
  }
  return lists;
}
