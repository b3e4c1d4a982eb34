/** Words as a pretrained encoder reads them: about as they were written. Stored models depend on these exact functions. */
import { plainSpelling } from "@hondo/sentence";
import { symbolOf } from "./symbols.js";
import { Gap, type Atom } from "./tokeniser/atoms.js";

const CLINGS_LEFT = /^(?:[,;:?!)\]}%»”…]+|\.+|n['’]t|['’](?:s|m|d|re|ve|ll)?)$/i;
const CLINGS_RIGHT = /^[([{¿¡«“$]$|\p{L}['’]$/u;
const UNSPACED = /[\u3000-\u9fff\uff00-\uffef]/;

/** Each gets a space before it, or none, by the forms alone. Markup becomes empty, so that it does not sway its neighbours. */
export function spacedWords(forms: readonly string[]): string[] {
  let last: string | undefined;
  return forms.map((form) => {
    if (symbolOf(form) === "markup") return "";
    const clings =
      last !== undefined &&
      (CLINGS_LEFT.test(form) || CLINGS_RIGHT.test(last) || UNSPACED.test(last.slice(-1) + form[0]));
    last = form;
    return (clings ? "" : " ") + plainSpelling(form);
  });
}

/** The atoms of each paragraph, with the spaces that they have. */
export function spacedAtoms(atoms: readonly Atom[]): string[][] {
  const paragraphs: string[][] = [];
  atoms.forEach(({ text }, i) => {
    const before = i === 0 ? Gap.paragraph : atoms[i - 1].gap;
    if (before === Gap.paragraph) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push((before === Gap.none ? "" : " ") + plainSpelling(text));
  });
  return paragraphs;
}
