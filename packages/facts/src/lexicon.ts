/** A language's table in the shape in which it is searched. It is built when it is first used. */
import { memoise, wordList } from "@hondo/collections";
import { languageOf, type FactWords, type Frames } from "@hondo/languages";
import type { CueKind, WordClass } from "./tree/nodes.js";

export type FrameKind = keyof Frames;

/** One way to write a phrase, with all the lists that it stands in. */
export interface Entry<Kind> {
  words: readonly string[];
  kinds: Set<Kind>;
}

export interface Lexicon extends Omit<FactWords, "cues" | "frames" | "classes" | "prepositions" | "valencies"> {
  /** Cues are listed under their first word, the longest first. */
  cues: ReadonlyMap<string, readonly Entry<CueKind>[]>;
  /** Frames are listed under each of their words, the longest first. */
  frames: ReadonlyMap<string, readonly Entry<FrameKind>[]>;
  /** This gives the lists that have a word. */
  classes: ReadonlyMap<string, readonly WordClass[]>;
  /** Each is a lemma, a space and a preposition. */
  valencies: ReadonlySet<string>;
  supplied: NonNullable<FactWords["supplied"]>;
  traits: NonNullable<FactWords["traits"]>;
}

/** A language without a table gets these signs. */
const NEUTRAL_WORDS = { be: "=", have: "∋", of: "", at: "", to: "" };

/** `a|b c?` is `a c`, `a`, `b c` and `b`. */
function spellingsOf(phrase: string): string[][] {
  let spellings: string[][] = [[]];
  for (const slot of wordList(phrase)) {
    const choices = slot.replace(/\?$/, "").split("|");
    const longer = spellings.flatMap((start) => choices.map((word) => [...start, word]));
    spellings = slot.endsWith("?") ? [...longer, ...spellings] : longer;
  }
  return spellings;
}

function indexOf<Kind extends string>(
  lists: Partial<Record<Kind, string>>,
  keysOf: (words: readonly string[]) => readonly string[],
): Map<string, Entry<Kind>[]> {
  const entries = new Map<string, Entry<Kind>>();
  for (const [kind, phrases] of Object.entries(lists) as [Kind, string][]) {
    // A comma with a space before it is a word of its phrase.
    for (const words of phrases.split(/(?<! ),/).flatMap(spellingsOf)) {
      const key = words.join(" ");
      entries.set(key, { words, kinds: (entries.get(key)?.kinds ?? new Set<Kind>()).add(kind) });
    }
  }
  const index = new Map<string, Entry<Kind>[]>();
  for (const entry of [...entries.values()].sort((a, b) => b.words.length - a.words.length))
    for (const key of keysOf(entry.words)) {
      const known = index.get(key);
      if (known) known.push(entry);
      else index.set(key, [entry]);
    }
  return index;
}

function classesByWord(lists: Partial<Record<WordClass, string>>): Map<string, WordClass[]> {
  const classes = new Map<string, WordClass[]>();
  for (const [name, words = ""] of Object.entries(lists) as [WordClass, string?][])
    for (const word of wordList(words)) if (word !== "") classes.set(word, [...(classes.get(word) ?? []), name]);
  return classes;
}

export const lexiconOf = memoise((code): Lexicon => {
  const language = languageOf(code);
  const table = language.facts?.() ?? {};
  return {
    ...table,
    cues: indexOf(table.cues ?? {}, (words) => words.slice(0, 1)),
    frames: indexOf(table.frames ?? {}, (words) => words),
    classes: classesByWord({ ...table.classes, ...table.prepositions, promises: language.frames?.promises.join(" ") }),
    valencies: new Set(
      table.valencies?.split(",").flatMap((phrase) => spellingsOf(phrase).map((pair) => pair.join(" "))),
    ),
    supplied: table.supplied ?? NEUTRAL_WORDS,
    traits: table.traits ?? {},
  };
});
