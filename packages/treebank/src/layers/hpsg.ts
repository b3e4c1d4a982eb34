/** The HPSG tree, as it is stored. */
import type { ByteWriter } from "@hondo/collections";
import {
  ABSENT,
  outline,
  plainSpelling,
  RULES,
  StringCache,
  type LeafColumns,
  type PackedTree,
  type ParsedSentence,
} from "@hondo/sentence";
import * as v from "valibot";
import { escape, formatBrackets } from "../brackets.js";
import { cell, eitherBy, ids, listsEachWord, type StoredLayer } from "./stored-layer.js";

const NODE: v.GenericSchema = eitherBy(
  "rule",
  () => PHRASE,
  () => LEAF,
);
const LEAF = v.looseObject({ words: ids, supertag: cell });
const PHRASE = v.looseObject({ rule: v.picklist(RULES), children: v.strictTuple([NODE, NODE]) });

export const STORED_HPSG: StoredLayer = {
  field: "hpsg",
  shape: NODE,
  shapeName: "HpsgNode",
  referenceFault(sentence) {
    const inLeaves = sentence.hpsg ? outline(sentence.hpsg).leaves.flatMap((leaf) => leaf.words) : [];
    return listsEachWord(sentence, inLeaves) ? undefined : "the hpsg leaves must hold each word once, in order";
  },
  comment: (sentence) => plainSpelling(formatBrackets(sentence).trimEnd()),
};

const OPENINGS = RULES.map((rule) => ["(", rule, " "].join(""));
/** A token that is invisible as a whole keeps its spelling if it stands alone, so it is cleaned as a part of a line. */
const TERMINALS = new StringCache((token) => plainSpelling(` ${escape(token)}`).slice(1));

/** Writes the same bytes as the layer's `comment`, straight from the columns. */
export function writeBrackets(out: ByteWriter, tree: PackedTree, { rows, root }: ParsedSentence): void {
  const writeLeaf = (leaves: LeafColumns, leaf: number): void => {
    const first = root + leaves.firstWord[leaf];
    out.text("(").text(leaves.vocabulary.strings[leaves.supertag[leaf]]);
    for (let row = first; row < first + leaves.wordCount[leaf]; row++) {
      const token = rows.tokenPlain[row] || rows.tokenText[row];
      if (token !== ABSENT) out.text(row === first ? " " : "_").text(TERMINALS.get(rows.vocabulary, token));
    }
    out.text(")");
  };
  tree.write(out, { openings: OPENINGS, between: " ", closing: ")", writeLeaf });
}

export const STORED_AGREEMENT: StoredLayer = {
  field: "agreement",
  shape: v.array(
    v.looseObject({ rule: cell, head: ids, dependent: ids, path: v.array(v.string()), values: v.array(v.string()) }),
  ),
};
