/** Reads a word's tag, features and lemma from the network's rankings. */
import { Conjugation, languageOf } from "@hondo/languages";
import { WordTable, type Description, type Dictionary } from "@hondo/models";
import { RANKED, type Ranking } from "@hondo/native-cky";
import {
  ABSENT,
  IdTable,
  interned,
  parseFeatures,
  perVocabulary,
  plainSpelling,
  type Features,
  type Vocabulary,
  type Word,
  type WordColumns,
} from "@hondo/sentence";
import { symbolOf } from "@hondo/text";
import { compileScript } from "./lemma-scripts.js";
import { bestOfGroup, type Rankings } from "./rankings.js";

/** A lemma counts as this much likelier if the model knows it as a word. The value was set by hand. */
const KNOWN_LEMMA_ODDS = 20;

/** A lemma that none of the network's likeliest scripts gives counts as having this probability. */
const UNRANKED_LEMMA = 1e-4;

/** A second tag is offered if its probability is at least this share of the first one's. */
const LEAST_ODDS = 0.25;

/** A word with its second tag. `odds` is that one's probability over the first one's. */
export interface OtherReading {
  word: Word;
  odds: number;
}

/** The tagger's answer for one word, which passes may still change. */
export interface Guess {
  readonly form: string;
  /** The caller gave these parts, so they must stay. */
  readonly given: Partial<Pick<Word, "upos" | "lemma" | "feats">>;
  readonly ranked: Rankings;
  readonly row: number;
  /** The class of the head `tag` from which the other fields were read. */
  label: number;
  upos: string;
  lemma: string;
  feats: Features;
}

/** What a model knows of words in lower case. */
export interface ModelWords {
  /** Whether the word is common enough to have a vector. */
  isWord: (form: string) => boolean;
  /** Whether it came more than once in training. */
  isForm: (form: string) => boolean;
  dictionary?: Dictionary;
}

type Evidence = Pick<Guess, "given" | "ranked" | "row" | "label">;
type Correction = (guess: Guess) => void;

export const isVerb = (upos: string): boolean => upos === "VERB" || upos === "AUX";

/** Empty features count as given only if they come with a tag. */
function givenTags({ upos, lemma, feats }: Word): Guess["given"] {
  return { upos, lemma, feats: upos !== undefined || Object.keys(feats).length > 0 ? feats : undefined };
}

/** For each form, the tagger notes the last two labels whose lemma needed no guess, and the ids of those lemmas. */
const Note = { label: 0, lemma: 1, earlierLabel: 2, earlierLemma: 3, count: 4 } as const;

export class Tagger {
  /** Each label of the head `tag` stands for one of these tags, and for the features at the same index. */
  readonly tags: string[];
  /** Words share these objects. They are frozen, so what is computed from one can be cached. */
  readonly features: Features[];
  readonly conjugation?: Conjugation;
  private readonly scripts: ((form: string) => string | undefined)[];
  private readonly lemmas: Map<string, WordTable>;
  private readonly tablesOf = perVocabulary((vocabulary) => ({
    tags: vocabulary.idsOfLabels(this.tags),
    features: new Int32Array(this.features.length),
    /** A label is noted as one more than it is, so that 0 stands for none. */
    notes: new IdTable(Note.count),
  }));

  constructor(
    { language, labels, lemmas, verbs }: Description,
    readonly words: ModelWords,
  ) {
    const tags = (labels.tag ?? []).map((label) => label.split("\t"));
    this.tags = tags.map(([upos]) => interned(upos));
    this.features = tags.map(([, feats = "_"]) => Object.freeze(parseFeatures(feats) ?? {}));
    this.scripts = (labels.lemma ?? []).map(compileScript);
    this.lemmas = new Map(lemmas.map(([upos, lines]) => [upos, new WordTable(lines)]));
    const { paradigms } = languageOf(language);
    this.conjugation = paradigms && new Conjugation(paradigms, verbs, words.isWord);
  }

  /** Gives each row the label that its form had last time, or -1. If the word gets that again, the network skips its lemma. */
  expectedLabels({ vocabulary, form }: WordColumns): Int32Array {
    const notes = this.tablesOf(vocabulary).notes.covering(vocabulary);
    const labels = new Int32Array(form.length);
    for (let row = 0; row < form.length; row++) labels[row] = notes[form[row] * Note.count + Note.label] - 1;
    return labels;
  }

