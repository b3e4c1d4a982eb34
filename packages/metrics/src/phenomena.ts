/** The particular phenomena of Chiruzzo, "Statistical Deep Parsing for Spanish", section 6.3. */
import type { Rule } from "@hondo/sentence";
import type { PlacedTree } from "./placed-trees.js";
import { classification, overlap, type Classification, type Score } from "./score.js";

/** An instance is right if all of its leaves are. `role` is what it is classified by. */
interface Instance {
  leaves: number[];
  role?: string;
}

const indices = ({ leaves }: PlacedTree): number[] => leaves.map((_, leaf) => leaf);
const attachedBy = (tree: PlacedTree, rule: Rule): number[] =>
  indices(tree).filter((leaf) => tree.attachments[leaf].rule === rule);
const governorOf = (tree: PlacedTree, leaf: number): number => tree.attachments[leaf].governor;
const roleOf = ({ arcs }: PlacedTree, leaf: number): string =>
  arcs.find((arc) => arc.leaf === leaf)?.argument.role ?? "none";

/** Each leaf that starts a chain of attachments by the rule, with the rest of its chain. */
function chains(tree: PlacedTree, rule: Rule): Instance[] {
  const links = attachedBy(tree, rule);
  const from = (leaf: number): number[] => [
    leaf,
    ...links.filter((link) => governorOf(tree, link) === leaf).flatMap(from),
  ];
  return [...new Set(links.map((link) => governorOf(tree, link)))]
    .filter((leaf) => !links.includes(leaf))
    .map((leaf) => ({ leaves: from(leaf) }));
}

/** Each relative clause by its pronoun, its verb and its noun, with the role of the expression that holds the pronoun. */
function relatives(tree: PlacedTree): Instance[] {
  return attachedBy(tree, "head_rel").map((verb) => {
    const { first, last, governor } = tree.attachments[verb];
    const inside = indices(tree).slice(first, last + 1);
    const pronoun =
      inside.find((leaf) => /-r[a-z]/.test(tree.leaves[leaf].supertag)) ??
      inside.find((leaf) => tree.leaves[leaf].supertag.startsWith("p")) ??
      first;
    let expression = pronoun;
    while (expression !== verb && governorOf(tree, expression) !== verb) expression = governorOf(tree, expression);
    return { leaves: [pronoun, verb, governor], role: roleOf(tree, expression) };
  });
}

function doubledClitics({ arcs, attachments }: PlacedTree): Instance[] {
  const by = (pattern: RegExp): typeof arcs =>
    arcs.filter(({ leaf }) => leaf >= 0 && pattern.test(attachments[leaf].rule));
  return by(/clitic/).flatMap((clitic) =>
    by(/spec|comp/)
      .filter(({ predicate, argument }) => predicate === clitic.predicate && argument.role === clitic.argument.role)
      .map(({ leaf, predicate }) => ({ leaves: [clitic.leaf, leaf, predicate] })),
  );
}

/** Verbs, or first verbs of a periphrasis, that have no subject, not even a null one or one shared with a conjunct. */
function impersonalVerbs(tree: PlacedTree): Instance[] {
  const isFirstVerb = (leaf: number): boolean =>
    tree.leaves[leaf].supertag.startsWith("v") && tree.attachments[leaf].rule !== "head_comp_sem";
  const withSubject = new Set(
    [...attachedBy(tree, "spec_head"), ...attachedBy(tree, "head_spec")].map((leaf) => governorOf(tree, leaf)),
  );
  return indices(tree)
    .filter((leaf) => isFirstVerb(leaf) && !withSubject.has(leaf) && !/-s[a-z]/.test(tree.leaves[leaf].supertag))
    .map((leaf) => ({ leaves: [leaf] }));
}

const PHENOMENA: Record<string, (tree: PlacedTree) => Instance[]> = {
  "Postponed subjects": (tree) =>
    attachedBy(tree, "head_spec")
      .filter((leaf) => tree.leaves[leaf].words.length > 0)
      .map((leaf) => ({ leaves: [leaf, governorOf(tree, leaf)] })),
  Clitics: (tree) =>
    attachedBy(tree, "clitic_head").map((leaf) => ({
      leaves: [leaf, governorOf(tree, leaf)],
      role: roleOf(tree, leaf),
    })),
  "Clitic doubling": doubledClitics,
  Relatives: (tree) => relatives(tree).map(({ leaves, role }) => ({ leaves: leaves.slice(0, 2), role })),
  "Relative referents": relatives,
  "Coordination chains": (tree) => chains(tree, "coord_left"),
  Periphrases: (tree) => chains(tree, "head_comp_sem"),
  "Impersonal verbs": impersonalVerbs,
};

const CLASSIFIED = ["Clitics", "Relatives"];

export interface PhenomenonScores {
  /** How well each phenomenon is identified. */
  phenomena: Record<string, Score>;
  /** How well the gold clitics and relatives get their roles. One that was not identified counts as wrong. */
  roles?: Record<string, Classification>;
}

export function phenomenonScores(
  gold: readonly PlacedTree[],
  system: readonly PlacedTree[],
  withRoles: boolean,
): PhenomenonScores {
  const phenomena: Record<string, Score> = {};
  const roles: Record<string, Classification> = {};
  for (const [name, find] of Object.entries(PHENOMENA)) {
    if (find === doubledClitics && !withRoles) continue;
    const [expected, found] = [gold, system].map(
      (trees) =>
        new Map(
          trees.flatMap((tree) =>
            find(tree).map(({ leaves, role = "" }) => [leaves.map((leaf) => tree.span(leaf)).join(), role] as const),
          ),
        ),
    );
    phenomena[name] = overlap([...expected.keys()], [...found.keys()]);
    if (CLASSIFIED.includes(name))
      roles[name] = classification([...expected].map(([place, role]) => [role, found.get(place)]));
  }
  return withRoles ? { phenomena, roles } : { phenomena };
}
