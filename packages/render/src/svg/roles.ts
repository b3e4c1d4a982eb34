/** Semantic roles as bars under the words, with a band for each predicate. */
import type { Sentence } from "@hondo/sentence";
import { barsFigure } from "./bars.js";
import type { Figure } from "./figure.js";

const FILLS = { predicate: "#f7c6c2", core: "#cfe0fa", adjunct: "#e7e9ee" };

export function rolesFigure({ words, roles = [] }: Sentence): Figure {
  const bands = roles.map(({ predicate, sense, args }) => [
    { words: [predicate], label: sense, fill: FILLS.predicate },
    ...args.map(({ role, theme, words: ids }) => ({
      words: ids,
      label: theme ? `${role} ${theme}` : role,
      fill: /^(?:argM|AM)/.test(role) ? FILLS.adjunct : FILLS.core,
    })),
  ]);
  return barsFigure(words, bands);
}
