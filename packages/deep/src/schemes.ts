/** The schemes of labels that the rules know: Universal Dependencies, alone or with a language's words, and AnCora-UPF. */
import { LANGUAGE_CODES, languageOf, type DeepRules } from "@hondo/languages";
import { ANCORA_UPF } from "./ancora-upf.js";
import type { Scheme } from "./scheme.js";

const EMPTY_WORD = /^(?:punct(?!:comp)|fixed|flat|goeswith|compound:prt|expl)\b|> aux:pass/;
/** A preposition is governed if it introduces what the surface tree calls an argument. */
const GOVERNED = /^(?:[nc]subj\S*|i?obj|[cx]comp|obl:(?:arg|agent|patient)) \S+ ADP > (?:case|mark)/;

/** The function-headed view of Universal Dependencies has these labels in any language. */
const UNIVERSAL: Scheme = {
  complement: /:comp$/,
  auxiliary: /> (?:aux|cop)/,
  markers: [[/> aux:pass/, { voice: "PASS" }]],
  conflated: /^(?:fixed|flat|goeswith|compound:prt)\b/,
  nominal: /^(?:NOUN|PROPN|PRON)$/,
  verbal: /^(?:VERB|AUX)$/,
  features: {
    number: ["Number", { Sing: "SG", Plur: "PL" }],
    person: ["Person"],
    tense: ["Tense", { Pres: "PRES", Past: "PAST", Imp: "PAST", Pqp: "PAST", Fut: "FUT" }],
    mood: ["Mood", { Ind: "IND", Sub: "SUBJ", Imp: "IMP", Cnd: "COND" }],
    finiteness: ["VerbForm", { Fin: "FIN", Inf: "INF", Ger: "GER", Part: "PART" }],
  },
  emptyWords: [EMPTY_WORD, /> punct:comp/],
  relations: [
    [/:comp$|^[nc]subj:pass|^(?:obj|ccomp|xcomp|obl:arg|obl:patient)$/, "II"],
    [/^[nc]subj|^obl:agent$/, "I"],
    [/^iobj/, "III"],
    [/^conj/, "COORD"],
    [/^(?:parataxis|vocative|discourse|dislocated|list|reparandum)/, "APPEND"],
  ],
};

function withLanguage(rules: DeepRules): Scheme {
  return { ...UNIVERSAL, ...rules, emptyWords: [EMPTY_WORD, ...rules.emptyWords], governed: GOVERNED };
}

export const LANGUAGE_SCHEMES = LANGUAGE_CODES.flatMap((code): [string, Scheme][] => {
  const { deep } = languageOf(code);
  return deep ? [[code, withLanguage(deep)]] : [];
});

export const SCHEMES: Record<string, Scheme> = {
  "ancora-upf": ANCORA_UPF,
  ...Object.fromEntries(LANGUAGE_SCHEMES),
  universal: UNIVERSAL,
  // For labels that no table knows, post-processing only gathers the hypernodes.
  none: { emptyWords: [], markers: [], features: {}, relations: [] },
};
export const SCHEME_NAMES = Object.keys(SCHEMES);
