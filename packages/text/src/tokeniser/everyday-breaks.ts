/** Rules for the text that treebanks lack: chat, lists, units and missing spaces. They overrule either segmenter. */
import { inAnyLanguage } from "@hondo/languages";
import { symbolOf } from "../symbols.js";
import { Gap, type Atom, type Atoms } from "./atom-columns.js";
import { isCapital, isLower, isStop, lowerOf, mayOpenSentence } from "./atoms.js";
import { NONE, SENTENCE, TOKEN, type Cues } from "./breaks.js";
import type { Lists } from "./lists.js";

/** A rule recognises a mark, and gives the break before it, after it, or both. */
interface Rule {
  matches: (atoms: Atoms, mark: number, cues: Cues) => boolean;
  before?: number;
  after?: number;
}

/** The first rule that speaks of a place decides it. */
const RULES: readonly Rule[] = [
  { matches: endsCurrency, after: TOKEN }, // US$ 4
  { matches: followsPower, before: TOKEN }, // 40 km².
  { matches: companyEndsSentence, after: SENTENCE }, // Acme Inc. The
  { matches: companyGoesOn, after: TOKEN }, // Warner Bros. Pictures
  { matches: abbreviationGoesOn, before: NONE, after: TOKEN }, // Fig. 3, 4 cm. long, 5 p. m. today
  { matches: monthGoesOn, before: NONE, after: TOKEN }, // 12 de ene. de 2016
  { matches: isWithinAcronym, before: NONE, after: NONE }, // S.L.
  { matches: endsAfterLetter, before: TOKEN, after: SENTENCE }, // plan B. Nobody
  { matches: endsWithoutSpace, before: TOKEN, after: SENTENCE }, // clean.The
  { matches: endsInitialOfName, before: NONE, after: TOKEN }, // by J. Smith
  { matches: isEmojiAt, before: TOKEN }, // Great! 🎉
  { matches: emojiOpensParagraph, after: TOKEN }, // 🎉 We won
  { matches: emojiEndsSentence, after: SENTENCE }, // We won 🎉 See you there
  { matches: emojiFollowsFinalMark, after: TOKEN }, // "We won! 🎉"
  { matches: endsUnquotedQuestion, after: SENTENCE }, // are you there? call me
  { matches: endsAfterPlainWord, after: SENTENCE }, // nothing changed. We
];

/** A rule looks back so many atoms for the start of a question or of a run of emoji, and of a company's name. */
const REACH = 60;
const LONGEST_COMPANY = 8;

const ONE_LETTER_WORDS = inAnyLanguage("oneLetterWords");
const CAPITAL_WORDS = inAnyLanguage("capitalWords");
const COMPANY_PARTICLES = new Set(["&", ",", "-", ...inAnyLanguage("companyParticles")]);

const isCapitalLetter = ({ text }: Atom): boolean => /^\p{Lu}$/u.test(text);
const isCapitalised = (atom: Atom): boolean =>
  /^\p{Lu}\p{Ll}+$/u.test(atom.text) || (isCapitalLetter(atom) && ONE_LETTER_WORDS.has(lowerOf(atom)));
const isNumber = ({ text }: Atom): boolean => /^\d/.test(text);
const isHan = ({ text }: Atom): boolean => /^\p{sc=Han}/u.test(text);
const isFinalMark = (atom?: Atom): boolean => /^(?:[?!…]|\.+)$/.test(atom?.text ?? "");
const isEmoji = (atom?: Atom): boolean => atom?.isWhole === true && symbolOf(atom.text) === "emoji";
const isInCompanyName = (atom: Atom): boolean => isCapital(atom) || COMPANY_PARTICLES.has(atom.text);

const isStopOnWord = (atoms: Atoms, stop: number): boolean =>
  stop > 0 && atoms.at(stop)?.text === "." && atoms.get(stop - 1).isWord && atoms.get(stop - 1).gap === Gap.none;
const isStopOnLetter = (atoms: Atoms, stop: number): boolean =>
  isStopOnWord(atoms, stop) && /^\p{L}$/u.test(atoms.get(stop - 1).text) && !isHan(atoms.get(stop - 1));
const isStopInCompany = (atoms: Atoms, stop: number, { companies }: Cues): boolean =>
  isStopOnWord(atoms, stop) &&
  atoms.get(stop).gap === Gap.space &&
  isCapital(atoms.get(stop - 1)) &&
  companies?.has(lowerOf(atoms.get(stop - 1))) === true;

function endsCurrency(atoms: Atoms, mark: number): boolean {
  return atoms.get(mark).isWhole && /^[.$/]$/.test(atoms.get(mark).text) && isNumber(atoms.get(mark + 1));
}

function followsPower(atoms: Atoms, stop: number): boolean {
  return atoms.get(stop).text === "." && /[²³]$/.test(atoms.get(stop - 1).text);
}

function companyEndsSentence(atoms: Atoms, stop: number, cues: Cues): boolean {
  const next = atoms.get(stop + 1);
  if (!isStopInCompany(atoms, stop, cues) || !isCapital(next) || /^\p{Lu}{2,}$/u.test(next.text)) return false;
  return cues.openers?.has(lowerOf(next)) === true;
}

