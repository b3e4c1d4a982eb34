/** Mentions as bars under the words. Each has the number and the colour of its chain. */
import type { Sentence } from "@hondo/sentence";
import { mentionLabel } from "../mention-label.js";
import { barsFigure } from "./bars.js";
import type { Figure } from "./figure.js";

const FILLS = ["#fbd9b5", "#cfe0fa", "#c9ebcb", "#e6d5f5", "#fbf0b2", "#bfeae6", "#f9d0dc"];

export function mentionsFigure({ words, mentions = [] }: Sentence): Figure {
  return barsFigure(words, [
    mentions.map((mention) => ({
      words: mention.words,
      label: mentionLabel(mention),
      fill: FILLS[mention.chain % FILLS.length],
    })),
  ]);
}
