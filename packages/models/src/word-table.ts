/**
 * A long list of words, or of words with values, kept as one text with a line for each. It is ready several times sooner
 * than a Map, since no word becomes a string of its own.
 */
import { hash } from "@hondo/collections";

const asField = (text: string): string => text.replace(/[\t\n]/g, " ");

export const linesOfWords = (words: readonly string[]): string => words.map((word) => `${asField(word)}\n`).join("");
export const wordsOfLines = (lines: string): string[] => lines.split("\n").slice(0, -1);

export const linesOfEntries = (entries: Iterable<readonly [word: string, value: string]>): string =>
  Array.from(entries, ([word, value]) => `${asField(word)}\t${asField(value)}\n`).join("");
export const entriesOfLines = (lines: string): [word: string, value: string][] =>
  wordsOfLines(lines).map((line) => line.split("\t", 2) as [string, string]);

const TAB = 9;
const LINE_FEED = 10;
const endsWord = (code: number): boolean => code === TAB || code === LINE_FEED;

export class WordTable {
  readonly size: number;
  /** These are the start of each line, and then the end of the last. */
  private readonly starts = [0];
  /**
   * This hash table holds line numbers from 1, by open addressing. The bits above a number come from its word's hash, so
   * that a search seldom has to read the line of another word.
   */
  private readonly slots: Int32Array;
  private readonly values: (string | undefined)[];

  constructor(private readonly lines: string) {
    for (let end = lines.indexOf("\n"); end >= 0; end = lines.indexOf("\n", end + 1)) this.starts.push(end + 1);
    this.size = this.starts.length - 1;
    this.values = new Array<string | undefined>(this.size);
    this.slots = new Int32Array(4 << (31 - Math.clz32(this.size + 1)));
    for (let line = 0; line < this.size; line++) this.insert(line);
  }

  /** Returns the word's line, from 0, or else -1. */
  indexOf(word: string): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const own = hash(word);
    for (let slot = own & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const line = (slots[slot] & mask) - 1;
      if (((slots[slot] ^ own) & ~mask) === 0 && this.lineHas(line, word)) return line;
    }
    return -1;
  }

  get(word: string): string | undefined {
    const line = this.indexOf(word);
    if (line < 0) return undefined;
    return (this.values[line] ??= this.lines.slice(this.starts[line] + word.length + 1, this.starts[line + 1] - 1));
  }

  private insert(line: number): void {
    const { lines, slots } = this;
    const start = this.starts[line];
    const mask = slots.length - 1;
    let end = start;
    while (!endsWord(lines.charCodeAt(end))) end++;
    const own = hash(lines, start, end);
    let slot = own & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (own & ~mask) | (line + 1);
  }

  private lineHas(line: number, word: string): boolean {
    const start = this.starts[line];
    for (let i = 0; i < word.length; i++) {
      const code = this.lines.charCodeAt(start + i);
      if (code !== word.charCodeAt(i) || endsWord(code)) return false;
    }
    return endsWord(this.lines.charCodeAt(start + word.length));
  }
}
