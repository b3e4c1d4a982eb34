/** Attribute-value matrices, with a box around each coindex. */
import type { Avm } from "@hondo/sentence";
import { walkAvm, type Pen } from "../avm-walk.js";
import { at, boxed, column, INK, path, row, STYLES, text, widest, type Figure } from "./figure.js";

/** Signs stand in rows of at most this width. */
const PAGE = 1400;
const EDGE = 8;
const PLAIN = { size: 13, colour: INK, alignsLeft: true };

const coindex = (number: number): Figure =>
  boxed(text(String(number), { size: 10, colour: INK }), [3, 0], "#fff", INK, 0);

/** `shape` gives the path of a left bracket of some height, and the right one mirrors it. */
function bracketed(inner: Figure, shape: (outer: number, tip: number, height: number) => string): Figure {
  const width = inner.width + 2 * EDGE;
  const height = Math.max(inner.height, 14) + 4;
  const brackets = path(shape(1, 6, height - 1) + shape(width - 1, width - 6, height - 1), INK);
  return { width, height, svg: brackets + at(EDGE, (height - inner.height) / 2, inner) };
}

const PEN: Pen<Figure> = {
  atom: (content) => text(content, { ...PLAIN, italic: true }),
  list(items) {
    const separated = items.flatMap((item, i) => (i > 0 ? [text(",", PLAIN), item] : [item]));
    return bracketed(row(separated, 2), (outer, tip, height) => `M${tip} 1L${outer} ${height / 2}L${tip} ${height}`);
  },
  pointer: (number, gloss) => (gloss === "" ? coindex(number) : row([coindex(number), text(gloss, STYLES.note)], 2)),
  shared: (number, value) => row([coindex(number), value], 3),
  matrix(type, rows) {
    const names = rows.map(([name]) => text(name, { ...STYLES.label, alignsLeft: true }));
    const lines = rows.map(([, value], i) => row([{ ...names[i], width: widest(names) }, value], 8));
    const inner = column(type === undefined ? lines : [text(type, { ...PLAIN, italic: true }), ...lines], 2, 0);
    return bracketed(inner, (outer, tip, height) => `M${tip} 1H${outer}V${height}H${tip}`);
  },
};

export function matricesFigure(avm: Avm, route?: string): Figure {
  const rows: Figure[][] = [];
  let width = Infinity;
  for (const [number, block] of walkAvm(avm, PEN, route)) {
    const figure = row([coindex(number), block], 4, 0);
    if (width + figure.width > PAGE) width = 0;
    if (width === 0) rows.push([]);
    rows[rows.length - 1].push(figure);
    width += figure.width + 24;
  }
  const lines = rows.map((figures) => row(figures, 24, 0));
  return column(lines, 20, 0);
}
