/** From labelled links to deep nodes: their members, grammemes and lemmas, and restored subjects (section 3.5). */
import type { TreeNode } from "@hondo/linear";
import type { DeepNode, Word } from "@hondo/sentence";
import { isEmoji } from "@hondo/text";
import { ACTANTS, type RoleGuide } from "./guide.js";
import type { Link } from "./reconstruction.js";
import type { SchemeRules } from "./word-rules.js";

export const isPunctuation = ({ form, upos, deprel }: Word): boolean =>
  upos === "PUNCT" || deprel === "punct" || isEmoji(form) || /^(?![%&#@])\p{P}+$/u.test(form);

/** Lists each link's removed words in order. An auxiliary joins the verb below it, and any other word its governor. */
function membersOf(nodes: readonly TreeNode[], links: readonly Link[], rules: SchemeRules): TreeNode[][] {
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

/** A node has the inflection of its highest auxiliary, or else of its own word. */
const inflectedOf = ({ node, through }: Link, members: readonly TreeNode[], rules: SchemeRules): Word =>
  (through.findLast((one) => members.includes(one) && rules.of(one).isAuxiliary) ?? node).word;

function grammemesOf(
  word: Word,
  inflected: Word,
  members: readonly TreeNode[],
  rules: SchemeRules,
): Record<string, string> {
  const grammemes: Record<string, string> = {};
  const number = rules.isNominal(word.upos ?? "") ? rules.inflection(inflected, "number") : undefined;
  if (number !== undefined) grammemes.number = number;
  if (rules.isVerbal(inflected.upos ?? "")) {
    const finiteness = rules.inflection(inflected, "finiteness");
    const mood = rules.inflection(inflected, "mood");
    const tense = rules.inflection(inflected, "tense");
    if (finiteness !== undefined) grammemes.finiteness = finiteness;
    if (mood !== undefined) grammemes.mood = mood;
    if (tense !== undefined && (finiteness ?? "FIN") === "FIN") grammemes.tense = tense;
  }
  for (const member of members) {
    const traits = rules.of(member).grammemes;
    // A perfect auxiliary does not take a verb out of the future.
    for (const name in traits) if (name !== "tense" || grammemes.tense !== "FUT") grammemes[name] = traits[name];
  }
  return grammemes;
}

function deepLemmaOf(node: TreeNode, members: readonly TreeNode[], rules: SchemeRules): string {
  const { reflexive } = rules.scheme;
  let lemma = node.word.lemma ?? node.word.form;
  let parts = "";
  for (const member of members) {
    const { isReflexive, isConflated } = rules.of(member);
    const { parent } = member;
    if (isReflexive && rules.isVerbal(node.word.upos ?? "") && reflexive?.verb.test(lemma))
      lemma = (reflexive.homographs?.[lemma] ?? lemma) + reflexive.suffix;
    if (isConflated && (parent === node || (parent && members.includes(parent) && rules.of(parent).isConflated)))
      parts += `_${member.word.form}`;
  }
  return lemma + parts;
}

function wordsOf({ id }: Word, members: readonly TreeNode[]): number[] {
  if (members.length === 0) return [id];
  const ids = members.map(({ word }) => word.id);
  return ids.toSpliced(ids.findLastIndex((other) => other < id) + 1, 0, id);
}

/** Makes the subject that a verb's agreement implies. It stands right before that verb. */
function restoredSubject(id: number, rel: string, verb: Word, rules: SchemeRules): DeepNode {
  const person = rules.inflection(verb, "person") ?? "3";
  const number = rules.inflection(verb, "number") ?? "SG";
  const lemma = `pers${person}_num${number}`;
  return { id, lemma, head: id + 1, rel, words: [], restored: true, grammemes: { person, number } };
}

/** The nodes are in the order of their words. */
export function deepTree(
  nodes: readonly TreeNode[],
  links: readonly Link[],
  labels: readonly string[],
  rules: SchemeRules,
  guide?: RoleGuide,
): DeepNode[] {
  if (links.length === 0) return [];
  const allMembers = membersOf(nodes, links, rules);
  const { nullSubjects } = rules.scheme;
  const showsSubject = ({ children }: TreeNode): boolean => children.some((child) => rules.of(child).isSubject);
  const isSubjectless = ({ word }: TreeNode): boolean => guide?.subjectless?.has(word.id) ?? false;

  /** Names the actant that a verb's dropped subject is, if it has one. `verb` has the verb's node and then its members. */
  function droppedActant(verb: readonly TreeNode[], lemma: string, voice?: string): string | undefined {
    const [node] = verb;
    const open = ACTANTS.slice((guide?.isNullFirst(node.word.id) ?? voice !== "PASS") ? 0 : 1);
    const rel = open.find((name) => !links.some(({ governor }, other) => governor === node && labels[other] === name));
    if (guide?.subjectless) return rel;
    return rel === open[0] && !nullSubjects?.impersonal?.test(lemma) && !verb.some(showsSubject) ? rel : undefined;
  }

  const tree: DeepNode[] = [];
  const ids = new Array<number>(nodes.length + 1);
  links.forEach((link, i) => {
    const { node } = link;
    const members = allMembers[i];
    const inflected = inflectedOf(link, members, rules);
    const grammemes = grammemesOf(node.word, inflected, members, rules);
    const lemma = deepLemmaOf(node, members, rules);
    const mayLack = guide?.subjectless
      ? isSubjectless(node) || members.some(isSubjectless)
      : grammemes.finiteness === "FIN";
    const rel = nullSubjects && mayLack ? droppedActant([node, ...members], lemma, grammemes.voice) : undefined;
    if (rel) tree.push(restoredSubject(tree.length + 1, rel, inflected, rules));
    const { id: word } = node.word;
    const words = wordsOf(node.word, members);
    ids[word] = tree.push({ id: tree.length + 1, lemma, head: 0, rel: labels[i], word, words, grammemes });
  });
  for (const { node, governor } of links) if (governor) tree[ids[node.word.id] - 1].head = ids[governor.word.id];
  return tree;
}
