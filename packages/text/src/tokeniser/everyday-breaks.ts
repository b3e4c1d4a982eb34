/** The breaks of text that treebanks lack: chat, lists, units and missing spaces. These rules go before any segmenter. */
import { symbolOf } from "../symbols.js";
import { Gap, type Atom } from "./atoms.js";
import { NONE, SENTENCE, TOKEN, type Guards } from "./breaks.js";
import { afterCompany } from "./companies.js";
import type { Lists } from "./lists.js";

/** The set of breaks that may follow an atom which does not end its paragraph, or undefined if the rule has no say. */
type Rule = (atoms: readonly Atom[], i: number, guards: Guards) => number | undefined;

/** How many atoms back a rule looks for the mark that opened a question or a quotation. */
const REACH = 60;

const isLower = (atom?: Atom): boolean => /^\p{Ll}/u.test(atom?.text ?? "");
const isCapitalised = (atom?: Atom): boolean => /^(?:\p{Lu}\p{Ll}+|[AEIOY])$/u.test(atom?.text ?? "");
const isNumber = (atom?: Atom): boolean => /^\d/.test(atom?.text ?? "");
const isHan = ({ text }: Atom): boolean => /^\p{sc=Han}/u.test(text);
const isFinalMark = (atom?: Atom): boolean => /^(?:[?!…]|\.+)$/.test(atom?.text ?? "");
const isEmoji = (atom?: Atom): boolean => atom?.isWhole === true && symbolOf(atom.text) === "emoji";
const lowerOf = (atom?: Atom): string => atom?.text.toLowerCase() ?? "";

/** Whether a word has a full stop written onto it. */
const isDotted = (atoms: readonly Atom[], word: number): boolean =>
  word >= 0 && atoms.at(word)?.isWord === true && atoms[word].gap === Gap.none && atoms[word + 1].text === ".";

const isInitial = (atoms: readonly Atom[], word: number): boolean =>
  isDotted(atoms, word) && /^\p{L}$/u.test(atoms[word].text) && !isHan(atoms[word]);

/** Whether a word's full stop is its own, and its sentence goes on: "Fig. 3", "4 cm. de largo", "5 p. m. del lunes". */
function goesOn(atoms: readonly Atom[], word: number, { closing, beforeNumbers, units }: Guards): boolean {
  if (!isDotted(atoms, word) || atoms[word + 1].gap === Gap.paragraph) return false;
  const [text, next] = [lowerOf(atoms[word]), atoms[word + 2]];
  if (beforeNumbers?.has(text) && isNumber(next)) return true;
  if (isInitial(atoms, word) && isInitial(atoms, word + 2) && atoms[word + 1].gap === Gap.space) return true;
  const isAbbreviated =
    closing.has(text) ||
    (units?.has(text) === true && word > 0 && isNumber(atoms[word - 1])) ||
    (units?.has(text.replace(/^\d[\d.,]*/, "")) === true && isNumber(atoms[word])) ||
    (isInitial(atoms, word) && isInitial(atoms, word - 2));
  return isAbbreviated && atoms[word + 1].gap === Gap.space && isLower(next);
}

const abbreviation: Rule = (atoms, i, guards) => {
  if (goesOn(atoms, i, guards)) return NONE;
  if (goesOn(atoms, i - 1, guards)) return TOKEN;
  // Within "S.L." and "i.v.".
  const isWithin = (word: number): boolean =>
    isInitial(atoms, word) && atoms[word + 1].gap === Gap.none && isInitial(atoms, word + 2);
  return isWithin(i) || isWithin(i - 1) ? NONE : undefined;
};

