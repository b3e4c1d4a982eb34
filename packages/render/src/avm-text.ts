/** Draws attribute-value matrices as text. */
import type { Avm } from "@hondo/sentence";
import { walkAvm, type Pen } from "./avm-walk.js";

const widthOf = (lines: readonly string[]): number => Math.max(0, ...lines.map((line) => line.length));

/** Sets blocks of lines side by side, with their tops level. */
function beside(...blocks: string[][]): string[] {
  const height = Math.max(...blocks.map((block) => block.length));
  const widths = blocks.map(widthOf);
  return Array.from({ length: height }, (_, row) =>
    blocks.map((block, i) => (block.at(row) ?? "").padEnd(widths[i])).join(""),
  );
}

function bracket(lines: readonly string[]): string[] {
  if (lines.length <= 1) return [`[${lines.at(0) ?? ""}]`];
  const edge = (row: number, pieces: string): string => pieces[row === 0 ? 0 : row === lines.length - 1 ? 2 : 1];
  const width = widthOf(lines);
  return lines.map((line, row) => `${edge(row, "⎡⎢⎣")} ${line.padEnd(width)} ${edge(row, "⎤⎥⎦")}`);
}

const PEN: Pen<string[]> = {
  atom: (text) => [text],
  list: (items) => beside(["⟨"], ...items.flatMap((item, i) => [[i > 0 ? ", " : ""], item]), ["⟩"]),
  pointer: (number, gloss) => [`#${number}${gloss && ` ${gloss}`}`],
  matrix(type, rows) {
    const width = widthOf(rows.map(([name]) => name)) + 2;
    const lines = rows.flatMap(([name, value]) => beside([name.padEnd(width)], value));
    return bracket(type === undefined ? lines : [type, ...lines]);
  },
};

export function drawAvm(avm: Avm): string {
  return walkAvm(avm, PEN)
    .map(([number, block]) => `${beside([`#${number} `], block).join("\n")}\n\n`)
    .join("");
}
