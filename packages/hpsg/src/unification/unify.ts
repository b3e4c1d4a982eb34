/** The unification of two feature structures. */
import { DataError } from "@hondo/io";
import { engine, type Engine } from "@hondo/native-cky";
import { Arena, flatten } from "./arena.js";
import type { FeatureStructure } from "./feature-structure.js";

export interface UnifyOptions {
  /** `js` needs no addon, and gives the same answers. */
  backend?: Engine["name"];
}

export class UnificationError extends DataError {
  override readonly name = "UnificationError";

  /** `types` are the two that clash at `path`. */
  constructor(
    readonly path: readonly string[],
    readonly types: readonly [string, string],
    context = "",
  ) {
    super(
      `${context}unification fails at ${path.length > 0 ? path.join(".") : "the root"}: ${types[0]} against ${types[1]}.`,
    );
  }
}

/** Gives a new structure, and leaves the arguments as they are. Throws a UnificationError if they do not unify. */
export function unify(a: FeatureStructure, b: FeatureStructure, { backend }: UnifyOptions = {}): FeatureStructure {
  return unifyOn(engine(backend), a, b);
}

export function unifyOn(solver: Engine, a: FeatureStructure, b: FeatureStructure): FeatureStructure {
  const arena = new Arena<undefined>();
  const root = arena.add(flatten(a));
  arena.equate(root, arena.add(flatten(b)), undefined);
  const { failures, read } = arena.solve(solver);
  for (const { path, types } of failures) throw new UnificationError(path, types);
  return read(root);
}
