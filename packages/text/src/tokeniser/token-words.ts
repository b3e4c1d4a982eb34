/** Splits a token into its words: by what the training data did with it, or else by its shape. */
import { wordList } from "@hondo/collections";
import { inAnyLanguage, type AbbreviationLists, type Language, type Lexicon } from "@hondo/languages";
import { plainSpelling, StringCache, type Vocabulary } from "@hondo/sentence";
import { isAlreadyKey } from "../spelling.js";

export type Splits = [token: string, forms: string[]][];

export interface TokeniserTables {
  abbreviations: AbbreviationLists;
  splits: Splits;
  endings?: Splits;
  splitsPercent?: boolean;
}

const LONGEST_ENDING = 12;
const CLAUSE_LINKS = new Set(["", ...wordList(', ; : ¡ ¿ " « “ — -'), ...inAnyLanguage("clauseLinks")]);
const IS_CLAUSE_LINK = new StringCache((text) => CLAUSE_LINKS.has(text));
const HAS_CAPITAL = new StringCache((text) => /^\p{Lu}/u.test(text));

/** Gives the form of a token's one word, or the forms of its several. `before` and `after` are the atoms beside it. All are ids. */
export type TokenSplitter = (
  vocabulary: Vocabulary,
  token: number,
  before: number,
  after: number,
) => number | readonly number[];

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
  const idsOf = (forms: readonly string[], vocabulary: Vocabulary): number | number[] =>
    forms.length === 1 ? vocabulary.idOf(forms[0]) : forms.map((form) => vocabulary.idOf(form));
  const withinClause = new StringCache((text, vocabulary) => idsOf(formsOf(text, false), vocabulary));
  const firstInClause = new StringCache((text, vocabulary) => idsOf(formsOf(text, true), vocabulary));
  const { splitInContext, splitToken, isName } = language;
  return (vocabulary, token, before, after) => {
    const { strings } = vocabulary;
    const inContext = splitInContext?.(plainSpelling(strings[token]), strings[before], strings[after]);
    if (inContext) return idsOf(inContext, vocabulary);
    // A token may open a clause after a mark or a conjunction, unless a capital after it shows a longer name.
    const opensClause = splitToken && IS_CLAUSE_LINK.get(vocabulary, before) && !HAS_CAPITAL.get(vocabulary, after);
    const ids = (opensClause ? firstInClause : withinClause).get(vocabulary, token);
    if (typeof ids === "number" || !isName) return ids;
    const whole = plainSpelling(strings[token]);
    const forms = ids.map((id) => strings[id]);
    return isName(whole, forms, strings[before], strings[after], lexicon) ? vocabulary.idOf(whole) : ids;
  };
}
