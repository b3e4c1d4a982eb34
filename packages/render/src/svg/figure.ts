/** Pieces of SVG that know their size. All text is escaped here, and nowhere else. */

export interface Figure {
  width: number;
  height: number;
  svg: string;
}

export interface TextStyle {
  size: number;
  colour: string;
  bold?: boolean;
  italic?: boolean;
  alignsLeft?: boolean;
}

export const INK = "#1f2430";
export const LINE = "#6b7280";
export const STYLES = {
  word: { size: 15, colour: INK },
  note: { size: 11, colour: "#5b6270" },
  label: { size: 12, colour: "#1d4fa8" },
  title: { size: 13, colour: INK, bold: true },
} satisfies Record<string, TextStyle>;

export const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";

/** There are no fonts to measure with, so a character's width in ems is a little over that of its kind in Arial. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[\p{M}\u200b-\u200d]/u, 0],
  [/[iíìîjl.,:;'|!¡ ]/, 0.3],
  [/[frtI()[\]/"-]/, 0.38],
  [/[mwMW@%æœÆŒ]/, 1.02],
  [/[a-zà-ÿ0-9_$#?¿*«»]/, 0.6],
  [/[ -ɏ]/, 0.78],
  [/[\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Latin}]/u, 0.9],
  [/\p{ExtPict}/u, 1.35],
];

const ENTITIES: Record<string, string | undefined> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** A character that XML forbids becomes U+FFFD. */
export function escape(text: string): string {
  return text
    .replace(/\s/g, " ")
    .replace(/[&<>"'\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");
}

/** Numbers go into SVG with one decimal. */
export const rounded = (value: number): number => Math.round(value * 10) / 10;

export function tag(name: string, attributes: Record<string, string | number | undefined>, content?: string): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === "number" ? rounded(value) : escape(value)}"`,
  );
  return content === undefined ? `<${name}${pairs.join("")}/>` : `<${name}${pairs.join("")}>${content}</${name}>`;
}

export function text(
  content: string,
  { size, colour, bold = false, italic = false, alignsLeft = false }: TextStyle,
): Figure {
  let ems = 0;
  for (const character of content) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1.05;
  const width = Math.ceil(ems * size * (bold ? 1.1 : 1)) + 2;
  const height = Math.ceil(size * 1.5);
  const attributes = {
    x: alignsLeft ? 1 : width / 2,
    y: size * 1.1,
    "text-anchor": alignsLeft ? undefined : "middle",
    fill: colour,
    "font-size": size,
    "font-weight": bold ? "bold" : undefined,
    "font-style": italic ? "italic" : undefined,
  };
  return { width, height, svg: tag("text", attributes, escape(content)) };
}

export const at = (x: number, y: number, { svg }: Pick<Figure, "svg">): string =>
  svg === "" || (x === 0 && y === 0) ? svg : `<g transform="translate(${rounded(x)} ${rounded(y)})">${svg}</g>`;

export const widest = (figures: readonly Figure[]): number =>
  figures.reduce((most, { width }) => Math.max(most, width), 0);
export const tallest = (figures: readonly Figure[]): number =>
  figures.reduce((most, { height }) => Math.max(most, height), 0);

/** Sets figures side by side. `align` is 0 to level their tops, and 0.5 their middles. */
export function row(figures: readonly Figure[], gap: number, align = 0.5): Figure {
  const height = tallest(figures);
  let x = -gap;
  let svg = "";
  for (const figure of figures) {
    svg += at(x + gap, (height - figure.height) * align, figure);
    x += gap + figure.width;
  }
  return { width: Math.max(0, x), height, svg };
}

/** Sets figures one under another. `align` is 0 to line up their left edges, and 0.5 their middles. */
export function column(figures: readonly Figure[], gap: number, align = 0.5): Figure {
  const width = widest(figures);
  let y = -gap;
  let svg = "";
  for (const figure of figures) {
    svg += at((width - figure.width) * align, y + gap, figure);
    y += gap + figure.height;
  }
  return { width, height: Math.max(0, y), svg };
}

export function boxed(
  figure: Figure,
  [across, down]: [number, number],
  fill: string,
  stroke = "none",
  radius = 3,
): Figure {
  const width = figure.width + 2 * across;
  const height = figure.height + 2 * down;
  return { width, height, svg: tag("rect", { width, height, rx: radius, fill, stroke }) + at(across, down, figure) };
}

/** Says which words a part of a picture stands for, so that a page can link the layers. */
export function withWordIds(figure: Figure, words: readonly number[], more: Record<string, string> = {}): Figure {
  return { ...figure, svg: tag("g", { "data-words": words.join(" "), ...more }, figure.svg) };
}

export const path = (d: string, stroke = LINE): string =>
  tag("path", { d: d.replace(/(\.\d)\d+/g, "$1"), fill: "none", stroke });
