/** What a verb's form allows, for facts. Bosque leaves many verbs without a tense, and has few orders. */
import { memoise } from "@hondo/collections";
import type { Features } from "@hondo/sentence";
import type { FactWords } from "../fact-words.js";
import { readingsOf } from "./verb-forms.js";

/** The lemmatiser may make up an infinitive. Hardly any verb has one of the endings on the left. */
const LEMMAS: readonly (readonly [ending: RegExp, mended: string])[] = [
  [/^quer$/, "querer"],
  [/(?<=ind|und|umb|mit|ist|uz|[^ce]id|[^gq]u)er$/, "ir"],
  [/(?<=end|ond|ec|olv|corr|met)ir$/, "er"],
  [/eiar$/, "ear"],
  [/(?<!d)izer$/, "izar"],
  [/v(?:in|é)r$/, "vir"],
  [/troir$/, "truir"],
  [/^creir$/, "crer"],
  [/óir$/, "oer"],
  [/^t(?:ô|á|ou|ava)$/, "estar"],
  // An irregular participle may be left as it is.
  [/^pres[oa]$/, "prender"],
  [/^morto$/, "morrer"],
  [/berto$/, "brir"],
  [/scrito$/, "screver"],
  [/(?<=.)posto$/, "por"],
];

const INFINITIVE: Features = { VerbForm: "Inf" };

function featuresOf(form: string, lemma: string): Features[] {
  // Its ending is that of a past.
  if (form === "estou") return [];
  const readings = readingsOf(form)
    .filter(({ infinitive }) => infinitive === lemma)
    .map(({ feats }) => feats);
  if (form === lemma) return form.endsWith("r") ? [INFINITIVE, ...readings] : [];
  // An infinitive loses its `r` before a pronoun: `vendê-lo`. A short verb's present is spelt the same.
  const isCut = /[áêií]$/.test(form) && form.slice(0, -1) === lemma.slice(0, -2) && lemma !== "estar";
  if (!isCut) return readings;
  if (/[ií]$|^.{1,3}$|vê$/.test(form)) return readings.length > 0 ? [...readings, INFINITIVE] : [];
  return [INFINITIVE, ...readings];
}

const readingOfPair = memoise((pair) => {
  const [form, guess] = pair.split("\t");
  const mending = LEMMAS.find(([ending]) => ending.test(guess));
  const lemma = mending ? guess.replace(...mending) : guess;
  return { lemma, readings: featuresOf(form, lemma) };
});

export const readVerb: FactWords["readVerb"] = (form, lemma) => readingOfPair(`${form}\t${lemma}`);
