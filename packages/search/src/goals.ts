/** The parts of a pattern, as functions that search by backtracking. */
import type { Graph, Node } from "./graph.js";
import type { Distance, Relation } from "./relations.js";
import type { TextTest } from "./scanner.js";

/** The search of one sentence. */
export interface Attempt {
  graph: Graph;
  nodes: Map<string, Node>;
  relations: Map<string, string>;
  /** Whether a goal without names holds at a node. */
  answers: Map<Goal, Map<Node, boolean>>;
  /** Throws when the budget is used up. */
  spend(steps: number): void;
}

export interface Goal {
  /** Calls `next` for each way in which it holds at the node, until that returns true, and says whether it did. */
  run(node: Node, attempt: Attempt, next: () => boolean): boolean;
  /** Whether it binds or reads a name. Any other holds in one way at most. */
  hasNames: boolean;
}

const STOP = (): boolean => true;
const haveNames = (goals: readonly Goal[]): boolean => goals.some(({ hasNames }) => hasNames);

export const test = (holds: (node: Node, graph: Graph) => boolean): Goal => ({
  run: (node, { graph }, next) => holds(node, graph) && next(),
  hasNames: false,
});

/** A goal without names is tried once at each node, which keeps a pattern of them polynomial. */
function once(goal: Goal): Goal {
  if (goal.hasNames) return goal;
  return {
    run(node, attempt, next) {
      const known = attempt.answers.get(goal) ?? new Map<Node, boolean>();
      if (known.size === 0) attempt.answers.set(goal, known);
      if (!known.has(node)) known.set(node, goal.run(node, attempt, STOP));
      return known.get(node) === true && next();
    },
    hasNames: false,
  };
}

export function all(goals: readonly Goal[]): Goal {
  return goals.reduceRight((rest, first) => ({
    run: (node, attempt, next) => first.run(node, attempt, () => rest.run(node, attempt, next)),
    hasNames: haveNames([first, rest]),
  }));
}

export function either(goals: readonly Goal[]): Goal {
  if (goals.length === 1) return goals[0];
  return once({
    run: (node, attempt, next) => goals.some((goal) => goal.run(node, attempt, next)),
    hasNames: haveNames(goals),
  });
}

export const not = (goal: Goal): Goal => ({
  run: (node, attempt, next) => !goal.run(node, attempt, STOP) && next(),
  hasNames: goal.hasNames,
});

/** As in Semgrex, it holds in its first way alone, or else without its names. */
export const optional = (goal: Goal): Goal => ({
  run(node, attempt, next) {
    const outcomes: boolean[] = [];
    return goal.run(node, attempt, () => outcomes.push(next()) > 0) ? outcomes[0] : next();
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
  /** For the name of the edge. */
  name?: string;
}

export function related({ relation, distance, accepts, name }: Step, target: Goal): Goal {
  return once({
    run(node, attempt, next) {
      const neighbours = relation.neighbours(node, attempt.graph, distance);
      attempt.spend(1 + (relation.hasEdges ? neighbours.length : attempt.graph.nodes.length));
      return neighbours.some(([other, edge]) => {
        if (accepts && !(edge && (accepts(edge.name) || accepts(edge.fullName)))) return false;
        const reach = (): boolean => target.run(other, attempt, next);
        return name === undefined ? reach() : bound(attempt.relations, name, edge?.name ?? "", reach);
      });
    },
    hasNames: target.hasNames || name !== undefined,
  });
}
