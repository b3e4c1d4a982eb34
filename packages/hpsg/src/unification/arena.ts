/** Feature structures laid out flat, with the equations between them, to be solved in one call of the core. */
import type { Engine, Solution } from "@hondo/native-cky";
import type { FeatureStructure } from "./feature-structure.js";

/** A structure's nodes, its root first. An arc's target is an index into them. */
type Template = { type?: string; arcs: [feature: string, target: number][] }[];

export function flatten(root: FeatureStructure): Template {
  const indices = new Map([[root, 0]]);
  const indexOf = (node: FeatureStructure): number => indices.get(node) ?? indices.set(node, indices.size).size - 1;
  const template: Template = [];
  for (const { type, features } of indices.keys())
    template.push({ type, arcs: Object.entries(features).map(([name, value]) => [name, indexOf(value)]) });
  return template;
}

/** An equation that failed, with what it was labelled. */
interface Failure<Label> {
  label: Label;
  path: string[];
  types: [string, string];
}

export class Arena<Label> {
  /** Types and features are numbered together. Symbol 0 stands for no type. */
  private readonly symbols = new Map<string | undefined, number>([[undefined, 0]]);
  private readonly graph = { types: [] as number[], starts: [0], features: [] as number[], targets: [] as number[] };
  private readonly equations: number[] = [];
  private readonly labels: Label[] = [];

  /** Adds a fresh copy of a structure, and returns its root. */
  add(template: Template): number {
    const { types, starts, features, targets } = this.graph;
    const root = types.length;
    for (const { type, arcs } of template) {
      types.push(this.symbol(type));
      for (const [feature, target] of arcs) {
        features.push(this.symbol(feature));
        targets.push(root + target);
      }
      starts.push(features.length);
    }
    return root;
  }

  /** The value of a feature in a structure as it was added, which must have that feature. */
  at(node: number, feature: string): number {
    const { starts, features, targets } = this.graph;
    return targets[features.indexOf(this.symbol(feature), starts[node])];
  }

  equate(a: number, b: number, label: Label): void {
    this.equations.push(a, b);
    this.labels.push(label);
  }

  /** An equation that fails is left out, and the rest go on. `read` makes objects of a solved structure. */
  solve(engine: Engine): { failures: Failure<Label>[]; read: (root: number) => FeatureStructure } {
    const { types, starts, features, targets } = this.graph;
    const graph = {
      types: new Int32Array(types),
      starts: new Int32Array(starts),
      features: new Int32Array(features),
      targets: new Int32Array(targets),
    };
    const solution = engine.solve(graph, new Int32Array(this.equations));
    const names = [...this.symbols.keys()];
    const name = (symbol: number): string => names[symbol] ?? "";
    const failures = solution.clashes.map(({ equation, path, left, right }): Failure<Label> => ({
      label: this.labels[equation],
      path: Array.from(path, name),
      types: [name(left), name(right)],
    }));
    return { failures, read: (root) => inflate(solution, names, root) };
  }

  private symbol(name: string | undefined): number {
    return this.symbols.get(name) ?? this.symbols.set(name, this.symbols.size).size - 1;
  }
}

function inflate(
  { types, starts, features, targets, representatives }: Solution,
  names: readonly (string | undefined)[],
  root: number,
): FeatureStructure {
  const structures = new Map<number, FeatureStructure>();
  const structureOf = (node: number): FeatureStructure => {
    const structure =
      structures.get(node) ?? (types[node] === 0 ? { features: {} } : { type: names[types[node]], features: {} });
    structures.set(node, structure);
    return structure;
  };
  const result = structureOf(representatives[root]);
  for (const [node, structure] of structures) {
    const arcs: [string, FeatureStructure][] = [];
    for (let arc = starts[node]; arc < starts[node + 1]; arc++)
      arcs.push([names[features[arc]] ?? "", structureOf(targets[arc])]);
    structure.features = Object.fromEntries(arcs);
  }
  return result;
}
