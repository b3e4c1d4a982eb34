/**
 * Maps millions of words to small numbers in two arrays, which are ready as soon as they are read. Words share their
 * beginnings, and also their endings if those lead to the same numbers. It is built as Daciuk, Mihov, Watson and Watson
 * describe in "Incremental Construction of Minimal Acyclic Finite-State Automata".
 */

/**
 * A state is the index of a cell, whose label counts its arcs and whose target is the number of the word that ends
 * there, or -1. Its arcs are the next cells, in order of their labels, which are UTF-16 units.
 */
export interface AutomatonCells {
  labels: Uint16Array;
  targets: Int32Array;
  root: number;
}

export const NO_STATE = -1;

export class WordAutomaton {
  readonly root: number;
  private readonly labels: Uint16Array;
  private readonly targets: Int32Array;

  constructor({ labels, targets, root }: AutomatonCells) {
    this.labels = labels;
    this.targets = targets;
    this.root = root;
  }

  /** Gives the state that the text leads to, or `NO_STATE` if no word goes on with it. */
  follow(from: number, text: string): number {
    let state = from;
    for (let i = 0; i < text.length && state !== NO_STATE; i++) state = this.step(state, text.charCodeAt(i));
    return state;
  }

  /** Gives the number of the word that ends in this state, or -1. */
  numberAt(state: number): number {
    return state === NO_STATE ? -1 : this.targets[state];
  }

  private step(state: number, label: number): number {
    const { labels } = this;
    let low = state + 1;
    let high = state + labels[state];
    while (low <= high) {
      const middle = (low + high) >> 1;
      if (labels[middle] === label) return this.targets[middle];
      if (labels[middle] < label) low = middle + 1;
      else high = middle - 1;
    }
    return NO_STATE;
  }
}

/** A state that may still get arcs. Each arc is a label and then a target. */
interface OpenState {
  number: number;
  arcs: number[];
}

export function automatonOf(numbers: ReadonlyMap<string, number>): AutomatonCells {
  const labels: number[] = [];
  const targets: number[] = [];
  const written = new Map<string, number>();
  function write({ number, arcs }: OpenState): number {
    const key = `${number} ${arcs.join()}`;
    const known = written.get(key);
    if (known !== undefined) return known;
    const state = labels.length;
    written.set(key, state);
    labels.push(arcs.length / 2);
    targets.push(number);
    for (let i = 0; i < arcs.length; i += 2) {
      labels.push(arcs[i]);
      targets.push(arcs[i + 1]);
    }
    return state;
  }

  // The path has a state for each beginning of the last word. In sorted order, one that the next word lacks is finished.
  const path: OpenState[] = [{ number: -1, arcs: [] }];
  let last = "";
  function finishBeyond(depth: number): void {
    for (let i = last.length; i > depth; i--) path[i - 1].arcs.push(last.charCodeAt(i - 1), write(path[i]));
    path.length = depth + 1;
  }
  for (const word of [...numbers.keys()].sort()) {
    let shared = 0;
    while (shared < last.length && last[shared] === word[shared]) shared++;
    finishBeyond(shared);
    while (path.length <= word.length) path.push({ number: -1, arcs: [] });
    path[word.length].number = numbers.get(word) ?? -1;
    last = word;
  }
  finishBeyond(0);
  const root = write(path[0]);
  return { labels: Uint16Array.from(labels), targets: Int32Array.from(targets), root };
}
