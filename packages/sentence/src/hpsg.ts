/** HPSG trees, and the dependencies that they imply (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.2.2). */

/** The rules whose head is the left daughter come first. Models and the native chart number the rules in this order. */
export const RULES = [
  "head_spec",
  "head_comp",
  "head_comp_sem",
  "head_mod",
  "head_rel",
  "head_punct",
  "coord_left",
  "spec_head",
  "comp_head",
  "mod_head",
  "clitic_head",
  "punct_head",
  "coord_right",
] as const;

export type Rule = (typeof RULES)[number];

/** A run of words that the grammar takes as one. A null subject has no words. */
export interface HpsgLeaf {
  words: number[];
  supertag: string;
  /** The supertagger's first choice, where the supertag parser made the tree. */
  predicted?: string;
}

export interface HpsgPhrase {
  rule: Rule;
  children: [HpsgNode, HpsgNode];
}

export type HpsgNode = HpsgLeaf | HpsgPhrase;

/** Readers refuse deeper trees, so that walking one never overflows the stack. */
export const MAX_DEPTH = 1200;

const LEFT_HEADED: ReadonlySet<Rule> = new Set(RULES.slice(0, RULES.indexOf("spec_head")));

export function isLeaf(node: HpsgNode): node is HpsgLeaf {
  return !("rule" in node);
}

export function isRule(name: string): name is Rule {
  return (RULES as readonly string[]).includes(name);
}

export function headIsLeft(rule: Rule): boolean {
  return LEFT_HEADED.has(rule);
}

/** A phrase, by the indices of its first and last leaf, its head leaf and its dependent's head leaf. */
export interface Constituent {
  rule: Rule;
  first: number;
  last: number;
  head: number;
  dependent: number;
}

/** How a leaf's largest projection, from leaf `first` to leaf `last`, joins the tree. The root's governor is -1. */
export interface Attachment {
  governor: number;
  rule: Rule | "root";
  first: number;
  last: number;
}

/** A tree as flat lists. `attachments` runs parallel to `leaves`; `constituents` has daughters before mothers. */
export interface Outline {
  leaves: HpsgLeaf[];
  attachments: Attachment[];
  constituents: Constituent[];
}

export function outline(tree: HpsgNode): Outline {
  const leaves: HpsgLeaf[] = [];
  const attachments: Attachment[] = [];
  const constituents: Constituent[] = [];
  const visit = (node: HpsgNode): number => {
    const first = leaves.length;
    if (isLeaf(node)) {
      attachments.push({ governor: -1, rule: "root", first, last: first });
      return leaves.push(node) - 1;
    }
    const left = visit(node.children[0]);
    const right = visit(node.children[1]);
    const head = headIsLeft(node.rule) ? left : right;
    const dependent = head === left ? right : left;
    const last = leaves.length - 1;
    attachments[dependent].governor = head;
    attachments[dependent].rule = node.rule;
    attachments[head].first = first;
    attachments[head].last = last;
    constituents.push({ rule: node.rule, first, last, head, dependent });
    return head;
  };
  visit(tree);
  return { leaves, attachments, constituents };
}

/** For each leaf, the predicate that it could be an argument of: its governor or, in a periphrasis, the content verb. */
export function predicatesOf({ attachments }: Outline): number[] {
  const content = attachments.map((_, leaf) => leaf);
  for (let leaf = attachments.length - 1; leaf >= 0; leaf--) {
    if (attachments[leaf].rule === "head_comp_sem") content[attachments[leaf].governor] = content[leaf];
  }
  return attachments.map(({ governor }) => (governor < 0 ? -1 : content[governor]));
}
