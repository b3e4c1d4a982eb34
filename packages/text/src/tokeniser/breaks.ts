/** What can follow each atom: which breaks the rules settle, and the features by which a network settles the rest. */
import { bucket, hash, mix } from "@hondo/native-cky/internal";
import { memoise } from "../memo.js";
import { keyOf, shapeOf } from "../spelling.js";
import { Gap, isSmallLetter, type Atom } from "./atoms.js";

/** Also the classes of the segmenter's head. */
export const Break = { none: 0, token: 1, sentence: 2 } as const;

/** Sets of breaks, as bits. */
export const NONE = 1 << Break.none;
export const TOKEN = 1 << Break.token;
export const SENTENCE = 1 << Break.sentence;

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
  /** Whether `40%` is two tokens. */
  splitsPercent?: boolean;
}

function isInfix(atoms: readonly Atom[], i: number): boolean {
  const [before, mark] = [atoms[i - 1], atoms[i]];
  return (
    i > 0 &&
    INFIXES.has(mark.text) &&
    before.isWord &&
    before.gap === Gap.none &&
    mark.gap === Gap.none &&
    atoms[i + 1].isWord
  );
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
  return /^[。！？」”]$/.test(atom.text) ? TOKEN | SENTENCE : TOKEN;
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

function featureOf(atom: Atom | undefined, part: "key" | "shape"): number {
  return atom ? mix(describe(atom.text)[part], Math.min(atom.gap, Gap.space)) : 0;
}

/** The offsets of the atoms whose shapes and keys the templates join. */
const [SHAPES, KEYS] = [
  [-2, -1, 0, 1, 2, 3],
  [-1, 0, 1, 2],
];
const [s_2, s_1, s0, s1, s2, s3, k_1, k0, k1, k2] = [...SHAPES, ...KEYS].keys();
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

/** Appends the features of the place after an atom: the keys and shapes around it, each with its spacing. */
export function addBreakFeatures(atoms: readonly Atom[], i: number, buckets: number, features: number[]): void {
  const parts = new Int32Array(SHAPES.length + KEYS.length);
  let count = 0;
  for (const offset of SHAPES) parts[count++] = featureOf(atoms[i + offset], "shape");
  for (const offset of KEYS) parts[count++] = featureOf(atoms[i + offset], "key");
  for (let template = 0; template < TEMPLATES.length; template++) {
    let value = template + 1;
    for (const part of TEMPLATES[template]) value = mix(value, parts[part]);
    features.push(bucket(value, buckets));
  }
}
