/** The language of feature templates, and the TypeScript twin of core/transitions/templates. */
import { mix } from "@hondo/collections";
import { Move, type Configuration, type Machine, type Node } from "./system.js";

const after = (node: Node | undefined, steps: number): Node | undefined =>
  steps === 0 ? node : after(node?.next, steps - 1);
const headOf = (node?: Node): Node | undefined => (node && node.label >= 0 ? node.next : undefined);

/**
 * `s` is the stack and `b` the buffer, `h` a head, and `l` and `r` the outermost dependents. `d` is the dependent of the
 * latest arc, whose head is `s0` where factors are scored, and `sibling` is the one before it on that side.
 */
const PLACES: Record<string, (c: Configuration) => Node | undefined> = {
  s0: (c) => c.stack,
  s1: (c) => after(c.stack, 1),
  s2: (c) => after(c.stack, 2),
  b0: (c) => c.buffer,
  b1: (c) => after(c.buffer, 1),
  b2: (c) => after(c.buffer, 2),
  b3: (c) => after(c.buffer, 3),
  b4: (c) => after(c.buffer, 4),
  b5: (c) => after(c.buffer, 5),
  s0h: (c) => headOf(c.stack),
  s0hh: (c) => headOf(headOf(c.stack)),
  s0l: (c) => c.stack?.left.last,
  s0l2: (c) => c.stack?.left.previous,
  s0r: (c) => c.stack?.right.last,
  s0r2: (c) => c.stack?.right.previous,
  s1l: (c) => c.stack?.next?.left.last,
  s1l2: (c) => c.stack?.next?.left.previous,
  s1r: (c) => c.stack?.next?.right.last,
  s1r2: (c) => c.stack?.next?.right.previous,
  b0l: (c) => c.buffer?.left.last,
  b0l2: (c) => c.buffer?.left.previous,
  d: (c) => c.arc,
  sibling: ({ stack, arc }) => stack?.[(arc?.word ?? -1) < stack.word ? "left" : "right"].previous,
  dl: (c) => c.arc?.left.last,
  dl2: (c) => c.arc?.left.previous,
  dr: (c) => c.arc?.right.last,
  dr2: (c) => c.arc?.right.previous,
};

/** `top` is the word on top of the stack, or -1. */
const ATTRIBUTES: Record<string, (node: Node, machine: Machine, top: number) => number> = {
  form: ({ word }, m) => m.field(word, "form"),
  lemma: ({ word }, m) => m.field(word, "lemma"),
  tag: ({ word, reading }, m) => m.field(word, reading === Move.shiftOther ? "otherTag" : "tag"),
  feats: ({ word, reading }, m) => m.field(word, reading === Move.shiftOther ? "otherFeats" : "feats"),
  label: ({ label }) => label + 1,
  lefts: ({ left }) => Math.min(left.count, 4),
  rights: ({ right }) => Math.min(right.count, 4),
  leftLabels: ({ left }) => left.labels,
  rightLabels: ({ right }) => right.labels,
  before: ({ word }, m) => (word > 0 ? m.field(word - 1, "tag") : 0),
  after: ({ word }, m) => (word + 1 < m.size ? m.field(word + 1, "tag") : 0),
  distance({ word }, _, top) {
    const size = top < 0 ? 0 : Math.abs(word - top);
    return 2 * (size <= 4 ? size : size < 10 ? 5 : 6) + Number(word < top);
  },
  other: ({ word, reading }, m) =>
    m.field(word, "odds") === 0 || reading >= 0 ? 0 : mix(m.field(word, "otherTag"), m.field(word, "odds")),
};

const ATTRIBUTE_SLOTS = 16;
const FINDERS = Object.values(PLACES);
const READERS = Object.values(ATTRIBUTES);

/** A template is atoms between spaces, as in `s0.form b0.tag`. Each compiles to the number of its atoms, and then the atoms. */
export function compileTemplates(templates: readonly string[]): Int32Array {
  const atomOf = (text: string): number => {
    const [placeName, attributeName] = text.split(".");
    const place = Object.keys(PLACES).indexOf(placeName);
    const attribute = Object.keys(ATTRIBUTES).indexOf(attributeName);
    if (place < 0 || attribute < 0) throw new RangeError(`"${text}" is no place and attribute`);
    return place * ATTRIBUTE_SLOTS + attribute;
  };
  const compiled = templates.map((template) => template.split(" ").map(atomOf));
  return Int32Array.from(compiled.flatMap((atoms) => [atoms.length, ...atoms]));
}

export function extract(code: Int32Array, salt: number, machine: Machine, c: Configuration): number[] {
  const places = FINDERS.map((find) => find(c));
  const features: number[] = [];
  for (let at = 0; at < code.length;) {
    let feature = mix(salt, features.length);
    for (let atoms = code[at++]; atoms > 0; atoms--, at++) {
      const node = places[Math.floor(code[at] / ATTRIBUTE_SLOTS)];
      feature = mix(feature, node ? READERS[code[at] % ATTRIBUTE_SLOTS](node, machine, c.stack?.word ?? -1) : -1);
    }
    features.push(feature);
  }
  return features;
}
