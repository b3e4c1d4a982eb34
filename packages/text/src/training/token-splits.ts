/** Learns how the training sentences split their tokens into words. */
import { countByKey } from "@hondo/collections";
import type { Language, Lexicon } from "@hondo/languages";
import type { Sentence } from "@hondo/sentence";
import { endingOf, type Splits, type TokeniserTables } from "../tokeniser/token-words.js";

/** An ending becomes a rule if it is split alike in so many different tokens, and in this share of all that have it. */
const LEAST_TOKENS = 3;
const LEAST_SHARE = 0.75;

/** Gives each token its commonest words, in lower case. */
function readingsOf(sentences: readonly Sentence[]): Splits {
  const readings = countByKey(
    sentences.flatMap(({ tokens, words }) =>
      tokens.map(
        ({ text, words: ids }) => [text, ids.map((id) => words[id - 1].form.toLowerCase()).join("\t")] as const,
      ),
    ),
  );
  return [...readings].map(([token, counter]) => [token, counter.ranked()[0].split("\t")]);
}

/** Each split token suggests the ending that follows its first word, alone and with one or two letters before it. */
function endingsOf(readings: Splits): Splits {
  const suggested = countByKey(
    readings.flatMap(([token, [first, ...rest]]) => {
      const lower = token.toLowerCase();
      let shared = 0;
      while (shared < first.length && lower[shared] === first[shared]) shared++;
      return [shared, shared - 1, shared - 2].flatMap((cut) =>
        rest.length > 0 && cut > 0 && cut < lower.length
          ? [[lower.slice(cut), [first.slice(cut), ...rest].join("\t")] as const]
          : [],
      );
    }),
  );
  return [...suggested].flatMap(([ending, counter]): Splits => {
    const replacement = counter.ranked(LEAST_TOKENS).at(0);
    if (replacement === undefined) return [];
    const having = readings.filter(([token]) => token.length > ending.length && token.toLowerCase().endsWith(ending));
    const alike = having.filter(
      ([token, forms]) => forms.join("\t") === token.toLowerCase().slice(0, -ending.length) + replacement,
    );
    return alike.length >= LEAST_SHARE * having.length ? [[ending, replacement.split("\t")]] : [];
  });
}

/** Keeps each token that was split or that a rule might split. Endings are learnt only if the language has no rule. */
export function tokenSplits(
  sentences: readonly Sentence[],
  { splitToken }: Language,
): Omit<TokeniserTables, "abbreviations"> {
  const readings = readingsOf(sentences);
  const endings = splitToken ? [] : endingsOf(readings);
  const rules = new Map(endings);
  const everything: Lexicon = { isVerb: () => true, isWord: () => true };
  const looksSplit = (token: string): boolean =>
    (splitToken ? splitToken(token, everything) : endingOf(token, rules)) !== undefined;
  const count = (pattern: RegExp): number =>
    sentences.filter(({ tokens }) => tokens.some(({ text }) => pattern.test(text))).length;
  return {
    splits: readings.filter(([token, forms]) => forms.length > 1 || looksSplit(token)),
    endings,
    ...(count(/^%$/) > count(/\d%$/) && { splitsPercent: true }),
  };
}
