/** From the network's rankings to a word's tag, features and lemma. */
import { Conjugation, languageOf, type Language } from "@hondo/languages";
import { WordTable, type Description } from "@hondo/models";
import { RANKED, type Ranking } from "@hondo/native-cky";
import { interned, parseFeatures, plainSpelling, type Features, type Word } from "@hondo/sentence";
import { symbolOf } from "@hondo/text";
import type { Findings } from "../model.js";
import { compileScript } from "./lemma-scripts.js";
import { bestOfGroup } from "./rankings.js";
import type { KnownForm } from "./word-features.js";

/** How much likelier a lemma is for being a word that the model knows. Set by hand. */
const KNOWN_LEMMA_ODDS = 20;

/** A second tag is offered if it is at least this likely, against the first. */
const LEAST_ODDS = 0.25;

/** A lemma stands if features of this probability fit it. */
const LIKELY_FEATURES = 0.05;

const SYMBOL_TAGS = { emoji: "SYM", bracket: "PUNCT", markup: undefined };

/** A word with its second tag. `odds` is that one's probability over the first one's. */
export interface OtherReading {
  word: Word;
  odds: number;
}

const isVerb = (upos: string): boolean => upos === "VERB" || upos === "AUX";

/** A copy without the tree. */
export function keptWord({ id, form, lemma = form, upos, xpos, feats, misc }: Word): Word {
  const word: Word = { id, form, lemma, upos, feats: { ...feats } };
  if (xpos !== undefined) word.xpos = xpos;
  if (misc !== undefined) word.misc = misc;
  return word;
}

export class Tagger {
  private readonly tags: string[];
  /** Words share them. Since they are frozen, what follows from them can be remembered. */
  private readonly features: Features[];
  private readonly scripts: ((form: string) => string | undefined)[];
  private readonly lemmas: Map<string, WordTable>;
  private readonly conjugation?: Conjugation;
  private readonly isUniversal: boolean;
  readonly amend: Language["amendTags"];

  constructor(
    { language, labels, lemmas, verbs }: Description,
    private readonly isWord: (form: string) => boolean,
  ) {
    const tags = (labels.tag ?? []).map((label) => label.split("\t"));
    this.tags = tags.map(([upos]) => interned(upos));
    this.features = tags.map(([, feats = "_"]) => Object.freeze(parseFeatures(feats) ?? {}));
    this.scripts = (labels.lemma ?? []).map(compileScript);
    this.lemmas = new Map(lemmas.map(([upos, lines]) => [upos, new WordTable(lines)]));
    const { paradigms, amendTags } = languageOf(language);
    this.conjugation = paradigms && new Conjugation(paradigms, verbs, isWord);
    this.amend = amendTags;
    this.isUniversal = this.tags.includes("PUNCT");
  }

  /** New words for a sentence whose root has that row. With `keep`, what the given ones have stays. Features may be shared. */
  tagAll(
    given: readonly Word[],
    forms: readonly KnownForm[],
    ranked: Findings["ranked"],
    root: number,
    keep: boolean,
  ): Word[] {
    const words: Word[] = [];
    for (const word of given) words.push(this.tag(word, forms[root + word.id], ranked, root + word.id, keep));
    return words;
  }

  private tag(given: Word, known: KnownForm, ranked: Findings["ranked"], row: number, keep: boolean): Word {
    const { id, form, misc } = given;
    const label = bestOfGroup(ranked.tag, row, this.tags);
    const lemma = keep || misc !== undefined ? undefined : this.settledLemma(form, known, label);
    if (lemma === undefined) return this.weigh(given, this.plausible(form, label, ranked.tag, row), ranked, row, keep);
    return { id, form, lemma, upos: this.tags[label], feats: this.features[label] };
  }

