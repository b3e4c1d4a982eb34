/** The closed classes of English words, and what its function words mean in a deep tree. */
import { wordList } from "@hondo/collections";
import type { DeepRules } from "../deep-rules.js";
import type { WordLists } from "../word-lists.js";

export const WORDS: WordLists = {
  oneLetterWords: wordList("a i"),
  capitalWords: ["i"],
  nameParticles: wordList("of the and for by van von der di"),
  companyParticles: wordList("and of"),
  contractions: wordList("n't 's 'm 'd 're 've 'll"),
  raisedToPowers: wordList("inch sec min sin cos tan log"),
  noteLabels: wordList("n nb note"),
  citationRequests: ["citationneeded"],
  titlesBeforeNames:
    wordList(`mr mrs ms miss mx dr doctor prof professor sir dame lord lady madam captain capt colonel col general
    gen major lieutenant lt sergeant sgt admiral commander officer detective inspector president senator sen governor gov mayor
    congressman congresswoman rep chancellor minister secretary ambassador judge justice king queen prince princess pope bishop
    cardinal father reverend rev rabbi imam aunt uncle coach`),
  emptyWords: wordList("this that these those which whichever whatever when whenever where wherever why how"),
  emptyPhrases: ["more like", "more than", "even though", "such as", "many of", "most of", "rather than"],
  conjunctionPhrases: ["not only", "but also"],
  fullPronouns: wordList("who whom whose whoever what it"),
  raisingAdjectives: wordList("likely unlikely able unable apt bound certain due liable sure"),
  textColumns: ["text"],
  likelyTextColumns: wordList(
    "body content comment comments review reviews opinion message sentence tweet full_text review_text",
  ),
  termColumns: wordList("text term pattern name phrase word entity"),
  typeColumns: wordList("type label category class tag"),
  truthValues: wordList("true false yes no"),
  surveyLabels: ["responseid", "response id", "open-ended response"],
};

export const DEEP_RULES: DeepRules = {
  emptyWords: [
    /^det (?:the|a) /,
    / (?:have|be|do|will|shall) \S+ > aux/,
    / (?:that|to) \S+ > mark/,
    / 's PART > case/,
    /> punct:comp/,
  ],
  markers: [
    [/> aux:pass/, { voice: "PASS" }],
    [/ have \S+ > aux:comp/, { tense: "PAST", aspect: "PERF" }],
    [/ (?:will|shall) \S+ > aux:comp/, { tense: "FUT" }],
    [/ be \S+ > aux:comp/, { aspect: "PROGR" }],
    [/^det the /, { definiteness: "DEF" }],
    [/^det a /, { definiteness: "INDEF" }],
  ],
  followsRoles: true,
};
