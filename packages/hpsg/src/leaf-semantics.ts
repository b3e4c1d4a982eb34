/** What a leaf of an HPSG tree means: the thesis puts roles into the supertags. */
import type { Outline } from "@hondo/treebank";

export interface LeafSemantics {
  /** The class of a predicate, such as `b1`. */
  sense?: string;
  /** The leaf's role towards the predicate that governs it. */
  role?: string;
  theme?: string;
}

/** The root, punctuation, and the links of a coordination or a periphrasis have no role. */
export function canBeArgument({ attachments }: Outline, leaf: number): boolean {
  return !/^(?:root|coord_|head_comp_sem)|punct/.test(attachments[leaf].rule);
}
