/** Scores batches through TensorFlow.js, with the stored weights turned back into floats. */
import { setImmediate } from "node:timers/promises";
import {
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
import { Graph, Layout, type Vectors } from "./graph.js";
import type { Library } from "./library.js";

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
  const sides = new Map<string, Tensor[]>();

  async function read(compute: () => Tensor): Promise<Matrix> {
    await setImmediate();
    const tensor = tf.tidy(compute);
    try {
      return { rows: tensor.shape[0], cols: tensor.size / tensor.shape[0], values: await tensor.data<"float32">() };
    } finally {
      tensor.dispose();
    }
  }

  return {
    vectors: () => read(() => graph.gather(x, layout.places)),
    tokens: (head) => read(() => graph.gather(graph.tokens(input, head), layout.places)),
    arcs: async (head) => layout.squares((await read(() => graph.arcs(input, head))).values),
    async pairs(head, pairs, paths) {
      if (pairs.length === 0) return matrix(0, 0);
      const both = sides.get(head) ?? keep(() => graph.sides(input, head));
      sides.set(head, both);
      return read(() => graph.pairs(layout, both, head, pairs, paths));
    },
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
          const layout = new Layout(lengths);
          return graph.words(graph.tensorOf(layout.padded(embed(network, parameters, features))), layout, context);
        }, use),
      resume: (vectors, lengths, use) =>
        run(() => {
          const layout = new Layout(lengths);
          const x = graph.tensorOf(layout.padded(vectors));
          return { layout, x, forHeads: x };
        }, use),
    };
  };
