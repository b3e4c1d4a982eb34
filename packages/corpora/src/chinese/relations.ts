/** From the trees of UD Chinese GSD in version 1 of the guidelines to those of its version 2 files. */
import type { Word } from "@hondo/sentence";

type Node = Word & { head: number; deprel: string };

/**
 * The first row that fits gives the new relation. A word is written `relation UPOS/XPOS`, then `<` if its head follows
 * and `>` if it precedes, then the head's UPOS.
 */
const RELATIONS: readonly [RegExp, string][] = [
  [/^acl:relcl PART/, "mark:rel"],
  [/^acl ADP\/IN>/, "case"],
  [/^acl \S+<(?:VERB|ADJ)/, "advcl"],
  [/^advmod (?:NOUN|PROPN|PART|PRON|NUM|X)/, "obl"],
  [/^advmod VERB/, "advcl"],
  [/^nmod \S+[<>]VERB/, "obl"],
  [/^aux:caus/, "case"],
  [/^auxpass/, "aux:pass"],
  [/^case:aspect/, "aux"],
  [/^case:suff/, "compound"],
  [/^case:/, "case"],
  [/^det (?!DET|PRON)/, "nmod"],
  [/^dobj/, "obj"],
  [/^foreign/, "flat:foreign"],
  [/^mark PART\/DEV/, "mark:adv"],
  [/^neg/, "advmod"],
  [/^nsubjpass/, "nsubj:pass"],
  [/^csubjpass/, "csubj:pass"],
  [/^dep/, "parataxis"],
];

/** A new relation may call for a new tag. A word is written `relation UPOS`. */
const TAGS: readonly [RegExp, string][] = [
  [/^(?:aux|cop)/, "AUX"],
  [/^mark:|^mark ADV/, "SCONJ"],
  [/^case VERB/, "ADP"],
  [/^discourse/, "PART"],
  [/ CONJ$/, "CCONJ"],
];

const CLAUSE_BREAK = /^[,;:]$/;
const FIXED_PUNCTUATION = /^[()「」『』《》〈〉]$/;

class Tree {
  constructor(readonly nodes: Node[]) {}

  at(id: number): Node {
    return this.nodes[id - 1];
  }

  children({ id }: Node): Node[] {
    return this.nodes.filter((node) => node.head === id);
  }

  /** Lists the node and its ancestors, upwards. */
  lineage(node: Node): Node[] {
    return node.head === 0 ? [node] : [node, ...this.lineage(this.at(node.head))];
  }

  /** `heir` takes the place of its head, which depends on it from now on, with the dependents that `stays` keeps. */
  promote(heir: Node, relation: string, stays: (dependent: Node) => boolean): void {
    const former = this.at(heir.head);
    for (const child of this.children(former)) if (child !== heir && !stays(child)) child.head = heir.id;
    Object.assign(heir, { head: former.head, deprel: former.deprel });
    Object.assign(former, { head: heir.id, deprel: relation });
  }
}

/** Of a run of loosely joined clauses, the first is the head, and no longer the last. */
function reheadClauses(tree: Tree): void {
  for (const last of tree.nodes.toReversed()) {
    const clauses = tree.children(last).filter(({ id, deprel }) => deprel === "dep" && id < last.id);
    if (clauses.length === 0) continue;
    const previous = clauses[clauses.length - 1];
    const isFinal = ({ id, deprel }: Node): boolean => deprel === "punct" && id === tree.nodes.length;
    tree.promote(clauses[0], "parataxis", (child) => child.id > previous.id && !isFinal(child));
    for (const clause of clauses.slice(1)) clause.deprel = "parataxis";
  }
}

/** A name of several words, and a noun with its apposition, are headed by their first part. */
function reheadNames(tree: Tree): void {
  for (const node of tree.nodes) {
    if (node.head < node.id) continue;
    const head = tree.at(node.head);
    const between = tree.nodes.slice(node.id, head.id - 1);
    const isDot = ({ form }: Node): boolean => /^[·‧・]$/.test(form);
    const isName =
      node.deprel === "nmod" &&
      node.upos === "PROPN" &&
      head.upos === "PROPN" &&
      (between.length === 0 ? node.form.length === 1 && head.form.length <= 2 : isDot(between[0]));
    if (isName) {
      tree.promote(node, "flat:name", (child) => child.id > node.id && child.id < head.id && isDot(child));
    } else if (node.deprel === "appos") {
      tree.promote(node, "appos", ({ id, deprel }) => id > node.id && (id < head.id || deprel === "flat:name"));
    }
  }
}

/** A classifier depends on its numeral or determiner, and that on the noun. */
function reheadClassifiers(tree: Tree): void {
  for (const node of tree.nodes) {
    if (node.xpos !== "NNB" || node.deprel !== "nmod" || node.head < node.id) continue;
    const counter = tree.children(node).findLast(({ id, deprel }) => id < node.id && /^(?:nummod|det)$/.test(deprel));
    if (!counter || tree.at(node.head).upos !== "NOUN" || tree.children(node).some(({ id }) => id > node.id)) continue;
    const { deprel } = counter;
    tree.promote(counter, "clf", () => false);
    counter.deprel = deprel;
  }
}

