/** Tells whether a sentence goes on after an abbreviation in a company's name: "Warner Bros. Pictures", "la Cía. Minera". */
import { Gap, type Atom } from "./atoms.js";
import { SENTENCE, TOKEN, type Guards } from "./breaks.js";

/** The most atoms that a name has before its abbreviation. */
const LONGEST_NAME = 8;

const isCapital = ({ text }: Atom): boolean => /^\p{Lu}/u.test(text);
const isInName = (atom: Atom): boolean => isCapital(atom) || /^(?:[&,ye-]|and|of|de)$/.test(atom.text);

/** Whether the sentence has had nothing but the name, and so lacks its verb. */
function opensSentence(atoms: readonly Atom[], word: number): boolean {
  for (let i = word - 1; i >= word - LONGEST_NAME; i--) {
    if (i < 0 || atoms[i].gap === Gap.paragraph || /^[.?!]$/.test(atoms[i].text)) return true;
    if (!isInName(atoms[i])) return false;
  }
  return false;
}

/** The breaks that may follow the full stop of such an abbreviation, or undefined if there is none or nothing tells. */
export function afterCompany(atoms: readonly Atom[], stop: number, guards: Guards): number | undefined {
  const { companies, companyWords, openers } = guards;
  const word = stop - 1;
  if (word < 0 || atoms[stop].text !== "." || atoms[stop].gap !== Gap.space || atoms[word].gap !== Gap.none)
    return undefined;
  if (!isCapital(atoms[word]) || !companies?.has(atoms[word].text.toLowerCase())) return undefined;
  const next = atoms[stop + 1];
  const lower = next.text.toLowerCase();
  const isAcronym = /^\p{Lu}{2,}$/u.test(next.text);
  if (isCapital(next) && !isAcronym && openers?.has(lower)) return SENTENCE;
  if (next.text === "(" || companies.has(lower) || companyWords?.has(lower)) return TOKEN;
  if (!isCapital(next) || atoms[stop].endsLine) return undefined;
  const isLegalForm = next.text.length === 1 && next.gap === Gap.none && atoms[stop + 2].text === ".";
  const opensName = word === 0 || !isInName(atoms[word - 1]);
  return isLegalForm || opensName || opensSentence(atoms, word) ? TOKEN : undefined;
}