function companyGoesOn(atoms: Atoms, stop: number, cues: Cues): boolean {
  if (!isStopInCompany(atoms, stop, cues)) return false;
  const next = atoms.get(stop + 1);
  if (next.text === "(" || cues.companies?.has(lowerOf(next)) || cues.companyWords?.has(lowerOf(next))) return true;
  if (!isCapital(next) || atoms.get(stop).endsLine) return false;
  if (next.text.length === 1 && next.gap === Gap.none && atoms.get(stop + 2).text === ".") return true;
  // The name goes on if the abbreviation opens it, or if the sentence has had nothing else and so lacks its verb.
  for (let i = stop - 2; i >= stop - 1 - LONGEST_COMPANY; i--) {
    if (i < 0 || atoms.get(i).gap === Gap.paragraph || isStop(atoms.get(i))) return true;
    if (!isInCompanyName(atoms.get(i))) return i === stop - 2;
  }
  return false;
}

function abbreviationGoesOn(atoms: Atoms, stop: number, { closing, beforeNumbers, units }: Cues): boolean {
  if (!isStopOnWord(atoms, stop) || atoms.get(stop).gap === Gap.paragraph) return false;
  const word = lowerOf(atoms.get(stop - 1));
  if (beforeNumbers?.has(word) && isNumber(atoms.get(stop + 1))) return true;
  if (atoms.get(stop).gap !== Gap.space) return false;
  if (isStopOnLetter(atoms, stop) && isStopOnLetter(atoms, stop + 2)) return true;
  const isAbbreviation =
    closing.has(word) ||
    (units?.has(word) === true && stop > 1 && isNumber(atoms.get(stop - 2))) ||
    (units?.has(word.replace(/^\d[\d.,]*/, "")) === true && isNumber(atoms.get(stop - 1))) ||
    (isStopOnLetter(atoms, stop) && isStopOnLetter(atoms, stop - 2));
  return isAbbreviation && isLower(atoms.get(stop + 1));
}

/** A short word leads on to the year. The month is a listed abbreviation, or has its day before it. */
function monthGoesOn(atoms: Atoms, stop: number, { beforeNumbers }: Cues): boolean {
  if (!isStopOnWord(atoms, stop) || atoms.get(stop).gap !== Gap.space) return false;
  const link = atoms.get(stop + 1);
  if (!/^\p{Ll}{2,3}$/u.test(link.text) || link.gap !== Gap.space || !/^[12]\d{3}$/.test(atoms.get(stop + 2).text))
    return false;
  const month = lowerOf(atoms.get(stop - 1));
  return beforeNumbers?.has(month) === true || (month.length === 3 && stop > 2 && isNumber(atoms.get(stop - 3)));
}

function isWithinAcronym(atoms: Atoms, stop: number): boolean {
  return isStopOnLetter(atoms, stop) && atoms.get(stop).gap === Gap.none && isStopOnLetter(atoms, stop + 2);
}

const isStopAfterCapital = (atoms: Atoms, stop: number): boolean =>
  stop > 1 && isStopOnWord(atoms, stop) && atoms.get(stop).gap === Gap.space && isCapitalLetter(atoms.get(stop - 1));

function endsAfterLetter(atoms: Atoms, stop: number, { openers, lettered }: Cues): boolean {
  if (!isStopAfterCapital(atoms, stop) || !atoms.get(stop - 2).isWord || !isCapitalised(atoms.get(stop + 1)))
    return false;
  return openers?.has(lowerOf(atoms.get(stop + 1))) === true || lettered?.has(lowerOf(atoms.get(stop - 2))) === true;
}

