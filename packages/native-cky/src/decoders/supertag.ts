/** The grammar's rules on compiled supertags, and their abstractions: the twin of core/decoders/supertag.cc. */
import { mix } from "@hondo/collections";
import type { NamedCategories } from "../decoder-types.js";
import { headIsLeft, Rule, RULES } from "./grammar.js";

/** A feature is marker * 256 + category * 16 + role. */
const Marker = {
  specifier: 0,
  complement: 1,
  cliticSlot: 2,
  modifiesLeft: 3,
  modifiesRight: 4,
  referent: 5,
  conjunct: 6,
} as const;
const NONE = -1;
const SIDE = 9;
export const SUPERTAG_SIZE = 5 + 2 * SIDE;

/** What a word or phrase still expects. What it selects is listed from the inside out. */
export interface Tag {
  category: number;
  modifies: number;
  referent: number;
  leftConjunct: number;
  rightConjunct: number;
  left: readonly number[];
  right: readonly number[];
  /** This rule made the phrase. A word has RULES. */
  rule: number;
}

/** `role` is the dependent's. */
export interface Combination {
  tag: Tag;
  role: number;
}

export function readSupertag(compiled: Int32Array, index: number): Tag {
  const [category, modifies, referent, leftConjunct, rightConjunct, ...sides] = compiled.subarray(
    index * SUPERTAG_SIZE,
    (index + 1) * SUPERTAG_SIZE,
  );
  const [left, right] = [0, SIDE].map((from) => sides.slice(from, sides.indexOf(NONE, from)));
  return { category, modifies, referent, leftConjunct, rightConjunct, left, right, rule: RULES };
}

/** A feature's kind is its marker and its category. */
const kindOf = (feature: number): number => feature >> 4;
const markerOf = (feature: number): number => feature >> 8;
const roleOf = (feature: number): number => feature & 15;
const asks = (feature: number, marker: number, other: Tag): boolean => kindOf(feature) === marker * 16 + other.category;
const selects = ({ left, right }: Tag): boolean => left.length + right.length > 0;
const coordinates = (tag: Tag): boolean => tag.leftConjunct !== NONE;
const awaitsConjunct = (tag: Tag): boolean => coordinates(tag) && tag.rightConjunct === NONE;
const isSaturated = (tag: Tag): boolean => !selects(tag) && !coordinates(tag) && tag.modifies === NONE;
const sameKinds = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((feature, i) => kindOf(feature) === kindOf(b[i]));
const sameValence = (a: Tag, b: Tag): boolean =>
  kindOf(a.modifies) === kindOf(b.modifies) && sameKinds(a.left, b.left) && sameKinds(a.right, b.right);

export function featuresOf(tag: Tag): number[] {
  return [...tag.left, ...tag.right, tag.modifies, tag.referent, tag.leftConjunct, tag.rightConjunct].filter(
    (feature) => feature !== NONE,
  );
}

export function sameTag(a: Tag, b: Tag): boolean {
  const sameConjuncts = a.leftConjunct === b.leftConjunct && a.rightConjunct === b.rightConjunct;
  const sameReferent = kindOf(a.referent) === kindOf(b.referent);
  return a.category === b.category && a.rule === b.rule && sameReferent && sameConjuncts && sameValence(a, b);
}

/** The rules, as bits, that a tag does not rule out on its own. Only those that two neighbours share can join them. */
export interface OpenRules {
  asLeft: number;
  asRight: number;
}

export function openRules(tag: Tag, named: NamedCategories): OpenRules {
  const [left, right] = [tag.left, tag.right].map((side) => markerOf(side.at(0) ?? NONE));
  const saturated = isSaturated(tag);
  const isWord = tag.rule === RULES;
  const punctuates = saturated && isWord && tag.category === named.punctuation;
  const roles: Record<keyof typeof Rule, [heads: boolean, depends: boolean]> = {
    headSpec: [right === Marker.specifier, saturated],
    headComp: [right === Marker.complement, saturated],
    headCompSem: [right === Marker.complement, tag.modifies === NONE],
    headMod: [true, markerOf(tag.modifies) === Marker.modifiesLeft && !selects(tag)],
    headRel: [true, saturated && tag.referent !== NONE],
    headPunct: [true, punctuates],
    coordLeft: [true, awaitsConjunct(tag)],
    specHead: [left === Marker.specifier, saturated],
    compHead: [left === Marker.complement, saturated],
    modHead: [true, markerOf(tag.modifies) === Marker.modifiesRight && !selects(tag)],
    cliticHead: [left === Marker.cliticSlot, saturated && isWord],
    punctHead: [true, punctuates],
    coordRight: [true, tag.rightConjunct !== NONE],
  };
  const open = { asLeft: 0, asRight: 0 };
  Object.values(roles).forEach(([heads, depends], rule) => {
    if (headIsLeft(rule) ? heads : depends) open.asLeft |= 1 << rule;
    if (headIsLeft(rule) ? depends : heads) open.asRight |= 1 << rule;
  });
  return open;
}

