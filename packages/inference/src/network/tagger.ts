/** Reads a word's tag, features and lemma from the network's rankings. */
import { Conjugation, languageOf } from "@hondo/languages";
import { WordTable, type Description } from "@hondo/models";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { interned, parseFeatures, plainSpelling, type Features, type Word } from "@hondo/sentence";
import { symbolOf } from "@hondo/text";
import { compileScript } from "./lemma-scripts.js";
import { bestOfGroup, type Rankings } from "./rankings.js";
import type { KnownForm } from "./word-features.js";

/** A lemma counts as this much likelier if the model knows it as a word. The value was set by hand. */
const KNOWN_LEMMA_ODDS = 20;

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
  readonly given: Partial<Pick<Word, "upos" | "xpos" | "lemma" | "feats">>;
  readonly ranked: Rankings;
  readonly row: number;
  /** The class of the head `tag` from which the other fields were read. */
  label: number;
  upos: string;
  lemma: string;
  feats: Features;
}

type Evidence = Pick<Guess, "given" | "ranked" | "row" | "label">;
type Correction = (guess: Guess) => void;

export const isVerb = (upos: string): boolean => upos === "VERB" || upos === "AUX";

export function copyWithoutTree({ id, form, lemma = form, upos, xpos, feats, misc }: Word): Word {
  const word: Word = { id, form, lemma, upos, feats: { ...feats } };
  if (xpos !== undefined) word.xpos = xpos;
  if (misc !== undefined) word.misc = misc;
  return word;
}

/** Empty features count as given only if they come with a tag. */
function givenTags({ upos, xpos, lemma, feats }: Word): Guess["given"] {
  return { upos, xpos, lemma, feats: upos !== undefined || Object.keys(feats).length > 0 ? feats : undefined };
}

export class Tagger {
  /** Each label of the head `tag` stands for one of these tags, and for the features at the same index. */
  readonly tags: string[];
  /** Words share these objects. They are frozen, so what is computed from one can be cached. */
  readonly features: Features[];
  readonly conjugation?: Conjugation;
  private readonly scripts: ((form: string) => string | undefined)[];
  private readonly lemmas: Map<string, WordTable>;

  constructor(
    { language, labels, lemmas, verbs }: Description,
    private readonly isWord: (form: string) => boolean,
  ) {
    const tags = (labels.tag ?? []).map((label) => label.split("\t"));
    this.tags = tags.map(([upos]) => interned(upos));
    this.features = tags.map(([, feats = "_"]) => Object.freeze(parseFeatures(feats) ?? {}));
    this.scripts = (labels.lemma ?? []).map(compileScript);
    this.lemmas = new Map(lemmas.map(([upos, lines]) => [upos, new WordTable(lines)]));
    const { paradigms } = languageOf(language);
    this.conjugation = paradigms && new Conjugation(paradigms, verbs, isWord);
  }

  /** Makes new words for the sentence whose root has that row. With `keep`, the tags that the given words have stay. */
  tagAll(
    given: readonly Word[],
    forms: readonly KnownForm[],
    ranked: Rankings,
    root: number,
    keep: boolean,
    correct: Correction,
  ): Word[] {
    const words: Word[] = [];
    for (const word of given) {
      const { id, form, misc } = word;
      const row = root + id;
      const label = bestOfGroup(ranked.tag, row, this.tags);
      const lemma = keep || misc !== undefined ? undefined : this.cachedLemma(form, forms[row], label);
      if (lemma !== undefined) words.push({ id, form, lemma, upos: this.tags[label], feats: this.features[label] });
      else words.push(this.guessWord(word, { given: keep ? givenTags(word) : {}, ranked, row, label }, correct));
    }
    return words;
  }

  /** Gives the second likeliest tag of a word that `tagAll` made, if that is likely enough. */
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
    return { word: this.guessWord(word, { given, ranked, row, label }, correct), odds: probabilities[other] / own };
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

  private guessWord({ id, form, misc }: Word, { given, ranked, row, label }: Evidence, correct: Correction): Word {
    const guess: Guess = { form, given, ranked, row, label, upos: "", lemma: "", feats: this.features[label] };
    this.setLabel(guess, label);
    correct(guess);
    const { lemma, upos, feats } = guess;
    return copyWithoutTree({ id, form, lemma, upos, xpos: given.xpos, feats, misc });
  }

  /** Most words have a lemma from training that no pass would change. Those skip the guess and its passes. */
  private cachedLemma(form: string, known: KnownForm, label: number): string | undefined {
    if (known.label === label) return known.lemma;
    const lemma = known.earlierLabel === label ? known.earlierLemma : this.certainLemma(form, label);
    if (lemma === undefined) return undefined;
    known.earlierLabel = known.label;
    known.earlierLemma = known.lemma;
    known.label = label;
    known.lemma = lemma;
    return lemma;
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
      const odds = probabilities[i] * (this.isWord(lemma.toLowerCase()) ? KNOWN_LEMMA_ODDS : 1);
      if (odds <= bestOdds) continue;
      best = lemma;
      bestOdds = odds;
    }
    return best;
  }
}
