/** Derives each leaf's supertag from a tree (Chiruzzo, "Statistical Deep Parsing for Spanish", 4.6 and 5.4.1). */
import { Trait } from "@hondo/native-cky";
import { headIsLeft, type Outline, type Rule } from "@hondo/treebank";

export interface LeafFacts {
  category: string;
  traits: number;
  /** Such as `arg1`, if the leaf heads a semantic argument. */
  role?: string;
}

/** The feature that a head has for a dependent that it selects. */
const SELECTS: Partial<Record<Rule, string>> = {
  spec_head: "s",
  head_spec: "s",
  comp_head: "c",
  head_comp: "c",
  clitic_head: "t",
};

/** Such as `cna1`, on one side of its word. A word's features are gathered from the outside in. */
interface Feature {
  text: string;
  onLeft: boolean;
}

export function supertagsOf({ constituents, attachments }: Outline, leaves: readonly LeafFacts[]): string[] {
  const own = leaves.map((): Feature[] => []);
  // What the phrases above have handed to each leaf so far. It may still pass on to a conjunct or a content verb.
  const handed = leaves.map((): Feature[] => []);
  const feature = (marker: string, other: number, onLeft: boolean, role?: string, roleMarker = "a"): Feature => ({
    text: marker + leaves[other].category + (role === undefined ? "" : roleMarker + role.slice(3).toLowerCase()),
    onLeft,
  });
  const leftConjunct = new Map<number, number>();

  for (const { rule, head, dependent } of constituents.toReversed()) {
    const headOnLeft = headIsLeft(rule);
    const { role } = leaves[dependent];
    const marker = SELECTS[rule];
    if (marker !== undefined) {
      handed[head].push(feature(marker, dependent, !headOnLeft, role));
    } else if (rule === "head_mod" || rule === "mod_head") {
      handed[dependent].push(feature("m", head, headOnLeft, role, "i"));
    } else if (rule === "head_rel") {
      let pronoun = attachments[dependent].first;
      while (pronoun + 1 < leaves.length && (leaves[pronoun].traits & Trait.relative) === 0) pronoun++;
      own[pronoun].push(feature("r", head, true, role, "i"));
    } else if (rule === "head_comp_sem") {
      // The content verb takes over the arguments. The support verb still expects the subject that it agrees with.
      const passed = handed[head].filter(({ text }) => !text.startsWith("m"));
      const subject = leaves[head].category === "v" ? passed.filter(({ text }) => text.startsWith("s")) : [];
      own[head].push(...handed[head].filter(({ text }) => text.startsWith("m")));
      own[head].push(...subject.map(({ text, onLeft }) => ({ text: text.slice(0, 2), onLeft })));
      handed[head] = [feature("c", dependent, false)];
      handed[dependent].push(...passed);
    } else if (rule === "coord_left") {
      handed[dependent].push(...handed[head]);
      leftConjunct.set(dependent, head);
    } else if (rule === "coord_right") {
      own[dependent].push(feature("e", leftConjunct.get(head) ?? head, true), feature("e", head, false));
    }
  }

  return leaves.map(({ category }, leaf) => {
    let left = category;
    let right = "";
    for (const { text, onLeft } of [...own[leaf], ...handed[leaf]]) {
      if (onLeft) left += `-${text}`;
      else right = `-${text}${right}`;
    }
    return `${left}-x${right}`;
  });
}
