/** Saves the results as files. They hold all the sentences, also those that the page has not shown yet. */
import { facts, triples } from "@hondo/facts";
import { FACT_HEADERS, formatFacts, formatTriples } from "@hondo/facts/formats";
import { drawSvg } from "@hondo/render";
import type { Sentence } from "@hondo/sentence";
import { conlluWriter } from "@hondo/treebank";
import { switchedOn } from "./address.js";
import { element } from "./dom.js";

/** Leaves out the layers that are switched off, so that they are not drawn. */
function withShownLayers(sentence: Sentence): Sentence {
  const shown = switchedOn();
  const ifShown = <Layer>(part: string, layer: Layer): Layer | undefined => (shown.includes(part) ? layer : undefined);
  return {
    ...sentence,
    words: sentence.words.map((word) => ({ ...word, head: ifShown("dep", word.head) })),
    hpsg: ifShown("hpsg", sentence.hpsg),
    roles: ifShown("srl", sentence.roles),
    deep: ifShown("deep", sentence.deep),
    tesniere: ifShown("tesniere", sentence.tesniere),
    entities: ifShown("entities", sentence.entities),
    mentions: ifShown("coref", sentence.mentions),
  };
}

const WRITERS: Record<string, (sentences: readonly Sentence[]) => string[]> = {
  "facts.csv": (sentences) => [
    FACT_HEADERS["facts-csv"],
    ...sentences.flatMap((sentence) => formatFacts(facts(sentence), sentence, "facts-csv")),
  ],
  // Unlike the command's, this file is for a spreadsheet, which needs the mark to read it as UTF-8.
  "triples.csv": (sentences) => [
    `\ufeff${FACT_HEADERS["triples-csv"]}`,
    ...sentences.flatMap((sentence) => formatTriples(triples(sentence), sentence, "triples-csv")),
  ],
  "parse.json": (sentences) => [JSON.stringify({ documents: [{ sentences }] })],
  "parse.conllu": (sentences) => sentences.map(conlluWriter()),
  "trees.svg": (sentences) => [drawSvg(sentences.map(withShownLayers))],
};

export function download(name: string, sentences: readonly Sentence[]): void {
  const href = URL.createObjectURL(new Blob(WRITERS[name](sentences)));
  Object.assign(element("a"), { href, download: `hondo-${name}` }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}