  /** The label, unless it makes a verb of what no verb can be, and the network has another that is likely enough. */
  private plausible(form: string, label: number, { labels, probabilities }: Ranking, row: number): number {
    if (!this.conjugation || !isVerb(this.tags[label])) return label;
    const plain = plainSpelling(form);
    const odds = this.conjugation.oddsOf(plain);
    if (odds === 1 || this.knownLemma(plain, this.tags[label]) !== undefined) return label;
    for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0 && probabilities[i] > odds; i++)
      if (!isVerb(this.tags[labels[i]])) return labels[i];
    return label;
  }

  /** For most words the rest of the network's rankings cannot matter. */
  private settledLemma(form: string, known: KnownForm, label: number): string | undefined {
    if (known.label === label) return known.lemma;
    const lemma = known.earlierLabel === label ? known.earlierLemma : this.certainLemma(form, label);
    if (lemma === undefined) return undefined;
    known.earlierLabel = known.label;
    known.earlierLemma = known.lemma;
    known.label = label;
    return (known.lemma = lemma);
  }

  private certainLemma(form: string, label: number): string | undefined {
    const plain = plainSpelling(form);
    const lemma = symbolOf(form) ? undefined : this.knownLemma(plain, this.tags[label]);
    if (lemma === undefined || !isVerb(this.tags[label])) return lemma;
    return this.conjugation?.has(plain, lemma, this.features[label]) === false ? undefined : lemma;
  }

  private knownLemma(form: string, upos: string): string | undefined {
    const lemmas = this.lemmas.get(upos);
    const known = lemmas?.get(form);
    if (known !== undefined || upos === "PROPN") return known;
    return lemmas?.get(form.toLowerCase().replace("’", "'"));
  }

  private weigh(given: Word, label: number, ranked: Findings["ranked"], row: number, keep: boolean): Word {
    const tags = ranked.tag;
    const keepsTag = keep && given.upos !== undefined;
    const symbolTag = this.isUniversal && !keepsTag ? SYMBOL_TAGS[symbolOf(given.form) ?? "markup"] : undefined;
    if (symbolTag) return keptWord({ id: given.id, form: given.form, upos: symbolTag, feats: {}, misc: given.misc });
    const upos = (keep ? given.upos : undefined) ?? this.tags[label];
    const lemma = (keep ? given.lemma : undefined) ?? this.lemmaOf(given.form, upos, label, ranked, row);
    const feats =
      keepsTag || (keep && Object.keys(given.feats).length > 0)
        ? given.feats
        : this.featuresOf(given.form, lemma, label, tags, row);
    return keptWord({
      id: given.id,
      form: given.form,
      lemma,
      upos,
      xpos: keep ? given.xpos : undefined,
      feats,
      misc: given.misc,
    });
  }

  /** For a word that `tagAll` gave. */
  otherReading(word: Word, ranked: Findings["ranked"], row: number): OtherReading | undefined {
    const { labels, probabilities } = ranked.tag;
    let own = 0;
    let other: number | undefined;
    for (let i = row * RANKED; i < (row + 1) * RANKED && labels[i] >= 0; i++) {
      if (this.tags[labels[i]] === word.upos) own += probabilities[i];
      else other ??= i;
    }
    if (other === undefined || probabilities[other] < LEAST_ODDS * own) return undefined;
    const upos = this.tags[labels[other]];
    const lemma = this.lemmaOf(word.form, upos, labels[other], ranked, row);
    return {
      word: keptWord({ ...word, lemma, upos, feats: this.features[labels[other]] }),
      odds: probabilities[other] / own,
    };
  }

  /** The label's features, and then those of the other verbs' tags that are at least so likely. */
  private verbChoices(label: number, { labels, probabilities }: Ranking, row: number, least: number): Features[] {
    const choices = [this.features[label]];
    for (let i = row * RANKED; i < (row + 1) * RANKED && probabilities[i] >= least; i++)
      if (labels[i] !== label && isVerb(this.tags[labels[i]])) choices.push(this.features[labels[i]]);
    return choices;
  }

  private featuresOf(form: string, lemma: string, label: number, tags: Ranking, row: number): Features {
    if (!this.conjugation || !isVerb(this.tags[label])) return this.features[label];
    return this.conjugation.featuresOf(plainSpelling(form), lemma, this.verbChoices(label, tags, row, 0));
  }

  /** As in training, or else by the network's script. A verb's must also fit its form and its features. */
  private lemmaOf(given: string, upos: string, label: number, ranked: Findings["ranked"], row: number): string {
    const form = plainSpelling(given);
    const known = this.knownLemma(form, upos);
    const guess = known ?? this.guessLemma(form, ranked.lemma, row);
    if (!this.conjugation || !isVerb(upos)) return guess;
    const choices = this.verbChoices(label, ranked.tag, row, LIKELY_FEATURES);
    return this.conjugation.lemmaOf(form, guess, known !== undefined, choices);
  }

  private guessLemma(form: string, { labels, probabilities }: Ranking, row: number): string {
    let [best, most] = [form, 0];
    for (
      let i = row * RANKED;
      i < (row + 1) * RANKED && labels[i] >= 0 && probabilities[i] * KNOWN_LEMMA_ODDS > most;
      i++
    ) {
      const lemma = this.scripts[labels[i]](form);
      if (lemma === undefined) continue;
      const odds = probabilities[i] * (this.isWord(lemma.toLowerCase()) ? KNOWN_LEMMA_ODDS : 1);
      if (odds > most) [best, most] = [lemma, odds];
    }
    return best;
  }
}
