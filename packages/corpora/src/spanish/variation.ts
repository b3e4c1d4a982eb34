/**
 * Makes, from sentences of news, what news lacks: first and second persons, voseo, rare tenses, imperatives, clusters of
 * clitics, questions, vocatives, interjections and fragments. The results are grammatical more often than sensible.
 */
import type { Random } from "@hondo/collections";
import type { Variation } from "@hondo/models";
import type { Sentence, Word } from "@hondo/sentence";
import { ClauseMaker } from "./clauses.js";
import { Conjugations, PERSONS, TENSES } from "./conjugations.js";
import { capitalised, toSentence, pick } from "../drafts.js";
import { fragmentOf } from "./fragments.js";
import { invariableNouns } from "./nouns.js";
import { SpeechMaker } from "./speech.js";

/** These shares of the sentences are shifted in tense, and give each kind of short sentence. */
const RATES = { shift: 0.2, verbal: 0.7, copular: 0.3, fragment: 0.3, greeting: 0.02 };
/** In these slots a verb is often spelt like a noun. */
const NOUN_LIKE = ["IP1S", "IP2S", "IP3S", "SP3S", "SP2S"];

function firstNames(sentences: readonly Sentence[]): Word[] {
  const names = sentences.flatMap(({ words, entities = [] }) =>
    entities.flatMap(({ type, words: ids }) => (type === "PER" && ids.length > 1 ? words[ids[0] - 1] : [])),
  );
  return names.filter(({ upos, form }) => upos === "PROPN" && /^\p{Lu}\p{Ll}+$/u.test(form));
}

/** Each finite verb may take another tense and, if it has no subject, another person. Every layer still holds. */
function shifted(sentence: Sentence, conjugations: Conjugations, random: Random): Sentence {
  const words = sentence.words.map((word) => {
    const { Mood, Number: number, Person } = word.feats;
    const isOneToken = sentence.tokens.some(({ words: ids }) => ids.length === 1 && ids[0] === word.id);
    if (!isOneToken || (Mood !== "Ind" && Mood !== "Sub") || (number !== "Sing" && number !== "Plur")) return word;
    const predicate = word.upos === "AUX" && word.head ? word.head : word.id;
    const isBound = sentence.words.some(
      ({ head, deprel = "", form }) => head === predicate && (/subj|expl/.test(deprel) || /^se$/i.test(form)),
    );
    const person =
      isBound || (word.lemma === "haber" && predicate === word.id) ? Person + number[0] : pick(PERSONS[number], random);
    const other = conjugations.inflected(word, word.lemma ?? "", pick(TENSES[Mood], random) + person, random);
    return other ? { ...other, form: /^\p{Lu}/u.test(word.form) ? capitalised(other.form) : other.form } : word;
  });
  return { ...sentence, words };
}

/** `folder` has `verbs-fdic.txt` and `models-verbals`, and may have `noms-fdic.txt`. The sentences have UD trees. */
export async function spanishVariation(folder: string, sentences: readonly Sentence[]): Promise<Variation> {
  const conjugations = await Conjugations.read(folder);
  const { verbs } = conjugations;
  const allWords = sentences.flatMap(({ words }) => words);
  const clauseMaker = new ClauseMaker(conjugations, allWords);
  const speechMaker = new SpeechMaker(firstNames(sentences));
  const verbForms = new Set(verbs.flatMap((verb) => NOUN_LIKE.flatMap((slot) => conjugations.formsOf(verb, slot))));

  function vary(sentence: Sentence, random: Random): Sentence[] {
    const { words } = sentence;
    const clauses = (["verbal", "copular"] as const).flatMap((kind) =>
      random() < RATES[kind] ? (clauseMaker[kind](words, random) ?? []) : [],
    );
    const drafts = [
      ...clauses.map((clause) => speechMaker.spoken(clause, random)),
      random() < RATES.fragment ? fragmentOf(words, (form) => verbForms.has(form), random) : undefined,
      random() < RATES.greeting ? speechMaker.greeting(random) : undefined,
    ];
    const own = random() < RATES.shift ? shifted(sentence, conjugations, random) : sentence;
    return [own, ...drafts.filter((draft) => draft !== undefined).map(toSentence)];
  }

  return { verbs, lemmas: await invariableNouns(folder), vary };
}
