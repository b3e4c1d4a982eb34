/**
 * Aligns two analyses of one text that may disagree on tokens and sentences, as the CoNLL 2018 shared task defines it
 * (Zeman et al., "CoNLL 2018 Shared Task: Multilingual Parsing from Raw Text to Universal Dependencies").
 */
import { DataError } from "@hondo/io";
import type { Sentence, Word } from "@hondo/sentence";

/** A word with the extent of its token in the text without spaces. */
export interface PlacedWord {
  word: Word;
  start: number;
  end: number;
  inMultiword: boolean;
  sentence: PlacedWord[];
}

export interface PlacedText {
  characters: string;
  sentences: PlacedWord[][];
}

const withoutSpaces = (text: string): string => text.normalize().replace(/\p{Zs}/gu, "");

/** A tokeniser may leave these between its tokens, and some treebanks have them inside words. */
const onlyVisible = (text: string): string => withoutSpaces(text).replace(/[\s\p{Cc}\p{Cf}]/gu, "");

function placeWords(sentences: readonly Sentence[], spelling: (text: string) => string): PlacedText {
  let characters = "";
  const placed = sentences.map(({ tokens, words }) => {
    const sentence: PlacedWord[] = [];
    for (const token of tokens) {
      const start = characters.length;
      characters += spelling(token.text);
      const extent = { start, end: characters.length, inMultiword: token.words.length > 1 };
      for (const id of token.words) sentence.push({ word: words[id - 1], ...extent, sentence });
    }
    return sentence;
  });
  return { characters, sentences: placed };
}

function requireSameText(gold: PlacedText, system: PlacedText): void {
  if (gold.characters === system.characters) return;
  let at = 0;
  while (gold.characters[at] === system.characters[at]) at++;
  const sentence = gold.sentences.filter((words) => words[0].start <= at).length;
  const [expected, found] = [gold, system].map(({ characters }) =>
    at < characters.length ? `"${characters.slice(at, at + 20)}"` : "ended",
  );
  throw new DataError(
    `the texts differ from gold sentence ${Math.max(sentence, 1)} on: the gold has ${expected}, the system has ${found}.`,
  );
}

/** Pairs the words of a longest common subsequence of forms. */
function alignForms(gold: PlacedWord[], system: PlacedWord[], pairs: Map<PlacedWord, PlacedWord>): void {
  const [goldForms, systemForms] = [gold, system].map((words) =>
    words.map(({ word, inMultiword }) => (inMultiword ? word.form : withoutSpaces(word.form)).toLowerCase()),
  );
  const longest = Array.from({ length: gold.length + 1 }, () => new Int32Array(system.length + 1));
  for (let g = gold.length - 1; g >= 0; g--) {
    for (let s = system.length - 1; s >= 0; s--) {
      const matched = goldForms[g] === systemForms[s] ? longest[g + 1][s + 1] + 1 : 0;
      longest[g][s] = Math.max(matched, longest[g + 1][s], longest[g][s + 1]);
    }
  }
  for (let g = 0, s = 0; g < gold.length && s < system.length;) {
    if (goldForms[g] === systemForms[s]) pairs.set(system[s++], gold[g++]);
    else if (longest[g][s] === longest[g + 1][s]) g++;
    else s++;
  }
}

/** Maps system words to gold words: by extent, and by form where either side has a multiword token. */
function alignWords(gold: PlacedWord[], system: PlacedWord[]): Map<PlacedWord, PlacedWord> {
  const pairs = new Map<PlacedWord, PlacedWord>();
  let g = 0;
  let s = 0;
  while (g < gold.length && s < system.length) {
    if (!gold[g].inMultiword && !system[s].inMultiword) {
      if (gold[g].start === system[s].start && gold[g].end === system[s].end) pairs.set(system[s++], gold[g++]);
      else if (gold[g].start <= system[s].start) g++;
      else s++;
      continue;
    }
    let end = gold[g].inMultiword ? gold[g].end : system[s].end;
    if (!system[s].inMultiword && system[s].start < gold[g].start) s++;
    else if (!gold[g].inMultiword && gold[g].start < system[s].start) g++;
    const firstGold = g;
    const firstSystem = s;
    const inside = (word: PlacedWord | undefined): boolean =>
      word !== undefined && (word.inMultiword ? word.start < end : word.end <= end);
    while (inside(gold.at(g)) || inside(system.at(s))) {
      const next =
        g < gold.length && (s >= system.length || gold[g].start <= system[s].start) ? gold[g++] : system[s++];
      if (next.inMultiword) end = Math.max(end, next.end);
    }
    alignForms(gold.slice(firstGold, g), system.slice(firstSystem, s), pairs);
  }
  return pairs;
}

/** `pairs` maps system words to gold words. */
export interface Alignment {
  gold: PlacedText;
  system: PlacedText;
  pairs: Map<PlacedWord, PlacedWord>;
}

export function align(goldSentences: readonly Sentence[], systemSentences: readonly Sentence[]): Alignment {
  const both = (spelling: (text: string) => string): PlacedText[] =>
    [goldSentences, systemSentences].map((sentences) => placeWords(sentences, spelling));
  const exact = both(withoutSpaces);
  const [gold, system] = exact[0].characters === exact[1].characters ? exact : both(onlyVisible);
  requireSameText(gold, system);
  return { gold, system, pairs: alignWords(gold.sentences.flat(), system.sentences.flat()) };
}

/** Gives each word a key, and aligned words the same one. */
export function wordKeys({ gold, system, pairs }: Alignment): (word: PlacedWord) => string {
  const numbers = new Map([...gold.sentences.flat(), ...system.sentences.flat()].map((word, i) => [word, String(i)]));
  return (word) => numbers.get(pairs.get(word) ?? word) ?? "";
}

/** Whether a word stands in the text of a gold sentence for which `has` is true. */
export function coveredBy({ gold }: Alignment, has: (sentence: number) => boolean): (word: PlacedWord) => boolean {
  const gaps = gold.sentences.filter((_, i) => !has(i));
  return ({ start }) => !gaps.some((words) => words[0].start <= start && start < words[words.length - 1].end);
}

export function sameHead(pairs: Alignment["pairs"], gold: PlacedWord, system: PlacedWord): boolean {
  return gold.word.head && system.word.head
    ? pairs.get(system.sentence[system.word.head - 1]) === gold.sentence[gold.word.head - 1]
    : gold.word.head === system.word.head;
}
