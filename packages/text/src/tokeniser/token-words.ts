/** Splits a token into its words: by what the training data did with it, or else by its shape. */
import { memoise } from "@hondo/collections";
import type { Language, Lexicon } from "@hondo/languages";
import { plainSpelling } from "@hondo/sentence";
import { isOwnKey } from "../spelling.js";
import type { Tokeniser, TokeniserTables } from "./tokeniser.js";

const LONGEST_ENDING = 12;

/** Whether a token between these atoms may be the first of a clause, and is not the first of a longer name. */
const opensClause = (before: string, after: string): boolean =>
  before.length <= 1 && /^[,;:¡¿"«“—y-]?$/.test(before) && !/^\p{Lu}/u.test(after);

/** Gives the words the token's capitals. */
function withCapitals(token: string, forms: readonly string[], { splitToken }: Language): string[] {
  if (!splitToken && forms.join("") === token.toLowerCase()) {
    let at = 0;
    return forms.map((form) => token.slice(at, (at += form.length)));
  }
  if (token === token.toUpperCase()) return forms.map((form) => form.toUpperCase());
  return forms.map((form, i) =>
    i === 0 && token[0] !== token[0].toLowerCase() ? form[0].toUpperCase() + form.slice(1) : form,
  );
}

/** The longest ending that has a rule, and leaves something before it. */
export function endingOf(token: string, rules: ReadonlyMap<string, unknown>): string | undefined {
  for (let cut = Math.max(1, token.length - LONGEST_ENDING); cut < token.length; cut++) {
    const ending = token.slice(cut).toLowerCase();
    if (rules.has(ending)) return ending;
  }
  return undefined;
}

export function tokenSplitter(
  language: Language,
  { splits, endings = [] }: TokeniserTables,
  lexicon: Lexicon,
): Tokeniser["wordsOf"] {
  const known = new Map(splits);
  const rules = new Map(endings);
  const lastPairs = new Set(endings.map(([ending]) => ending.slice(-2)));
  const byEnding = (token: string): string[] | undefined => {
    if (isOwnKey(token) && !lastPairs.has(token.slice(-2)) && !lastPairs.has(token.slice(-1))) return undefined;
    // Treebanks have few curly apostrophes, and text has many.
    const ending =
      endingOf(token, rules) ?? (token.includes("’") ? endingOf(token.replaceAll("’", "'"), rules) : undefined);
    if (ending === undefined) return undefined;
    const [first, ...rest] = rules.get(ending) ?? [];
    return [token.slice(0, -ending.length) + first, ...rest];
  };
  const split = language.splitToken ?? byEnding;
  const splitOf = (token: string, isFirst: boolean): readonly string[] | undefined => {
    // A first capital says nothing, so `Dale` is not the name that it was in training.
    const isName = isFirst && known.get(token)?.length === 1;
    const forms = (isName ? undefined : known.get(token)) ?? known.get(token.toLowerCase());
    if (!forms) return split(token, lexicon, isFirst);
    return forms.length > 1 ? withCapitals(token, forms, language) : undefined;
  };
  // A token of one word keeps its accent for an apostrophe, or CoNLL-U's forms would not spell the text.
  const formsOf = (text: string, isFirst: boolean): readonly string[] => {
    const token = plainSpelling(text);
    return splitOf(/[´`]/.test(token) ? token.replace(/(?<=\p{L})[´`](?=\p{L})/gu, "'") : token, isFirst) ?? [token];
  };
  const [within, first] = [false, true].map((isFirst) => memoise((text) => formsOf(text, isFirst)));
  return (token, before, after) => {
    const forms = (language.splitToken && opensClause(before, after) ? first : within)(token);
    if (forms.length === 1) return forms;
    const whole = plainSpelling(token);
    return language.isName?.(whole, forms, before, after, lexicon) ? [whole] : forms;
  };
}
