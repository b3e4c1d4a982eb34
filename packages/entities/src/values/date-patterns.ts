/** Matches the patterns of dates, such as `{day} (de) {month}`. They share a tree, so a common start is read once. */
import type { DatePattern } from "@hondo/languages";
import type { DateParts } from "./calendar.js";
import type { Slot } from "./date-slots.js";
import type { Passage } from "./passage.js";
import { keysOf } from "./phrases.js";

interface Node<Kind> {
  words: Map<string, Node<Kind>>;
  slots: Map<Slot, Node<Kind>>;
  /** Of the pattern that ends here. */
  kind?: Kind;
}

type Places = Partial<Record<keyof DateParts, number>>;

export interface Match<Kind> {
  kind: Kind;
  parts: DateParts;
  /** Where each part starts. */
  places: Places;
  end: number;
}

function childOf<Key, Kind>(children: Map<Key, Node<Kind>>, key: Key): Node<Kind> {
  const child = children.get(key) ?? { words: new Map(), slots: new Map() };
  children.set(key, child);
  return child;
}

export class DatePatterns<Kind extends string> {
  private readonly root: Node<Kind> = { words: new Map(), slots: new Map() };

  constructor(private readonly slots: Readonly<Partial<Record<string, Slot>>>) {}

  add(kind: Kind, patterns: readonly DatePattern[] = []): void {
    for (const pattern of patterns) {
      let ends = [this.root];
      pattern.split(/\{(\w+)\}/).forEach((step, i) => {
        if (i % 2 === 0) {
          const spellings = keysOf(step);
          ends = ends.flatMap((end) => spellings.map((keys) => keys.reduce((at, key) => childOf(at.words, key), end)));
          return;
        }
        const slot = this.slots[step];
        if (!slot) throw new RangeError(`the pattern "${pattern}" has the slot {${step}}, which does not exist`);
        ends = ends.map((end) => childOf(end.slots, slot));
      });
      for (const end of ends) end.kind ??= kind;
    }
  }

  /** The words that a pattern may start with, besides those of numbers. */
  get firstKeys(): string[] {
    return [...this.root.words.keys(), ...Array.from(this.root.slots.keys(), ({ firstKeys = [] }) => firstKeys).flat()];
  }

  /** All that start there, from the longest to the shortest. */
  matches(passage: Passage, start: number): Match<Kind>[] {
    const matches: Match<Kind>[] = [];
    const follow = (node: Node<Kind>, place: number, parts: DateParts, places: Places): void => {
      if (node.kind !== undefined) matches.push({ kind: node.kind, parts, places, end: place });
      const next = node.words.get(passage.at(place).key);
      if (next) follow(next, place + 1, parts, places);
      for (const [{ part, read }, after] of node.slots) {
        const found = read(passage, place);
        if (found) follow(after, found.end, { ...parts, [part]: found.value }, { ...places, [part]: place });
      }
    };
    follow(this.root, start, {}, {});
    return matches.sort((a, b) => b.end - a.end);
  }
}
