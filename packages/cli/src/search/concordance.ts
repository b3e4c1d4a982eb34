/** Matches as lines for a person to read. */
import type { Match, MatchedNode } from "@hondo/search";
import stringWidth from "string-width";

/** These are a terminal's colour codes. The named nodes take theirs in turn. */
const FIRST_COLOUR = "1;31";
const NAMED_COLOURS = ["32", "34", "35", "36", "33"];

interface Cell {
  text: string;
  colour?: string;
}

const visible = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
const painted = ({ text, colour }: Cell): string => (colour ? `\x1b[${colour}m${text}\x1b[0m` : text);
const widthOf = (cells: readonly Cell[]): number => stringWidth(cells.map(({ text }) => text).join(""));
const formOf = ({ form }: MatchedNode): string => visible(form) || "∅";

/** Takes as many cells as fit, from the first on. */
function fitting(cells: readonly Cell[], room: number): Cell[] {
  const firstTooWide = cells.findIndex(({ text }) => (room -= stringWidth(text)) < 0);
  return cells.slice(0, firstTooWide < 0 ? undefined : firstTooWide);
}

/** Writes the sentence, and then each named node after a tab. */
export function plainLine({ sentence, nodes }: Match): string {
  const named = Object.entries(nodes).map(([name, node]) => `\t${name}=${formOf(node)}`);
  return `${visible(sentence.plain ?? sentence.text)}${named.join("")}\n`;
}

/** The first node stands in one column, with as much of its sentence as fits, and the names at the end. */
export function concordanceLine(
  { sentence: { tokens }, node, nodes }: Match,
  columns: number,
  hasColour: boolean,
): string {
  const named = Object.entries(nodes).map(([name, one], i) => ({
    name,
    one,
    colour: NAMED_COLOURS[i % NAMED_COLOURS.length],
  }));
  const colours = new Map([...named.map(({ one, colour }) => [one.id, colour] as const), [node.id, FIRST_COLOUR]]);
  const colourOf = (id: number): string | undefined => (hasColour ? colours.get(id) : undefined);
  const cells = tokens.map(({ text, plain = text, start, words }, i) => ({
    text: (i > 0 && tokens[i - 1].end < start ? " " : "") + visible(plain),
    colour: words.map(colourOf).find(Boolean),
  }));
  const names = named.map(({ name, one }) => ({ text: ` ${name}=${formOf(one)}`, colour: colourOf(one.id) }));
  const before = Math.floor(0.3 * columns);
  const after = Math.floor((names.length > 0 ? 0.4 : 0.69) * columns);
  const found = tokens.findIndex(({ words }) => words.includes(node.id));
  const at = Math.max(0, found);
  const key = { ...cells[at], text: cells[at].text.trimStart() };
  const left = [
    ...fitting(cells.slice(0, at).reverse(), before - 1).reverse(),
    { text: key.text === cells[at].text ? "" : " " },
  ];
  const right = [key, ...fitting(cells.slice(at + 1), after - widthOf([key]))];
  const padding = (own: readonly Cell[], room: number): Cell => ({
    text: " ".repeat(Math.max(0, room - widthOf(own))),
  });
  return `${[padding(left, before), ...left, ...right, padding(right, after), ...names].map(painted).join("").trimEnd()}\n`;
}
