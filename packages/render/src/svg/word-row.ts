/** A sentence's words in a row, with room made for the labels that span them. */
import { at, tallest, type Figure } from "./figure.js";

const GAP = 12;

/** From the centre of one word to that of a later one, there must be this much. */
export interface Span {
  first: number;
  last: number;
  width: number;
}

export function wordRow(cells: readonly Figure[], spans: readonly Span[]): Figure & { centres: number[] } {
  const centres: number[] = [];
  cells.forEach(({ width }, i) => {
    const next = i === 0 ? width / 2 : centres[i - 1] + cells[i - 1].width / 2 + GAP + width / 2;
    centres.push(
      spans.reduce(
        (x, span) => (span.last === i && span.first < i ? Math.max(x, centres[span.first] + span.width) : x),
        next,
      ),
    );
  });
  const svg = cells.map((cell, i) => at(centres[i] - cell.width / 2, 0, cell)).join("");
  return { width: centres[cells.length - 1] + cells[cells.length - 1].width / 2, height: tallest(cells), svg, centres };
}