/** Whether a mark ends a sentence although it seems not to: in "limpio.La comida", or after the letter of "plan B. Nadie". */
function endsHere(atoms: readonly Atom[], mark: number, { leading, openers, lettered }: Guards): boolean {
  if (mark < 1 || !/^[.?!]$/.test(atoms[mark].text) || atoms[mark].gap === Gap.paragraph) return false;
  const [word, next] = [atoms[mark - 1], atoms[mark + 1]];
  if (word.gap !== Gap.none || !isCapitalised(next)) return false;
  if (atoms[mark].gap === Gap.space) {
    const isLetter = isDotted(atoms, mark - 1) && /^\p{Lu}$/u.test(word.text) && mark > 1 && atoms[mark - 2].isWord;
    return isLetter && (openers?.has(lowerOf(next)) === true || lettered?.has(lowerOf(atoms[mark - 2])) === true);
  }
  // A name in a program goes on without a space, or has more stops in it.
  const isInName =
    (next.gap === Gap.none && /^[(_./@]$/.test(atoms[mark + 2].text) && atoms[mark + 2].gap === Gap.none) ||
    (isDotted(atoms, mark - 3) && atoms[mark - 2].gap === Gap.none);
  return (
    /\p{Ll}{2}$|^\d{4}$/u.test(word.text) &&
    !leading.has(lowerOf(word)) &&
    !isInName &&
    !/^(?:Com|Net|Org)$/.test(next.text)
  );
}

const hiddenEnd: Rule = (atoms, i, guards) =>
  endsHere(atoms, i, guards) ? SENTENCE : endsHere(atoms, i + 1, guards) ? TOKEN : undefined;

/** "Lo firmó J. Ruiz". After a name, the letter may be a king's number. */
const initial: Rule = (atoms, i, { openers }) => {
  const isOfName = (word: number): boolean =>
    word > 0 &&
    isInitial(atoms, word) &&
    /^\p{Lu}$/u.test(atoms[word].text) &&
    atoms[word].text !== "I" &&
    isLower(atoms[word - 1]) &&
    atoms[word - 1].gap === Gap.space &&
    atoms[word + 1].gap === Gap.space &&
    isCapitalised(atoms[word + 2]);
  if (!openers?.size) return undefined;
  return isOfName(i) ? NONE : isOfName(i - 1) ? TOKEN : undefined;
};

/** An emoji belongs to what comes before it, and with a capital after it, it does for a full stop. */
const emoji: Rule = (atoms, i) => {
  if (isEmoji(atoms[i + 1])) return TOKEN;
  if (!isEmoji(atoms[i])) return undefined;
  let before = i;
  while (before > 0 && isEmoji(atoms[before]) && atoms[before - 1].gap !== Gap.paragraph && before > i - REACH)
    before--;
  if (isEmoji(atoms[before])) return TOKEN;
  const isLastWord = atoms[i + 1].gap === Gap.paragraph || isFinalMark(atoms[i + 2]);
  if (/^[\p{Lu}¿¡]/u.test(atoms[i + 1].text) && (!isLastWord || isFinalMark(atoms[before]))) return SENTENCE;
  return isFinalMark(atoms[before]) ? (atoms[i + 1].isWord ? SENTENCE : TOKEN) : undefined;
};

/** A question that no mark opened is not quoted, so it ends its sentence even if no capital follows. */
const chat: Rule = (atoms, i) => {
  if (i === 0 || (atoms[i].text !== "?" && atoms[i].text !== "!")) return undefined;
  const [word, next] = [atoms[i - 1], atoms[i + 1]];
  const isChinese = isHan(word) && isHan(next);
  if (!isChinese && !(atoms[i].gap === Gap.space && isLower(next) && /^[\p{Ll}?!]/u.test(word.text))) return undefined;
  for (let back = i - 1; back >= Math.max(0, i - REACH) && atoms[back].gap !== Gap.paragraph; back--) {
    if (/^[¿¡("«“「—–-]$/.test(atoms[back].text) && (back === 0 || atoms[back - 1].gap !== Gap.none)) return undefined;
    if (atoms[back].text === ".") break;
  }
  return SENTENCE;
};

/** "US$ 4", "S/. 18". */
const amount: Rule = (atoms, i) =>
  atoms[i].isWhole && /^[.$/]$/.test(atoms[i].text) && isNumber(atoms[i + 1]) ? TOKEN : undefined;

/** No abbreviation ends as "km²" does. */
const power: Rule = (atoms, i) => (atoms[i + 1].text === "." && /[²³]$/.test(atoms[i].text) ? TOKEN : undefined);

/** No sentence starts with a comma, or with the number after a currency's sign or after one of arithmetic: "5 × 3". */
function isMidSentence(atoms: readonly Atom[], i: number): boolean {
  const { text, endsLine } = atoms[i];
  const next = atoms[i + 1];
  if (/^[,;，、；]$/.test(next.text)) return true;
  if (!isNumber(next)) return false;
  const isOperator = /^\p{Sm}$/u.test(text) || (text === "*" && i > 0 && isNumber(atoms[i - 1]));
  return /^\p{Sc}$/u.test(text) || (isOperator && !endsLine);
}

/** No rule has a say unless one of these is beside the place. */
const mayMatter = ({ text, isWhole }: Atom): boolean => isWhole || text === "." || text === "?" || text === "!";

const RULES = [amount, power, afterCompany, abbreviation, hiddenEnd, initial, emoji, chat];

/** Narrows the set that the segmenter's own rules allow after an atom. */
export function everydayBreaks(
  atoms: readonly Atom[],
  i: number,
  guards: Guards,
  lists: Lists,
  allowed: number,
): number {
  const atom = atoms[i];
  if (atom.gap === Gap.paragraph || (atom.endsLine && lists.ends.has(i))) return SENTENCE;
  if (atom.isGlued) return NONE;
  const next = atoms[i + 1];
  if (atom.isWord && next.isWord && !atom.isWhole && !next.isWhole) return allowed;
  if (lists.marks.has(i)) return atom.gap === Gap.none ? NONE : TOKEN;
  if (allowed & SENTENCE && isMidSentence(atoms, i)) allowed = allowed & ~SENTENCE || TOKEN;
  if (!mayMatter(atom) && !mayMatter(next)) return allowed;
  for (const rule of RULES) {
    const ruled = rule(atoms, i, guards);
    if (ruled !== undefined) return ruled;
  }
  return atom.isWhole || next.isWhole ? allowed & ~NONE || TOKEN : allowed;
}
