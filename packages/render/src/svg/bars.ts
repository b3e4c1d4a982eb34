/** Labelled bars under a sentence's words, in bands. */
import type { Word } from "@hondo/sentence";
import { NULL_SUBJECT } from "../speller.js";
import { at, INK, withWordIds, STYLES, tag, text, type Figure } from "./figure.js";
import { wordRow } from "./word-row.js";

const LANE = 24;

/** A span without words is a null subject. */
export interface LabelledSpan {
  words: number[];
  label: string;
  fill: string;
}

/** `first` and `last` are columns. Column 0 is for null subjects, and each word has the column of its id. */
interface Bar {
  first: number;
  last: number;
  words: number[];
  label: Figure;
  fill: string;
  lane: number;
}

/** Bars that would overlap go into further lanes. */
function barsOf(band: readonly LabelledSpan[]): Bar[] {
  const bars: Bar[] = [];
  for (const { words, label, fill } of band) {
    const first = words.at(0) ?? 0;
    const last = words.at(-1) ?? 0;
    let lane = 0;
    while (bars.some((other) => other.lane === lane && other.first <= last && first <= other.last)) lane++;
    bars.push({ first, last, words, fill, lane, label: text(label, { size: 12, colour: INK }) });
  }
  return bars;
}

export function barsFigure(words: readonly Word[], spans: readonly (readonly LabelledSpan[])[]): Figure {
  const bands = spans.map(barsOf);
  const all = bands.flat();
  const forms = [all.some(({ first }) => first === 0) ? NULL_SUBJECT : "", ...words.map(({ form }) => form)];
  const cells = forms.map((form, id): Figure => {
    const figure = withWordIds(text(form, STYLES.word), id === 0 ? [] : [id]);
    const width = all.reduce(
      (most, bar) => (bar.first === id && bar.last === id ? Math.max(most, bar.label.width + 6) : most),
      figure.width,
    );
    return { width, height: figure.height, svg: at((width - figure.width) / 2, 0, figure) };
  });
  const line = wordRow(
    cells,
    all.map(({ first, last, label }) => ({
      first,
      last,
      width: label.width + 6 - (cells[first].width + cells[last].width) / 2,
    })),
  );
  let y = line.height + 4;
  const drawn = bands.flatMap((bars) => {
    const top = y;
    y += LANE * (1 + Math.max(...bars.map(({ lane }) => lane))) + 6;
    return bars.map(({ first, last, words: ids, label, fill, lane }) => {
      const left = line.centres[first] - cells[first].width / 2;
      const width = line.centres[last] + cells[last].width / 2 - left;
      const height = LANE - 3;
      const svg =
        tag("rect", { width, height, rx: 4, fill }) + at((width - label.width) / 2, (height - label.height) / 2, label);
      return at(left, top + lane * LANE, withWordIds({ width, height, svg }, ids));
    });
  });
  return { width: line.width, height: y, svg: line.svg + drawn.join("") };
}
