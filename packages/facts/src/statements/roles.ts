/** Gives each participant its role: that of the `roles` layer where it has one that fits, and else the usual one. */
import { isCoreRole } from "@hondo/sentence";
import { childOf, hasCue, isIn, type Node, type RoleLabel } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import type { Argument, Part, Participant, Role } from "./statement.js";

/** AnCora's themes and PropBank's modifiers, in plain words. */
const NAMES: Partial<Record<string, string>> = {
  agt: "agent",
  cau: "cause",
  exp: "experiencer",
  src: "agent",
  pat: "theme",
  tem: "theme",
  ben: "recipient",
  atr: "attribute",
  prd: "attribute",
  loc: "place",
  tmp: "time",
  mnr: "manner",
  ins: "instrument",
  fin: "purpose",
  prp: "purpose",
  ext: "extent",
  ori: "origin",
  ein: "origin",
  des: "destination",
  dir: "destination",
  gol: "destination",
  efi: "result",
  com: "companion",
};

/** The theme that a modifier gets for its name, where the layer gives it none. */
const THEMES: Partial<Record<string, string>> = { time: "tmp", place: "loc", cause: "cau" };

const BY_PREPOSITION = ["time", "place", "origin", "destination", "cause", "purpose"] as const;
const OF_PART: Partial<Record<Part, string>> = {
  attribute: "attribute",
  recipient: "recipient",
  agent: "agent",
  complement: "theme",
};

export interface Predicate {
  verb: Node;
  labels: readonly RoleLabel[];
  /** Its subject is a theme and no agent. */
  hasThemeAsSubject: boolean;
}

/** Negations and modals have fields of their own, and a relative pronoun gives way to its noun. */
export const isArgumentLabel = ({ theme }: RoleLabel): boolean =>
  theme === undefined || !/^(?:neg|mod)$|ref$|cont$/.test(theme);

function nameOf(
  { part, head, preposition }: Participant,
  { role, theme }: Omit<Role, "name">,
  verb: Node,
  { lexicon }: Tree,
): string {
  const isCircumstance = part === "oblique" || part === "modifier";
  const isTime = head.entity?.type === "DATE" || isIn(head, "times") || isIn(head, "ago") || head.subtype === "tmod";
  if (isCircumstance && isTime && role !== "arg1") return "time";
  // Frames disagree on these two, and a fact of having reads best as a possessive's does.
  if (verb.lemma === lexicon.supplied.have && (part === "subject" || part === "object"))
    return part === "subject" ? "owner" : "theme";
  const named = NAMES[theme ?? ""];
  // AnCora calls the subject of a verb of change a cause, though it be a person.
  if (named) return role === "arg0" && named === "cause" ? "agent" : named;
  if (role === "arg0") return "agent";
  if (role === "arg1") return "theme";
  if (!isCircumstance) return OF_PART[part] ?? "theme";
  if (isIn(head, "places")) return "place";
  if (!preposition) return "circumstance";
  if (isIn(verb, "giving") && head.tag !== "NUM" && preposition.lemma === lexicon.supplied.to) return "recipient";
  if (isIn(verb, "moving") && preposition.lemma === lexicon.supplied.to) return "destination";
  if (isIn(verb, "moving") && preposition.lemma === lexicon.supplied.of) return "origin";
  return BY_PREPOSITION.find((name) => isIn(preposition, name)) ?? (isCoreRole(role) ? "theme" : "circumstance");
}

export function argumentOf(participant: Participant, label: Omit<Role, "name">, verb: Node, tree: Tree): Argument {
  const { part, head, range, preposition, via } = participant;
  return {
    part,
    head,
    range,
    preposition,
    via,
    role: label.role,
    theme: label.theme,
    name: nameOf(participant, label, verb, tree),
  };
}

