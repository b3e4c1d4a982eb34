/** A dependency tree as arcs over the words. */
import type { Sentence } from "@hondo/sentence";
import { at, boxed, column, LINE, withWordIds, path, rounded, STYLES, tag, text, type Figure } from "./figure.js";
import { wordRow } from "./word-row.js";

const LEVEL = 24;
/** An arc leaves its head this far from the centre, where the head's own arc arrives. */
const OFFSET = 6;

export function arcsFigure({ words }: Sentence): Figure {
  const labelOf = (deprel = "dep"): Figure => boxed(text(deprel, STYLES.label), [1, 0], "#fff");
  const cells = words.map(({ id, form, upos, xpos, head, deprel }) => {
    const room = { width: head === 0 ? labelOf(deprel).width : 2 * OFFSET, height: 0, svg: "" };
    return withWordIds(column([room, text(form, STYLES.word), text(upos ?? xpos ?? "", STYLES.note)], 0), [id]);
  });
  const arcs = words
    .flatMap(({ id, head, deprel }) =>
      head
        ? { id, head, first: Math.min(id, head) - 1, last: Math.max(id, head) - 1, label: labelOf(deprel), level: 1 }
        : [],
    )
    .sort((a, b) => a.last - a.first - (b.last - b.first));
  arcs.forEach((arc, i) => {
    for (const lower of arcs.slice(0, i))
      if (lower.first < arc.last && arc.first < lower.last) arc.level = Math.max(arc.level, lower.level + 1);
  });
  const spans = arcs.map(({ first, last, label }) => ({ first, last, width: label.width + 4 * OFFSET }));
  const line = wordRow(cells, spans);
  const base =
    words[0].head === undefined ? 0 : LEVEL * (arcs.reduce((most, { level }) => Math.max(most, level), 0) + 1) + 12;
  const arrow = (x: number): string => tag("path", { d: `M${rounded(x)} ${base}l-3.5 -7h7z`, fill: LINE });
  const lines: string[] = [];
  const labels: string[] = [];
  for (const { id, head, label, level } of arcs) {
    const side = Math.sign(id - head);
    const from = line.centres[head - 1] + side * OFFSET;
    const to = line.centres[id - 1];
    const y = base - level * LEVEL;
    lines.push(
      path(`M${from} ${base}V${y + 6}q0 -6 ${6 * side} -6H${to - 6 * side}q${6 * side} 0 ${6 * side} 6V${base - 6}`),
      arrow(to),
    );
    labels.push(at((from + to - label.width) / 2, y - label.height / 2, withWordIds(label, [id])));
  }
  for (const { id, deprel } of words.filter(({ head }) => head === 0)) {
    const x = line.centres[id - 1];
    const label = labelOf(deprel);
    lines.push(path(`M${x} ${label.height}V${base - 6}`), arrow(x));
    labels.push(at(x - label.width / 2, 0, withWordIds(label, [id])));
  }
  return { width: line.width, height: base + line.height, svg: lines.join("") + labels.join("") + at(0, base, line) };
}
