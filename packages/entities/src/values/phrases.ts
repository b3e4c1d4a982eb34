/** Finds the phrases of a language's tables in a passage. */
import type { PhraseList } from "@hondo/languages";
import { piecesOf, type Passage, type Reading } from "./passage.js";

const INNERMOST_CHOICE = /[([]([^()[\]]*)[)\]]/;

/** All the spellings that a phrase with choices stands for. */
function spellingsOf(phrase: string): string[] {
  const choice = INNERMOST_CHOICE.exec(phrase);
  if (!choice) return [phrase];
  const options = [...choice[1].split("|"), ...(choice[0].startsWith("(") ? [""] : [])];
  return [...new Set(options.flatMap((option) => spellingsOf(phrase.replace(choice[0], () => option))))];
}

/** Each spelling as the keys of its pieces. */
export const keysOf = (phrase: string): string[][] =>
  spellingsOf(phrase).map((spelling) => piecesOf(spelling).map(({ key }) => key));

const hasKeys = (passage: Passage, start: number, keys: readonly string[]): boolean =>
  keys.every((key, i) => passage.at(start + i).key === key);

export class Phrases<T> {
  /** By first key, and then from the longest to the shortest. */
  private readonly entries = new Map<string, { keys: string[]; value: T }[]>();
  private longest = 0;

  constructor(table: Iterable<readonly [PhraseList, T]>) {
    for (const [list, value] of table) {
      for (const keys of list.split(",").flatMap(keysOf)) {
        if (keys.length === 0) continue;
        this.entries.set(keys[0], [...(this.entries.get(keys[0]) ?? []), { keys, value }]);
        this.longest = Math.max(this.longest, keys.length);
      }
    }
    for (const entries of this.entries.values()) entries.sort((a, b) => b.keys.length - a.keys.length);
  }

  static list(list: PhraseList = ""): Phrases<true> {
    return new Phrases([[list, true]]);
  }

  static table<T>(table: Readonly<Record<PhraseList, T>> = {}): Phrases<T> {
    return new Phrases(Object.entries(table));
  }

  /** Few pieces, of which each phrase has one. A long piece is likely to be a rare one, and a full stop is none. */
  get clues(): string[] {
    const clues = new Set<string>();
    const shortestFirst = [...this.entries.values()].flat().sort((a, b) => a.keys.length - b.keys.length);
    for (const { keys } of shortestFirst)
      if (!keys.some((key) => clues.has(key)))
        clues.add(keys.reduce((a, b) => (b.length >= a.length && b !== "." ? b : a)));
    return [...clues];
  }

  get firstKeys(): string[] {
    return [...this.entries.keys()];
  }

  /** The longest phrase that starts there. */
  read(passage: Passage, start: number): Reading<T> | undefined {
    const found = this.entries.get(passage.at(start).key)?.find(({ keys }) => hasKeys(passage, start, keys));
    return found && { value: found.value, end: start + found.keys.length };
  }

  /** The place after a phrase that may be left out. */
  skip(passage: Passage, start: number): number {
    return this.read(passage, start)?.end ?? start;
  }

  /** Whether a phrase starts a token, and ends just before that place. */
  precedes(passage: Passage, place: number): boolean {
    for (let start = Math.max(0, place - this.longest); start < place; start++) {
      const fits = ({ keys }: { keys: string[] }): boolean =>
        start + keys.length === place && hasKeys(passage, start, keys);
      if (passage.startsToken(start) && this.entries.get(passage.at(start).key)?.some(fits)) return true;
    }
    return false;
  }
}
