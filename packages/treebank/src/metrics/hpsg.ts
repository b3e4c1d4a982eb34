/**
 * The six global measures of Chiruzzo, "Statistical Deep Parsing for Spanish", section 5.2.
 * Leaves are matched by their place in the text, so the two sides need not agree on them. Where they do, these F1
 * scores are the thesis's accuracies.
 */
import { semanticArcs } from "../arguments.js";
import { outline } from "../hpsg.js";
import type { Sentence } from "../sentence.js";
import type { PlacedText, PlacedWord } from "./alignment.js";
import { overlap, type Score } from "./score.js";

type Kind = "Cons" | "Dep" | "SRL";
type Items = Record<Kind, { key: string; label: string }[]>;

function addItems(items: Items, { hpsg, roles }: Sentence, words: PlacedWord[]): void {
  if (!hpsg) return;
  const tree = outline(hpsg);
  // A null subject takes up half a place before the next word.
  let reached = words[0].start;
  const places = tree.leaves.map(({ words: ids }) => {
    if (ids.length === 0) return { start: reached, end: reached + 0.5 };
    reached = words[ids[ids.length - 1] - 1].end;
    return { start: words[ids[0] - 1].start + 0.5, end: reached };
  });
  const span = (first: number, last = first): string =>
    first < 0 ? "none" : `${places[first].start}-${places[last].end}`;
  for (const { first, last, rule } of tree.constituents) items.Cons.push({ key: span(first, last), label: rule });
  tree.attachments.forEach(({ governor, rule }, leaf) =>
    items.Dep.push({ key: `${span(leaf)} ${span(governor)}`, label: rule }),
  );
  for (const { leaf, predicate, argument } of semanticArcs(tree, roles ?? [])) {
    items.SRL.push({ key: `${span(leaf)} ${span(predicate)}`, label: argument.role });
  }
}

export interface Side {
  sentences: readonly Sentence[];
  text: PlacedText;
}

/** Measures of a layer that either side lacks are left out. */
export function hpsgScores(gold: Side, system: Side): Record<string, Score> {
  const bothHave = (layer: "hpsg" | "roles"): boolean =>
    [gold, system].every((side) => side.sentences.some((sentence) => sentence[layer]));
  if (!bothHave("hpsg")) return {};
  const [expected, found] = [gold, system].map(({ sentences, text }) => {
    const items: Items = { Cons: [], Dep: [], SRL: [] };
    sentences.forEach((sentence, i) => {
      addItems(items, sentence, text.sentences[i]);
    });
    return items;
  });
  const scores: Record<string, Score> = {};
  for (const kind of bothHave("roles") ? (["Cons", "Dep", "SRL"] as const) : (["Cons", "Dep"] as const)) {
    const keys = (items: Items, labelled: boolean): string[] =>
      items[kind].map(({ key, label }) => (labelled ? `${key} ${label}` : key));
    scores[`U-${kind}`] = overlap(keys(expected, false), keys(found, false));
    scores[`L-${kind}`] = overlap(keys(expected, true), keys(found, true));
  }
  return scores;
}
