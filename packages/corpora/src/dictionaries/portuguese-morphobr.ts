/**
 * Reads MorphoBr, by Alencar, Rademaker and Cuconato. A line has a lemma, and then cells such as `N+M+PL:2:óis`: the
 * tags, how many letters the lemma loses, and the form's ending.
 */
import { join } from "node:path";
import { memoise } from "@hondo/collections";
import type { DictionaryEntry } from "@hondo/models";
import { parseFeatures, type Features } from "@hondo/sentence";
import { linesOf } from "./lines.js";

const FILES = { "nouns.tsv": "NOUN", "adjectives.tsv": "ADJ", "verbs.tsv": "VERB" };

const FEATURES: Partial<Record<string, string>> = {
  SG: "Number=Sing",
  PL: "Number=Plur",
  M: "Gender=Masc",
  F: "Gender=Fem",
  1: "Person=1",
  2: "Person=2",
  3: "Person=3",
  INF: "VerbForm=Inf",
  GRD: "VerbForm=Ger",
  PTPST: "VerbForm=Part",
  PRS: "Mood=Ind|Tense=Pres|VerbForm=Fin",
  IMPF: "Mood=Ind|Tense=Imp|VerbForm=Fin",
  PRF: "Mood=Ind|Tense=Past|VerbForm=Fin",
  PQP: "Mood=Ind|Tense=Pqp|VerbForm=Fin",
  FUT: "Mood=Ind|Tense=Fut|VerbForm=Fin",
  COND: "Mood=Cnd|VerbForm=Fin",
  IMP: "Mood=Imp|VerbForm=Fin",
  SBJR: "Mood=Sub|Tense=Pres|VerbForm=Fin",
  SBJP: "Mood=Sub|Tense=Imp|VerbForm=Fin",
  SBJF: "Mood=Sub|Tense=Fut|VerbForm=Fin",
};

/** Diminutives and augmentatives are their own lemmas in treebanks, and most of those listed are never used. */
const DERIVED = /\+(?:DIM|AUG)\b/;

const featuresOf = memoise(
  (tags): Features =>
    parseFeatures(
      tags
        .split("+")
        .flatMap((tag) => FEATURES[tag] ?? [])
        .join("|") || "_",
    ) ?? {},
);

/** Treebanks differ on whether `meninas` is a form of `menino`, and `belíssimas` one of `belo`, so the network chooses. */
function* otherLemmas(entries: readonly DictionaryEntry[]): Generator<DictionaryEntry> {
  for (const entry of entries) {
    const { form, upos, feats } = entry;
    if (/[íé](?:ss|rr|l)im[oa]s?$/.test(form)) yield { ...entry, lemma: form.replace(/[oa]s?$/, "o") };
    else if (upos === "NOUN" && feats?.Gender === "Fem" && /as?$/.test(form))
      yield { ...entry, lemma: form.replace(/s$/, "") };
  }
}

export async function* readMorphoBr(folder: string): AsyncGenerator<DictionaryEntry> {
  for (const [name, upos] of Object.entries(FILES)) {
    for await (const { text } of linesOf(join(folder, name))) {
      const [lemma, ...cells] = text.split("\t");
      if (!/^\p{Ll}+$/u.test(lemma)) continue;
      const entries = cells.flatMap((cell) => {
        const [tags, strip, ending = ""] = cell.split(":");
        const form = lemma.slice(0, lemma.length - Number(strip)) + ending;
        return DERIVED.test(tags) ? [] : { form, lemma, upos, feats: featuresOf(tags) };
      });
      yield* entries;
      if (upos !== "VERB") yield* otherLemmas(entries);
    }
  }
}
