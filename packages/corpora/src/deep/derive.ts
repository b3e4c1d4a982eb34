/**
 * Derives a deep tree from Universal Dependencies and gold roles, after section 4.1 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing".
 */
import { functionHeaded } from "@hondo/deep";
import {
  ALWAYS_REMOVED,
  deepTree,
  directLabel,
  keepingOne,
  reconstruct,
  relationOf,
  Rules,
  treeOf,
  type Link,
  type TreeNode,
} from "@hondo/deep/internal";
import type { DeepNode, Frame, Sentence, Word } from "@hondo/treebank";

const ACTANTS = ["I", "II", "III", "IV", "V", "VI"];

/** A content word under its governor in Universal Dependencies. */
export interface Dependent {
  word: Word;
  head: Word;
  /** The governor's frame, and the number of the word's role in it: -1 for an adjunct, and none without a role. */
  frame?: Frame;
  role?: number;
  /** The words that depend on a word there. */
  childrenOf: (word: Word) => Word[];
}

export interface Derivation {
  language: keyof typeof ALWAYS_REMOVED;
  /** Whether a preposition or conjunction is required by the governor, and so means nothing of its own. */
  isGoverned: (marker: Word, dependent: Dependent) => boolean;
  /** Whether the predicate has a place for arg0. If not, its arg1 is the first actant. */
  hasAgent: (dependent: Dependent) => boolean;
  /** The label of a dependent that has no role and whose marker is governed, if it is not its relation's. */
  unnumbered?: string;
}

function dependentOf({ words, roles = [] }: Sentence, id: number): Dependent | undefined {
  const word = words[id - 1];
  if (!word.head) return undefined;
  const frame = roles.find(({ predicate }) => predicate === word.head);
  const name = frame?.args.find(({ head }) => head === id)?.role;
  const role = name === undefined ? undefined : name === "argL" ? 1 : /^arg\d$/.test(name) ? Number(name[3]) : -1;
  return {
    word,
    head: words[word.head - 1],
    frame,
    role,
    childrenOf: (parent) => words.filter(({ head }) => head === parent.id),
  };
}

/** Returns a function that gives a sentence's deep tree. The sentence must have dependencies. */
export function deriver(derivation: Derivation): (sentence: Sentence) => DeepNode[] {
  const rules = new Rules(derivation.language);
  const contentOf = (node: TreeNode): TreeNode => {
    const complement = rules.complementOf(node);
    return complement ? contentOf(complement) : node;
  };
  const isLinker = (node: TreeNode): boolean => /> (?:case|mark)/.test(rules.describe(node));

  /** The `a` of `va a cantar` goes with its auxiliary, and the `de` of `es de madera` stays. */
  function isKept(node: TreeNode, sentence: Sentence): boolean {
    if (ALWAYS_REMOVED[derivation.language].test(rules.describe(node))) return false;
    if (!isLinker(node)) return true;
    if (/^(?:aux|cop).*:comp$/.test(node.word.deprel ?? ""))
      return node.word.deprel === "cop:comp" || contentOf(node).word.upos !== "VERB" || derivation.language !== "es";
    const dependent = dependentOf(sentence, contentOf(node).word.id);
    return !dependent || !derivation.isGoverned(node.word, dependent);
  }

  function labelOf(link: Link, sentence: Sentence): string {
    const direct = directLabel(link, rules.scheme);
    const dependent = dependentOf(sentence, contentOf(link.node).word.id);
    if (!dependent || direct === "COORD" || relationOf(link).endsWith(":comp")) return direct;
    // A copula or a modal verb has no frame of the content word's, and its subject is its first actant.
    if (dependent.head.id !== link.governor?.word.id) return /^[nc]subj/.test(relationOf(link)) ? "I" : direct;
    if (dependent.role === undefined)
      return direct === "ATTR" && link.through.some(isLinker) ? (derivation.unnumbered ?? direct) : direct;
    if (dependent.role < 0) return direct === "APPEND" ? direct : "ATTR";
    return ACTANTS[Math.min(ACTANTS.length - 1, Math.max(0, dependent.role - Number(!derivation.hasAgent(dependent))))];
  }

  return (sentence) => {
    const nodes = treeOf(functionHeaded(sentence.words));
    const stays = keepingOne(nodes, (node) => isKept(node, sentence));
    const links = reconstruct(nodes, stays, (node) => rules.claim(node));
    const labels = links.map((link) => labelOf(link, sentence));
    // Of two that fill the same place, as a doubled clitic and its noun do, a full phrase comes before a pronoun, and
    // else the first. The other is an attribute.
    const taken = new Set<string>();
    const order = links
      .map((_, i) => i)
      .sort((a, b) => Number(links[a].node.word.upos === "PRON") - Number(links[b].node.word.upos === "PRON"));
    for (const i of order.filter((one) => ACTANTS.includes(labels[one]))) {
      const place = `${links[i].governor?.word.id ?? 0} ${labels[i]}`;
      if (taken.has(place)) labels[i] = "ATTR";
      taken.add(place);
    }
    return deepTree(nodes, links, labels, rules);
  };
}
