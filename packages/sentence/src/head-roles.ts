/** Semantic roles as labelled arcs from a predicate to the head word of each argument. */
import { idsBetween } from "./columns/word-tree.js";
import type { Argument, Frame, Word } from "./sentence.js";

export interface HeadRole {
  head: number;
  label: string;
}

export const isCoreRole = (role: string): boolean => /^arg\d$/.test(role);

/** Joins a role and its theme, as in `arg1-pat`. */
export function roleLabel({ role, theme }: Pick<Argument, "role" | "theme">): string {
  return theme === undefined ? role : `${role}-${theme}`;
}

/** Whether an argument only stands for another, as a relative pronoun does. */
export const isReference = ({ theme = "" }: Argument): boolean => theme.endsWith("ref");

/**
 * A frame's arguments as a treebank marks them: without the added ones, and with a doubling clitic as one of them.
 * Where an antecedent was added, it comes right after its pronoun, and has that one's theme.
 */
export function annotatedArguments({ args }: Frame): readonly Argument[] {
  if (!args.some(({ added, clitic }) => added ?? clitic)) return args;
  return args.flatMap((argument, i) => {
    if (argument.added) return [];
    const { role, head, words, clitic } = argument;
    const next = args.at(i + 1);
    const { theme } = isReference(argument) && next?.added && next.via && next.role === role ? next : argument;
    const own = { role, theme, head, words };
    return clitic === undefined ? own : [own, { role, theme, head: clitic, words: [clitic] }];
  });
}

/** A word's roles in a frame, as a treebank marks them, joined by `|`. Most words have none. */
export function labelsOn(frame: Frame, id: number, spell: (argument: Argument) => string = roleLabel): string {
  return annotatedArguments(frame)
    .filter(({ head }) => head === id)
    .map(spell)
    .join("|");
}

/** A label of another scheme, such as `AM-TMP`, is a role as it stands. */
export function splitRoleLabel(label: string): Pick<Argument, "role" | "theme"> {
  const match = /^(arg\w)-(.+)$/.exec(label);
  return match ? { role: match[1], theme: match[2] } : { role: label };
}

/** An argument neither starts nor ends with such a mark. */
export const isEdgePunctuation = (form: string): boolean => /^[,;:.!?、，。；：！？]+$/.test(form);

/** The unbroken run of words under a head, without the branches under the `stops`. */
function runUnder(words: readonly Word[], head: number, stops: readonly number[]): number[] {
  // Each word's answer is kept for those below it, or a deep tree would cost the square of its size.
  const known = new Map([[0, false], ...stops.map((id) => [id, false] as const), [head, true]]);
  const belongs = (id: number): boolean => {
    const answer = known.get(id) ?? belongs(words[id - 1].head ?? 0);
    known.set(id, answer);
    return answer;
  };
  let first = head;
  let last = head;
  while (first > 1 && belongs(first - 1)) first--;
  while (last < words.length && belongs(last + 1)) last++;
  while (first < head && isEdgePunctuation(words[first - 1].form)) first++;
  while (last > head && isEdgePunctuation(words[last - 1].form)) last--;
  return idsBetween(first, last);
}

/** Each argument gets the words under its head, less the predicate's own branch and the other arguments. */
export function frameOf(words: readonly Word[], predicate: number, sense: string, roles: readonly HeadRole[]): Frame {
  const args = roles.map(({ head, label }): Argument => {
    const stops = [predicate, ...roles.map((other) => other.head)];
    for (let up = predicate; up !== 0 && up !== head; up = words[up - 1].head ?? 0)
      if (words[up - 1].head === head) stops.push(up);
    return { ...splitRoleLabel(label), head, words: head === predicate ? [head] : runUnder(words, head, stops) };
  });
  return { predicate, sense, args };
}
