/** Spaces words about as they were written, for a pretrained encoder. Stored models depend on these exact functions. */
import { patternInAnyLanguage } from "@hondo/languages";
import { plainSpelling } from "@hondo/sentence";
import { symbolOf } from "./symbols.js";
import { Gap, type Atom } from "./tokeniser/atoms.js";

const CONTRACTION = patternInAnyLanguage("contractions").replaceAll("'", "['’]");
const CLINGS_LEFT = new RegExp(String.raw`^(?:[,;:?!)\]}%»”…]+|\.+|['’]|${CONTRACTION})$`, "i");
const CLINGS_RIGHT = /^[([{¿¡«“$]$|\p{L}['’]$/u;
export const CJK_CHARACTER = /[\u3000-\u9fff\uff00-\uffef]/;

/** The forms alone decide which words get a space. Markup becomes empty, so that it does not sway its neighbours. */
export function spacedWords(forms: readonly string[]): string[] {
  let last: string | undefined;
  return forms.map((form) => {
    if (symbolOf(form) === "markup") return "";
    const clings =
      last !== undefined &&
      (CLINGS_LEFT.test(form) || CLINGS_RIGHT.test(last) || CJK_CHARACTER.test(last.slice(-1) + form[0]));
    last = form;
    return (clings ? "" : " ") + plainSpelling(form);
  });
}

/** Gives each paragraph's atoms, with the spaces that the text has before them. */
export function spacedAtoms(atoms: readonly Atom[]): string[][] {
  const paragraphs: string[][] = [];
  atoms.forEach(({ text }, i) => {
    const before = i === 0 ? Gap.paragraph : atoms[i - 1].gap;
    if (before === Gap.paragraph) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push((before === Gap.none ? "" : " ") + plainSpelling(text));
  });
  return paragraphs;
}
