/** Entities as bars under the words, coloured by their types. */
import type { Sentence } from "@hondo/sentence";
import { barsFigure } from "./bars.js";
import type { Figure } from "./figure.js";

const FILLS = new Map([
  ["PER", "#fbd9b5"],
  ["ORG", "#cfe0fa"],
  ["LOC", "#c9ebcb"],
  ["MISC", "#e6d5f5"],
]);
const OTHER = "#e7e9ee";

export function entitiesFigure({ words, entities = [] }: Sentence): Figure {
  return barsFigure(words, [
    entities.map(({ type, words: ids }) => ({ words: ids, label: type, fill: FILLS.get(type) ?? OTHER })),
  ]);
}
