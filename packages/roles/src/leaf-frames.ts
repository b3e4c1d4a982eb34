/** Gathers the roles and senses on an HPSG tree's leaves into a frame for each predicate. */
import type { LeafSemantics } from "@hondo/hpsg";
import { headWord, predicatesOf, type Argument, type Frame, type Outline, type Word } from "@hondo/sentence";

/** The class of a word that has arguments and no known sense. */
const UNKNOWN_SENSE = "00";

/** Gives the words under a leaf's largest projection, without the punctuation that the leaf itself has at the edges. */
function wordsUnder({ leaves, attachments }: Outline, leaf: number): number[] {
  let { first, last } = attachments[leaf];
  const isEdge = (other: number): boolean =>
    attachments[other].governor === leaf && attachments[other].rule.includes("punct");
  while (isEdge(first)) first++;
  while (isEdge(last)) last--;
  const words: number[] = [];
  for (let i = first; i <= last; i++) for (const id of leaves[i].words) words.push(id);
  return words;
}

/** `semantics` runs parallel to the leaves. The words need their lemmas and dependency heads. */
export function framesOf(tree: Outline, semantics: readonly LeafSemantics[], words: readonly Word[]): Frame[] {
  const args = tree.leaves.map((): Argument[] => []);
  predicatesOf(tree).forEach((predicate, leaf) => {
    const { role, theme } = semantics[leaf];
    if (role === undefined || predicate < 0) return;
    const span = wordsUnder(tree, leaf);
    const head = span.length === 0 ? null : headWord(words, span);
    args[predicate].push(theme === undefined ? { role, head, words: span } : { role, theme, head, words: span });
  });
  const frames: Frame[] = [];
  tree.leaves.forEach((leaf, i) => {
    const { sense } = semantics[i];
    if (leaf.words.length === 0 || (sense === undefined && args[i].length === 0)) return;
    const { id, lemma, form } = words[headWord(words, leaf.words) - 1];
    frames.push({ predicate: id, sense: `${lemma ?? form}.${sense ?? UNKNOWN_SENSE}`, args: args[i] });
  });
  return frames;
}
