/** One sentence's HPSG tree in the leaves' columns, which is written from there or made into plain objects. */
import type { ByteWriter } from "@hondo/collections";
import { RULES, type HpsgLeaf, type HpsgNode } from "../hpsg.js";
import type { LeafColumns } from "./leaf-columns.js";
import { PackedLayer } from "./parsed-sentence.js";
import { ABSENT, StringCache } from "./vocabulary.js";
import { idsBetween } from "./word-tree.js";

/** How a format writes a tree. A phrase has its rule's opening, its daughters with `between` them, and its closing. */
export interface TreeNotation {
  openings: readonly string[];
  between: string;
  closing: string;
  writeLeaf: (leaves: LeafColumns, leaf: number, out: ByteWriter) => void;
}

const AFTER_WORDS = new StringCache((supertag) => ['],"supertag":', JSON.stringify(supertag), "}"].join(""));

const JSON_NOTATION: TreeNotation = {
  openings: RULES.map((rule) => ['{"rule":"', rule, '","children":['].join("")),
  between: ",",
  closing: "]}",
  writeLeaf(leaves, leaf, out) {
    const { vocabulary, firstWord, wordCount, supertag, predicted } = leaves;
    out.text('{"words":[');
    for (let i = 0; i < wordCount[leaf]; i++) (i > 0 ? out.text(",") : out).integer(firstWord[leaf] + i);
    const rest = AFTER_WORDS.get(vocabulary, supertag[leaf]);
    if (predicted[leaf] === ABSENT) out.text(rest);
    else out.text(`${rest.slice(0, -1)},"predicted":${JSON.stringify(vocabulary.strings[predicted[leaf]])}}`);
  },
};

export class PackedTree extends PackedLayer<HpsgNode> {
  constructor(
    private readonly leaves: LeafColumns,
    private readonly sentence: number,
  ) {
    super();
  }

  unpack(): HpsgNode {
    const { starts } = this.leaves;
    return this.nodeOf(starts[this.sentence], starts[this.sentence], starts[this.sentence + 1]);
  }

  writeJson(out: ByteWriter): void {
    this.write(out, JSON_NOTATION);
  }

  write(out: ByteWriter, notation: TreeNotation): void {
    const { starts } = this.leaves;
    this.writeNode(out, notation, starts[this.sentence], starts[this.sentence], starts[this.sentence + 1]);
  }

  private nodeOf(phrase: number, first: number, end: number): HpsgNode {
    if (end - first === 1) return this.leafOf(first);
    const { leaves } = this;
    const split = leaves.split[phrase];
    return {
      rule: RULES[leaves.rule[leaves.dependent[phrase]]],
      children: [this.nodeOf(phrase + 1, first, split), this.nodeOf(phrase + split - first, split, end)],
    };
  }

  private leafOf(leaf: number): HpsgLeaf {
    const { leaves } = this;
    const words = idsBetween(leaves.firstWord[leaf], leaves.lastWordOf(leaf));
    const supertag = leaves.vocabulary.strings[leaves.supertag[leaf]];
    const predicted = leaves.vocabulary.stringOf(leaves.predicted[leaf]);
    return predicted === undefined ? { words, supertag } : { words, supertag, predicted };
  }

  private writeNode(out: ByteWriter, notation: TreeNotation, phrase: number, first: number, end: number): void {
    if (end - first === 1) {
      notation.writeLeaf(this.leaves, first, out);
      return;
    }
    const { leaves } = this;
    const split = leaves.split[phrase];
    this.writeNode(
      out.text(notation.openings[leaves.rule[leaves.dependent[phrase]]]),
      notation,
      phrase + 1,
      first,
      split,
    );
    this.writeNode(out.text(notation.between), notation, phrase + split - first, split, end);
    out.text(notation.closing);
  }
}
