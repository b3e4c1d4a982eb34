/** The closed classes of Portuguese words, and what its function words mean in a deep tree. */
import { wordList } from "@hondo/collections";
import type { DeepRules } from "../deep-rules.js";
import type { WordLists } from "../word-lists.js";

export const WORDS: WordLists = {
  oneLetterWords: wordList("a e o"),
  nameParticles: wordList("de da das do dos e por"),
  companyParticles: wordList("de e"),
  noteLabels: wordList("n nota"),
  citationRequests: wordList("carecedefontes carecedefontes?"),
  titlesBeforeNames: wordList(`sr sra srta senhor senhora dona dr dra doutor doutora prof profa professor professora eng
    engenheiro engenheira capitão coronel general tenente sargento comandante almirante delegado delegada presidente senador
    senadora deputado deputada governador governadora prefeito prefeita ministro ministra juiz juíza rei rainha príncipe
    princesa papa bispo cardeal padre frei pastor tio tia`),
  conjunctionPhrases: ["não só", "mas também"],
  fullPronouns: ["quem"],
  raisingAdjectives: wordList("suscetível suscetíveis capaz capazes incapaz incapazes"),
  textColumns: ["texto"],
  likelyTextColumns: wordList("conteúdo comentário comentários opinião avaliação mensagem frase"),
  termColumns: wordList("termo nome palavra entidade"),
  typeColumns: wordList("rótulo categoria classe"),
};

export const DEEP_RULES: DeepRules = {
  emptyWords: [/^det (?:o|um) /, / (?:ter|haver|ser|estar|ir) \S+ > aux/, / que \S+ > mark/],
  markers: [
    [/> aux:pass/, { voice: "PASS" }],
    [/ (?:ter|haver) \S+ > aux:comp/, { tense: "PAST", aspect: "PERF" }],
    [/ ir \S+ > aux:comp/, { tense: "FUT" }],
    [/ estar \S+ > aux:comp/, { aspect: "PROGR" }],
    [/^det o /, { definiteness: "DEF" }],
    [/^det um /, { definiteness: "INDEF" }],
  ],
  nullSubjects: { subject: /^[nc]subj/, impersonal: /^haver$/ },
};
