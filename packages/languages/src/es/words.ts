/** The closed classes of Spanish words, and what its function words mean in a deep tree. */
import { wordList } from "@hondo/collections";
import type { DeepRules } from "../deep-rules.js";
import type { WordLists } from "../word-lists.js";

export const WORDS: WordLists = {
  oneLetterWords: wordList("a e o y"),
  clauseLinks: ["y"],
  nameParticles: wordList("de del la las los y e por"),
  companyParticles: wordList("de y e"),
  ordinalEndings: ["er"],
  raisedToPowers: wordList("mts kms pie pies pulg seg min sen cos tan log"),
  noteLabels: wordList("n nota"),
  citationRequests: ["citarequerida"],
  conjunctionPhrases: ["no solo", "no sólo", "sino también"],
  fullPronouns: wordList("quien quién quienes quiénes"),
  raisingAdjectives: wordList("susceptible susceptibles capaz capaces incapaz incapaces"),
  textColumns: ["texto"],
  likelyTextColumns: wordList("contenido comentario comentarios reseña reseñas opinión mensaje frase oración"),
};

export const DEEP_RULES: DeepRules = {
  emptyWords: [/^det (?:el|él|uno) /, / (?:haber|ser|estar|ir) \S+ > aux/, / que \S+ > mark|^cc que /],
  markers: [
    [/ haber \S+ > aux/, { tense: "PAST", aspect: "PERF" }],
    [/ ir \S+ > aux/, { tense: "FUT" }],
    [/ estar \S+ > aux/, { aspect: "PROGR" }],
    [/ ser \S+ > aux|^expl:pass /, { voice: "PASS" }],
    [/^det [eé]l /, { definiteness: "DEF" }],
    [/^det uno /, { definiteness: "INDEF" }],
  ],
  reflexive: { pronoun: /^expl:pv /, verb: /[aeií]r$/, suffix: "se", homographs: { ser: "ir" } },
  nullSubjects: { subject: /^(?:[nc]subj|expl:impers)/, impersonal: /^haber$/ },
  followsRoles: true,
};
