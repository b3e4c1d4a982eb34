/** Entities as bars under the words, coloured by their types. */
import type { Sentence } from "@hondo/sentence";
import { entityLabel } from "../entity-label.js";
import { barsFigure } from "./bars.js";
import type { Figure } from "./figure.js";

const FILLS = new Map([
  ["PER", "#fbd9b5"],
  ["ORG", "#cfe0fa"],
  ["LOC", "#c9ebcb"],
  ["MISC", "#e6d5f5"],
  ["DATE", "#fbf0b2"],
  ["MONEY", "#bfeae6"],
  ["PERCENT", "#f9d0dc"],
]);
const OTHER = "#e7e9ee";

export function entitiesFigure({ words, entities = [] }: Sentence): Figure {
  return barsFigure(words, [
    entities.map((entity) => ({
      words: entity.words,
      label: entityLabel(entity),
      fill: FILLS.get(entity.type) ?? OTHER,
    })),
  ]);
}
