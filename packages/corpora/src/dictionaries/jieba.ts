/** Reads the word list of Sun Junyi's jieba, whose lines have a simplified word, its count and its tag. */
import { join } from "node:path";
import type { DictionaryEntry } from "@hondo/models";
import { linesOf } from "./lines.js";

/** Most words with a lower count are phrases, or names that came once. */
const LEAST_COUNT = 10;

/** The first row that fits a tag gives its UPOS, and perhaps a kind of name. */
const TAGS: readonly [RegExp, string, string?][] = [
  [/^nr/, "PROPN", "Prs"],
  [/^ns/, "PROPN", "Geo"],
  [/^nt/, "PROPN", "Com"],
  [/^nz|^j/, "PROPN", "Oth"],
  [/^[nst]|^[va]n/, "NOUN"],
  [/^v/, "VERB"],
  [/^[abz]/, "ADJ"],
  [/^d/, "ADV"],
  [/^[mq]/, "NUM"],
  [/^r/, "PRON"],
  [/^[pfc]/, "ADP"],
];

export async function* readJieba(folder: string): AsyncGenerator<DictionaryEntry> {
  const { Converter } = await import("opencc-js/cn2t");
  // The library's own type for this does not resolve as an ES module.
  const toTraditional = Converter({ from: "cn", to: "tw" }) as (text: string) => string;
  for await (const { text } of linesOf(join(folder, "dict.txt"))) {
    const [word, count, tag = ""] = text.split(" ");
    if (!(Number(count) >= LEAST_COUNT)) continue;
    const [, upos = "X", NameType] = TAGS.find(([pattern]) => pattern.test(tag)) ?? [];
    for (const form of new Set([word, toTraditional(word)]))
      yield { form, lemma: form, upos, feats: NameType ? { NameType } : {}, count: Number(count) };
  }
}
