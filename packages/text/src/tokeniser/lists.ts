/** Finds the items of lists and Markdown's headings in plain text, which end where their lines do. */
import { Gap, isCapital } from "./atoms.js";
import { lastOf, type Line } from "./lines.js";

/** An item this short does not run over, so a capital on the next line starts something new. */
const SHORT_ITEM = 60;

/** Counts the atoms of the bullet, number or hashes that start a line. */
function markerSize({ atoms }: Line): number {
  const { text, gap } = atoms[0];
  const isSpaced = (last: number): boolean => atoms[last].gap === Gap.space && !atoms[last].endsLine;
  if (/^[-*+•·–▪◦●]$/.test(text)) return Number(isSpaced(0));
  if (text === "#") {
    let last = 0;
    while (last < 5 && atoms[last].gap === Gap.none && atoms[last + 1].text === "#") last++;
    return isSpaced(last) ? last + 1 : 0;
  }
  const closers = /^\d\d?$/.test(text) ? [".", ")"] : /^[a-z]$/.test(text) ? [")"] : [];
  return gap === Gap.none && closers.includes(atoms[1].text) && isSpaced(1) ? 2 : 0;
}

/** The atoms in `ends` end a sentence, and those in `markers` never do. */
export interface Lists {
  ends: Set<number>;
  markers: Set<number>;
}

export function addLists(paragraph: readonly Line[], { ends, markers }: Lists): void {
  const sizes = paragraph.map(markerSize);
  const isList = sizes.filter((size) => size > 0).length > 1;
  paragraph.forEach(({ first, atoms, length }, i) => {
    // A wrapped line may start with a dash or a number by chance.
    if (sizes[i] === 0 || !(isList || i === 0 || /^[.:;?!]$/.test(lastOf(paragraph[i - 1]).text))) return;
    if (i > 0) ends.add(first - 1);
    for (let atom = first; atom < first + sizes[i]; atom++) markers.add(atom);
    const isComplete = isList && length < SHORT_ITEM && isCapital(paragraph.at(i + 1)?.atoms[0]);
    if (atoms[0].text === "#" || isComplete) ends.add(first + atoms.length - 1);
  });
}
