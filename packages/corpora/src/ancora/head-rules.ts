/** Which daughter heads each of AnCora's phrases, and how the others depend on it (after Chiruzzo's section 4.1). */
import type { AncoraNode } from "@hondo/treebank";

const VERBS = "grup.verb infinitiu gerundi participi v";
const CLAUSE = `${VERBS} S /atr /cpred sn sa s.a sp sadv /cd interjeccio`;
const ADJECTIVAL = "grup.a a s.a sa participi grup.nom n z p S";
const ADVERBIAL = "grup.adv r sadv p s";

/** Each row lists names, or `/function`s, in order of preference. A name matches only a daughter without a function. */
const HEADS: Record<string, string | undefined> = {
  sentence: CLAUSE,
  S: CLAUSE,
  sn: "grup.nom sn v n relatiu S",
  "grup.nom": "n grup.nom p w z relatiu a v s.a participi S sp sn",
  spec: "z d w p spec r",
  sp: "prep s sp",
  prep: "s c",
  "s.a": ADJECTIVAL,
  sa: ADJECTIVAL,
  "grup.a": ADJECTIVAL,
  sadv: ADVERBIAL,
  "grup.adv": ADVERBIAL,
  relatiu: "p",
  participi: "a v",
  conj: "c",
  inc: "S sn",
};

const COMPLEMENTS = new Set(["cd", "ci", "atr", "creg", "cpred", "cag"]);

/** Gives the index of the first daughter of the most preferred kind, or in a specifier the last. None is punctuation. */
export function findHead(parent: string, daughters: readonly AncoraNode[]): number {
  for (const pattern of HEADS[parent]?.split(" ") ?? []) {
    const matches = ({ name, attributes: { func } }: AncoraNode): boolean =>
      pattern.startsWith("/")
        ? func === pattern.slice(1)
        : name === pattern && (func === undefined || VERBS.includes(name));
    const index = parent === "spec" ? daughters.findLastIndex(matches) : daughters.findIndex(matches);
    if (index >= 0) return index;
  }
  const mayHead = ({ name, attributes }: AncoraNode): boolean =>
    attributes.func !== "suj" && !["spec", "conj", "neg"].includes(name);
  return Math.max(0, daughters.findIndex(mayHead));
}

export type Relation = "spec" | "comp" | "rel" | "mod";

export function relationOf({ name, attributes: { func = "", arg, clausetype } }: AncoraNode): Relation {
  if (func === "suj" || name === "spec") return "spec";
  if (COMPLEMENTS.has(func)) return "comp";
  if (clausetype === "relative") return "rel";
  return arg !== undefined && arg !== "argM" ? "comp" : "mod";
}
