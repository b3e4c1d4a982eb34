/** The passes that correct the tagger's guess for one word. */
import type { PassTable } from "@hondo/languages";
import { RANKED } from "@hondo/native-cky";
import { plainSpelling, type Features } from "@hondo/sentence";
import { symbolOf } from "@hondo/text";
import { chooseListedLemma } from "./listed-lemmas.js";
import { isVerb, type Guess, type Tagger } from "./tagger.js";

/** A verb keeps its lemma if that fits any features which have at least this probability. */
const LIKELY_FEATURES = 0.05;

/** Gives the features of the guess, and then those of the other verb labels that are at least so likely. */
function verbChoices({ label, ranked, row }: Guess, { tags, features }: Tagger, least: number): Features[] {
  const { labels, probabilities } = ranked.tag;
  const choices = [features[label]];
  for (let i = row * RANKED; i < (row + 1) * RANKED && probabilities[i] >= least; i++)
    if (labels[i] !== label && isVerb(tags[labels[i]])) choices.push(features[labels[i]]);
  return choices;
}

/** Treebanks have too few emoji and rare brackets to teach their tags. A model with another tag set is left alone. */
function tagSymbol(guess: Guess, { tags }: Tagger): void {
  const symbol = symbolOf(guess.form);
  if (!symbol || symbol === "markup" || guess.given.upos !== undefined || !tags.includes("PUNCT")) return;
  guess.upos = symbol === "emoji" ? "SYM" : "PUNCT";
  guess.lemma = guess.given.lemma ?? guess.form;
  guess.feats = {};
}

/** A form that no listed verb has gets the network's next tag, if that is likely enough. */
function retagUnlistedVerb(guess: Guess, tagger: Tagger): void {
  if (!tagger.conjugation || !isVerb(guess.upos) || guess.given.upos !== undefined) return;
  const form = plainSpelling(guess.form);
  const odds = tagger.conjugation.oddsOf(form);
  if (odds === 1 || tagger.trainedLemma(form, guess.upos) !== undefined) return;
  const { labels, probabilities } = guess.ranked.tag;
  for (let i = guess.row * RANKED; i < (guess.row + 1) * RANKED && labels[i] >= 0 && probabilities[i] > odds; i++) {
    if (isVerb(tagger.tags[labels[i]])) continue;
    tagger.setLabel(guess, labels[i]);
    return;
  }
}

/** A verb's lemma must have this form in its paradigm. */
function fitVerbLemma(guess: Guess, tagger: Tagger): void {
  if (!tagger.conjugation || !isVerb(guess.upos) || guess.given.lemma !== undefined) return;
  const form = plainSpelling(guess.form);
  const isAttested = tagger.trainedLemma(form, guess.upos) !== undefined;
  guess.lemma = tagger.conjugation.lemmaOf(form, guess.lemma, isAttested, verbChoices(guess, tagger, LIKELY_FEATURES));
}

/** A verb's features must be those of this form in its lemma's paradigm. */
function fitVerbFeatures(guess: Guess, tagger: Tagger): void {
  if (!tagger.conjugation || !isVerb(guess.upos) || guess.given.feats) return;
  guess.feats = tagger.conjugation.featuresOf(plainSpelling(guess.form), guess.lemma, verbChoices(guess, tagger, 0));
}

export const TAG_PASSES: PassTable<"tags", (guess: Guess, tagger: Tagger) => void> = {
  "symbol-tags": tagSymbol,
  "unlisted-verbs": retagUnlistedVerb,
  "verb-lemmas": fitVerbLemma,
  "listed-lemmas": chooseListedLemma,
  "verb-features": fitVerbFeatures,
};
