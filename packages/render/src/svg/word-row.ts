/** A sentence's words in a row, with room made for the labels that span them. */
import { at, tallest, type Figure } from "./figure.js";

const GAP = 12;

/** A span needs this width from the centre of its first word to that of its last. */
export interface Span {
  first: number;
  last: number;
  width: number;
}

export function wordRow(cells: readonly Figure[], spans: readonly Span[]): Figure & { centres: number[] } {
  const centres: number[] = [];
  cells.forEach(({ width }, i) => {
    const next = i === 0 ? width / 2 : centres[i - 1] + cells[i - 1].width / 2 + GAP + width / 2;
    const ending = spans.filter(({ first, last }) => last === i && first < i);
    centres.push(Math.max(next, ...ending.map((span) => centres[span.first] + span.width)));
  });
  const svg = cells.map((cell, i) => at(centres[i] - cell.width / 2, 0, cell)).join("");
  return { width: centres[cells.length - 1] + cells[cells.length - 1].width / 2, height: tallest(cells), svg, centres };
}
