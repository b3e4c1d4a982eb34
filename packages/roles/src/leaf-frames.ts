/** Gathers the roles and senses on an HPSG tree's leaves into a frame for each predicate. */
import type { LeafSemantics } from "@hondo/hpsg";
import {
  ABSENT,
  columnsOfTrees,
  idsBetween,
  LeafColumns,
  NO_LEAF,
  WordTree,
  type Argument,
  type Frame,
  type Outline,
  type Word,
} from "@hondo/sentence";

/** The class of a word that has arguments and no known sense. */
const UNKNOWN_SENSE = "00";

/** Punctuation counts as lower than any other word. */
const depthOf = (tree: WordTree, id: number): number =>
  tree.depthOf(id) + (tree.deprelOf(id) === "punct" ? tree.length : 0);

/** Gives the word from `first` to `last` that the dependency tree puts above the others. */
function headAmong(tree: WordTree, first: number, last: number): number {
  if (first === last) return first;
  let best = 0;
  for (let id = first; id <= last; id++) {
    const head = tree.headOf(id);
    if ((head < first || head > last) && (!best || depthOf(tree, id) < depthOf(tree, best))) best = id;
  }
  return best;
}

function isPunctuationOf(leaves: LeafColumns, governor: number, leaf: number): boolean {
  const rule = leaves.ruleOf(leaf);
  return leaves.governor[leaf] === governor && (rule === "head_punct" || rule === "punct_head");
}

/** It has the words under a leaf's largest projection, without the punctuation that the leaf itself has at the edges. */
function argumentOf(leaves: LeafColumns, leaf: number, tree: WordTree): Argument {
  let first = leaves.first[leaf];
  let last = leaves.last[leaf];
  while (isPunctuationOf(leaves, leaf, first)) first++;
  while (isPunctuationOf(leaves, leaf, last)) last--;
  const words = idsBetween(leaves.firstWord[first], leaves.lastWordOf(last));
  const head = words.length === 0 ? null : headAmong(tree, words[0], words[words.length - 1]);
  const role = leaves.vocabulary.strings[leaves.role[leaf]];
  const theme = leaves.vocabulary.stringOf(leaves.theme[leaf]);
  return theme === undefined ? { role, head, words } : { role, theme, head, words };
}

/** Gives the frames of one sentence, which `tree` is at. */
export function framesOnLeaves(leaves: LeafColumns, sentence: number, tree: WordTree): Frame[] {
  const { vocabulary, role, predicate, sense, wordCount } = leaves;
  const start = leaves.starts[sentence];
  const end = leaves.starts[sentence + 1];
  const argumentsByLeaf = new Array<Argument[] | undefined>(end - start);
  for (let leaf = start; leaf < end; leaf++)
    if (role[leaf] !== ABSENT && predicate[leaf] !== NO_LEAF)
      (argumentsByLeaf[predicate[leaf] - start] ??= []).push(argumentOf(leaves, leaf, tree));
  const frames: Frame[] = [];
  for (let leaf = start; leaf < end; leaf++) {
    const args = argumentsByLeaf[leaf - start];
    if (wordCount[leaf] === 0 || (sense[leaf] === ABSENT && !args)) continue;
    const id = headAmong(tree, leaves.firstWord[leaf], leaves.lastWordOf(leaf));
    const name = vocabulary.stringOf(sense[leaf]) ?? UNKNOWN_SENSE;
    frames.push({ predicate: id, sense: `${tree.writtenLemmaOf(id)}.${name}`, args: args ?? [] });
  }
  return frames;
}

/** `semantics` runs parallel to the leaves. The words need their lemmas and dependency heads. */
export function framesOf(tree: Outline, semantics: readonly LeafSemantics[], words: readonly Word[]): Frame[] {
  const columns = columnsOfTrees([words]);
  const { vocabulary } = columns;
  const leaves = LeafColumns.of(tree, vocabulary);
  semantics.forEach(({ sense, role, theme }, leaf) => {
    leaves.sense[leaf] = vocabulary.idOrAbsent(sense);
    leaves.role[leaf] = vocabulary.idOrAbsent(role);
    leaves.theme[leaf] = vocabulary.idOrAbsent(theme);
  });
  return framesOnLeaves(leaves, 0, new WordTree(columns));
}
