/** Algorithm 1 of Ballesteros et al., "Data-Driven Deep-Syntactic Dependency Parsing": from kept words to a tree. */
import { NO_ROW, type Arcs } from "@hondo/sentence";
import { RowGroups } from "./row-groups.js";
import type { SurfaceTrees } from "./surface.js";

/**
 * The kept words' places in the deep trees. Removed words may lie between a word and its governor. They are its surface
 * ancestors, from its parent up to its `highest`, which is the word itself if there are none.
 */
export class Links {
  readonly dependents: RowGroups;

  /** A deep root's governor is `NO_ROW`, and so is a removed word's. */
  constructor(
    readonly isKept: Uint8Array,
    readonly governor: Int32Array,
    readonly highest: Int32Array,
  ) {
    this.dependents = new RowGroups(governor);
  }

  /** Steps up through the removed words of a link, starting from its own row. After the last it gives `NO_ROW`. */
  nextRemoved({ parent }: Arcs, link: number, row: number): number {
    return row === this.highest[link] ? NO_ROW : parent[row];
  }
}

/** A word's claim, from 0 to 1, says how often its like takes the place of a removed surface governor. */
type Claim = (row: number) => number;

/** A group of rivals has the kept words under one stretch of removed words, or those with nothing kept above them. */
export function linksAndRivals(
  { parent, words }: SurfaceTrees,
  isKept: Uint8Array,
): { governor: Int32Array; highest: Int32Array; groups: number[][] } {
  const governor = new Int32Array(parent.length);
  const highest = new Int32Array(parent.length);
  const firstUnder = new Int32Array(parent.length);
  const groups = new Map<number, number[]>();
  for (let row = 1; row < parent.length; row++) {
    if (!isKept[row]) continue;
    let top = row;
    while (parent[top] !== NO_ROW && !isKept[parent[top]]) top = parent[top];
    highest[row] = top;
    governor[row] = parent[top];
    const key = parent[top] === NO_ROW ? words.roots[words.sentenceOfRow[row]] : top;
    if (firstUnder[key] === NO_ROW) firstUnder[key] = row;
    else if (groups.has(key)) groups.get(key)?.push(row);
    else groups.set(key, [firstUnder[key], row]);
  }
  return { governor, highest, groups: [...groups.values()] };
}

/**
 * A word depends on its first kept ancestor. Where several have the same way there, BestHead picks the one with the
 * strongest claim, and those with a weak claim depend on that one. There is always one root.
 */
export function reconstruct(surface: SurfaceTrees, isKept: Uint8Array, claim: Claim): Links {
  const { parent } = surface;
  const { governor, highest, groups } = linksAndRivals(surface, isKept);
  const isAboveBest = new Uint8Array(parent.length);
  const settle = (group: readonly number[]): void => {
    let best = group[0];
    for (let i = 1; i < group.length; i++) if (claim(group[i]) > claim(best)) best = group[i];
    for (let row = best; row !== highest[best]; row = parent[row]) isAboveBest[parent[row]] = 1;
    for (const row of group) {
      if (row === best || (governor[best] !== NO_ROW && claim(row) > 0.5)) continue;
      governor[row] = best;
      let top = row;
      while (top !== highest[row] && !isAboveBest[parent[top]]) top = parent[top];
      highest[row] = top;
    }
  };
  groups.forEach(settle);
  return new Links(isKept, governor, highest);
}
