/** The Head encoding of Nivre and Nilsson, "Pseudo-Projective Dependency Parsing". Word i + 1 has arc i. */

export interface Arc {
  head: number;
  label: string;
}

/** This separates a lifted word's label from that of its true head. No label of a treebank holds a tab. */
export const LIFTED = "\t";

function dominates(arcs: readonly Arc[], ancestor: number, id: number): boolean {
  let node = id;
  while (node !== 0 && node !== ancestor) node = arcs[node - 1].head;
  return node === ancestor;
}

function isProjective(arcs: readonly Arc[], id: number): boolean {
  const { head } = arcs[id - 1];
  for (let between = Math.min(id, head) + 1; between < Math.max(id, head); between++)
    if (!dominates(arcs, head, between)) return false;
  return true;
}

/** Lifts the shortest crossing arc to its head's head, until none crosses. */
export function projectivise(given: readonly Arc[]): Arc[] {
  const arcs = [...given];
  const length = (id: number): number => Math.abs(arcs[id - 1].head - id);
  for (;;) {
    const crossing = arcs.map((_, i) => i + 1).filter((id) => !isProjective(arcs, id));
    if (crossing.length === 0) return arcs;
    const index = crossing.reduce((a, b) => (length(b) < length(a) ? b : a)) - 1;
    const { head, label } = given[index];
    arcs[index] = { head: arcs[arcs[index].head - 1].head, label: label + LIFTED + given[head - 1].label };
  }
}

/** Lowers each lifted word to the nearest word under its head that has the label it names. The tree stays a tree. */
export function deprojectivise(given: readonly Arc[]): Arc[] {
  const arcs = given.map(({ head, label }) => ({ head, label: label.split(LIFTED)[0] }));
  given.forEach(({ label }, index) => {
    const wanted = label.split(LIFTED).at(1);
    if (wanted === undefined) return;
    const queue = [arcs[index].head];
    for (const node of queue) {
      const children = arcs.flatMap(({ head }, i) => (head === node && i !== index ? i + 1 : []));
      const found = children.filter((child) => arcs[child - 1].label === wanted);
      if (found.length > 0) {
        arcs[index].head = found.reduce((a, b) => (Math.abs(b - index - 1) < Math.abs(a - index - 1) ? b : a));
        return;
      }
      queue.push(...children);
    }
  });
  return arcs;
}
