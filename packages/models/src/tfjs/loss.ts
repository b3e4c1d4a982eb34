/** A shard's loss in TensorFlow.js, as core/training/loss.cc defines it. */
import { engine, type HeadSpec, type NetworkSpec, type Shard, type Targets } from "@hondo/native-cky";
import { argmax, Forest } from "@hondo/native-cky/internal";
import type { Scalar, Tensor } from "@tensorflow/tfjs";
import type { Graph, Vectors } from "./graph.js";
import type { Layout } from "./layout.js";
import type { Library } from "./library.js";

/** The score of a governor in the padding. */
const NEVER = -1e9;

/** `targetOf` gives a row's place among the targets, or -1 if it is padding. */
function crossEntropy(
  tf: Library,
  scores: Tensor,
  { labels, rivals, weight }: Targets,
  targetOf = (row: number): number => row,
): Tensor {
  const classes = scores.shape[scores.rank - 1];
  const chosen = new Float32Array(scores.size);
  for (let row = 0; row < scores.size / classes; row++) {
    const at = targetOf(row);
    if (at < 0 || labels[at] < 0) continue;
    const share = rivals?.shares[at] ?? 0;
    chosen[row * classes + labels[at]] = -weight * (1 - share);
    if (rivals) chosen[row * classes + rivals.labels[at]] -= weight * share;
  }
  return tf.sum(tf.mul(tf.logSoftmax(scores), tf.tensor(chosen, scores.shape)));
}

/** The heads of the dependency tree fill in `forest`, if there is one, with their own guesses. */
function headLoss(
  tf: Library,
  graph: Graph,
  input: Vectors,
  { name, kind, paths }: HeadSpec,
  targets: Targets,
  forest?: Forest,
): Tensor {
  const [{ layout }, { pairs, labels }] = [input, targets];
  if (kind === "token") return crossEntropy(tf, graph.tokens(input, name), targets);
  if (kind === "pair") {
    const scores = graph.pairs(graph.sides(input, name), name, pairs, paths ? forest?.paths(pairs, paths) : undefined);
    if (forest && name === "relation") {
      const [values, classes] = [scores.dataSync<"float32">(), scores.size / labels.length];
      labels.forEach(
        (_, i) => (forest.relations[pairs[2 * i]] = argmax(values.subarray(i * classes, (i + 1) * classes))),
      );
    }
    return crossEntropy(tf, scores, targets);
  }
  const [{ steps, lanes, lengths, starts }, scores] = [layout, graph.arcs(input, name)];
  if (forest && name === "arc")
    for (const [lane, square] of layout.squares(scores.dataSync<"float32">()).entries())
      forest.attach(starts[lane], engine().spanningTree(square));
  const isReal = (i: number): boolean => i % steps < lengths[Math.floor(i / steps)];
  const padding = tf.tensor(
    new Float32Array(lanes * steps).map((_, i) => (isReal(i) ? 0 : NEVER)),
    [lanes, 1, steps],
  );
  return crossEntropy(tf, tf.add(scores, padding), targets, (i) =>
    isReal(i) ? starts[Math.floor(i / steps)] + (i % steps) : -1,
  );
}

/** `x` is the shard's input, embedded. */
export function shardLoss(
  tf: Library,
  graph: Graph,
  { heads }: NetworkSpec,
  shard: Shard,
  x: Tensor,
  layout: Layout,
): Scalar {
  const words = graph.words(x, layout, shard.context);
  const leaves = shard.leaves.length > 0 ? graph.leaves(words, shard.leaves, shard.leafLengths) : words;
  const forest = heads.some(({ paths }) => paths) ? new Forest(layout.rows) : undefined;
  const losses = heads.flatMap((head, i) =>
    shard.targets[i].labels.length > 0
      ? headLoss(tf, graph, head.onLeaves ? leaves : words, head, shard.targets[i], head.onLeaves ? undefined : forest)
      : [],
  );
  return tf.addN(losses) as Scalar;
}
