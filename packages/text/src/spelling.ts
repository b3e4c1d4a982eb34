/** How the networks see a word's spelling. Stored models depend on these exact functions. */
import { toNfc } from "@hondo/sentence";

const TYPOGRAPHY: readonly [RegExp, string][] = [
  [/[«»“”„]/g, '"'],
  [/[‘’]/g, "'"],
  [/^[—–―−]$|^-+$/g, "-"],
  [/^…$|^\.{2,}$/g, "..."],
  [/\u00ad/g, ""],
];

/** A form that has only the letters a to z and à to ÿ is its own key. */
export function isAlreadyKey(form: string): boolean {
  for (let i = 0; i < form.length; i++) {
    const code = form.charCodeAt(i);
    if (code < 0x61 || code > 0xff || (code > 0x7a && code < 0xe0)) return false;
  }
  return true;
}

/** Nearly all words fit one of these two patterns, and so are spared the slower general rules. */
const PLAIN_WORD = /^[A-ZÀ-ÖØ-Þ]?[a-zà-öø-ÿ]+$/;
const PLAIN_ASCII = /^[A-Za-z\d][ -~]*$/;

/** A key is the form in lower case, with every digit 0 and the plain kind of quotes, dashes and dots. */
export function keyOf(form: string): string {
  if (isAlreadyKey(form)) return form;
  if (PLAIN_WORD.test(form)) return form.toLowerCase();
  if (PLAIN_ASCII.test(form)) return form.toLowerCase().replace(/\d/g, "0");
  return TYPOGRAPHY.reduce((text, [from, to]) => text.replace(from, to), toNfc(form).toLowerCase().replace(/\d/g, "0"));
}

/** The shape is `Aa` for `Madrid`, `A-0` for `N-340`, `A` for one capital and `AA` for more. */
export function shapeOf(form: string): string {
  if (PLAIN_WORD.test(form)) return isAlreadyKey(form) ? "a" : "Aa";
  const classes = form
    .replace(/[\p{Ll}\p{M}]+/gu, "a")
    .replace(/\p{Lu}/gu, "A")
    .replace(/A{3,}/g, "AA")
    .replace(/\p{Lo}+/gu, "o")
    .replace(/\p{N}+/gu, "0");
  return /[aAo0]/.test(classes) ? classes.slice(0, 6) : keyOf(form);
}
