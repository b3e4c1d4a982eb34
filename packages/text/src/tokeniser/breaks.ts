/** What can follow each atom: which breaks the rules settle, and the features by which a network settles the rest. */
import { bucket, hash, memoise, mix } from "@hondo/collections";
import { keyOf, shapeOf } from "../spelling.js";
import { Gap, isSmallLetter, type Atom } from "./atoms.js";

/** Also the classes of the segmenter's head. */
export const Break = { none: 0, token: 1, sentence: 2 } as const;

/** Sets of breaks, as bits. */
export const NONE = 1 << Break.none;
export const TOKEN = 1 << Break.token;
export const SENTENCE = 1 << Break.sentence;

/** By atom, the breaks that are settled by a rule which sees more than the neighbours. */
export type FixedBreaks = Map<number, number>;

export const BREAK_SLOTS = 12;

/** Marks that may be part of a token when they have a word on both sides. */
const INFIXES = new Set("-/'’&.:_·+");

const NEVER_FINAL = /^[,(¿¡«“/%+=&\p{So}]/u;

export interface Guards {
  leading: ReadonlySet<string>;
  closing: ReadonlySet<string>;
  /** As a language's `stops` has them. */
  beforeNumbers?: ReadonlySet<string>;
  units?: ReadonlySet<string>;
  openers?: ReadonlySet<string>;
  lettered?: ReadonlySet<string>;
  companies?: ReadonlySet<string>;
  companyWords?: ReadonlySet<string>;
  divisions?: ReadonlySet<string>;
  ordinals?: ReadonlySet<string>;
  /** Whether `40%` is two tokens. */
  splitsPercent?: boolean;
}

function isInfix(atoms: readonly Atom[], i: number): boolean {
  const mark = atoms[i];
  if (i === 0 || mark.gap !== Gap.none || !INFIXES.has(mark.text)) return false;
  return atoms[i - 1].isWord && atoms[i - 1].gap === Gap.none && atoms[i + 1].isWord;
}

const inCapitals = ({ text }: Atom): boolean => !isSmallLetter(text.charCodeAt(0)) && /^\p{Lu}+$/u.test(text);

/** Whether words in capitals give way to a word with one capital. */
function endsHeadline(atoms: readonly Atom[], i: number): boolean {
  return i > 0 && inCapitals(atoms[i]) && inCapitals(atoms[i - 1]) && /^\p{Lu}\p{Ll}/u.test(atoms[i + 1].text);
}

/** The set of breaks that may follow an atom. */
export function allowedBreaks(atoms: readonly Atom[], i: number, { leading, closing, splitsPercent }: Guards): number {
  const atom = atoms[i];
  if (atom.gap === Gap.paragraph) return SENTENCE;
  const next = atoms[i + 1];
  const abbreviated =
    atom.text === "." && i > 0 && atoms[i - 1].gap === Gap.none ? atoms[i - 1].text.toLowerCase() : "";
  if (atom.gap === Gap.space) {
    if (atom.isWord) return endsHeadline(atoms, i) ? TOKEN | SENTENCE : TOKEN;
    if (leading.has(abbreviated) || NEVER_FINAL.test(atom.text)) return TOKEN;
    if (closing.has(abbreviated)) return /^[\p{Lu}¿¡]/u.test(next.text) ? SENTENCE : TOKEN;
    return /^[,;:/%)]/.test(next.text) || (/^\p{Ll}/u.test(next.text) && !/^[.?!]$/.test(atom.text))
      ? TOKEN
      : TOKEN | SENTENCE;
  }
  if (atom.isWord && next.text === ".") {
    const word = atom.text.toLowerCase();
    return leading.has(word) || closing.has(word) ? NONE : NONE | TOKEN;
  }
  if (leading.has(abbreviated) && next.isWord) return closing.has(next.text.toLowerCase()) ? NONE : TOKEN;
  if (next.text === "%" && /\d$/.test(atom.text)) return splitsPercent ? TOKEN : NONE;
  if (/^[@#]$/.test(atom.text) && next.isWord) return NONE;
  if (/^[.?!]$/.test(atom.text) && /^[¿¡]$/.test(next.text)) return SENTENCE;
  if ((atom.isWord && next.isWord) || isInfix(atoms, i) || isInfix(atoms, i + 1)) return NONE | TOKEN;
  return /^[。！？」]$/.test(atom.text) ? TOKEN | SENTENCE : TOKEN;
}

/** The same for a segmenter that reads whole paragraphs, and needs no rule but those for abbreviations. */
export function possibleBreaks(atoms: readonly Atom[], i: number, { leading }: Guards): number {
  const { gap, text } = atoms[i];
  if (gap === Gap.paragraph) return SENTENCE;
  const leads = (word: number): boolean =>
    word >= 0 &&
    atoms[word].gap === Gap.none &&
    atoms[word + 1].text === "." &&
    leading.has(atoms[word].text.toLowerCase());
  if (leads(i)) return NONE;
  if (gap === Gap.space) return text === "." && leads(i - 1) ? TOKEN : TOKEN | SENTENCE;
  return NONE | TOKEN | SENTENCE;
}

/** The one break in a set, or undefined if the network has to choose. */
export function settled(allowed: number): number | undefined {
  return (allowed & (allowed - 1)) === 0 ? 31 - Math.clz32(allowed) : undefined;
}

const describe = memoise((text) => ({ key: hash(keyOf(text)), shape: hash(shapeOf(text)) }));

/** The atoms that the templates join, by their offsets: the shapes of six, and the keys of the middle four. */
const [FIRST_OFFSET, SHAPES, KEYS] = [-2, 6, 4];
const [s_2, s_1, s0, s1, s2, s3, k_1, k0, k1, k2] = Array(SHAPES + KEYS).keys();
const TEMPLATES = [
  [k0],
  [k0, k1],
  [k_1, s0],
  [s0, k1],
  [s0, s1, k2],
  [s0, s1],
  [s_1, s0],
  [s_1, s0, s1],
  [s0, s1, s2],
  [s_2, s_1, s0],
  [s0, s1, s2, s3],
  [s_2, s_1, s0, s1, s2],
];

const parts = new Int32Array(SHAPES + KEYS);

/** Appends the features of the place after an atom: the keys and shapes around it, each with its spacing. */
export function addBreakFeatures(atoms: readonly Atom[], i: number, buckets: number, features: number[]): void {
  parts.fill(0);
  for (let place = 0, at = i + FIRST_OFFSET; place < SHAPES && at < atoms.length; place++, at++) {
    if (at < 0) continue;
    const { key, shape } = describe(atoms[at].text);
    const gap = Math.min(atoms[at].gap, Gap.space);
    parts[place] = mix(shape, gap);
    if (place >= 1 && place <= KEYS) parts[SHAPES + place - 1] = mix(key, gap);
  }
  for (let template = 0; template < TEMPLATES.length; template++) {
    const own = TEMPLATES[template];
    let value = template + 1;
    for (let part = 0; part < own.length; part++) value = mix(value, parts[own[part]]);
    features.push(bucket(value, buckets));
  }
}
