/** English abbreviations and contractions. */
import { wordList } from "@hondo/collections";
import type { Language } from "../language.js";

export const TOKENS: Partial<Language> = {
  abbreviations: {
    leading: wordList("mr mrs dr prof rev hon gov capt lt sgt messrs mme mt vs cf approx"),
    closing: wordList("inc ltd corp co bros cos mfg pty pvt assn intl jr sr dept ave blvd al"),
  },
  stops: {
    beforeNumbers: wordList(
      "fig figs p pp vol vols ch chap sec art eq ref ext tel jan feb mar apr jun jul aug sep sept oct nov dec rs",
    ),
    units: wordList("mm cm km mg kg ml oz lb lbs ft sq mi yd hr hrs min mins sec tsp tbsp"),
    openers:
      wordList(`the this that these those it he she we they you there his her their our my no nobody nothing but and so then
      after when if in on at however later now`),
    lettered: wordList("plan vitamin hepatitis type group class appendix annex exhibit option grade section"),
    companies: wordList("inc ltd corp co cos bros mfg pty pvt assn intl"),
    companyWords:
      wordList(`llc plc pictures studios entertainment records television games animation discovery group holdings
      international company circus bank ceo cfo chairman president chief`),
  },
  headings: {
    divisions: wordList("article section clause chapter part schedule annex appendix exhibit"),
    ordinals: wordList(
      "first second third fourth fifth sixth seventh eighth ninth tenth one two three four five six seven eight nine ten",
    ),
  },
  // Training has `iv` and `id` for `I've` and `I'd`.
  isName: (token) => token === "IV" || token === "ID",
};