/** Only the verbs "to be" stay copulas. Any other heads its predicate, and a 得 between them. */
function reheadLinkingVerbs(tree: Tree): void {
  for (const verb of tree.nodes.filter(({ deprel, xpos }) => deprel === "cop" && xpos === "VV")) {
    const predicate = tree.at(verb.head);
    const isWithin = ({ id, xpos }: Node): boolean => id > verb.id && id < predicate.id && xpos !== "DEV";
    tree.promote(verb, "xcomp", isWithin);
    verb.upos = "VERB";
    for (const marker of tree.children(verb))
      if (marker.xpos === "DEV" && marker.id > verb.id) marker.deprel = "compound:ext";
  }
}

/** A preposition that modifies a noun, as in 對他的愛, gives way to its complement. */
function demotePrepositions(tree: Tree): void {
  for (const preposition of tree.nodes.filter(({ upos, deprel }) => upos === "ADP" && /^(?:nmod|det)$/.test(deprel))) {
    const complement = tree
      .children(preposition)
      .find(({ id, deprel }) => id > preposition.id && /^(?:nmod|dobj|xcomp|ccomp)$/.test(deprel));
    if (complement) tree.promote(complement, "case", () => false);
  }
}

/** The 地 that makes an adverb depends on that word, and not on the verb. */
function reattachAdverbMarkers(tree: Tree): void {
  for (const marker of tree.nodes.filter(({ id, head, deprel }) => deprel === "mark:adv" && id > 1 && head > id))
    marker.head = tree.lineage(tree.at(marker.id - 1)).find(({ head }) => head === marker.head)?.id ?? marker.head;
}

function relabel(tree: Tree): void {
  const described = tree.nodes.map(
    ({ id, head, deprel, upos = "", xpos = "" }) =>
      `${deprel} ${upos}/${xpos}${head > id ? "<" : ">"}${head === 0 ? "" : (tree.at(head).upos ?? "")}`,
  );
  const hasChild = (node: Node, xpos: RegExp): boolean =>
    tree.children(node).some((child) => xpos.test(child.xpos ?? ""));
  tree.nodes.forEach((node, i) => {
    node.deprel = RELATIONS.find(([pattern]) => pattern.test(described[i]))?.[1] ?? node.deprel;
    if (node.deprel === "det" && hasChild(node, /^DEC$/) && node.upos !== "PRON") node.deprel = "nmod";
    if (node.deprel === "advcl" && /^(?:NOUN|PART|PROPN)$/.test(node.upos ?? "") && !hasChild(node, /^VC$/))
      node.deprel = "obl";
    node.upos = TAGS.find(([pattern]) => pattern.test(`${node.deprel} ${node.upos ?? ""}`))?.[1] ?? node.upos;
  });
  // The object that BA brings forward is an oblique, and so is the agent after BEI.
  for (const marker of tree.nodes.filter(({ xpos, head }) => xpos === "BB" && head !== 0)) {
    const verb = tree.at(marker.head);
    const noun = tree
      .children(verb)
      .find(({ id, deprel }) => id > marker.id && id < verb.id && /^(?:obj|nsubj|obl)$/.test(deprel));
    if (!noun) continue;
    noun.deprel = marker.deprel === "case" ? "obl:patient" : "obl:agent";
    if (marker.deprel === "case") marker.head = noun.id;
  }
}

/** A conjunction depends on the conjunct after it. */
function reattachConjunctions(tree: Tree): void {
  for (const node of tree.nodes.filter(({ id, head, deprel }) => deprel === "cc" && head < id)) {
    const next = tree.children(tree.at(node.head)).find(({ id, deprel }) => id > node.id && deprel === "conj");
    node.head = next?.id ?? node.head;
  }
}

/** A mark before a conjunct, a complement clause or a loose one depends on that; any other comma on the phrase that it closes. */
function reattachPunctuation(tree: Tree): void {
  for (const mark of tree.nodes.slice(1, -1)) {
    if (mark.deprel !== "punct" || FIXED_PUNCTUATION.test(mark.form) || tree.children(mark).length > 0) continue;
    const [left, right] = [mark.id - 1, mark.id + 1].map((id) => tree.lineage(tree.at(id)));
    if (left.includes(mark) || right.includes(mark)) continue;
    const opened = right.findLast((node) => !left.includes(node));
    const closed = left.findLast((node) => !right.includes(node));
    if (opened && opened.head < mark.id && /^(?:conj|parataxis|appos|flat|ccomp)/.test(opened.deprel))
      mark.head = opened.id;
    else if (CLAUSE_BREAK.test(mark.form))
      mark.head =
        (closed && closed.deprel !== "punct" ? closed : left.find((node) => right.includes(node)))?.id ?? mark.head;
  }
}

const STEPS = [
  reheadClauses,
  reheadNames,
  reheadClassifiers,
  reheadLinkingVerbs,
  demotePrepositions,
  relabel,
  reattachAdverbMarkers,
  reattachConjunctions,
  reattachPunctuation,
];

/** The words must have a tree. They are not changed. */
export function upgradeTree(words: readonly Word[]): Word[] {
  const tree = new Tree(words.map((word) => ({ ...word, head: word.head ?? 0, deprel: word.deprel ?? "dep" })));
  for (const step of STEPS) step(tree);
  return tree.nodes;
}
