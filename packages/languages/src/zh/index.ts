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
  words: WORDS,
  deep: DEEP_RULES,
  passes: PASSES,
  values: valueWords,
  universal: { fixedPhrases: {} },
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
