/** Keeps a user's terms whole: no sentence ends within one, and no token reaches out of one. */
import type { TermList } from "../terms.js";
import { Gap, type Atom, type Atoms } from "./atom-columns.js";
import { NONE, SENTENCE, TOKEN } from "./breaks.js";

/** These tie a term into a longer word, as in `COVID-19` and `Acme's`, and the segmenter decides what that is. */
const TIES = new Set("-'’");

const isTied = (atom: Atom, next: Atom): boolean => atom.joinsNext || TIES.has(atom.text) || TIES.has(next.text);

/** Narrows the breaks that the other rules allow. */
export function keepTermsWhole(atoms: Atoms, terms: TermList): void {
  const { vocabulary, text, allowedBreaks } = atoms.columns;
  const forbid = (i: number, breaks: number): void => {
    allowedBreaks[atoms.first + i] = allowedBreaks[atoms.first + i] & ~breaks || TOKEN;
  };
  const pieces = Array.from(text.subarray(atoms.first, atoms.first + atoms.length), (id) => vocabulary.strings[id]);
  for (const { first, last } of terms.matchesIn(pieces)) {
    const inner = atoms.slice(first, last);
    if (inner.some(({ gap }) => gap === Gap.paragraph)) continue;
    for (const edge of [first - 1, last]) {
      const [atom, next] = [atoms.at(edge), atoms.at(edge + 1)];
      if (atom && next && atom.gap === Gap.none && !isTied(atom, next)) forbid(edge, NONE);
    }
    for (const [i, atom] of inner.entries()) {
      // Only the characters of a script without spaces are two words with nothing between them.
      const isOneWord = atom.gap === Gap.none && atom.isWord && atoms.get(first + i + 1).isWord;
      if (isOneWord) allowedBreaks[atoms.first + first + i] = NONE;
      else forbid(first + i, SENTENCE);
    }
  }
}
