/** Chooses a word's lemma among those that the model's dictionary has for its form. */
import type { Dictionary, Reading } from "@hondo/models";
import { plainSpelling, type Features } from "@hondo/sentence";
import type { Guess, Tagger } from "./tagger.js";

/** For each tag that a dictionary lists, these are the tags whose readings may stand in where it has none of its own. */
const LISTED_TAGS: Partial<Record<string, string[]>> = { NOUN: ["ADJ"], ADJ: ["NOUN"], VERB: [] };

function agrees(feats: Features, { feats: listed }: Reading): boolean {
  for (const name in listed) if (name in feats && feats[name] !== listed[name]) return false;
  return true;
}

/** Gives the lemmas to choose among, or none if the guess is to stay. */
function candidatesFor(
  { upos, feats, lemma }: Guess,
  form: string,
  dictionary: Dictionary,
  isTrained: boolean,
): string[] {
  const guessIsWord = dictionary.classOf(lemma.toLowerCase()) !== undefined;
  // The network has learnt the treebank's conventions for this form, such as that `people` is its own lemma.
  if (isTrained && guessIsWord && upos !== "VERB") return [];
  const readings = dictionary.readingsOf(form);
  const own = readings.filter((reading) => reading.upos === upos);
  const fitting = own.filter((reading) => agrees(feats, reading));
  if (fitting.length > 0) return fitting.map((reading) => reading.lemma);
  // The dictionary does not know the word in this use, so it only replaces a guess that is no word at all.
  if (guessIsWord) return [];
  const others = own.length > 0 ? own : readings.filter((reading) => LISTED_TAGS[upos]?.includes(reading.upos));
  return others.map((reading) => reading.lemma);
}

/** A form that had one lemma in training keeps that, since the treebank's conventions come before the dictionary's. */
export function chooseListedLemma(guess: Guess, tagger: Tagger): void {
  const { dictionary } = tagger.words;
  if (!dictionary || !LISTED_TAGS[guess.upos] || guess.given.lemma !== undefined) return;
  const form = plainSpelling(guess.form);
  if (tagger.trainedLemma(form, guess.upos) !== undefined) return;
  const lower = form.toLowerCase();
  const candidates = candidatesFor(guess, lower, dictionary, tagger.words.isForm(lower));
  if (candidates.length === 0 || candidates.includes(guess.lemma.toLowerCase())) return;
  const odds = candidates.map((lemma) => tagger.oddsOfLemma(guess, form, lemma));
  guess.lemma = candidates[odds.indexOf(Math.max(...odds))];
}
