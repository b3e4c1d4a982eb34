/** Expands a sentence's tree into its full sign, by unifying the rules with the lexical entries (section 4.6). */
import { DataError } from "@hondo/io";
import { engine, type Engine } from "@hondo/native-cky";
import { headIsLeft, outline, type Constituent, type Disagreement, type Outline, type Sentence } from "@hondo/sentence";
import { leafTraits } from "../lexicon.js";
import { formatSupertag, parseSupertag, type Valence } from "../supertag.js";
import { Arena, flatten } from "../unification/arena.js";
import type { FeatureStructure } from "../unification/feature-structure.js";
import { parseFeatureStructure } from "../unification/notation.js";
import { UnificationError, type UnifyOptions } from "../unification/unify.js";
import { valencesOf } from "../valences.js";
import { entryOf } from "./lexical-entry.js";
import { addPhrase, type Sign } from "./phrase.js";
import { PRINCIPLES } from "./rules.js";

export interface SignOptions extends UnifyOptions {
  /** Applies the Agreement Principle wherever it holds, and lists where it does not. */
  agreement?: boolean;
}

/** What an equation is for: a daughter of a phrase, the agreement of its daughters, or else the root. */
type Label = { phrase: Constituent; daughter?: string } | undefined;

const ROOT = flatten(parseFeatureStructure(PRINCIPLES.root));
const AGREEMENT = flatten(parseFeatureStructure(PRINCIPLES.agreement));

function describe({ words }: Sentence, { leaves }: Outline, first: number, last: number): string {
  const ids = leaves.slice(first, last + 1).flatMap((leaf) => leaf.words);
  if (ids.length === 0) return `the null subject at leaf ${first + 1}`;
  const text = ids.map((id) => words[id - 1].form).join(" ");
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}" (${ids.length > 1 ? `words ${ids[0]} to` : "word"} ${ids[ids.length - 1]})`;
}

/**
 * A leaf that is labelled with a category alone gets its valence from the tree. Any other has its supertag's, to which
 * the tree adds what a supertag cannot say: the order of complements across sides, and which one is a content verb.
 */
function leafValences(sentence: Sentence, tree: Outline): Valence[] {
  const given = tree.leaves.map(({ supertag }, leaf) => {
    try {
      return parseSupertag(supertag.length === 1 ? `${supertag}-x` : supertag);
    } catch (error) {
      throw new DataError(`${describe(sentence, tree, leaf, leaf)}: ${(error as DataError).reason}`);
    }
  });
  const facts = given.map(({ category }, leaf) => {
    const forms = tree.leaves[leaf].words.map((id) => sentence.words[id - 1].form);
    return { category, traits: leafTraits(category, forms) };
  });
  const skeleton = ({ category, features }: Valence): string =>
    formatSupertag({ category, features: features.map((feature) => ({ ...feature, role: undefined })) });
  return valencesOf(tree, facts).map((derived, leaf) => {
    if (tree.leaves[leaf].supertag.length === 1) return derived;
    if (skeleton(derived) !== skeleton(given[leaf])) return given[leaf];
    const lefts = given[leaf].features.filter(({ onLeft }) => onLeft);
    const rights = given[leaf].features.filter(({ onLeft }) => !onLeft);
    return {
      ...derived,
      features: derived.features.map((feature) => ({
        ...feature,
        role: (feature.onLeft ? lefts : rights).shift()?.role ?? feature.role,
      })),
    };
  });
}

/** A clause or a coordination has no agreement of its own, and takes no part (section 4.7). */
function mustAgree(
  { rule, head, dependent, first, last }: Constituent,
  signs: readonly Sign[],
  { attachments }: Outline,
): boolean {
  const isCoordinated = (leaf: number): boolean =>
    attachments.some((other, i) => other.rule === "coord_left" && other.governor === leaf && i >= first && i <= last);
  const headCategory = signs[head].category;
  const dependentCategory = signs[dependent].category;
  const applies = rule.includes("spec")
    ? "dnpa".includes(dependentCategory) && !(dependentCategory === "d" && headCategory === "v")
    : rule.includes("mod") && dependentCategory === "a" && "np".includes(headCategory);
  return applies && !isCoordinated(dependent) && (headCategory === "v" || !isCoordinated(head));
}

/** Throws a DataError that names the words if a supertag is ill-formed, or if the tree does not unify. */
export function signOf(
  sentence: Sentence,
  { agreement = false, backend }: SignOptions = {},
): { sign: FeatureStructure; disagreements: Disagreement[] } {
  return expandSign(engine(backend), sentence, agreement);
}

export function expandSign(solver: Engine, sentence: Sentence, agreement: boolean): ReturnType<typeof signOf> {
  if (!sentence.hpsg) throw new DataError(`a sign needs an HPSG tree, and "${sentence.text.slice(0, 40)}" has none.`);
  const tree = outline(sentence.hpsg);
  const arena = new Arena<Label>();
  // Each leaf's entry is replaced by its largest projection so far.
  const signs = leafValences(sentence, tree).map((valence, leaf): Sign => {
    const words = tree.leaves[leaf].words.map((id) => sentence.words[id - 1]);
    const node = arena.add(flatten(entryOf(valence, words)));
    return { node, category: valence.category, hasRel: valence.features.some(({ marker }) => marker === "r") };
  });
  for (const phrase of tree.constituents) {
    const { rule, head, dependent } = phrase;
    const [left, right] = headIsLeft(rule) ? [head, dependent] : [dependent, head];
    signs[head] = addPhrase(arena, rule, signs[left], signs[right], (daughter) => ({ phrase, daughter }));
    if (agreement && mustAgree(phrase, signs, tree)) arena.equate(signs[head].node, arena.add(AGREEMENT), { phrase });
  }
  const { node } = signs[tree.attachments.findIndex(({ governor }) => governor < 0)];
  arena.equate(node, arena.add(ROOT), undefined);

  const { failures, read } = arena.solve(solver);
  const disagreements = failures.map(({ label, path, types }): Disagreement => {
    if (!label) {
      const text = describe(sentence, tree, 0, tree.leaves.length - 1);
      throw new UnificationError(path, types, `${text} still expects something: `);
    }
    const { rule, first, last, head, dependent } = label.phrase;
    if (label.daughter !== undefined) {
      const text = describe(sentence, tree, first, last);
      throw new UnificationError([label.daughter, ...path], types, `${rule} does not apply to ${text}: `);
    }
    const values: [string, string] = path[0] === "RULE_HEAD" ? types : [types[1], types[0]];
    return {
      rule,
      head: tree.leaves[head].words,
      dependent: tree.leaves[dependent].words,
      path: path.slice(1),
      values,
    };
  });
  return { sign: read(node), disagreements };
}
