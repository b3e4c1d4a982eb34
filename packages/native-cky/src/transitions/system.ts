/** The TypeScript twin of core/transitions/system. Configurations never change, and share their parts. */

export type TransitionSystem = "arc-eager" | "arc-standard" | "swap";

/** A transition is one of these, or an arc from `firstArc` on: left and then right, for each label. */
export const Move = { shift: 0, shiftOther: 1, reduce: 2, swap: 3, firstArc: 4 } as const;

/** The numbers of one word, all hashes but `odds`, which grades the tagger's second reading and is 0 without one. */
export const WordField = {
  form: 0,
  lemma: 1,
  tag: 2,
  feats: 3,
  otherTag: 4,
  otherFeats: 5,
  odds: 6,
  count: 7,
} as const;

/** Each word has an entry. Heads count from 1, and the root has head 0 and label -1. Reading 1 is the tagger's second. */
export interface LabelledTrees {
  heads: Int32Array;
  labels: Int32Array;
  readings: Int32Array;
}

/** A word's dependents on one side: the latest two, their number, and their labels as bits. */
interface Side {
  readonly last?: Node;
  readonly previous?: Node;
  readonly count: number;
  readonly labels: number;
}

export interface Node {
  readonly word: number;
  /** This node is below it on the stack, or after it in the buffer. */
  readonly next?: Node;
  readonly label: number;
  /** The first Shift sets this. */
  readonly reading: number;
  readonly left: Side;
  readonly right: Side;
  /** A dependent has its head's word, and the dependent of the arc before. */
  readonly head: number;
  readonly earlier?: Node;
}

export interface Configuration {
  readonly stack?: Node;
  readonly buffer?: Node;
  /** This is the dependent of the latest arc. */
  readonly arc?: Node;
  readonly swaps: number;
  /** The buffer has been empty. */
  readonly ended: boolean;
}

const NO_DEPENDENTS: Side = { count: 0, labels: 0 };
const isLeftArc = (transition: number): boolean => transition % 2 === 0;

function attach(
  { arc: earlier }: Configuration,
  parent: Node,
  child: Node,
  transition: number,
  next?: Node,
): { head: Node; arc: Node } {
  const label = (transition - Move.firstArc) >> 1;
  const arc = { ...child, label, head: parent.word, earlier };
  const name = child.word < parent.word ? "left" : "right";
  const { last, count, labels } = parent[name];
  const side = { last: arc, previous: last, count: count + 1, labels: labels | (1 << (label % 32)) };
  return { head: { ...parent, next, [name]: side }, arc };
}

/** Drops the words that have a head. The next one goes back to the buffer, unless it is the last, and so the root. */
function unshift(c: Configuration): Configuration {
  let { stack } = c;
  while (stack && stack.label >= 0) stack = stack.next;
  return stack?.next
    ? { ...c, ended: true, stack: stack.next, buffer: { ...stack, next: undefined } }
    : { ...c, ended: true, stack };
}

/** The configurations of one sentence. */
export class Machine {
  readonly size: number;

  constructor(
    private readonly system: TransitionSystem,
    private readonly words: Int32Array,
  ) {
    this.size = words.length / WordField.count;
  }

  field(word: number, name: keyof typeof WordField): number {
    return this.words[word * WordField.count + WordField[name]];
  }

  start(): Configuration {
    let buffer: Node | undefined;
    for (let word = this.size - 1; word >= 0; word--)
      buffer = { word, next: buffer, label: -1, reading: -1, left: NO_DEPENDENTS, right: NO_DEPENDENTS, head: -1 };
    return { buffer, swaps: 0, ended: false };
  }

  isFinal({ stack, buffer }: Configuration): boolean {
    return !buffer && !stack?.next;
  }

  allows({ stack, buffer, ended }: Configuration, transition: number): boolean {
    if (this.system === "arc-eager") {
      if (transition === Move.shift) return !ended || !stack;
      if (!stack) return false;
      if (transition === Move.reduce) return stack.label >= 0;
      return transition >= Move.firstArc && (!isLeftArc(transition) || stack.label < 0);
    }
    if (transition === Move.shift) return buffer !== undefined;
    if (transition >= Move.firstArc) return stack?.next !== undefined;
    if (this.system !== "swap" || transition === Move.reduce) return false;
    if (transition === Move.swap) return stack?.next !== undefined && stack.next.word < stack.word;
    return buffer !== undefined && buffer.reading < 0 && this.field(buffer.word, "odds") !== 0;
  }

  apply(c: Configuration, transition: number): Configuration {
    const next = this.allows(c, transition) ? this.move(c, transition) : undefined;
    if (!next) throw new RangeError(`transition ${transition} is not allowed here`);
    return this.system === "arc-eager" && !next.buffer ? unshift(next) : next;
  }

  /** Writes the tree of a final configuration, from word `start` on. */
  write({ stack, arc }: Configuration, { heads, labels, readings }: LabelledTrees, start: number): void {
    for (let node = stack; node; node = node === stack ? arc : node.earlier) {
      heads[start + node.word] = node.head + 1;
      labels[start + node.word] = node.label;
      readings[start + node.word] = Number(node.reading === Move.shiftOther);
    }
  }

  private move(c: Configuration, transition: number): Configuration | undefined {
    const { stack: top, buffer: front } = c;
    const below = top?.next;
    if (transition <= Move.shiftOther) {
      if (!front) return undefined;
      const reading = front.reading < 0 ? transition : front.reading;
      return { ...c, stack: { ...front, next: top, reading }, buffer: front.next };
    }
    if (transition === Move.reduce) return { ...c, stack: below };
    if (this.system === "arc-eager") {
      if (!top || !front) return undefined;
      if (isLeftArc(transition)) {
        const { head, arc } = attach(c, front, top, transition, front.next);
        return { ...c, arc, stack: below, buffer: head };
      }
      const { head, arc } = attach(c, top, front, transition, below);
      return { ...c, arc, stack: { ...arc, next: head }, buffer: front.next };
    }
    if (!top || !below) return undefined;
    if (transition === Move.swap)
      return { ...c, stack: { ...top, next: below.next }, buffer: { ...below, next: front }, swaps: c.swaps + 1 };
    const [parent, child] = isLeftArc(transition) ? [top, below] : [below, top];
    const { head, arc } = attach(c, parent, child, transition, below.next);
    return { ...c, arc, stack: head };
  }
}
