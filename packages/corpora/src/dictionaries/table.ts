/** Reads a user's dictionary. A line has a form, its lemma and its UPOS, and may have features and a count. */
import { DataError } from "@hondo/io";
import type { DictionaryEntry } from "@hondo/models";
import { parseFeatures } from "@hondo/sentence";
import { linesOf } from "./lines.js";

export async function* readTable(file: string): AsyncGenerator<DictionaryEntry> {
  for await (const { text, line } of linesOf(file)) {
    if (text.trim() === "") continue;
    const refuse = (reason: string): never => {
      throw new DataError(reason, { file, line });
    };
    const [form, lemma, upos, features, count] = text.split("\t").map((cell) => cell.trim()) as (string | undefined)[];
    if (!form || !lemma || !upos) return refuse("expected a form, a lemma and a UPOS tag, with tabs between them.");
    const feats = features ? parseFeatures(features) : {};
    if (!feats) refuse(`the features "${features}" are not of the form Name=Value|Name=Value.`);
    if (count && !/^\d+$/.test(count)) refuse(`the count "${count}" is no whole number.`);
    yield { form, lemma, upos, feats, count: Number(count ?? 0) };
  }
}