function endsWithoutSpace(atoms: Atoms, mark: number, { leading }: Cues): boolean {
  if (mark < 1 || !isStop(atoms.get(mark)) || atoms.get(mark).gap !== Gap.none) return false;
  const word = atoms.get(mark - 1);
  const next = atoms.get(mark + 1);
  if (word.gap !== Gap.none || !isCapitalised(next) || /^(?:Com|Net|Org)$/.test(next.text)) return false;
  // A name in a program goes on without a space, or has more stops in it.
  const isInProgram =
    (next.gap === Gap.none && /^[(_./@]$/.test(atoms.get(mark + 2).text) && atoms.get(mark + 2).gap === Gap.none) ||
    (isStopOnWord(atoms, mark - 2) && atoms.get(mark - 2).gap === Gap.none);
  return !isInProgram && /\p{Ll}{2}$|^\d{4}$/u.test(word.text) && !leading.has(lowerOf(word));
}

/** The word before must be in lower case, since a letter after a name may be a king's number. */
function endsInitialOfName(atoms: Atoms, stop: number, { openers }: Cues): boolean {
  if (!openers?.size || !isStopAfterCapital(atoms, stop) || CAPITAL_WORDS.has(lowerOf(atoms.get(stop - 1))))
    return false;
  return isLower(atoms.get(stop - 2)) && atoms.get(stop - 2).gap === Gap.space && isCapitalised(atoms.get(stop + 1));
}

function isEmojiAt(atoms: Atoms, i: number): boolean {
  return isEmoji(atoms.get(i));
}

/** Gives the atom before the run of emoji that ends here. It is an emoji itself if the run opens its paragraph. */
function atomBeforeEmoji(atoms: Atoms, last: number): Atom {
  let i = last;
  while (i > 0 && isEmoji(atoms.get(i)) && atoms.get(i - 1).gap !== Gap.paragraph && i > last - REACH) i--;
  return atoms.get(i);
}

function emojiOpensParagraph(atoms: Atoms, i: number): boolean {
  return isEmoji(atomBeforeEmoji(atoms, i));
}

function emojiFollowsFinalMark(atoms: Atoms, i: number): boolean {
  return isEmoji(atoms.get(i)) && isFinalMark(atomBeforeEmoji(atoms, i));
}

/** Before a capital an emoji stands for a full stop, unless only one word is left, which may be a name. */
function emojiEndsSentence(atoms: Atoms, i: number): boolean {
  const next = atoms.get(i + 1);
  if (emojiFollowsFinalMark(atoms, i)) return next.isWord || mayOpenSentence(next);
  return isEmoji(atoms.get(i)) && mayOpenSentence(next) && next.gap !== Gap.paragraph && !isFinalMark(atoms.get(i + 2));
}

/** A question that no mark opened is not quoted, so it ends its sentence even if no capital follows. */
function endsUnquotedQuestion(atoms: Atoms, mark: number): boolean {
  if (mark === 0 || (atoms.get(mark).text !== "?" && atoms.get(mark).text !== "!")) return false;
  const isChinese = isHan(atoms.get(mark - 1)) && isHan(atoms.get(mark + 1));
  const isChat =
    atoms.get(mark).gap === Gap.space && isLower(atoms.get(mark + 1)) && /^[\p{Ll}?!]/u.test(atoms.get(mark - 1).text);
  if (!isChinese && !isChat) return false;
  for (let i = mark - 1; i >= Math.max(0, mark - REACH) && atoms.get(i).gap !== Gap.paragraph; i--) {
    if (/^[¿¡("«“「—–-]$/.test(atoms.get(i).text) && (i === 0 || atoms.get(i - 1).gap !== Gap.none)) return false;
    if (atoms.get(i).text === ".") break;
  }
  return true;
}

/** A full stop on a known word in lower case, which is too long to be an abbreviation, ends its sentence before a capital. */
export const isPlainWord = (word: string, { leading, closing, isWord }: Cues): boolean =>
  /^\p{Ll}{5,}$/u.test(word) && !leading.has(word) && !closing.has(word) && isWord?.(word) === true;

function endsAfterPlainWord(atoms: Atoms, stop: number, cues: Cues): boolean {
  if (!isStopOnWord(atoms, stop) || atoms.get(stop).gap !== Gap.space) return false;
  return /^\p{Lu}\p{Ll}/u.test(atoms.get(stop + 1).text) && isPlainWord(atoms.get(stop - 1).text, cues);
}

/** No sentence starts with a comma, or with the number after a currency's sign or after an operator: "5 × 3". */
function isMidSentence(atoms: Atoms, i: number): boolean {
  const { text, endsLine } = atoms.get(i);
  const next = atoms.get(i + 1);
  if (/^[,;，、；]$/.test(next.text)) return true;
  if (!isNumber(next)) return false;
  const isOperator = /^\p{Sm}$/u.test(text) || (text === "*" && i > 0 && isNumber(atoms.get(i - 1)));
  return /^\p{Sc}$/u.test(text) || (isOperator && !endsLine);
}

const without = (allowed: number, barred: number): number => allowed & ~barred || TOKEN;

/** Narrows the set of breaks that the segmenter's own rules allow after an atom. */
export function everydayBreaks(atoms: Atoms, i: number, cues: Cues, lists: Lists, own: number): number {
  const atom = atoms.get(i);
  if (atom.gap === Gap.paragraph || (atom.endsLine && lists.ends.has(i))) return SENTENCE;
  if (atom.joinsNext) return NONE;
  const next = atoms.get(i + 1);
  const touchesWholeToken = atom.isWhole || next.isWhole;
  if (atom.isWord && next.isWord && !touchesWholeToken) return own;
  if (lists.markers.has(i)) return atom.gap === Gap.none ? NONE : TOKEN;
  const allowed = own & SENTENCE && isMidSentence(atoms, i) ? without(own, SENTENCE) : own;
  // Every rule is about a stop or a whole token, so other places are spared the table.
  if (!touchesWholeToken && !isStop(atom) && !isStop(next)) return allowed;
  for (const { matches, before, after } of RULES) {
    if (before !== undefined && matches(atoms, i + 1, cues)) return before;
    if (after !== undefined && matches(atoms, i, cues)) return after;
  }
  return touchesWholeToken ? without(allowed, NONE) : allowed;
}
