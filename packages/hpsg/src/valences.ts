/** Derives what each leaf expects from the rules applied to it (Chiruzzo, "Statistical Deep Parsing for Spanish", 4.6). */
import { Trait } from "@hondo/native-cky";
import { headIsLeft, type Outline, type Rule } from "@hondo/sentence";
import { CONTENT_ROLE, formatSupertag, type Feature, type Marker, type Valence } from "./supertag.js";

interface LeafFacts {
  category: string;
  traits: number;
  /** A leaf that heads a semantic argument has a role, such as `arg1`. */
  role?: string;
}

/** The feature that a head has for a dependent that it selects. */
const SELECTS: Partial<Record<Rule, Marker>> = {
  spec_head: "s",
  head_spec: "s",
  comp_head: "c",
  head_comp: "c",
  clitic_head: "t",
};

export function valencesOf({ constituents, attachments }: Outline, leaves: readonly LeafFacts[]): Valence[] {
  const own = leaves.map((): Feature[] => []);
  // What the phrases above have handed to each leaf so far. It may still pass on to a conjunct or a content verb.
  const handed = leaves.map((): Feature[] => []);
  const feature = (marker: Marker, other: number, onLeft: boolean, role?: string): Feature => ({
    marker,
    category: leaves[other].category,
    onLeft,
    role,
  });

  for (const { rule, head, dependent } of constituents.toReversed()) {
    const headOnLeft = headIsLeft(rule);
    const { role } = leaves[dependent];
    const selected = SELECTS[rule];
    if (selected !== undefined) {
      handed[head].push(feature(selected, dependent, !headOnLeft, role));
    } else if (rule === "head_mod" || rule === "mod_head") {
      handed[dependent].push(feature("m", head, headOnLeft, role));
    } else if (rule === "head_rel") {
      const { first, last } = attachments[dependent];
      const pronoun = leaves.findIndex(
        ({ traits }, leaf) => leaf >= first && leaf <= last && (traits & Trait.relative) !== 0,
      );
      if (pronoun >= 0) own[pronoun].push(feature("r", head, true, role));
    } else if (rule === "head_comp_sem") {
      // The content verb takes over the arguments. The support verb still expects the subject that it agrees with.
      handed[dependent].push(...handed[head].filter(({ marker }) => marker !== "m"));
      const kept = handed[head]
        .filter(({ marker }) => marker === "m" || (marker === "s" && leaves[head].category === "v"))
        .map((one) => (one.marker === "m" ? one : { ...one, role: undefined }));
      handed[head] = [...kept, feature("c", dependent, false, CONTENT_ROLE)];
    } else if (rule === "coord_left") {
      handed[dependent].push(...handed[head]);
    } else if (rule === "coord_right") {
      own[dependent].push(feature("e", Math.max(0, attachments[head].governor), true), feature("e", head, false));
    }
  }
  return leaves.map(({ category }, leaf) => ({
    category,
    features: own[leaf].length > 0 ? [...own[leaf], ...handed[leaf]] : handed[leaf],
  }));
}

export function supertagsOf(tree: Outline, leaves: readonly LeafFacts[]): string[] {
  return valencesOf(tree, leaves).map(formatSupertag);
}
