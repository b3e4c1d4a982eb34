/**
 * Derives a deep tree from Universal Dependencies and gold roles, after section 4.1 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing".
 */
import {
  ACTANTS,
  deepTree,
  directLabel,
  RoleGuide,
  keepingAtLeastOne,
  reconstruct,
  relationOf,
  SchemeRules,
  type Link,
} from "@hondo/deep";
import { functionHeaded } from "@hondo/dependency";
import { languageOf } from "@hondo/languages";
import { hashedTreeOf, type TreeNode } from "@hondo/linear";
import { completeFrames } from "@hondo/roles";
import { childrenOf, isCoreRole, outline, type DeepNode, type Frame, type Sentence, type Word } from "@hondo/sentence";

/** A dependent is a content word under its governor in Universal Dependencies. */
export interface Dependent {
  word: Word;
  head: Word;
  /** `frame` is the governor's, and `role` numbers the word's role in it. An adjunct has -1. */
  frame?: Frame;
  role?: number;
  theme?: string;
  childrenOf: (word: Word) => Word[];
}

export interface DerivationRules {
  language: string;
  /** Tells whether the governor requires a preposition or conjunction, which then means nothing of its own. */
  isGoverned: (marker: Word, dependent: Dependent) => boolean;
  /** Tells whether the predicate has a place for arg0. If not, its arg1 is the first actant. */
  hasAgent: (dependent: Dependent) => boolean;
  /** May label a dependent that has no role. `isGoverned` is said of its preposition or conjunction. */
  unnumbered?: (dependent: Dependent, isGoverned: boolean) => string | undefined;
  /** If this is set, a linker between an auxiliary and its verb goes with the auxiliary. */
  auxiliariesTakeLinkers?: boolean;
  /** If this is set, the labels come from the syntax alone. */
  ignoresRoles?: boolean;
}

export const isNoun = ({ upos = "" }: Word): boolean => /^(?:NOUN|PROPN|PRON|NUM)$/.test(upos);
export const hasArg0 = ({ frame }: Dependent): boolean => frame?.args.some(({ role }) => role === "arg0") ?? false;

function dependentOf({ words, roles = [] }: Sentence, id: number): Dependent | undefined {
  const word = words[id - 1];
  if (!word.head) return undefined;
  const frame = roles.find(({ predicate }) => predicate === word.head);
  const { role: name, theme } = frame?.args.find(({ head }) => head === id) ?? {};
  const role = name === undefined ? undefined : name === "argL" ? 1 : isCoreRole(name) ? Number(name[3]) : -1;
  return { word, head: words[word.head - 1], frame, role, theme, childrenOf: (one) => childrenOf({ words }, one) };
}

/**
 * Roles 3 and 4 are a motion's start and end, whatever else the verb has, so they follow on the last role that is there.
 * So does a place. A recipient keeps its number, so a verb may have a III and no II.
 */
function actantOf({ frame, role = 0, theme }: Dependent, first: number): string {
  const numbers = frame?.args.flatMap((other) => (isCoreRole(other.role) ? Number(other.role[3]) : [])) ?? [];
  const before = new Set(numbers.filter((other) => other > first && other < role)).size;
  const place = role > 2 || (role === 2 && theme === "loc") ? Math.min(role - first, before + 1) : role - first;
  return ACTANTS[Math.min(ACTANTS.length - 1, Math.max(0, place))];
}

/** Returns a function that gives a sentence's deep tree. The sentence must have dependencies. */
export function deriver(derivation: DerivationRules): (sentence: Sentence) => DeepNode[] {
  const rules = new SchemeRules(derivation.language);
  const isLinker = (node: TreeNode): boolean => /> (?:case|mark)/.test(rules.describe(node));

  /** A preposition between an auxiliary and its verb may go with the auxiliary, but one after a copula stays. */
  function isKept(node: TreeNode, sentence: Sentence): boolean {
    if (rules.of(node).isEmpty) return false;
    if (!isLinker(node)) return true;
    const { deprel = "" } = node.word;
    const { id, upos } = rules.contentOf(node).word;
    if (/^(?:aux|cop).*:comp$/.test(deprel))
      return deprel === "cop:comp" || upos !== "VERB" || !derivation.auxiliariesTakeLinkers;
    const dependent = dependentOf(sentence, id);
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
    const guide = new RoleGuide(sentence.roles, sentence.hpsg && outline(sentence.hpsg));
    const nodes = hashedTreeOf(functionHeaded(sentence.words));
    const stays = keepingAtLeastOne(nodes, (node) => !guide.isDouble(node.word.id) && isKept(node, sentence));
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
