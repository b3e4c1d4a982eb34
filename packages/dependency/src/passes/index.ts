/** The passes that correct a tree of Universal Dependencies. */
import { passesOf, type Pass, type PassTable } from "@hondo/languages";
import type { Word } from "@hondo/sentence";
import { untanglePunctuation } from "./punctuation.js";
import { Tree, type TreeOptions } from "./tree.js";
import { enforceConstraints, tagFixedPhrases } from "./valid-tree.js";
import { lemmatiseCopulas, lowerClitics, matchPassives, raiseSubjects, tagAuxiliaries } from "./verbs.js";

const TREE_PASSES: PassTable<"tree", (tree: Tree) => void> = {
  "copula-lemmas": lemmatiseCopulas,
  "auxiliary-tags": tagAuxiliaries,
  "climbed-clitics": lowerClitics,
  "raised-subjects": raiseSubjects,
  "valid-tree": enforceConstraints,
  "reflexive-passives": matchPassives,
  "fixed-phrase-tags": tagFixedPhrases,
  "crossing-punctuation": untanglePunctuation,
};

/** Changes the words, which have a tree. */
export function correctTree(
  words: readonly Word[],
  options: TreeOptions,
  passes: readonly Pass[] = passesOf(options.language),
): void {
  const tree = new Tree(words, options);
  for (const { name, onTree } of passes) (onTree ?? TREE_PASSES[name])?.(tree);
}
