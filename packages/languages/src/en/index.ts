import { wordList } from "@hondo/collections";
import type { Language } from "../language.js";
import { factWords } from "./facts.js";
import { PASSES } from "./passes.js";
import { TOKENS } from "./tokens.js";
import { valueWords } from "./values.js";
import { readingsOf } from "./verb-forms.js";
import { DEEP_RULES, WORDS } from "./words.js";

export const ENGLISH: Language = {
  code: "en",
  name: "English",
  words: WORDS,
  deep: DEEP_RULES,
  telltales: wordList(
    "the of and to is was are were it that this with for you we they have not but my at be very will would",
  ),
  ...TOKENS,
  passes: PASSES,
  paradigms: { readingsOf },
  values: valueWords,
  universal: {
    auxiliaries: wordList("be have do get will would shall should can could may might must need dare ought"),
    copulas: ["be"],
    fixedPhrases: {
      ADJ: "ADP ADV SCONJ",
      ADP: "ADP ADV CCONJ SCONJ",
      ADV: "ADP ADV CCONJ SCONJ",
      DET: "ADV PRON",
      NOUN: "ADV",
      PART: "CCONJ",
      PRON: "ADV PRON",
      SCONJ: "ADP SCONJ",
      SYM: "ADP",
      VERB: "ADP CCONJ",
    },
  },
  roleFeatures: { passiveAuxiliaries: wordList("be get") },
  facts: factWords,
  frames: {
    negations: wordList("not never"),
    trailingNegations: wordList("not never"),
    modals: wordList("will would shall should can could may might must ought"),
    promises: wordList("promise swear threaten offer vow"),
  },
};
