/**
 * Stemmas in the notation of Sangati and Mazza, "An English Dependency Treebank à la Tesnière": a box for each block,
 * grey empty words, the derived category above and the original below, and a yellow box around a junction.
 */
import type { Block, Category, JunctionBlock, Word } from "@hondo/sentence";
import { COLOURS, LETTERS } from "../categories.js";
import { boxed, column, INK, withWordIds, row, STYLES, tag, text, type Figure } from "./figure.js";
import { sideBySide, boundsOf, branch, figureOf, hang, leaf, shifted, type Subtree } from "./tree-layout.js";

const JUNCTION = { fill: "#fff6c4", stroke: "#d9b514" };
const GREY = "#767c88";
const DROP = 26;
const PADDING = 7;

const firstWord = (block: Block): number => ("full" in block ? block.full[0] : firstWord(block.conjuncts[0]));
const tab = (category: Category): Figure =>
  boxed(text(LETTERS[category], { size: 10, colour: INK, bold: true }), [5, 0], COLOURS[category], INK, 0);

class Stemma {
  constructor(private readonly words: readonly Word[]) {}

  draw(block: Block): Subtree {
    if (!("full" in block)) return this.junction(block);
    const box = boxed(this.line(block, [...block.full, ...block.empty]), [6, 2], "#fff", INK, 0);
    const dependents = block.dependents.map((one) => this.draw(one));
    return branch(column([tab(block.derived), box, tab(block.category)], 0), dependents, DROP);
  }

  /** Draws some of a block's words in order. A junction of words has a yellow box of its own. */
  private line(block: Block, ids: readonly number[]): Figure {
    const word = (id: number): Figure => {
      const isFull = "full" in block && block.full.includes(id);
      const transfers = block.fullTransferrers?.includes(id) ?? false;
      return withWordIds(
        text(this.words[id - 1].form, { ...STYLES.word, colour: isFull || transfers ? INK : GREY, italic: transfers }),
        [id],
      );
    };
    const runs: { ids: number[]; junction: number }[] = [];
    for (const id of ids.toSorted((a, b) => a - b)) {
      const junction =
        block.wordJunctions?.findIndex(({ conjuncts, conjunctions }) =>
          [...conjuncts.flat(), ...conjunctions].includes(id),
        ) ?? -1;
      if (runs.at(-1)?.junction === junction) runs[runs.length - 1].ids.push(id);
      else runs.push({ ids: [id], junction });
    }
    const figures = runs.map((run) => {
      const figure = row(run.ids.map(word), 3);
      return run.junction < 0 ? figure : boxed(figure, [3, 0], JUNCTION.fill, JUNCTION.stroke);
    });
    return row(figures, 3);
  }

  /** The conjuncts stand in the box with the words between them, and their dependents hang out of it. */
  private junction(block: JunctionBlock): Subtree {
    const starts = block.conjuncts.map(firstWord);
    const between = (from: number, to: number): Subtree[] => {
      const ids = [...block.empty, ...block.conjunctions].filter((id) => id > from && id < to);
      return ids.length > 0 ? [shifted(leaf(this.line(block, ids)), 0, tab("noun").height + 2)] : [];
    };
    const parts = sideBySide([
      ...block.conjuncts.flatMap((one, i) => [...between(starts[i - 1] ?? 0, starts[i]), this.draw(one)]),
      ...between(starts[starts.length - 1], Infinity),
    ]);
    const above = leaf(tab(block.derived));
    const below = leaf(tab(block.category));
    const top = above.head.bottom;
    const inner = boundsOf(parts.map(({ head }) => head));
    // The lower tab and the junction's own dependents have a place to the left of all that the conjuncts govern.
    const foot =
      boundsOf(parts.flatMap(({ extents }) => extents).filter((extent) => extent.top < inner.bottom + 3 * DROP)).left -
      below.head.right -
      PADDING;
    const box = {
      left: foot + below.head.left,
      right: inner.right + PADDING,
      top,
      bottom: top + inner.bottom + 2 * PADDING,
    };
    const centre = (box.left + box.right) / 2;
    const pieces = [
      shifted(above, centre, 0),
      shifted(below, foot, box.bottom),
      ...parts.map((part) => shifted(part, 0, top + PADDING)),
    ];
    const body: Subtree = {
      svg:
        tag("rect", { x: box.left, y: top, width: box.right - box.left, height: box.bottom - top, ...JUNCTION }) +
        pieces.map(({ svg }) => svg).join(""),
      head: { ...box, top: 0, bottom: box.bottom + below.head.bottom },
      extents: [{ ...box, top: 0 }, ...pieces.flatMap(({ extents }) => extents)],
    };
    const dependents = sideBySide(block.dependents.map((one) => shifted(this.draw(one), 0, body.head.bottom + DROP)));
    const own = dependents.flatMap(({ extents }) => extents);
    const clashes = own.flatMap((a) =>
      body.extents.filter((b) => a.top < b.bottom && b.top < a.bottom).map((b) => b.left - 2 * PADDING - a.right),
    );
    const underFoot = foot - (dependents.at(-1)?.head.left ?? 0) - PADDING;
    const x = clashes.reduce((least, room) => Math.min(least, room), underFoot);
    const placed = dependents.map((one) => shifted(one, x, 0));
    return shifted(hang(body, placed, [foot, body.head.bottom]), -centre, 0);
  }
}

export function stemmaFigure(words: readonly Word[], root: Block): Figure {
  return figureOf(new Stemma(words).draw(root));
}
