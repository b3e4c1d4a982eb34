/** What the grammar knows of parts of speech and of closed classes of words. */
import { SPANISH_PRONOUNS } from "@hondo/languages";
import { Trait } from "@hondo/native-cky";

const { nominal, opener, clitic, relative, punctuation } = Trait;

/** AnCora's parts of speech, each with the traits that its words may have. */
export const CATEGORY_TRAITS: Readonly<Record<string, number | undefined>> = {
  a: 0, // adjective
  c: 0, // conjunction
  d: nominal | opener | relative, // determiner
  f: nominal | opener | punctuation,
  i: nominal, // interjection
  n: nominal, // noun
  p: nominal | clitic | relative, // pronoun
  r: relative, // adverb
  s: opener, // preposition
  v: 0, // verb
  w: nominal, // date
  z: nominal, // number
};

/** Models and the native core number the parts of speech in this order. */
export const CATEGORIES = Object.keys(CATEGORY_TRAITS);

const WORD_TRAITS = new Map([
  ...SPANISH_PRONOUNS.clitics.map((form) => [form, clitic] as const),
  ...SPANISH_PRONOUNS.relatives.map((form) => [form, relative] as const),
]);

/** Whether a word's spelling lets it be a clitic, a relative pronoun or punctuation. */
export function wordTraits(form: string): number {
  return WORD_TRAITS.get(form.toLowerCase()) ?? (/[\p{L}\p{N}]/u.test(form) ? 0 : punctuation);
}

/** A leaf has its category's traits, but those of a closed class only if its one word has them too. */
export function combinedTraits(ofCategory: number, wordCount: number, ofWord: number): number {
  if (wordCount === 0) return Trait.nullSubject | nominal;
  return ofCategory & (nominal | opener | (wordCount === 1 ? ofWord : 0));
}

export const leafTraits = (category: string, forms: readonly string[]): number =>
  combinedTraits(CATEGORY_TRAITS[category] ?? 0, forms.length, wordTraits(forms.at(0) ?? ""));
