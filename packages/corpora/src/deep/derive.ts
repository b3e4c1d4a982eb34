/**
 * Derives a deep tree from Universal Dependencies and gold roles, after section 4.1 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing".
 */
import {
  ACTANTS,
  ALWAYS_REMOVED,
  deepTree,
  directLabel,
  Guide,
  keepingOne,
  reconstruct,
  relationOf,
  Rules,
  type Link,
} from "@hondo/deep";
import { functionHeaded } from "@hondo/dependency";
import { languageOf } from "@hondo/languages";
import { treeOf, type TreeNode } from "@hondo/linear";
import { completeFrames } from "@hondo/roles";
import { isCoreRole, outline, type DeepNode, type Frame, type Sentence, type Word } from "@hondo/sentence";

/** A content word under its governor in Universal Dependencies. */
export interface Dependent {
  word: Word;
  head: Word;
  /** The governor's frame, and the number of the word's role in it: -1 for an adjunct, and none without a role. */
  frame?: Frame;
  role?: number;
  theme?: string;
  /** The words that depend on a word there. */
  childrenOf: (word: Word) => Word[];
}

export interface Derivation {
  language: keyof typeof ALWAYS_REMOVED;
  /** Whether a preposition or conjunction is required by the governor, and so means nothing of its own. */
  isGoverned: (marker: Word, dependent: Dependent) => boolean;
  /** Whether the predicate has a place for arg0. If not, its arg1 is the first actant. */
  hasAgent: (dependent: Dependent) => boolean;
  /** The label of a dependent that has no role, if it is not its relation's. `isGoverned` is said of its marker. */
  unnumbered?: (dependent: Dependent, isGoverned: boolean) => string | undefined;
  /** Whether a linker between an auxiliary and its verb goes with the auxiliary. */
  auxiliariesTakeLinkers?: boolean;
  /** Whether the labels come from the syntax alone. */
  ignoresRoles?: boolean;
}

function dependentOf({ words, roles = [] }: Sentence, id: number): Dependent | undefined {
  const word = words[id - 1];
  if (!word.head) return undefined;
  const frame = roles.find(({ predicate }) => predicate === word.head);
  const { role: name, theme } = frame?.args.find(({ head }) => head === id) ?? {};
  const role = name === undefined ? undefined : name === "argL" ? 1 : isCoreRole(name) ? Number(name[3]) : -1;
  return {
    word,
    head: words[word.head - 1],
    frame,
    role,
    theme,
    childrenOf: (parent) => words.filter(({ head }) => head === parent.id),
  };
}

/**
 * Roles 3 and 4 are a motion's start and end, whatever else the verb has, so they follow on the last role that is there.
 * So does a place. A recipient keeps its number: "me dijo" has a III and no II.
 */
function actantOf({ frame, role = 0, theme }: Dependent, first: number): string {
  const numbers = frame?.args.flatMap((other) => (isCoreRole(other.role) ? Number(other.role[3]) : [])) ?? [];
  const before = new Set(numbers.filter((other) => other > first && other < role)).size;
  const place = role > 2 || (role === 2 && theme === "loc") ? Math.min(role - first, before + 1) : role - first;
  return ACTANTS[Math.min(ACTANTS.length - 1, Math.max(0, place))];
}

/** Returns a function that gives a sentence's deep tree. The sentence must have dependencies. */
export function deriver(derivation: Derivation): (sentence: Sentence) => DeepNode[] {
  const rules = new Rules(derivation.language);
  const isLinker = (node: TreeNode): boolean => /> (?:case|mark)/.test(rules.describe(node));

  /** The `a` of `va a cantar` goes with its auxiliary, and the `de` of `es de madera` stays. */
  function isKept(node: TreeNode, sentence: Sentence): boolean {
    if (ALWAYS_REMOVED[derivation.language].test(rules.describe(node))) return false;
    if (!isLinker(node)) return true;
    if (/^(?:aux|cop).*:comp$/.test(node.word.deprel ?? ""))
      return (
        node.word.deprel === "cop:comp" ||
        rules.contentOf(node).word.upos !== "VERB" ||
        !derivation.auxiliariesTakeLinkers
      );
    const dependent = dependentOf(sentence, rules.contentOf(node).word.id);
    return !dependent || !derivation.isGoverned(node.word, dependent);
  }

  function labelOf(link: Link, sentence: Sentence): string {
    const direct = directLabel(link, rules.scheme);
    const dependent = dependentOf(sentence, rules.contentOf(link.node).word.id);
    if (!dependent || direct === "COORD" || relationOf(link).endsWith(":comp")) return direct;
    // A copula or a modal verb has no frame of the content word's, and its subject is its first actant.
    if (dependent.head.id !== link.governor?.word.id) return /^[nc]subj/.test(relationOf(link)) ? "I" : direct;
    if (dependent.role === undefined) return derivation.unnumbered?.(dependent, link.through.some(isLinker)) ?? direct;
    if (dependent.role < 0) return direct === "APPEND" ? direct : "ATTR";
    return actantOf(dependent, derivation.hasAgent(dependent) ? 0 : 1);
  }

  return (given) => {
    const sentence = { ...given, roles: structuredClone(given.roles ?? []) };
    completeFrames(sentence.roles, sentence.words, languageOf(derivation.language), sentence.hpsg !== undefined);
    const guide = new Guide(sentence.roles, sentence.hpsg && outline(sentence.hpsg));
    const nodes = treeOf(functionHeaded(sentence.words));
    const stays = keepingOne(nodes, (node) => !guide.isDouble(node.word.id) && isKept(node, sentence));
    const links = reconstruct(nodes, stays, (node) => rules.claim(node));
    const labels = links.map((link) => labelOf(link, sentence));
    // Of two that fill the same place, a full phrase comes before a pronoun, and else the first. The other is an attribute.
    const taken = new Set<string>();
    const order = links
      .map((_, i) => i)
      .sort((a, b) => Number(links[a].node.word.upos === "PRON") - Number(links[b].node.word.upos === "PRON"));
    for (const i of order.filter((one) => ACTANTS.includes(labels[one]))) {
      const place = `${links[i].governor?.word.id ?? 0} ${labels[i]}`;
      if (taken.has(place)) labels[i] = "ATTR";
      taken.add(place);
    }
    return deepTree(nodes, links, labels, rules, guide);
  };
}
