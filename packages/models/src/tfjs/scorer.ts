/** Scores batches through TensorFlow.js, with the stored weights turned back into floats. */
import { setImmediate } from "node:timers/promises";
import {
  distinctRows,
  embed,
  matrix,
  namedParameters,
  parameterShapes,
  type Encoding,
  type Matrix,
  type ScorerFactory,
} from "@hondo/native-cky/internal";
import type { Tensor } from "@tensorflow/tfjs";
import { dequantised } from "../file/weights.js";
import { Graph, type Vectors } from "./graph.js";
import { Layout } from "./layout.js";
import type { Library } from "./library.js";
import { PairQueue } from "./pair-queue.js";

/** A scorer's weights go when it does. */
const abandoned = new FinalizationRegistry<Map<string, Tensor>>((weights) => {
  for (const tensor of weights.values()) tensor.dispose();
});

/** `kept` gathers the tensors that last for the batch. */
function encodingOf(tf: Library, graph: Graph, kept: Tensor[], encode: () => Vectors): Encoding {
  const keep = <T extends Tensor[]>(compute: () => T): T => {
    const tensors = tf.tidy(compute);
    kept.push(...tensors);
    return tensors;
  };
  let layout!: Layout;
  const [x] = keep(() => {
    const vectors = encode();
    layout = vectors.layout;
    return [vectors.x];
  });
  const input = { layout, x, forHeads: x };
  const queues = new Map<string, PairQueue>();

  async function read(compute: () => Tensor): Promise<Matrix> {
    await setImmediate();
    const tensor = tf.tidy(compute);
    try {
      return { rows: tensor.shape[0], cols: tensor.size / tensor.shape[0], values: await tensor.data<"float32">() };
    } finally {
      tensor.dispose();
    }
  }

  function queueOf(head: string): PairQueue {
    const sides = keep(() => graph.sides(input, head));
    const queue = new PairQueue((pairs, paths) => read(() => graph.pairs(sides, head, pairs, paths)));
    queues.set(head, queue);
    return queue;
  }

  return {
    vectors: () => read(() => tf.clone(x)),
    tokens: (head) => read(() => graph.tokens(input, head)),
    best: (head, count) =>
      read(() => {
        const scores = graph.tokens(input, head);
        const { values, indices } = tf.topk(tf.softmax(scores), Math.min(count, scores.size / layout.rows));
        return tf.concat([tf.cast(indices, "float32"), values], 1);
      }),
    arcs: async (head) => layout.squares((await read(() => graph.arcs(input, head))).values),
    pairs: async (head, pairs, paths) =>
      pairs.length === 0 ? matrix(0, 0) : (queues.get(head) ?? queueOf(head)).ask(pairs, paths),
    leaves: (leaves, lengths) =>
      Promise.resolve(encodingOf(tf, graph, kept, () => graph.leaves(input, leaves, lengths))),
  };
}

export const tfjsScorer =
  (tf: Library): ScorerFactory =>
  (network, parameters) => {
    const stored = namedParameters(network, parameters);
    const shapes = new Map(parameterShapes(network).map(({ name, rows, cols }) => [name, [rows, cols]]));
    const weights = new Map<string, Tensor>();
    const graph = new Graph(tf, network, (name) => {
      const tensor = weights.get(name) ?? tf.keep(tf.tensor(dequantised(stored(name)), shapes.get(name)));
      weights.set(name, tensor);
      return tensor;
    });
    abandoned.register(graph, weights);
    async function run<T>(encode: () => Vectors, use: (words: Encoding) => Promise<T>): Promise<T> {
      const kept: Tensor[] = [];
      try {
        return await use(encodingOf(tf, graph, kept, encode));
      } finally {
        tf.dispose(kept);
      }
    }
    return {
      encode: (features, lengths, use, context) =>
        run(() => {
          const { distinct, sources } = distinctRows(network, features);
          return graph.words(
            graph.tensorOf(embed(network, parameters, distinct)),
            new Layout(lengths),
            context,
            sources,
          );
        }, use),
      resume: (vectors, lengths, use) =>
        run(() => {
          const x = graph.tensorOf(vectors);
          return { layout: new Layout(lengths), x, forHeads: x };
        }, use),
    };
  };
