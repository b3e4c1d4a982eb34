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
  titlesBeforeNames:
    wordList(`sr sra srta señor señora señorita don doña dr dra doctor doctora prof profa profesor profesora lic
    licenciado licenciada ing ingeniero ingeniera arq capitán coronel general teniente sargento comandante almirante inspector
    inspectora presidente presidenta senador senadora diputado diputada gobernador gobernadora alcalde alcaldesa ministro
    ministra juez jueza rey reina príncipe princesa papa obispo cardenal monseñor padre fray sor tío tía`),
  conjunctionPhrases: ["no solo", "no sólo", "sino también"],
  fullPronouns: wordList("quien quién quienes quiénes"),
  raisingAdjectives: wordList("susceptible susceptibles capaz capaces incapaz incapaces"),
  textColumns: ["texto"],
  likelyTextColumns: wordList("contenido comentario comentarios reseña reseñas opinión mensaje frase oración"),
  termColumns: wordList("texto término nombre palabra entidad"),
  typeColumns: wordList("tipo etiqueta categoría clase"),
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
