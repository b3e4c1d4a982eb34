/** From labelled links to deep nodes: their members, grammemes and lemmas, and restored subjects (section 3.5). */
import type { DeepNode, Word } from "@hondo/treebank";
import type { TreeNode } from "../hashed-tree.js";
import type { Link } from "./reconstruction.js";
import type { Scheme } from "./schemes.js";
import type { Rules } from "./word-rules.js";

export const isPunctuation = ({ form, upos, deprel }: Word): boolean =>
  upos === "PUNCT" || deprel === "punct" || /^(?![%&#@])\p{P}+$/u.test(form);

/** For each link, its removed words in their order. An auxiliary joins the verb below it, and any other word its governor. */
function membersOf(nodes: readonly TreeNode[], links: readonly Link[], rules: Rules): TreeNode[][] {
  const owners = new Array<number | undefined>(nodes.length + 1);
  links.forEach(({ node, governor, through }, i) => {
    owners[node.word.id] = i;
    const joining = governor ? through.findLastIndex((word) => rules.of(word).isAuxiliary) + 1 : through.length;
    for (let step = 0; step < joining; step++) owners[through[step].word.id] ??= i;
  });
  const members = links.map((): TreeNode[] => []);
  const root = links.findIndex(({ governor }) => !governor);
  for (const node of nodes) {
    let owner: TreeNode | undefined = node;
    while (owner && owners[owner.word.id] === undefined) owner = owner.parent;
    const link = (owner && owners[owner.word.id]) ?? root;
    if (links[link].node !== node && !isPunctuation(node.word)) members[link].push(node);
  }
  return members;
}

/** A word's own features, as grammemes. */
function inflectionOf({ feats }: Word, { features }: Scheme): Record<string, string | undefined> {
  const inflection: Record<string, string | undefined> = {};
  for (const name in feats) {
    const row = Object.hasOwn(features, name) ? features[name] : undefined;
    if (row) inflection[row[0]] = row[1] ? row[1][feats[name]] : feats[name];
  }
  return inflection;
}

/** Also gives the subject that the verb's agreement implies, if it is finite. */
function describeNode(
  { node, through }: Link,
  members: readonly TreeNode[],
  rules: Rules,
): { deep: Omit<DeepNode, "id" | "head" | "rel">; subject?: Record<string, string> } {
  const { word } = node;
  const first = through.findLast((one) => members.includes(one) && rules.of(one).isAuxiliary) ?? node;
  const { person, number, finiteness, mood, tense } = inflectionOf(first.word, rules.scheme);
  const grammemes: Record<string, string> = {};
  if (number !== undefined && rules.scheme.nominal.test(word.upos ?? "")) grammemes.number = number;
  if (rules.scheme.verbal.test(first.word.upos ?? "")) {
    if (finiteness !== undefined) grammemes.finiteness = finiteness;
    if (mood !== undefined) grammemes.mood = mood;
    if (tense !== undefined && (finiteness ?? "FIN") === "FIN") grammemes.tense = tense;
  }
  let lemma = word.lemma ?? word.form;
  let parts = "";
  for (const member of members) {
    const said = rules.of(member);
    // `will have` and `habrá` stay in the future.
    for (const name in said.grammemes)
      if (name !== "tense" || grammemes.tense !== "FUT") grammemes[name] = said.grammemes[name];
    if (said.isReflexive && !lemma.endsWith("se")) lemma += "se";
    if (
      said.isConflated &&
      (member.parent === node ||
        (member.parent && members.includes(member.parent) && rules.of(member.parent).isConflated))
    )
      parts += `_${member.word.form}`;
  }
  const words: number[] = [];
  for (const member of members) if (member.word.id < word.id) words.push(member.word.id);
  words.push(word.id);
  for (const member of members) if (member.word.id > word.id) words.push(member.word.id);
  const deep = { lemma: lemma + parts, word: word.id, words, grammemes };
  return grammemes.finiteness === "FIN"
    ? { deep, subject: { person: person ?? "3", number: number ?? "SG" } }
    : { deep };
}

/** The nodes are in the order of their words, and a restored subject stands before its verb. */
export function deepTree(
  nodes: readonly TreeNode[],
  links: readonly Link[],
  labels: readonly string[],
  rules: Rules,
): DeepNode[] {
  if (links.length === 0) return [];
  const members = membersOf(nodes, links, rules);
  const { subject: dropsSubjects, impersonal } = rules.scheme;
  const tree: DeepNode[] = [];
  const ids = new Int32Array(nodes.length + 1);
  links.forEach((link, i) => {
    const { deep, subject } = describeNode(link, members[i], rules);
    if (subject && dropsSubjects && !impersonal?.test(deep.lemma)) {
      const rel = deep.grammemes.voice === "PASS" ? "II" : "I";
      const hasOne =
        links.some(({ governor }, other) => governor === link.node && labels[other] === rel) ||
        [link.node, ...members[i]].some(({ children }) => children.some((child) => rules.of(child).isSubject));
      const lemma = `pers${subject.person}_num${subject.number}`;
      if (!hasOne)
        tree.push({
          id: tree.length + 1,
          lemma,
          head: tree.length + 2,
          rel,
          words: [],
          restored: true,
          grammemes: subject,
        });
    }
    const { lemma, word, words, grammemes } = deep;
    ids[link.node.word.id] = tree.push({ id: tree.length + 1, lemma, head: 0, rel: labels[i], word, words, grammemes });
  });
  for (const { node, governor } of links) if (governor) tree[ids[node.word.id] - 1].head = ids[governor.word.id];
  return tree;
}
