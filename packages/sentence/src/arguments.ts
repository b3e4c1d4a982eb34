/** Finds a sentence's semantic arguments in its HPSG tree. */
import { annotatedArguments } from "./head-roles.js";
import { predicatesOf, type Outline } from "./hpsg.js";
import type { Argument, Frame } from "./sentence.js";

/** An argument, with the leaves that head it and its predicate. `leaf` is -1 for a null subject that the tree lacks. */
export interface SemanticArc {
  leaf: number;
  predicate: number;
  argument: Argument;
}

/** The leaf of each word, by the word's id. */
export function leafOfWords({ leaves }: Outline): number[] {
  const leafOf = [-1];
  leaves.forEach((leaf, index) => leafOf.push(...leaf.words.map(() => index)));
  return leafOf;
}

export function semanticArcs(tree: Outline, roles: readonly Frame[]): SemanticArc[] {
  const leafOf = leafOfWords(tree);
  const predicates = predicatesOf(tree);
  const headLeaf = ({ words }: Argument, predicate: number): number => {
    if (words.length === 0)
      return tree.leaves.findIndex((leaf, i) => leaf.words.length === 0 && predicates[i] === predicate);
    const first = leafOf[words[0]];
    const last = leafOf[words[words.length - 1]];
    let head = first;
    for (let up = first; up >= first && up <= last; up = tree.attachments[up].governor) head = up;
    return head;
  };
  return roles.flatMap((frame) => {
    const predicate = leafOf[frame.predicate];
    return annotatedArguments(frame).map((argument) => ({ leaf: headLeaf(argument, predicate), predicate, argument }));
  });
}
