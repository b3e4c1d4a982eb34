/** Which function words are governed in a deep treebank derived from Chinese GSD. */
import type { DerivationRules } from "./derive.js";

/** A localiser goes where there is a preposition too, as in 在…中. Projected roles are too rough to number actants. */
export const CHINESE: DerivationRules = {
  language: "zh",
  isGoverned: (marker, { word, childrenOf }) =>
    marker.id > word.id &&
    childrenOf(word).some(({ id, upos, deprel }) => id < word.id && upos === "ADP" && deprel === "case"),
  hasAgent: () => true,
  ignoresRoles: true,
};
