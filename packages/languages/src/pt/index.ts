import { wordList } from "@hondo/collections";
import type { Language } from "../language.js";
import { factWords } from "./facts.js";
import { PASSES } from "./passes.js";
import { TOKENS } from "./tokens.js";
import { valueWords } from "./values.js";
import { readingsOf } from "./verb-forms.js";
import { DEEP_RULES, WORDS } from "./words.js";

export const PORTUGUESE: Language = {
  code: "pt",
  name: "Portuguese",
  words: WORDS,
  deep: DEEP_RULES,
  telltales: wordList(
    "não uma um é do da dos das em com os na ao foi são muito mas mais eu ele ela você também já seu sua",
  ),
  ...TOKENS,
  passes: PASSES,
  paradigms: { readingsOf },
  values: valueWords,
  universal: {
    auxiliaries: wordList("ser estar ter haver ir vir poder dever"),
    copulas: wordList("ser estar"),
    fixedPhrases: {
      ...Object.fromEntries(wordList("ADP ADV NOUN PRON VERB").map((tag) => [tag, "ADP ADV CCONJ SCONJ"])),
      ADJ: "ADV",
      AUX: "ADV SCONJ",
      CCONJ: "CCONJ SCONJ",
      DET: "ADP ADV SCONJ",
      NUM: "ADV NUM SCONJ",
      SCONJ: "ADP ADV SCONJ",
    },
  },
  verdicts: {
    degrees: wordList("muito muito bastante tão bem meio super mega demasiado"),
    openers: [],
    everything: {
      form: "tudo",
      lemma: "tudo",
      upos: "PRON",
      feats: { Gender: "Masc", Number: "Sing", PronType: "Ind" },
    },
    superlativeOf: (adjective) => /^([a-z]+[^cgaeiou])([oa]s?)$/.exec(adjective)?.slice(1).join("íssim"),
  },
  pronouns: {
    "você vocês": "Person=2",
    "meu minha meus minhas": "Number[psor]=Sing|Person=1|Poss=Yes",
    "nosso nossa nossos nossas": "Number[psor]=Plur|Person=1|Poss=Yes",
    "teu tua teus tuas vosso vossa vossos vossas": "Person=2|Poss=Yes",
    "seu sua seus suas": "Person=3|Poss=Yes",
    "se si consigo": "Reflex=Yes",
  },
  facts: factWords,
  frames: {
    negations: wordList("não nunca jamais tampouco nem"),
    modals: wordList("poder dever ter_de ter_que"),
    impersonals: wordList("haver chover nevar"),
    objectMarker: "a",
    promises: wordList("prometer jurar ameaçar garantir oferecer"),
  },
  clitics: { forms: /^(?:[mts]e|[nv]os|lhes?|[ln]?[oa]s?)$/i, hosts: [] },
};
