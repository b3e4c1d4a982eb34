/** Feature structures as plain objects. Two paths that lead to one object are reentrant; cycles are allowed. */
import type { Avm, AvmMatrix } from "@hondo/sentence";

/** An atom is a type without features. A structure without a type unifies with any type. */
export interface FeatureStructure {
  type?: string;
  features: Record<string, FeatureStructure>;
}

export const atom = (type: string): FeatureStructure => ({ type, features: {} });

/** A list is `nil`, or a `cons` with a FIRST and a REST. */
export function list(items: readonly FeatureStructure[], rest = atom("nil")): FeatureStructure {
  return items.reduceRight((REST, FIRST) => ({ type: "cons", features: { FIRST, REST } }), rest);
}

/** Gives the items of a list that ends in `nil`, and undefined for anything else. */
export function itemsOf(structure: FeatureStructure): FeatureStructure[] | undefined {
  const cells = new Set<FeatureStructure>();
  let cell = structure;
  while (cell.type === "cons" && Object.keys(cell.features).sort().join() === "FIRST,REST" && !cells.has(cell)) {
    cells.add(cell);
    cell = cell.features.REST;
  }
  return cell.type === "nil" && Object.keys(cell.features).length === 0
    ? [...cells].map((one) => one.features.FIRST)
    : undefined;
}

/**
 * The structure as JSON. A shared matrix is spelt out at its shortest path, and is a `ref` elsewhere.
 * Atoms and lists are spelt out wherever they are.
 */
export function toAvm(root: FeatureStructure): Avm {
  const matrices = new Map<FeatureStructure, AvmMatrix>();
  let tags = 0;
  const convert = (structure: FeatureStructure, inList = false): Avm => {
    const { type, features } = structure;
    const items = itemsOf(structure);
    // A list inside a list stays a matrix, so that one which holds itself comes to an end.
    if (items && (!inList || items.length === 0)) return items.map((item) => convert(item, true));
    if (type !== undefined && Object.keys(features).length === 0) return type;
    const known = matrices.get(structure);
    if (known) return { ref: (known.tag ??= ++tags) };
    const matrix: AvmMatrix = type === undefined ? { features: {} } : { type, features: {} };
    matrices.set(structure, matrix);
    return matrix;
  };
  const avm = convert(root);
  for (const [{ features }, matrix] of matrices) {
    matrix.features = Object.fromEntries(Object.entries(features).map(([name, value]) => [name, convert(value)]));
  }
  return avm;
}