/** The layer may have taken another word of a name for its head. */
function labelOf(
  { head, part, preposition }: Participant,
  { verb, labels }: Predicate,
  tree: Tree,
): RoleLabel | undefined {
  const isCore = part === "subject" || part === "object" || part === "agent" || part === "attribute";
  if (isCore && tree.lexicon.traits.hasProjectedRoles) return undefined;
  const label = labels.find(
    (one) => one.head === head || (one.head?.head === head && ["flat", "fixed"].includes(one.head.relation)),
  );

  // The agent of a passive is found in the tree, so "by post" is none.
  if (part === "oblique" && label?.role === "arg0" && hasCue(head, "idiom")) return undefined;
  if (label && isCoreRole(label.role) && tree.lexicon.traits.hasPrepositionalObjects) return undefined;
  // In a chain, the only core argument that stands before its verb with a preposition is a recipient.
  const isFronted =
    tree.lexicon.traits.chainsClauses && head.id < verb.id && !(preposition && isIn(preposition, "recipient"));
  if (label && isFronted && isCoreRole(label.role)) return undefined;
  if (!label || !isCore) return label;
  const isPlace = part === "object" && label.theme === "loc" && childOf(head, "case") !== undefined;
  return (part === "attribute" || isCoreRole(label.role)) && !isPlace ? label : undefined;
}

/** The roles that a part may have, the usual one first. */
const USUAL_ROLES: Partial<Record<Part, readonly string[]>> = {
  subject: ["arg0", "arg1"],
  agent: ["arg0"],
  object: ["arg1", "arg2"],
  complement: ["arg1", "arg2"],
  attribute: ["arg2"],
  recipient: ["arg2"],
};

export const usualRoles = (part: Part, { hasThemeAsSubject }: Predicate): readonly string[] =>
  part === "subject" && hasThemeAsSubject ? ["arg1", "arg0", "arg2"] : (USUAL_ROLES[part] ?? []);

/** Tells whether a phrase has the preposition that its verb asks for, where only the table can tell. */
function isGoverned({ part, head, preposition }: Participant, { verb }: Predicate, { lexicon }: Tree): boolean {
  if (!lexicon.traits.hasPrepositionalObjects || part !== "oblique" || !preposition) return false;
  if (preposition.children.length > 0 || hasCue(preposition, "idiom") || isIn(head, "times")) return false;
  if (head.head === verb && head.id < verb.id && head.pronounType === "") return false;
  const isOfAction = preposition.lemma === lexicon.supplied.of && lexicon.actionNoun?.test(verb.lemma) === true;
  return isOfAction || lexicon.valencies.has(`${verb.lemma} ${preposition.lemma}`);
}

/** No core role is given twice. */
export function withRoles(participants: readonly Participant[], predicate: Predicate, tree: Tree): Argument[] {
  const taken: string[] = [];
  function claim(role: string): boolean {
    if (role === "argM") return true;
    if (taken.includes(role)) return false;
    taken.push(role);
    return true;
  }
  // Projected roles must leave those of the subject and the object free for the tree.
  const needsTheme = participants.some(
    ({ part }) => part === "object" || (part === "subject" && predicate.hasThemeAsSubject),
  );
  const isReserved = (role: string): boolean =>
    tree.lexicon.traits.hasProjectedRoles === true && (role === "arg0" || (role === "arg1" && needsTheme));
  // Where the layer missed an object, it may have given its role to the recipient, or to the subject of a list.
  const missed = participants.find((one) => one.part === "object" && !labelOf(one, predicate, tree));
  const isUsurper = ({ part }: Participant): boolean =>
    missed !== undefined && (part === "recipient" || (part === "subject" && missed.via === "coordination"));
  const labels = participants.map((one) => {
    const label = labelOf(one, predicate, tree);
    if (label?.role === "arg1" && isUsurper(one)) return undefined;
    return label && !isReserved(label.role) && claim(label.role) ? label : undefined;
  });
  const usual = participants.map(({ part }, i) => (labels[i] ? undefined : usualRoles(part, predicate).find(claim)));
  return participants.map((participant, i) => {
    // A governed phrase takes what the subject and the object have left.
    const role = isGoverned(participant, predicate, tree) ? USUAL_ROLES.object?.find(claim) : usual[i];
    const label = role ? { role } : (labels[i] ?? { role: "argM" });
    const argument = argumentOf(participant, label, predicate.verb, tree);
    if (label.role !== "argM" || labels[i]) return argument;
    if (argument.name === "recipient" && claim("arg2")) argument.role = "arg2";
    else argument.theme = THEMES[argument.name] ?? "adv";
    return argument;
  });
}
