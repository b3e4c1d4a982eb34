import { wordList } from "@hondo/collections";
import type { Language } from "../language.js";
import { factWords } from "./facts.js";
import { PASSES } from "./passes.js";
import { valueWords } from "./values.js";
import { DEEP_RULES, WORDS } from "./words.js";

export const CHINESE: Language = {
  code: "zh",
  name: "Chinese",
  ownScript: /\p{sc=Han}/gu,
  hasDoubtfulNames: true,
  words: WORDS,
  deep: DEEP_RULES,
  passes: PASSES,
  values: valueWords,
  universal: { fixedPhrases: {} },
  pronouns: {
    他: "Gender=Masc|Number=Sing|Person=3|PronType=Prs",
    她: "Gender=Fem|Number=Sing|Person=3|PronType=Prs",
    "它 牠": "Gender=Neut|Number=Sing|Person=3|PronType=Prs",
    "他們 他们 她們 她们 它們 它们 牠們": "Number=Plur|Person=3|PronType=Prs",
    其: "Person=3|Poss=Yes|PronType=Prs",
    我: "Number=Sing|Person=1|PronType=Prs",
    "我們 我们 咱們 咱们": "Number=Plur|Person=1|PronType=Prs",
    "你 您 妳 你們 你们": "Person=2|PronType=Prs",
    "自己 自身 本身": "PronType=Prs|Reflex=Yes",
    "這 这 那 此 這些 这些 那些 這個 这个 那個 那个": "PronType=Dem",
    "該 该 本": "Definite=Def|PronType=Art",
  },
  facts: factWords,
  frames: {
    negations: wordList("不 未 沒 没 沒有 没有"),
    modals: wordList("能 可 可以 可能 會 会 要 應 应 必須 必须"),
    promises: [],
  },
  roleFeatures: {
    omitted: ["predicate form", "argument form", "voice"],
    markers: { disposal: /^[把將将]$/, passive: /^被$/ },
  },
};
