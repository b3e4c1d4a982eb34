/** Finds where the items of a file of JSON lie, so that a fault in one can be reported with its line. */

export interface JsonItem {
  start: number;
  json: string;
}

/** A file may be one list of objects or of lists, or an object that has such a list under `annotations`. */
const OUTER_LIST = /^\uFEFF?\s*(?:\[(?=\s*[[{])|\{\s*"classes"\s*:[^]*?"annotations"\s*:\s*\[)/;
const STRING_OR_BRACKET = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]/g;

/** Gives the items of that list, or else the lines. A list that is cut short ends in an item that is no JSON. */
export function* jsonItems(text: string): Generator<JsonItem> {
  const opening = OUTER_LIST.exec(text)?.[0].length;
  if (opening === undefined) {
    for (const { 0: json, index: start } of text.matchAll(/\S[^\r\n]*/g)) yield { start, json };
    return;
  }
  let depth = 0;
  let start = opening;
  for (const { 0: mark, index } of text.slice(opening).matchAll(STRING_OR_BRACKET)) {
    if (mark === "[" || mark === "{") {
      if (depth++ === 0) start = opening + index;
    } else if (mark === "]" || mark === "}") {
      if (depth-- === 0) return;
      if (depth === 0) yield { start, json: text.slice(start, opening + index + 1) };
    }
  }
  yield { start, json: depth > 0 ? text.slice(start) : "" };
}