function select(head: Tag, side: "left" | "right", marker: number, dependent: Tag): Combination | false {
  const feature = head[side].at(0) ?? NONE;
  if (!asks(feature, marker, dependent) || !isSaturated(dependent)) return false;
  return { tag: { ...head, [side]: head[side].slice(1) }, role: roleOf(feature) };
}

/** The support verb expects the content verb, and at most the subject that they share. The phrase expects the rest. */
function passArgumentsUp(support: Tag, content: Tag, named: NamedCategories): Combination | false {
  const feature = support.right.at(0) ?? NONE;
  if (!asks(feature, Marker.complement, content) || roleOf(feature) !== 0) return false;
  if (coordinates(content) || content.modifies !== NONE) return false;
  const subjectOf = (tag: Tag): number => featuresOf(tag).find((one) => markerOf(one) === Marker.specifier) ?? NONE;
  if (kindOf(subjectOf(support)) !== kindOf(support.category === named.verb ? subjectOf(content) : NONE)) return false;
  const selected = featuresOf(support).filter((one) => markerOf(one) <= Marker.cliticSlot).length;
  if (selected !== (subjectOf(support) === NONE ? 1 : 2)) return false;
  return { tag: { ...support, left: content.left, right: content.right }, role: 0 };
}

function applyRule(rule: number, head: Tag, dependent: Tag, named: NamedCategories): Combination | false {
  switch (rule) {
    case Rule.specHead:
      return select(head, "left", Marker.specifier, dependent);
    case Rule.headSpec:
      return select(head, "right", Marker.specifier, dependent);
    case Rule.headComp:
      return select(head, "right", Marker.complement, dependent);
    case Rule.compHead:
      return (
        head.right.every((feature) => markerOf(feature) !== Marker.complement) &&
        select(head, "left", Marker.complement, dependent)
      );
    case Rule.cliticHead:
      return dependent.rule === RULES && select(head, "left", Marker.cliticSlot, dependent);
    case Rule.headCompSem:
      return passArgumentsUp(head, dependent, named);
    case Rule.headMod:
    case Rule.modHead: {
      const marker = rule === Rule.headMod ? Marker.modifiesLeft : Marker.modifiesRight;
      const modifies = asks(dependent.modifies, marker, head) && !selects(dependent) && !coordinates(dependent);
      return modifies && { tag: head, role: roleOf(dependent.modifies) };
    }
    case Rule.headRel:
      return (
        asks(dependent.referent, Marker.referent, head) &&
        isSaturated(dependent) && { tag: head, role: roleOf(dependent.referent) }
      );
    case Rule.coordRight: {
      const joins =
        asks(dependent.rightConjunct, Marker.conjunct, head) && !selects(dependent) && dependent.modifies === NONE;
      return joins && !coordinates(head) && { tag: { ...head, leftConjunct: dependent.leftConjunct }, role: 0 };
    }
    case Rule.coordLeft:
      return (
        awaitsConjunct(dependent) &&
        asks(dependent.leftConjunct, Marker.conjunct, head) &&
        sameValence(head, dependent) && { tag: head, role: 0 }
      );
    default:
      return (
        dependent.rule === RULES &&
        dependent.category === named.punctuation &&
        isSaturated(dependent) && { tag: head, role: 0 }
      );
  }
}

export function combine(rule: number, head: Tag, dependent: Tag, named: NamedCategories): Combination | undefined {
  const made = !awaitsConjunct(head) && applyRule(rule, head, dependent, named);
  if (!made) return undefined;
  // By the Relative Principle, a phrase inherits its dependent's referent until head_rel binds it.
  const passes = rule !== Rule.headRel && dependent.referent !== NONE;
  const referent = passes && head.referent === NONE ? dependent.referent : head.referent;
  if (passes && kindOf(referent) !== kindOf(dependent.referent)) return undefined;
  return { tag: { ...made.tag, referent, rule }, role: made.role };
}

/** Hashes the category three times: with the features' markers, with their kinds, and with the last rule. */
export function abstractTags(tag: Tag): number[] {
  let markers = 0;
  let kinds = 0;
  for (const given of featuresOf(tag)) {
    const feature = markerOf(given) === Marker.modifiesRight ? given - 256 : given;
    markers |= 1 << markerOf(feature);
    kinds = (kinds + mix(kindOf(feature), 1)) | 0;
  }
  return [markers, kinds, tag.rule].map((detail, i) => mix(mix(i + 1, tag.category), detail));
}
