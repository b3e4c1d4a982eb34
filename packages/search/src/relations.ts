/** The relations between nodes, by their symbols. */
import type { Edge, Graph, Node } from "./graph.js";

/** A node that stands in the relation, and the edge whose name counts, if there is one. */
export type Neighbour = [node: Node, edge?: Edge];

/** The least and the most edges in a chain. */
export type Distance = readonly [least: number, most: number];

export interface Relation {
  neighbours(node: Node, graph: Graph, distance: Distance): Neighbour[];
  /** Whether it follows edges, and so takes a name. */
  hasEdges: boolean;
}

const placeOf = ({ word }: Node): number => word?.id ?? NaN;
const governors = ({ up }: Node): Neighbour[] => up.map((edge) => [edge.governor, edge]);
const dependents = ({ down }: Node): Neighbour[] => down.map((edge) => [edge.dependent, edge]);

/** Each edge comes once, at its least distance, so that a cycle of roles ends. */
const chain =
  (step: (node: Node) => Neighbour[]): Relation["neighbours"] =>
  (start, _graph, [least, most]) => {
    const found: Neighbour[] = [];
    const depths = new Map([[start, 0]]);
    for (const [node, depth] of depths) {
      for (const neighbour of depth < most ? step(node) : []) {
        if (depth + 1 >= least) found.push(neighbour);
        if (!depths.has(neighbour[0])) depths.set(neighbour[0], depth + 1);
      }
    }
    return found;
  };

/** Each tests how many words to the right the other node stands. */
const ORDERS = {
  "+": (by) => by === 1,
  "-": (by) => by === -1,
  "++": (by) => by > 0,
  "--": (by) => by < 0,
} satisfies Record<string, (by: number) => boolean>;

const ordered =
  (order: keyof typeof ORDERS, candidates: (node: Node, graph: Graph) => Neighbour[]): Relation["neighbours"] =>
  (node, graph) =>
    candidates(node, graph).filter(([other]) => ORDERS[order](placeOf(other) - placeOf(node)));

const everyNode = (_node: Node, { nodes }: Graph): Neighbour[] => nodes.map((other) => [other]);
const siblings = ({ up }: Node): Neighbour[] => up.flatMap(({ governor }) => dependents(governor));

const OVER_EDGES: Record<string, Relation["neighbours"]> = {
  "<": governors,
  ">": dependents,
  "<>": (node) => [...governors(node), ...dependents(node)],
  "<<": chain(governors),
  ">>": chain(dependents),
  "<++": ordered("++", governors),
  "<--": ordered("--", governors),
  ">++": ordered("++", dependents),
  ">--": ordered("--", dependents),
};
const OVER_PLACES: Record<string, Relation["neighbours"]> = {
  "==": (node) => [[node]],
  ".": ordered("+", everyNode),
  "-": ordered("-", everyNode),
  "..": ordered("++", everyNode),
  "--": ordered("--", everyNode),
  "$+": ordered("+", siblings),
  "$-": ordered("-", siblings),
  "$++": ordered("++", siblings),
  "$--": ordered("--", siblings),
};

/** The longer symbols come first, so that `<<` is not read as `<`. */
export const RELATIONS = new Map<string, Relation>(
  Object.entries({ ...OVER_EDGES, ...OVER_PLACES })
    .sort(([a], [b]) => b.length - a.length)
    .map(([symbol, neighbours]) => [symbol, { neighbours, hasEdges: symbol in OVER_EDGES }]),
);

/** This relation joins the parts of a pattern that have `:` between them. */
export const ANYWHERE: Relation = { neighbours: everyNode, hasEdges: false };
