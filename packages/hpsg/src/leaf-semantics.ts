/** What a leaf of an HPSG tree means: the thesis puts roles into the supertags. */
import { ATTACHMENTS, type Outline } from "@hondo/sentence";

export interface LeafSemantics {
  /** The class of a predicate, such as `b1`. */
  sense?: string;
  /** The leaf's role towards the predicate that governs it. */
  role?: string;
  theme?: string;
}

/** The root, punctuation, and the links of a coordination or a periphrasis have no role. */
const WITHOUT_ROLE = new Set(["root", "head_punct", "punct_head", "coord_left", "coord_right", "head_comp_sem"]);

/** Says for each number in the column `rule` whether its leaf can be an argument. */
export const MAY_HAVE_ROLE = ATTACHMENTS.map((rule) => !WITHOUT_ROLE.has(rule));

export function canBeArgument({ attachments }: Outline, leaf: number): boolean {
  return !WITHOUT_ROLE.has(attachments[leaf].rule);
}
