/** Makes one tree of what the rules left in pieces. */
import { FALLBACK_MARK, type Word } from "@hondo/sentence";
import type { RuleParse } from "./grammar.js";

/** The first loose word of the first of these kinds is the root, if no rule names one. */
const ROOT_TAGS = [/^VERB$/, /^(?!PUNCT$)/, /^/];

/** Gives the parse's words their heads, and returns the ids of those that no rule attached. They go under the root. */
export function completeTree({ words, arcs }: RuleParse): number[] {
  const loose = words.filter((_, i) => !arcs[i]);
  const guess = (): Word => ROOT_TAGS.flatMap((tags) => loose.find(({ upos = "" }) => tags.test(upos)) ?? [])[0];
  const root = arcs.findIndex((arc) => arc?.head === 0) + 1 || guess().id;
  words.forEach((word, i) => {
    const arc = arcs[i];
    word.head = arc?.head ?? (word.id === root ? 0 : root);
    word.deprel = arc?.label ?? (word.id === root ? "root" : word.upos === "PUNCT" ? "punct" : "dep");
    if (!arc) word.misc = word.misc === undefined ? FALLBACK_MARK : `${word.misc}|${FALLBACK_MARK}`;
  });
  return loose.map(({ id }) => id);
}
