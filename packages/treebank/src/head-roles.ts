/** Semantic roles as labelled arcs from a predicate to the head word of each argument. */
import type { Argument, Frame, Word } from "./sentence.js";

export interface HeadRole {
  head: number;
  label: string;
}

/** `arg1-pat`. */
export function roleLabel({ role, theme }: Pick<Argument, "role" | "theme">): string {
  return theme === undefined ? role : `${role}-${theme}`;
}

/** A word's roles in a frame, joined by `|`. Most words have none. */
export function labelsOn({ args }: Frame, id: number): string {
  return args
    .filter(({ head }) => head === id)
    .map(roleLabel)
    .join("|");
}

/** A label of another scheme, such as `AM-TMP`, is a role as it stands. */
export function splitRoleLabel(label: string): Pick<Argument, "role" | "theme"> {
  const match = /^(arg\w)-(.+)$/.exec(label);
  return match ? { role: match[1], theme: match[2] } : { role: label };
}

const isPunctuation = ({ form }: Word): boolean => /^[,;:.!?、，。；：！？]+$/.test(form);

/** The unbroken run of words under a head, less the predicate's own branch and the other arguments. */
function spanOf(words: readonly Word[], head: number, stops: ReadonlySet<number>): number[] {
  const belongs = (id: number): boolean => {
    let node = id;
    while (node !== 0 && node !== head && !stops.has(node)) node = words[node - 1].head ?? 0;
    return node === head;
  };
  let [first, last] = [head, head];
  while (first > 1 && belongs(first - 1)) first--;
  while (last < words.length && belongs(last + 1)) last++;
  while (first < head && isPunctuation(words[first - 1])) first++;
  while (last > head && isPunctuation(words[last - 1])) last--;
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Each argument gets its words from the dependency tree. */
export function frameOf(words: readonly Word[], predicate: number, sense: string, roles: readonly HeadRole[]): Frame {
  const args = roles.map(({ head, label }): Argument => {
    const stops = new Set([predicate, ...roles.map((other) => other.head)]);
    for (let up = predicate; up !== 0 && up !== head; up = words[up - 1].head ?? 0)
      if (words[up - 1].head === head) stops.add(up);
    return { ...splitRoleLabel(label), head, words: head === predicate ? [head] : spanOf(words, head, stops) };
  });
  return { predicate, sense, args };
}
