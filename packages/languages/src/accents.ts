/** Drops the accents of vowels, as people often do when they type. Stored models depend on this exact function. */
import { memoise } from "@hondo/collections";

const unaccented = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/(?<=[aeiou])[\u0300-\u0308]/gi, "")
    .normalize();
const unaccentedLetter = memoise(unaccented);

/** `ñ` and `ç` are letters of their own, and stay. */
export function withoutAccents(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text;
  return /[\u0100-\uffff]/.test(text) ? unaccented(text) : text.replace(/[À-ÿ]/g, unaccentedLetter);
}
