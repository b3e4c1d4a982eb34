/** Splits a token into its words: by what the training data did with it, or else by its shape. */
import { memoise, wordList } from "@hondo/collections";
import { inAnyLanguage, type AbbreviationLists, type Language, type Lexicon } from "@hondo/languages";
import { plainSpelling } from "@hondo/sentence";
import { isAlreadyKey } from "../spelling.js";

export type Splits = [token: string, forms: string[]][];

export interface TokeniserTables {
  abbreviations: AbbreviationLists;
  splits: Splits;
  endings?: Splits;
  splitsPercent?: boolean;
}

/** Gives the words of a token, composed (NFC). `before` and `after` are the atoms beside it, or empty. */
export type TokenSplitter = (token: string, before: string, after: string) => readonly string[];

const LONGEST_ENDING = 12;
const BEFORE_CLAUSE = new Set(["", ...wordList(', ; : ¡ ¿ " « “ — -'), ...inAnyLanguage("clauseLinks")]);

/** A token may open a clause after a mark or a conjunction, unless a capital after it shows a longer name. */
const opensClause = (before: string, after: string): boolean => BEFORE_CLAUSE.has(before) && !/^\p{Lu}/u.test(after);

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

/** Finds the longest ending that has a rule, and leaves something before it. */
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
): TokenSplitter {
  const known = new Map(splits);
  const rules = new Map(endings);
  const lastPairs = new Set(endings.map(([ending]) => ending.slice(-2)));
  const byEnding = (token: string): string[] | undefined => {
    if (isAlreadyKey(token) && !lastPairs.has(token.slice(-2)) && !lastPairs.has(token.slice(-1))) return undefined;
    // Treebanks have few curly apostrophes, and text has many.
    const ending =
      endingOf(token, rules) ?? (token.includes("’") ? endingOf(token.replaceAll("’", "'"), rules) : undefined);
    if (ending === undefined) return undefined;
    const [first, ...rest] = rules.get(ending) ?? [];
    return [token.slice(0, -ending.length) + first, ...rest];
  };
  const split = language.splitToken ?? byEnding;
  const splitOf = (token: string, isFirst: boolean): readonly string[] | undefined => {
    // A capital at a clause's start says nothing, so the token need not be the name that it was in training.
    const isName = isFirst && known.get(token)?.length === 1;
    const forms = (isName ? undefined : known.get(token)) ?? known.get(token.toLowerCase());
    if (!forms) return split(token, lexicon, isFirst);
    return forms.length > 1 ? withCapitals(token, forms, language) : undefined;
  };
  // An accent typed for an apostrophe stays in a token of one word, or CoNLL-U's forms would not spell the text.
  const formsOf = (text: string, isFirst: boolean): readonly string[] => {
    const token = plainSpelling(text);
    return splitOf(/[´`]/.test(token) ? token.replace(/(?<=\p{L})[´`](?=\p{L})/gu, "'") : token, isFirst) ?? [token];
  };
  const withinClause = memoise((text) => formsOf(text, false));
  const firstInClause = memoise((text) => formsOf(text, true));
  return (token, before, after) => {
    const forms = (language.splitToken && opensClause(before, after) ? firstInClause : withinClause)(token);
    if (forms.length === 1) return forms;
    const whole = plainSpelling(token);
    return language.isName?.(whole, forms, before, after, lexicon) ? [whole] : forms;
  };
}
