import { Conjugation, languageOf } from "@hondo/languages";
import { parseFeatures } from "@hondo/treebank";
import { expect, test } from "vitest";

const VERBS = {
  es: "ver venir tener mantener recomendar vender vendar",
  pt: "fazer medir servir pôr propor ficar passear",
  en: "see saw swim stop hope try understand",
};
const finite = (feats) => parseFeatures(`${feats}|VerbForm=Fin`);

test.each([
  ["es", "ven", "ver", "Mood=Imp|Number=Sing|Person=2", "venir"],
  ["es", "ven", "ver", "Mood=Ind|Number=Plur|Person=3|Tense=Pres", "ver"],
  ["es", "mantén", "mantenar", "Mood=Imp|Number=Sing|Person=2", "mantener"],
  ["es", "recomiendas", "recomiendar", "Mood=Ind|Number=Sing|Person=2|Tense=Pres", "recomendar"],
  ["es", "tuiteaste", "tuiteastar", "Mood=Ind|Number=Sing|Person=2|Tense=Past", "tuitear"],
  ["es", "vendieren", "vendierar", "Mood=Sub|Number=Plur|Person=3|Tense=Pres", "vender"],
  ["pt", "fizeram", "fizer", "Mood=Ind|Number=Plur|Person=3", "fazer"],
  ["pt", "meço", "meçar", "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "medir"],
  ["pt", "sirvo", "sirvar", "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "servir"],
  ["pt", "propôs", "propôs", "Mood=Ind|Number=Sing|Person=3|Tense=Past", "propor"],
  ["pt", "fiquei", "fiquar", "Mood=Ind|Number=Sing|Person=1|Tense=Past", "ficar"],
  ["en", "saw", "saw", "Tense=Past", "see"],
  ["en", "swam", "swam", "Tense=Past", "swim"],
  ["en", "understood", "understood", "Tense=Past", "understand"],
  ["en", "hoped", "hop", "Tense=Past", "hope"],
  ["en", "stopped", "stopp", "Tense=Past", "stop"],
])("in %s, %s is not always of %s", (language, form, guess, feats, lemma) => {
  const conjugation = new Conjugation(languageOf(language).paradigms, VERBS[language].split(" "), () => false);
  expect(conjugation.lemmaOf(form, guess, false, [finite(feats)])).toBe(lemma);
});
