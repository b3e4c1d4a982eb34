/** The passes that correct a tree of Universal Dependencies. */
import { passesOf, type Pass, type PassTable } from "@hondo/languages";
import { columnsOfTrees, type WordColumns, type Word } from "@hondo/sentence";
import { untanglePunctuation } from "./punctuation.js";
import { Trees, type TreeOptions } from "./tree.js";
import { enforceConstraints, tagFixedPhrases } from "./valid-tree.js";
import { lemmatiseCopulas, lowerClitics, matchPassives, raiseSubjects, tagAuxiliaries } from "./verbs.js";

const TREE_PASSES: PassTable<"tree", (trees: Trees) => void> = {
  "copula-lemmas": lemmatiseCopulas,
  "auxiliary-tags": tagAuxiliaries,
  "climbed-clitics": lowerClitics,
  "raised-subjects": raiseSubjects,
  "valid-tree": enforceConstraints,
  "reflexive-passives": matchPassives,
  "fixed-phrase-tags": tagFixedPhrases,
  "crossing-punctuation": untanglePunctuation,
};

/** Changes the columns, whose words have their trees. */
export function correctTrees(words: WordColumns, options: TreeOptions, passes: readonly Pass[]): void {
  const trees = new Trees(words, options);
  for (const { name, onTree } of passes) {
    onTree?.(trees.findRetaggable);
    TREE_PASSES[name]?.(trees);
  }
}

/** Runs all of a language's passes on one sentence's words, and changes those. A word's row is its id. */
export function correctTree(words: readonly Word[], options: TreeOptions): void {
  const columns = columnsOfTrees([words]);
  correctTrees(columns, options, passesOf(options.language));
  columns.wordsOf(0, true).forEach((corrected, i) => Object.assign(words[i], corrected));
}
