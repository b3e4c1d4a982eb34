/** Walks in a sentence's dependency tree. */
import type { Sentence, Word } from "./sentence.js";
import { dependentsOf } from "./words.js";

type Words = Pick<Sentence, "words">;

export type WordOrId = Pick<Word, "id"> | number;

export function wordOf({ words }: Words, given: WordOrId): Word {
  const id = typeof given === "number" ? given : given.id;
  if (!(id - 1 in words)) throw new RangeError(`there is no word ${id} in a sentence of ${words.length}.`);
  return words[id - 1];
}

/** A word's dependents, in the order of the sentence. */
export function childrenOf(sentence: Words, word: WordOrId): Word[] {
  const { id } = wordOf(sentence, word);
  return sentence.words.filter(({ head }) => head === id);
}

/** A word's ancestors, from its head up to the root. */
export function ancestorsOf(sentence: Words, word: WordOrId): Word[] {
  const { words } = sentence;
  const ancestors: Word[] = [];
  for (let { head } = wordOf(sentence, word); head && ancestors.length < words.length; { head } = words[head - 1])
    ancestors.push(words[head - 1]);
  return ancestors;
}

/** The words and all that hangs from them, in the order of the sentence. `dependents` is indexed by id. */
export function wordsUnder(dependents: readonly (readonly Word[])[], tops: readonly Word[]): Word[] {
  const found = new Set(tops);
  for (const { id } of found) for (const child of dependents[id]) found.add(child);
  return [...found].sort((a, b) => a.id - b.id);
}

/** The word and all that hangs from it, in the order of the sentence. */
export function subtreeOf(sentence: Words, word: WordOrId): Word[] {
  return wordsUnder(dependentsOf(sentence.words), [wordOf(sentence, word)]);
}