  /** Fills in a sentence's lemmas, tags and features. Those that the `kept` words have stay. */
  tagSentence(
    words: WordColumns,
    sentence: number,
    ranked: Rankings,
    correct: Correction,
    kept?: readonly Word[],
  ): void {
    const { vocabulary, form, lemma, upos, feats } = words;
    const { tags, features, notes: table } = this.tablesOf(vocabulary);
    const notes = table.covering(vocabulary);
    const first = words.roots[sentence] + 1;
    for (let row = first; row < words.roots[sentence + 1]; row++) {
      const label = bestOfGroup(ranked.tag, row, this.tags);
      const at = form[row] * Note.count;
      const isCertain =
        !kept && (notes[at + Note.label] === label + 1 || this.noteLemma(vocabulary, form[row], label, notes));
      if (isCertain) {
        lemma[row] = notes[at + Note.lemma];
        upos[row] = tags[label];
        feats[row] = features[label] ||= vocabulary.idOfFeatures(this.features[label]);
      } else {
        const given = kept ? givenTags(kept[row - first]) : {};
        const guess = this.guess(vocabulary.strings[form[row]], { given, ranked, row, label }, correct);
        lemma[row] = vocabulary.idOf(guess.lemma);
        upos[row] = vocabulary.idOf(guess.upos);
        feats[row] = (guess.feats === this.features[label] && features[label]) || vocabulary.idOfFeatures(guess.feats);
      }
    }
  }

  /** Gives the second likeliest tag of a word that `tagSentence` has tagged, if that is likely enough. */
  otherReading(word: Word, ranked: Rankings, row: number, correct: Correction): OtherReading | undefined {
    const { labels, probabilities } = ranked.tag;
    let own = 0;
    let other: number | undefined;
    for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
      if (this.tags[labels[i]] === word.upos) own += probabilities[i];
      else other ??= i;
    }
    if (other === undefined || probabilities[other] < LEAST_ODDS * own) return undefined;
    const label = labels[other];
    const given = { upos: this.tags[label], feats: this.features[label] };
    const { lemma, upos, feats } = this.guess(word.form, { given, ranked, row, label }, correct);
    return { word: { ...word, lemma, upos, feats }, odds: probabilities[other] / own };
  }

  /** Gives a guess the tag and the features of a label, and the lemma that goes with them. */
  setLabel(guess: Guess, label: number): void {
    const { given, ranked, row } = guess;
    const form = plainSpelling(guess.form);
    guess.label = label;
    guess.upos = given.upos ?? this.tags[label];
    guess.lemma = given.lemma ?? this.trainedLemma(form, guess.upos) ?? this.predictLemma(form, ranked.lemma, row);
    guess.feats = given.feats ?? this.features[label];
  }

  /** Gives the lemma that a form had with this tag in training, if it came there. */
  trainedLemma(form: string, upos: string): string | undefined {
    const lemmas = this.lemmas.get(upos);
    const known = lemmas?.get(form);
    if (known !== undefined || upos === "PROPN") return known;
    return lemmas?.get(form.toLowerCase().replace("’", "'"));
  }

  /** Says how likely a lemma in lower case is, by the network and by whether it is a common word. */
  oddsOfLemma({ ranked, row }: Guess, form: string, lemma: string): number {
    const { labels, probabilities } = ranked.lemma;
    let probability = UNRANKED_LEMMA;
    for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++)
      if (this.scripts[labels[i]](form)?.toLowerCase() === lemma) probability += probabilities[i];
    return probability * (this.words.isWord(lemma) ? KNOWN_LEMMA_ODDS : 1);
  }

  private guess(form: string, { given, ranked, row, label }: Evidence, correct: Correction): Guess {
    const guess: Guess = { form, given, ranked, row, label, upos: "", lemma: "", feats: this.features[label] };
    this.setLabel(guess, label);
    correct(guess);
    return guess;
  }

  /** Most words have a lemma from training that no pass would change. This notes such a lemma, if the form has one. */
  private noteLemma(vocabulary: Vocabulary, form: number, label: number, notes: Int32Array): boolean {
    const at = form * Note.count;
    const lemma =
      notes[at + Note.earlierLabel] === label + 1
        ? notes[at + Note.earlierLemma]
        : vocabulary.idOrAbsent(this.certainLemma(vocabulary.strings[form], label));
    if (lemma === ABSENT) return false;
    notes[at + Note.earlierLabel] = notes[at + Note.label];
    notes[at + Note.earlierLemma] = notes[at + Note.lemma];
    notes[at + Note.label] = label + 1;
    notes[at + Note.lemma] = lemma;
    return true;
  }

  private certainLemma(form: string, label: number): string | undefined {
    const plain = plainSpelling(form);
    const lemma = symbolOf(form) ? undefined : this.trainedLemma(plain, this.tags[label]);
    if (lemma === undefined || !isVerb(this.tags[label])) return lemma;
    return this.conjugation?.has(plain, lemma, this.features[label]) === false ? undefined : lemma;
  }

  private predictLemma(form: string, { labels, probabilities }: Ranking, row: number): string {
    let best = form;
    let bestOdds = 0;
    for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
      if (probabilities[i] * KNOWN_LEMMA_ODDS <= bestOdds) break;
      const lemma = this.scripts[labels[i]](form);
      if (lemma === undefined) continue;
      const odds = probabilities[i] * (this.words.isWord(lemma.toLowerCase()) ? KNOWN_LEMMA_ODDS : 1);
      if (odds <= bestOdds) continue;
      best = lemma;
      bestOdds = odds;
    }
    return best;
  }
}
