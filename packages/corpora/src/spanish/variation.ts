/**
 * Makes, from sentences of news, what news lacks: first and second persons, voseo, rare tenses, imperatives, clusters of
 * clitics, questions, vocatives, interjections and fragments. The results are grammatical more often than sensible.
 */
import type { Random } from "@hondo/collections";
import type { Variation } from "@hondo/models";
import type { Sentence, Word } from "@hondo/sentence";
import { Clauses } from "./clauses.js";
import { Conjugations, PERSONS, TENSES } from "./conjugations.js";
import { capitalised, finished, pick } from "./drafts.js";
import { fragmentOf } from "./fragments.js";
import { invariableNouns } from "./nouns.js";
import { Speech } from "./speech.js";

/** How often a sentence is shifted, and how often it gives each kind of short sentence. */
const RATES = { shift: 0.2, verbal: 0.7, copular: 0.3, fragment: 0.3, greeting: 0.02 };
/** The slots in which a verb is often spelt like a noun. */
const NOUN_LIKE = ["IP1S", "IP2S", "IP3S", "SP3S", "SP2S"];

function firstNames(sentences: readonly Sentence[]): Word[] {
  const names = sentences.flatMap(({ words, entities = [] }) =>
    entities.flatMap(({ type, words: ids }) => (type === "PER" && ids.length > 1 ? words[ids[0] - 1] : [])),
  );
  return names.filter(({ upos, form }) => upos === "PROPN" && /^\p{Lu}\p{Ll}+$/u.test(form));
}

class SpanishVariation implements Variation {
  readonly verbs: string[];
  private readonly clauses: Clauses;
  private readonly speech: Speech;
  private readonly verbForms: Set<string>;

  constructor(
    private readonly conjugations: Conjugations,
    readonly lemmas: Variation["lemmas"],
    sentences: readonly Sentence[],
  ) {
    this.verbs = conjugations.verbs;
    this.clauses = new Clauses(
      conjugations,
      sentences.flatMap(({ words }) => words),
    );
    this.speech = new Speech(firstNames(sentences));
    this.verbForms = new Set(
      this.verbs.flatMap((verb) => NOUN_LIKE.flatMap((slot) => conjugations.formsOf(verb, slot))),
    );
  }

  vary(sentence: Sentence, random: Random): Sentence[] {
    const { words } = sentence;
    const clauses = (["verbal", "copular"] as const).flatMap((kind) =>
      random() < RATES[kind] ? (this.clauses[kind](words, random) ?? []) : [],
    );
    const drafts = [
      ...clauses.map((clause) => this.speech.spoken(clause, random)),
      random() < RATES.fragment ? fragmentOf(words, (form) => this.verbForms.has(form), random) : undefined,
      random() < RATES.greeting ? this.speech.greeting(random) : undefined,
    ];
    return [
      random() < RATES.shift ? this.shifted(sentence, random) : sentence,
      ...drafts.filter((draft) => draft !== undefined).map(finished),
    ];
  }

  /** Each finite verb may take another tense and, if it has no subject, another person. Every layer still holds. */
  private shifted(sentence: Sentence, random: Random): Sentence {
    const words = sentence.words.map((word) => {
      const { Mood, Number: number, Person } = word.feats;
      const isOneToken = sentence.tokens.some(({ words: ids }) => ids.length === 1 && ids[0] === word.id);
      if (!isOneToken || (Mood !== "Ind" && Mood !== "Sub") || (number !== "Sing" && number !== "Plur")) return word;
      const predicate = word.upos === "AUX" && word.head ? word.head : word.id;
      const isBound = sentence.words.some(
        ({ head, deprel = "", form }) => head === predicate && (/subj|expl/.test(deprel) || /^se$/i.test(form)),
      );
      const person =
        isBound || (word.lemma === "haber" && predicate === word.id)
          ? Person + number[0]
          : pick(PERSONS[number], random);
      const other = this.conjugations.inflected(word, word.lemma ?? "", pick(TENSES[Mood], random) + person, random);
      return other ? { ...other, form: /^\p{Lu}/u.test(word.form) ? capitalised(other.form) : other.form } : word;
    });
    return { ...sentence, words };
  }
}

/**
 * `folder` has `verbs-fdic.txt` and `models-verbals`, and may have `noms-fdic.txt`. The sentences are in Universal
 * Dependencies.
 */
export async function spanishVariation(folder: string, sentences: readonly Sentence[]): Promise<Variation> {
  return new SpanishVariation(await Conjugations.read(folder), await invariableNouns(folder), sentences);
}
