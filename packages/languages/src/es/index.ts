import { wordList } from "@hondo/collections";
import { inBothGenders, type Language } from "../language.js";
import { ABBREVIATIONS } from "./abbreviations.js";
import { splitEnclitics } from "./enclitics.js";
import { factWords } from "./facts.js";
import { PASSES } from "./passes.js";
import { STOPS } from "./stops.js";
import { isName } from "./surnames.js";
import { valueWords } from "./values.js";
import { readingsOf } from "./verb-forms.js";
import { DEEP_RULES, WORDS } from "./words.js";

export const SPANISH: Language = {
  code: "es",
  // Catalan has `el` too.
  recognises: (shareOf) => shareOf("y", "el", "los", "las") > 0.02 && shareOf("i", "els", "amb") < 0.005,
  name: "Spanish",
  words: WORDS,
  deep: DEEP_RULES,
  telltales: wordList(
    "el la los las del y en un una es con al lo su pero muy hay yo le más fue son sin qué cuando también",
  ),
  abbreviations: ABBREVIATIONS,
  stops: STOPS,
  headings: {
    divisions: wordList(
      "artículo articulo cláusula clausula estipulación capítulo capitulo título titulo sección anexo disposición",
    ),
    ordinals:
      inBothGenders(`primero segundo tercero cuarto quinto sexto séptimo septimo octavo noveno décimo decimo undécimo
      duodécimo decimoprimero decimosegundo decimotercero decimocuarto decimoquinto decimosexto decimoséptimo decimoctavo
      decimonoveno vigésimo vigesimo trigésimo único bis adicional transitorio final`),
  },
  followsBreakRules: true,
  splitToken: splitEnclitics,
  isName,
  passes: PASSES,
  paradigms: { readingsOf, infinitiveEnding: /[aeií]r$/ },
  values: valueWords,
  universal: {
    auxiliaries: wordList("ser estar haber poder deber querer saber soler"),
    copulas: wordList("ser estar"),
    fixedPhrases: {
      ...Object.fromEntries(wordList("ADJ ADP ADV CCONJ NOUN PRON VERB").map((tag) => [tag, "ADP ADV CCONJ SCONJ"])),
      AUX: "ADV",
      DET: "ADV SCONJ",
      PART: "ADV CCONJ SCONJ",
      SCONJ: "ADP ADV SCONJ",
    },
  },
  verdicts: {
    degrees: wordList("muy muy bastante demasiado tan re súper super requete recontra medio bien ultra"),
    openers: ["verdad"],
    everything: {
      form: "todo",
      lemma: "todo",
      upos: "PRON",
      feats: { Gender: "Masc", Number: "Sing", PronType: "Tot" },
    },
    superlativeOf: (adjective) => /^([a-zñ]+[^cgzaeiou])([oa]s?)$/.exec(adjective)?.slice(1).join("ísim"),
  },
  pronouns: { "usted ustedes ud. uds.": "Person=2" },
  facts: factWords,
  frames: {
    negations: wordList("no nunca jamás tampoco ni"),
    modals: wordList("poder deber querer saber soler tener_que haber_que"),
    promises: wordList("prometer jurar amenazar asegurar ofrecer confesar"),
    impersonals: wordList("haber llover nevar"),
    causatives: wordList("hacer dejar"),
    futures: ["ir"],
    objectMarker: "a",
    // AnCora's causatives, agentives, ditransitives, unaccusatives, states and intransitives.
    classes: {
      a1: ["arg0-cau", "arg1-tem"],
      a2: ["arg0-agt", "arg1-pat"],
      a3: ["arg0-agt", "arg1-pat"],
      b1: ["arg1-tem"],
      b2: ["arg1-tem"],
      c1: ["arg1-tem"],
      c2: ["arg1-tem", "arg2-atr"],
      c3: ["arg1-tem", "arg2-ext"],
      c4: ["arg1-tem"],
      d1: ["arg0-agt"],
      d2: ["arg0-exp"],
      d3: ["arg0-src"],
    },
  },
  roleFeatures: { passiveAuxiliaries: ["ser"] },
  clitics: {
    forms: /^(?:[mts]e|n?os|l[aeo]s?)$/i,
    hosts:
      wordList(`poder deber querer saber soler tener ir venir volver empezar comenzar acabar terminar seguir continuar
      intentar tratar lograr conseguir necesitar pensar`),
  },
};
