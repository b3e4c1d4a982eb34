/** A shard's loss on a device, as core/training/loss.cc in the addon defines it. */
import { engine, type DependencyTrees, type HeadSpec, type Shard, type Targets } from "@hondo/native-cky";
import type { Tensor } from "../kernels/memory.js";
import type { Graph, Vectors } from "../network/graph.js";
import { squaresOf } from "../network/layout.js";
import type { Operations } from "../network/operations.js";

/** `targetOf` gives a row's place among the targets, or -1 if it is padding. Gives nothing if no row has a label. */
function crossEntropy(
  ops: Operations,
  scores: Tensor,
  { labels, rivals, weight }: Targets,
  targetOf = (row: number): number => row,
): Tensor[] {
  const classes = scores.width;
  const places: number[] = [];
  const weights: number[] = [];
  const choose = (row: number, label: number, share: number): void => {
    if (label >= classes) throw new RangeError("a label is outside its head");
    places.push(row * classes + label);
    weights.push(-weight * share);
  };
  for (let row = 0, rows = scores.size / classes; row < rows; row++) {
    const at = targetOf(row);
    if (at < 0 || labels[at] < 0) continue;
    const share = rivals?.shares[at] ?? 0;
    choose(row, labels[at], 1 - share);
    if (rivals && share !== 0) choose(row, rivals.labels[at], share);
  }
  if (places.length === 0) return [];
  const chosen = ops.gather(ops.reshape(ops.logSoftmax(scores), [-1]), ops.ids(Int32Array.from(places)));
  return [ops.sum(ops.mul(chosen, ops.floats(Float32Array.from(weights))), [0])];
}

/** The heads of the dependency tree fill in `trees`, if there are any, with their own guesses. */
function headLosses(graph: Graph, input: Vectors, head: HeadSpec, targets: Targets, trees?: DependencyTrees): Tensor[] {
  const { ops } = graph;
  const { name, kind } = head;
  const { layout } = input;
  if (kind === "token") return crossEntropy(ops, graph.tokens(input, name), targets);
  if (kind === "pair") {
    const { pairs } = targets;
    const paths = trees && head.paths ? engine().treePaths(trees, pairs, head.paths) : undefined;
    const scores = graph.pairs(graph.sides(input, name), name, pairs, paths);
    if (trees && name === "relation")
      ops.kernels.readLargest(scores, 1).places.forEach((label, i) => (trees.relations[pairs[2 * i]] = label));
    return crossEntropy(ops, scores, targets);
  }
  return graph.arcs(input, name).flatMap(({ bucket, scores }) => {
    const { members, steps } = bucket;
    if (trees && name === "arc")
      for (const [lane, square] of squaresOf(layout, bucket, ops.read(scores)).entries())
        trees.heads.set(engine().spanningTree(square), layout.starts[members[lane]]);
    return crossEntropy(ops, scores, targets, (row) => {
      const sentence = members[Math.floor(row / steps)];
      return row % steps < layout.lengths[sentence] ? layout.starts[sentence] + (row % steps) : -1;
    });
  });
}

/** The loss is a tensor of one number. */
export function shardLoss(graph: Graph, shard: Shard): Tensor {
  const { ops, network } = graph;
  const { lengths, features, pieces } = shard;
  if (pieces && !("counts" in pieces))
    throw new RangeError("a device takes the ids of the pieces, and not their vectors");
  const words = graph.words({ lengths, features, context: pieces ?? shard.context });
  const leaves = shard.leaves.length > 0 ? graph.leaves(words.x, shard.leaves, shard.leafLengths) : words;
  const { rows } = words.layout;
  const trees = network.heads.some(({ paths }) => paths)
    ? { lengths, heads: new Int32Array(rows), relations: new Int32Array(rows) }
    : undefined;
  const losses = network.heads.flatMap((head, i) => {
    const targets = shard.targets[i];
    if (!targets.labels.some((label) => label >= 0) && !(trees && head.name === "arc")) return [];
    return ops.scoped(() =>
      head.onLeaves ? headLosses(graph, leaves, head, targets) : headLosses(graph, words, head, targets, trees),
    );
  });
  return losses.length > 0 ? ops.addAll(losses) : ops.filled([1], 0);
}
