/**
 * Derives a deep tree from Universal Dependencies and gold roles, after section 4.1 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing".
 */
import {
  ACTANTS,
  deepTrees,
  directLabel,
  keepAtLeastOne,
  PackedDeepTree,
  reconstruct,
  relationOf,
  RoleGuide,
  SchemeRules,
  SurfaceTrees,
  type Links,
} from "@hondo/deep";
import { functionHeadedArcs } from "@hondo/dependency";
import { languageOf } from "@hondo/languages";
import { completeFrames } from "@hondo/roles";
import {
  childrenOf,
  columnsOfTrees,
  isCoreRole,
  NO_ROW,
  outline,
  type DeepNode,
  type Frame,
  type HpsgNode,
  type Sentence,
  type Word,
} from "@hondo/sentence";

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

function nullSubjectVerbsIn(tree: HpsgNode): number[] {
  const { leaves, attachments } = outline(tree);
  return leaves.flatMap(({ words }, i) => (words.length > 0 ? [] : leaves[attachments[i].governor].words.slice(0, 1)));
}

const isLinker = (surface: SurfaceTrees, id: number): boolean => /> (?:case|mark)/.test(surface.describe(id));

/**
 * Returns a function that gives a sentence's deep tree. The sentence must have dependencies. It is alone in its columns,
 * so a word's row is its id.
 */
export function deriver(derivation: DerivationRules): (sentence: Sentence) => DeepNode[] {
  const rules = new SchemeRules(derivation.language);

  /** A preposition between an auxiliary and its verb may go with the auxiliary, but one after a copula stays. */
  function stays(sentence: Sentence, surface: SurfaceTrees, id: number): boolean {
    if (surface.traitsOf(id).isEmpty) return false;
    if (!isLinker(surface, id)) return true;
    const deprel = surface.relationOf(id);
    const content = surface.contentOf(id);
    if (/^(?:aux|cop).*:comp$/.test(deprel))
      return deprel === "cop:comp" || sentence.words[content - 1].upos !== "VERB" || !derivation.auxiliariesTakeLinkers;
    const dependent = dependentOf(sentence, content);
    return !dependent || !derivation.isGoverned(sentence.words[id - 1], dependent);
  }

  function labelOf(sentence: Sentence, surface: SurfaceTrees, links: Links, id: number): string {
    const direct = directLabel(surface, links, id);
    const relation = relationOf(surface, links, id);
    const dependent = dependentOf(sentence, surface.contentOf(id));
    if (!dependent || direct === "COORD" || relation.endsWith(":comp")) return direct;
    // A copula or a modal verb has no frame of the content word's, and its subject is its first actant.
    if (dependent.head.id !== links.governor[id]) return /^[nc]subj/.test(relation) ? "I" : direct;
    if (dependent.role === undefined) {
      let lost = links.nextRemoved(surface, id, id);
      while (lost !== NO_ROW && !isLinker(surface, lost)) lost = links.nextRemoved(surface, id, lost);
      return derivation.unnumbered?.(dependent, lost !== NO_ROW) ?? direct;
    }
    if (dependent.role < 0) return direct === "APPEND" ? direct : "ATTR";
    return actantOf(dependent, derivation.hasAgent(dependent) ? 0 : 1);
  }

  return (given) => {
    const sentence = { ...given, roles: structuredClone(given.roles ?? []) };
    const { words, roles, hpsg } = sentence;
    completeFrames(roles, words, languageOf(derivation.language), hpsg !== undefined);
    const columns = columnsOfTrees([words]);
    const guide = new RoleGuide(columns);
    guide.add(0, roles, hpsg && nullSubjectVerbsIn(hpsg));
    const surface = new SurfaceTrees(columns, rules, functionHeadedArcs(columns));
    const isKept = new Uint8Array(columns.rowCount);
    for (const { id } of words) isKept[id] = Number(!guide.isDouble[id] && stays(sentence, surface, id));
    keepAtLeastOne(surface, isKept);
    const links = reconstruct(surface, isKept, (id) => surface.claimOf(id));
    const labels = Array.from(isKept, (kept, id) => (kept ? labelOf(sentence, surface, links, id) : ""));
    // Of two that fill the same place, a full phrase comes before a pronoun, and else the first. The other is an attribute.
    const taken = new Set<string>();
    const actants = words.filter(({ id }) => ACTANTS.includes(labels[id]));
    for (const { id } of actants.sort((a, b) => Number(a.upos === "PRON") - Number(b.upos === "PRON"))) {
      const place = `${links.governor[id]} ${labels[id]}`;
      if (taken.has(place)) labels[id] = "ATTR";
      taken.add(place);
    }
    return new PackedDeepTree(deepTrees(surface, links, labels, guide), 0).unpack();
  };
}
