/** Puts the model's entities and the values that rules have read together, so that no two share a word. */
import { VALUE_TYPES, type Word } from "@hondo/sentence";
import type { Span } from "./values/passage.js";

/** What a model may call a date or a number. A value says more, so it takes their place. */
const NUMERIC_TYPES = new Set([...VALUE_TYPES, "NUM"]);

/** A sum, a percentage, or a date with both its month and its year. A name seldom consists of one. */
const isSpecific = ({ value }: Span): boolean =>
  typeof value === "string" ? value.includes("-") : value !== undefined;

/** Whether a name that shares words with a value is to stay whole, so that the value goes. */
function prevails(name: Span, value: Span, words: readonly Word[]): boolean {
  const holdsValue = value.words.every((id) => name.words.includes(id));
  const goesBeyond = name.words.some((id) => !value.words.includes(id) && words[id - 1].upos !== "PUNCT");
  return isSpecific(value) ? holdsValue && goesBeyond : holdsValue || goesBeyond;
}

/** What is left of a name that ran into a value, up to its last proper noun on that side. */
function remainder(name: Span, value: Span, words: readonly Word[]): Span | undefined {
  const isBefore = name.words[0] < value.words[0];
  const rest = name.words.filter((id) => (isBefore ? id < value.words[0] : id > value.words[value.words.length - 1]));
  const isProper = (id: number): boolean => words[id - 1].upos === "PROPN";
  if (!rest.some(isProper)) return undefined;
  const kept = isBefore ? rest.slice(0, rest.findLastIndex(isProper) + 1) : rest.slice(rest.findIndex(isProper));
  return { ...name, words: kept };
}

/** A date keeps the model's span where that only adds a word that leads into it, as "year" does in "year 2000". */
function widened(value: Span, rivals: readonly Span[], words: readonly Word[]): Span {
  const own = rivals.find(({ type, words: ids }) => type === value.type && ids.slice(1).join() === value.words.join());
  return own && words[own.words[0] - 1].upos === "NOUN" ? { ...value, words: own.words } : value;
}

/** Gives all the winners, and those of the others that share no word with one. */
export function overlaid(others: readonly Span[], winners: readonly Span[]): readonly Span[] {
  if (winners.length === 0) return others;
  const taken = new Set(winners.flatMap(({ words }) => words));
  const kept = others.filter(({ words }) => !words.some((id) => taken.has(id)));
  return [...kept, ...winners].sort((a, b) => a.words[0] - b.words[0]);
}

export function reconcile(named: readonly Span[], values: readonly Span[], words: readonly Word[]): readonly Span[] {
  const owners = new Map<number, Span>();
  const claim = (span?: Span): void => {
    if (span) for (const id of span.words) owners.set(id, span);
  };
  named.forEach(claim);
  for (const value of values) {
    const rivals = [...new Set(value.words.flatMap((id) => owners.get(id) ?? []))];
    const names = rivals.filter(({ type }) => !NUMERIC_TYPES.has(type));
    if (names.some((name) => prevails(name, value, words))) continue;
    for (const id of rivals.flatMap((rival) => rival.words)) owners.delete(id);
    for (const name of names) claim(remainder(name, value, words));
    claim(widened(value, rivals, words));
  }
  return [...new Set(owners.values())].sort((a, b) => a.words[0] - b.words[0]);
}
