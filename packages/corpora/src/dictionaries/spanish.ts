/** Reads the nouns, adjectives, names and verbs of Jaume Ortolà's Spanish dictionary. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { withoutAccents } from "@hondo/languages";
import type { DictionaryEntry } from "@hondo/models";
import { universalTag } from "@hondo/treebank";
import { Conjugations } from "../spanish/conjugations.js";
import { linesOf } from "./lines.js";

/** The lists give only the plurals that these rows do not. The first row that fits is taken. */
const PLURALS: readonly [RegExp, (ending: string) => string][] = [
  [/[áéíóú][ns]$/, (ending) => `${withoutAccents(ending)}es`],
  [/z$/, () => "ces"],
  [/[dlnrjyxs]$/, (ending) => `${ending}es`],
  [/$/, () => "s"],
];

/** The fifth letter of a name's tag says what it names. */
const NAME_TYPES: Partial<Record<string, string>> = { S: "Prs", G: "Geo", O: "Com" };

function pluralOf(singular: string): string {
  const [pattern, ending] = PLURALS.find(([own]) => own.test(singular)) ?? PLURALS[PLURALS.length - 1];
  return singular.replace(pattern, ending);
}

/** A line is like `joven [pl. jóvenes] [sup. jovencísimo]=categories: A;`, and may have a feminine after the lemma. */
function* entriesOfLine(text: string, upos: string): Generator<DictionaryEntry> {
  const [, lemma, second, notes, category] = /^(\p{Ll}+)(?: (\p{Ll}+))?( \[.*\])?=categories: (\w+)/u.exec(text) ?? [];
  if (!lemma) return;
  const noted = (kind: string): string[] | undefined =>
    new RegExp(String.raw`\[${kind}\. (.*?)\]`).exec(notes)?.[1].split(" o ");
  const feminine = second || noted("fem")?.[0];
  const isInvariable = /[IPS]$/.test(category);
  const singulars = [lemma, ...(feminine ? [feminine] : [])];
  const superlatives = upos === "ADJ" ? (noted("sup") ?? []).flatMap((form) => [form, form.replace(/o$/, "a")]) : [];
  for (const singular of [...singulars, ...superlatives]) {
    const plurals = isInvariable ? [] : ((singular === lemma ? noted("pl") : undefined) ?? [pluralOf(singular)]);
    // Treebanks differ on whether `niñas` is a form of `niño`, and `buenísimas` one of `bueno`, so the network chooses.
    const other = upos === "NOUN" ? singular : superlatives.includes(singular) ? singular.replace(/a$/, "o") : lemma;
    for (const own of new Set([lemma, other])) {
      yield { form: singular, lemma: own, upos, feats: isInvariable ? {} : { Number: "Sing" } };
      for (const form of plurals) yield { form, lemma: own, upos, feats: { Number: "Plur" } };
    }
  }
}

export async function* readSpanishLists(folder: string): AsyncGenerator<DictionaryEntry> {
  for (const [name, upos] of Object.entries({ "noms-fdic.txt": "NOUN", "adjectius-fdic.txt": "ADJ" }))
    for await (const { text } of linesOf(join(folder, name))) yield* entriesOfLine(text, upos);
  for (const [form, lemma, tag] of (await Conjugations.read(folder)).allForms())
    yield { form, lemma, ...universalTag(tag) };
  const names = join(folder, "nomspropis-lt.txt");
  if (!existsSync(names)) return;
  for await (const { text } of linesOf(names)) {
    const [, form, kind] = /^(\p{L}+) \S+ NP..(.)/u.exec(text) ?? [];
    if (form) yield { form, lemma: form, upos: "PROPN", feats: { NameType: NAME_TYPES[kind] ?? "Oth" } };
  }
}
