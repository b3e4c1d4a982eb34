/** What a dictionary with counts says of the places in a script without spaces. Stored models depend on these exact features. */
import { hash, mix, NO_STATE, type WordAutomaton } from "@hondo/collections";
import { Gap, type Atoms } from "./atom-columns.js";

export const LISTED_SLOTS = 3;

interface ListedWord {
  rarity: number;
  tags: string;
}

export interface CountedWords {
  automaton: WordAutomaton;
  classAt: (state: number) => ListedWord | undefined;
}

/** An atom that is no listed word counts as a word of its own, and as rarer than any. */
const UNLISTED: ListedWord = { rarity: 18, tags: "" };
/** Longer words, and greater distances within one, are not told apart. */
const MAX_LENGTH = 4;
/** Nor are greater margins, in log-odds. */
const MAX_MARGIN = 6;

/** Each listed word of the text has its first atom, the atom after its last, and its class. They are in order of `from`. */
interface Edge {
  from: number;
  to: number;
  word: ListedWord;
}

function edgesOf(atoms: Atoms, keys: readonly { key: string }[], dictionary: CountedWords): Edge[] {
  const { automaton } = dictionary;
  const edges: Edge[] = [];
  for (let from = 0; from < atoms.length; from++) {
    let state = automaton.follow(automaton.root, keys[from].key);
    edges.push({ from, to: from + 1, word: dictionary.classAt(state) ?? UNLISTED });
    for (let last = from + 1; state !== NO_STATE && atoms.gapOf(last - 1) === Gap.none; last++) {
      state = automaton.follow(state, keys[last].key);
      const word = dictionary.classAt(state);
      if (word) edges.push({ from, to: last + 1, word });
    }
  }
  return edges;
}

/**
 * A cut of the text into listed words costs the sum of their rarities. Each atom gets three features:
 * - how much cheaper the best cut is with a break after it than without one;
 * - the longest words that end with it, that start after it, and that cross the place between;
 * - its place in its word of the best cut, and that word's tag.
 */
export function listedWordFeatures(
  atoms: Atoms,
  keys: readonly { key: string }[],
  dictionary: CountedWords,
): Int32Array {
  const { length } = atoms;
  const edges = edgesOf(atoms, keys, dictionary);
  // These are indexed by place, where place i lies before atom i.
  const costBefore = new Float64Array(length + 1).fill(Infinity, 1);
  const costAfter = new Float64Array(length + 1).fill(Infinity, 0, length);
  const costAcross = new Float64Array(length + 1).fill(Infinity);
  const [ending, starting, crossing] = [0, 1, 2].map(() => new Uint8Array(length + 1));
  const bestFrom = new Array<Edge>(length);
  for (const { from, to, word } of edges) costBefore[to] = Math.min(costBefore[to], costBefore[from] + word.rarity);
  for (let i = edges.length - 1; i >= 0; i--) {
    const { from, to, word } = edges[i];
    const rest = word.rarity + costAfter[to];
    if (rest < costAfter[from]) {
      costAfter[from] = rest;
      bestFrom[from] = edges[i];
    }
    const size = Math.min(to - from, MAX_LENGTH);
    ending[to] = Math.max(ending[to], size);
    starting[from] = Math.max(starting[from], size);
    for (let place = from + 1; place < to; place++) {
      costAcross[place] = Math.min(costAcross[place], costBefore[from] + rest);
      crossing[place] = Math.max(crossing[place], size);
    }
  }

  const features = new Int32Array(length * LISTED_SLOTS);
  for (let first = 0, at = 0; first < length; first = bestFrom[first].to) {
    const { to, word } = bestFrom[first];
    const tag = hash(word.tags);
    for (let place = first + 1; place <= to; place++) {
      const margin = Math.round((costAcross[place] - costBefore[place] - costAfter[place]) / 2);
      features[at++] = mix(
        margin === Infinity ? -MAX_MARGIN - 1 : Math.max(-MAX_MARGIN, Math.min(margin, MAX_MARGIN)),
        1,
      );
      features[at++] = mix(mix(mix(ending[place], starting[place]), crossing[place]), 2);
      features[at++] = mix(mix(tag, Math.min(place - first, MAX_LENGTH)), Math.min(to - place, MAX_LENGTH));
    }
  }
  return features;
}
