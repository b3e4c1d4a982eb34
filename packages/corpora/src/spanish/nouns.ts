/** Reads, from Jaume Ortolà's Spanish dictionary, the nouns that only look like plurals: `crisis`, `lavaplatos`. */
import { createReadStream, existsSync } from "node:fs";
import { join } from "node:path";
import { readLines } from "@hondo/io";
import type { Variation } from "@hondo/models";

/** The list of nouns is optional. A noun that may be another's plural is left out. */
export async function invariableNouns(folder: string): Promise<NonNullable<Variation["lemmas"]>> {
  const file = join(folder, "noms-fdic.txt");
  if (!existsSync(file)) return [];
  const invariable = new Set<string>();
  const others = new Set<string>();
  for await (const { text } of readLines(createReadStream(file), { file })) {
    const [, forms, category] = /^([^=]+)=categories: (\w+)/.exec(text) ?? ["", "", ""];
    for (const form of forms.split(" ")) (category.endsWith("I") && form.endsWith("s") ? invariable : others).add(form);
  }
  return [...invariable]
    .filter((form) => !others.has(form.slice(0, -1)) && !others.has(form.replace(/es$/, "")))
    .map((form) => ({ upos: "NOUN", form, lemma: form }));
}
