/** The rule-based labeller of Chiruzzo, "Statistical Deep Parsing for Spanish", section 5.3.4. */
import { SPANISH_PRONOUNS } from "@hondo/languages";
import { predicatesOf, type Outline, type Word } from "@hondo/sentence";

const endingIn = (forms: readonly string[]): RegExp => new RegExp(` (?:${forms.join("|")})$`);

/**
 * The first row that fits gives the role. A predicate is written as its category and its sense class, as in `v b2`,
 * and a dependent as its category and its first word.
 * The thesis has only the last two rows, which find no adjunct and take every subject for an agent.
 */
const ROLES: readonly [rule: RegExp, predicate: RegExp, dependent: RegExp, role: string | undefined][] = [
  [/clitic/, /^v/, endingIn(SPANISH_PRONOUNS.accusatives), "arg1"],
  [/clitic/, /^v/, endingIn(SPANISH_PRONOUNS.datives), "arg2"],
  // Unaccusative verbs and states have no agent.
  [/spec/, /^v [bc]/, /./, "arg1"],
  [/comp/, /^v [bc]/, /./, "arg2"],
  [/comp/, /^v/, /^[sar]/, "arg2"],
  [/mod/, /^v/, /^[scrwv]/, "argM"],
  // A bottom-up parser often takes a subject or an object for a modifier.
  [/mod_head/, /^v [ad]/, /^[np]/, "arg0"],
  [/mod/, /^v/, /^[npz]/, "arg1"],
  // Only a noun that has a sense class takes arguments.
  [/comp|head_mod/, /^n \d/, /^s/, "arg1"],
  [/comp/, /^n/, /./, undefined],
  [/mod/, /^a [a-d]/, /^[sr]/, "argM"],

  [/spec/, /^v/, /./, "arg0"],
  [/comp/, /^[vna]/, /./, "arg1"],
];

/** Gives each leaf its role, or undefined. */
export function baselineRoles(
  tree: Outline,
  categories: readonly string[],
  senses: readonly (string | undefined)[],
  words: readonly Word[],
): (string | undefined)[] {
  return predicatesOf(tree).map((predicate, leaf) => {
    if (predicate < 0) return undefined;
    const kind = `${categories[predicate]} ${senses[predicate] ?? ""}`;
    const first = tree.leaves[leaf].words.at(0);
    const dependent = `${categories[leaf]} ${first ? words[first - 1].form.toLowerCase() : ""}`;
    return ROLES.find(
      (row) => row[0].test(tree.attachments[leaf].rule) && row[1].test(kind) && row[2].test(dependent),
    )?.[3];
  });
}
