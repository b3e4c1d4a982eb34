/** The TypeScript twin of core/unification: the same steps in the same order, and so the same answers. */

/** Node i has the type `types[i]`, where 0 is any type, and the arcs from `starts[i]` up to `starts[i + 1]`. */
export interface FeatureGraph {
  types: Int32Array;
  starts: Int32Array;
  features: Int32Array;
  targets: Int32Array;
}

/** An equation that failed: the two types that do not unify, and the features that lead to them. */
export interface Clash {
  equation: number;
  path: Int32Array;
  left: number;
  right: number;
}

/** A solution has the same nodes, each with the one that it was merged into. Arcs join only those representatives. */
export interface Solution extends FeatureGraph {
  representatives: Int32Array;
  clashes: Clash[];
}

/** Unifies each pair of nodes in `equations`, in order. One that fails changes nothing. */
export type Solver = (graph: FeatureGraph, equations: Int32Array) => Solution;

type Arc = readonly [feature: number, target: number];

interface Node {
  readonly type: number;
  readonly forward: number;
  readonly size: number;
  /** The arcs are sorted by feature. */
  readonly arcs: readonly Arc[];
}

interface Task {
  a: number;
  b: number;
  feature: number;
  parent?: Task;
}

class Unifier {
  readonly nodes: Node[];

  constructor({ types, starts, features, targets }: FeatureGraph) {
    this.nodes = Array.from(types, (type, node) => {
      const own = features.subarray(starts[node], starts[node + 1]);
      const arcs = Array.from(own, (feature, i): Arc => [feature, targets[starts[node] + i]]);
      return { type, forward: -1, size: 1, arcs: arcs.sort((a, b) => a[0] - b[0]) };
    });
  }

  find(start: number): number {
    let node = start;
    while (this.nodes[node].forward >= 0) node = this.nodes[node].forward;
    return node;
  }

  unify(first: number, second: number): Omit<Clash, "equation"> | undefined {
    const { nodes } = this;
    const trail: [number, Node][] = [];
    const agenda: Task[] = [{ a: first, b: second, feature: 0 }];
    for (const task of agenda) {
      const a = this.find(task.a);
      const b = this.find(task.b);
      const left = nodes[a];
      const right = nodes[b];
      if (a === b) continue;
      if (left.type !== 0 && right.type !== 0 && left.type !== right.type) {
        const path: number[] = [];
        for (let step = task; step.parent; step = step.parent) path.push(step.feature);
        for (const [node, before] of trail.reverse()) nodes[node] = before;
        return { path: Int32Array.from(path.reverse()), left: left.type, right: right.type };
      }
      trail.push([a, left], [b, right]);
      const [winner, loser] = left.size >= right.size ? [a, b] : [b, a];
      nodes[loser] = { ...nodes[loser], forward: winner };
      nodes[winner] = {
        type: left.type || right.type,
        forward: -1,
        size: left.size + right.size,
        arcs: mergeArcs(left.arcs, right.arcs, task, agenda),
      };
    }
    return undefined;
  }
}

/** Returns the arcs of both nodes. The targets of a feature that both have go on the agenda. */
function mergeArcs(left: readonly Arc[], right: readonly Arc[], parent: Task, agenda: Task[]): Arc[] {
  const arcs: Arc[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const takesLeft = j === right.length || (i < left.length && left[i][0] <= right[j][0]);
    const arc = takesLeft ? left[i++] : right[j++];
    if (takesLeft && j < right.length && right[j][0] === arc[0])
      agenda.push({ a: arc[1], b: right[j++][1], feature: arc[0], parent });
    arcs.push(arc);
  }
  return arcs;
}

export const solveInJavaScript: Solver = (graph, equations) => {
  const unifier = new Unifier(graph);
  const clashes: Clash[] = [];
  for (let equation = 0; 2 * equation < equations.length; equation++) {
    const clash = unifier.unify(equations[2 * equation], equations[2 * equation + 1]);
    if (clash) clashes.push({ equation, ...clash });
  }
  const { nodes } = unifier;
  const live = nodes.map(({ forward, arcs }) => (forward < 0 ? arcs : []));
  const arcs = live.flat();
  let count = 0;
  return {
    types: Int32Array.from(nodes, (node) => node.type),
    starts: Int32Array.from([[], ...live], (some) => (count += some.length)),
    features: Int32Array.from(arcs, ([feature]) => feature),
    targets: Int32Array.from(arcs, ([, target]) => unifier.find(target)),
    representatives: Int32Array.from(nodes, (_, node) => unifier.find(node)),
    clashes,
  };
};
