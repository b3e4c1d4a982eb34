/** The parts of a pattern, as functions that search by backtracking. */
import type { Graph, Node } from "./graph.js";
import type { Distance, Relation } from "./relations.js";
import type { TextTest } from "./scanner.js";

/** The state of the search in one sentence. */
export interface SearchState {
  graph: Graph;
  nodes: Map<string, Node>;
  relations: Map<string, string>;
  /** This remembers whether each goal without names holds at each node. */
  answers: Map<Goal, Map<Node, boolean>>;
  /** Throws when the budget is used up. */
  spend(steps: number): void;
}

export interface Goal {
  /** Calls `next` for each way in which it holds at the node, until that returns true, and says whether it did. */
  run(node: Node, state: SearchState, next: () => boolean): boolean;
  /** Whether the goal binds or reads a name. A goal that does not can hold in one way at most. */
  hasNames: boolean;
}

const STOP = (): boolean => true;
const haveNames = (goals: readonly Goal[]): boolean => goals.some(({ hasNames }) => hasNames);

export const test = (holds: (node: Node, graph: Graph) => boolean): Goal => ({
  run: (node, { graph }, next) => holds(node, graph) && next(),
  hasNames: false,
});

/** A goal without names is tried once at each node, which keeps a pattern of them polynomial. */
function memoised(goal: Goal): Goal {
  if (goal.hasNames) return goal;
  return {
    run(node, state, next) {
      const known = state.answers.get(goal) ?? new Map<Node, boolean>();
      if (known.size === 0) state.answers.set(goal, known);
      if (!known.has(node)) known.set(node, goal.run(node, state, STOP));
      return known.get(node) === true && next();
    },
    hasNames: false,
  };
}

export function all(goals: readonly Goal[]): Goal {
  return goals.reduceRight((rest, first) => ({
    run: (node, state, next) => first.run(node, state, () => rest.run(node, state, next)),
    hasNames: haveNames([first, rest]),
  }));
}

export function either(goals: readonly Goal[]): Goal {
  if (goals.length === 1) return goals[0];
  return memoised({
    run: (node, state, next) => goals.some((goal) => goal.run(node, state, next)),
    hasNames: haveNames(goals),
  });
}

export const not = (goal: Goal): Goal => ({
  run: (node, state, next) => !goal.run(node, state, STOP) && next(),
  hasNames: goal.hasNames,
});

/** As in Semgrex, an optional goal takes only its first match, or else holds with its names unbound. */
export const optional = (goal: Goal): Goal => ({
  run(node, state, next) {
    const outcomes: boolean[] = [];
    return goal.run(node, state, () => outcomes.push(next()) > 0) ? outcomes[0] : next();
  },
  hasNames: goal.hasNames,
});

/** Goes on with the name bound to the value, unless it has another already. */
function bound<T>(names: Map<string, T>, name: string, value: T, next: () => boolean): boolean {
  if (names.has(name)) return names.get(name) === value && next();
  names.set(name, value);
  const isDone = next();
  names.delete(name);
  return isDone;
}

export const named = (name: string): Goal => ({
  run: (node, { nodes }, next) => bound(nodes, name, node, next),
  hasNames: true,
});

export interface Step {
  relation: Relation;
  distance: Distance;
  accepts?: TextTest;
  /** The edge's label is bound to this name. */
  name?: string;
}

export function related({ relation, distance, accepts, name }: Step, target: Goal): Goal {
  return memoised({
    run(node, state, next) {
      const neighbours = relation.neighbours(node, state.graph, distance);
      state.spend(1 + (relation.hasEdges ? neighbours.length : state.graph.nodes.length));
      return neighbours.some(([other, edge]) => {
        if (accepts && !(edge && (accepts(edge.name) || accepts(edge.fullName)))) return false;
        const reach = (): boolean => target.run(other, state, next);
        return name === undefined ? reach() : bound(state.relations, name, edge?.name ?? "", reach);
      });
    },
    hasNames: target.hasNames || name !== undefined,
  });
}
