/** Cuts a sequence that is too long for the encoder into windows that overlap. */

/** Words from `from` up to `to` are read, and those from `first` up to `last` take their vectors from this window. */
export interface Window {
  from: number;
  first: number;
  last: number;
  to: number;
}

/** This share of a window, on each side, only gives context to the words in the middle. */
const MARGIN = 1 / 8;

/** `counts` has each word's number of pieces. A window holds `size` pieces, and no word has more. */
export function windowsOf(counts: readonly number[], size: number): Window[] {
  const margin = Math.floor(size * MARGIN);
  const windows: Window[] = [];
  for (let first = 0; first < counts.length;) {
    let from = first;
    let used = 0;
    while (from > 0 && used + counts[from - 1] <= Math.min(margin, size - counts[first])) used += counts[--from];
    let to = first;
    while (to < counts.length && used + counts[to] <= size) used += counts[to++];
    let last = to;
    for (let spare = 0; to < counts.length && last > first + 1 && spare + counts[last - 1] <= margin;)
      spare += counts[--last];
    windows.push({ from, first, last, to });
    first = last;
  }
  return windows;
}
