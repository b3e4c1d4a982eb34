/** The breaks that can follow an atom, and the rules that each kind of segmenter was trained under. */
import type { Language } from "@hondo/languages";
import type { TermList } from "../terms.js";
import { Gap, type Atom, type Atoms } from "./atom-columns.js";
import { isLower, isSmallLetter, isStop, lowerOf, mayOpenSentence } from "./atoms.js";

/** These numbers are also the classes of a segmenter's network. */
export const Break = { none: 0, token: 1, sentence: 2 } as const;

/** A set of breaks has one bit for each. */
export const NONE = 1 << Break.none;
export const TOKEN = 1 << Break.token;
export const SENTENCE = 1 << Break.sentence;

/** Gives the only break in a set, or undefined if the network has to choose. */
export const onlyBreakIn = (allowed: number): number | undefined =>
  (allowed & (allowed - 1)) === 0 ? 31 - Math.clz32(allowed) : undefined;

/** A rule that sees more than an atom's neighbours puts the set of breaks here, by atom. */
export type FixedBreaks = Map<number, number>;

type CueKind = keyof NonNullable<Language["stops"] & Language["headings"]>;

/** The rules go by these words, which the language's record describes. */
export interface Cues extends Partial<Record<CueKind, ReadonlySet<string>>> {
  leading: ReadonlySet<string>;
  closing: ReadonlySet<string>;
  /** Tells whether the model knows a form. */
  isWord?: (form: string) => boolean;
  /** This is set if `40%` is two tokens. */
  splitsPercent?: boolean;
  terms?: TermList;
}

/** These marks may be part of a token when they have a word on both sides. */
const INFIXES = new Set("-/'’&.:_·+");

function isInfix(atoms: Atoms, i: number): boolean {
  const mark = atoms.get(i);
  if (i === 0 || mark.gap !== Gap.none || !INFIXES.has(mark.text)) return false;
  return atoms.get(i - 1).isWord && atoms.get(i - 1).gap === Gap.none && atoms.get(i + 1).isWord;
}

const inCapitals = ({ text }: Atom): boolean => !isSmallLetter(text.charCodeAt(0)) && /^\p{Lu}+$/u.test(text);

/** The place lies between `atom`, which is `atoms.get(i)`, and `next`. `dotted` is the word that `atom` is a full stop on. */
interface Place {
  atoms: Atoms;
  i: number;
  atom: Atom;
  next: Atom;
  dotted: string;
  cues: Cues;
}

type Rule = readonly [name: string, allowed: number, applies: (place: Place) => boolean];

const endsHeadline = ({ atoms, i, atom, next }: Place): boolean =>
  i > 0 && inCapitals(atom) && inCapitals(atoms.get(i - 1)) && /^\p{Lu}\p{Ll}/u.test(next.text);
const isAbbreviation = (word: string, { leading, closing }: Cues): boolean => leading.has(word) || closing.has(word);
const isBeforeStop = ({ atom, next }: Place): boolean => atom.isWord && next.text === ".";
const leadsIntoWord = ({ dotted, next, cues }: Place): boolean => cues.leading.has(dotted) && next.isWord;
const isBeforePercent = ({ atom, next }: Place): boolean => next.text === "%" && /\d$/.test(atom.text);

/** In both tables, the first rule that applies decides. */
const AT_SPACE: readonly Rule[] = [
  ["end of a headline", TOKEN | SENTENCE, (place) => place.atom.isWord && endsHeadline(place)],
  ["word", TOKEN, ({ atom }) => atom.isWord],
  ["leading abbreviation", TOKEN, ({ dotted, cues }) => cues.leading.has(dotted)],
  ["mark that is never last", TOKEN, ({ atom }) => /^[,(¿¡«“/%+=&\p{So}]/u.test(atom.text)],
  ["final abbreviation", SENTENCE, ({ dotted, next, cues }) => cues.closing.has(dotted) && mayOpenSentence(next)],
  ["other abbreviation", TOKEN, ({ dotted, cues }) => cues.closing.has(dotted)],
  ["mark that is never first", TOKEN, ({ next }) => /^[,;:/%)]/.test(next.text)],
  ["small letter without a stop", TOKEN, ({ atom, next }) => isLower(next) && !isStop(atom)],
  ["anything else", TOKEN | SENTENCE, () => true],
];
const WITHOUT_SPACE: readonly Rule[] = [
  ["abbreviation's stop", NONE, (place) => isBeforeStop(place) && isAbbreviation(lowerOf(place.atom), place.cues)],
  ["other word's stop", NONE | TOKEN, isBeforeStop],
  ["two abbreviations", NONE, (place) => leadsIntoWord(place) && place.cues.closing.has(lowerOf(place.next))],
  ["abbreviation and word", TOKEN, leadsIntoWord],
  ["split percentage", TOKEN, (place) => isBeforePercent(place) && place.cues.splitsPercent === true],
  ["percentage", NONE, isBeforePercent],
  ["handle or hashtag", NONE, ({ atom, next }) => /^[@#]$/.test(atom.text) && next.isWord],
  ["stop and opening mark", SENTENCE, ({ atom, next }) => isStop(atom) && /^[¿¡]$/.test(next.text)],
  ["two words", NONE | TOKEN, ({ atom, next }) => atom.isWord && next.isWord],
  ["infix", NONE | TOKEN, ({ atoms, i }) => isInfix(atoms, i) || isInfix(atoms, i + 1)],
  ["full-width final mark", TOKEN | SENTENCE, ({ atom }) => /^[。！？」]$/.test(atom.text)],
];

/** Gives the breaks that may follow an atom, for a segmenter that sees only a window and so relies on rules. */
export function breaksForWindows(atoms: Atoms, i: number, cues: Cues): number {
  const atom = atoms.get(i);
  if (atom.gap === Gap.paragraph) return SENTENCE;
  const dotted = atom.text === "." && i > 0 && atoms.get(i - 1).gap === Gap.none ? lowerOf(atoms.get(i - 1)) : "";
  const place = { atoms, i, atom, next: atoms.get(i + 1), dotted, cues };
  const rules = atom.gap === Gap.space ? AT_SPACE : WITHOUT_SPACE;
  for (const { 1: allowed, 2: applies } of rules) if (applies(place)) return allowed;
  return TOKEN;
}

/** A segmenter that reads whole paragraphs needs a rule only for the abbreviations that never end a sentence. */
export function breaksForParagraphs(atoms: Atoms, i: number, { leading }: Cues): number {
  const { gap, text } = atoms.get(i);
  if (gap === Gap.paragraph) return SENTENCE;
  const leads = (word: number): boolean =>
    word >= 0 &&
    atoms.get(word).gap === Gap.none &&
    atoms.get(word + 1).text === "." &&
    leading.has(lowerOf(atoms.get(word)));
  if (leads(i)) return NONE;
  if (gap === Gap.space) return text === "." && leads(i - 1) ? TOKEN : TOKEN | SENTENCE;
  return NONE | TOKEN | SENTENCE;
}
