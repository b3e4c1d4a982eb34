/** Reads, from Jaume Ortolà's Spanish dictionary, the nouns that only look like plurals: `crisis`, `lavaplatos`. */
import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { readLines } from "@hondo/io";
import type { Variation } from "@hondo/models";

/** None if the folder has no list of nouns. One whose singular is a noun too may be that one's plural, and is left out. */
export async function invariableNouns(folder: string): Promise<NonNullable<Variation["lemmas"]>> {
  const file = join(folder, "noms-fdic.txt");
  if (!existsSync(file)) return [];
  const [invariable, others] = [new Set<string>(), new Set<string>()];
  for await (const { text } of readLines(createReadStream(file), { file })) {
    const [, forms, category] = /^([^=]+)=categories: (\w+)/.exec(text) ?? ["", "", ""];
    for (const form of forms.split(" ")) (category.endsWith("I") && form.endsWith("s") ? invariable : others).add(form);
  }
  return [...invariable]
    .filter((form) => !others.has(form.slice(0, -1)) && !others.has(form.replace(/es$/, "")))
    .map((form) => ({ upos: "NOUN", form, lemma: form }));
}
