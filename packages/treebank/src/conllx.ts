/** CoNLL-X (Buchholz and Marsi, "CoNLL-X Shared Task on Multilingual Dependency Parsing"). */
import type { ReadOptions, Source } from "@hondo/io";
import { withFeatures, type Sentence } from "@hondo/sentence";
import { featureColumn, formatRows, readSentenceRows, sentenceOfWords, wordOf } from "./rows.js";

/** The task's test files end after FEATS. */
const LAYOUT = { name: "CoNLL-X", least: 6, most: 10 };

/** CPOSTAG becomes `upos`, and POSTAG `xpos`. */
export async function* readConllx(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const { rows } of readSentenceRows(source, LAYOUT, options)) {
    const words = rows.map((row, i) => {
      const [id, form, lemma, tag, xpos, feats, head = "_", deprel = "_", phead = "_", pdeprel = "_"] = row.columns;
      const word = wordOf(row, i, { id, form, lemma, tag, feats, head, deprel });
      if (xpos !== "_") word.xpos = xpos;
      if (phead !== "_" || pdeprel !== "_") word.pColumns = ["_", "_", "_", phead, pdeprel];
      return word;
    });
    yield sentenceOfWords(words, rows);
  }
}

/** Writes one sentence, with its closing blank line. */
export function formatConllx({ words }: Sentence): string {
  return formatRows(
    words.map(({ id, form, lemma, upos, xpos, feats, head, deprel, pColumns }) => [
      ...[id, form, lemma, upos, xpos ?? upos, featureColumn(withFeatures(feats)), head, deprel],
      ...(pColumns?.slice(3) ?? ["_", "_"]),
    ]),
  );
}
