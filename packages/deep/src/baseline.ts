/** The rule-based baseline of section 4.3.2, where a word's own relation says if it stays, and under what label. */
import { NO_ROW } from "@hondo/sentence";
import { RoleGuide } from "./guide.js";
import type { DeepTrees } from "./packed-tree.js";
import { deepTrees } from "./post-processing.js";
import { reconstruct, type Links } from "./reconstruction.js";
import type { SurfaceTrees } from "./surface.js";

/** A link stands for the surface relation of its highest word. */
export const relationOf = (surface: SurfaceTrees, { highest }: Links, row: number): string =>
  surface.relationOf(highest[row]);

export function directLabel({ rules, vocabulary, deprel }: SurfaceTrees, links: Links, row: number): string {
  return links.governor[row] === NO_ROW ? "ROOT" : rules.labels.get(vocabulary, deprel[links.highest[row]]);
}

/** Where no word of a sentence would stay, the first that is no punctuation does. */
export function keepAtLeastOne(surface: SurfaceTrees, isKept: Uint8Array): void {
  const { roots } = surface.words;
  for (let sentence = 0; sentence + 1 < roots.length; sentence++) {
    const end = roots[sentence + 1];
    let row = roots[sentence] + 1;
    while (row < end && !isKept[row]) row++;
    if (row < end) continue;
    row = roots[sentence] + 1;
    while (row < end && surface.isPunctuation(row)) row++;
    if (row < end) isKept[row] = 1;
  }
}

export function transduceByRule(surface: SurfaceTrees): DeepTrees {
  const isKept = new Uint8Array(surface.rowCount);
  for (let row = 1; row < isKept.length; row++)
    if (surface.isWord(row) && !surface.traitsOf(row).isEmpty && !surface.traitsOf(row).isGoverned) isKept[row] = 1;
  keepAtLeastOne(surface, isKept);
  const links = reconstruct(surface, isKept, (row) => surface.claimOf(row));
  const labels = Array.from(isKept, (_, row) => directLabel(surface, links, row));
  return deepTrees(surface, links, labels, new RoleGuide(surface.words));
}
