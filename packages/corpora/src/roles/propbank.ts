/** PropBank's span roles in the column format of CoNLL-2012, as roles on the heads of a dependency tree. */
import { headWord, roleOfPropBank, type Argument, type Frame, type Word } from "@hondo/sentence";
import type { Row } from "@hondo/treebank";

const ROLESET = 7;

export const PROPBANK_LAYOUT = { name: "PropBank's gold_conll", least: ROLESET + 1, most: Infinity };

/** A span's head is its highest word. The predicate's own words are no argument. */
function argumentsIn(rows: readonly Row[], column: number, words: readonly Word[]): Argument[] {
  const args: Argument[] = [];
  let open: { label: string; first: number } | undefined;
  for (const [i, { columns, refuse }] of rows.entries()) {
    const cell = /^(?:\(([^*()]+))?\*(\))?$/.exec(columns[column] ?? "");
    if (!cell)
      return refuse(`column ${column + 1} must look like *, (ARG0*, *) or (V*), found "${columns[column] ?? ""}".`);
    const [label, closes] = cell.slice(1) as (string | undefined)[];
    if (label !== undefined && open) refuse(`${label} opens inside ${open.label}.`);
    if (label !== undefined) open = { label, first: i };
    if (closes === undefined) continue;
    if (!open) return refuse("a span closes that never opened.");
    const span = words.slice(open.first, i + 1).map((word) => word.id);
    if (!/^(?:C-)?V$/.test(open.label))
      args.push({
        ...(roleOfPropBank(open.label) ?? refuse(`"${open.label}" is no role.`)),
        head: headWord(words, span),
        words: span,
      });
    open = undefined;
  }
  return open ? rows[open.first].refuse(`${open.label} never closes.`) : args;
}

export function propbankFrames(rows: readonly Row[], words: readonly Word[]): Frame[] {
  const predicates = words.filter(({ id }) => rows[id - 1].columns[ROLESET] !== "-");
  return predicates.map(({ id }, i) => ({
    predicate: id,
    sense: rows[id - 1].columns[ROLESET],
    args: argumentsIn(rows, ROLESET + 1 + i, words),
  }));
}
