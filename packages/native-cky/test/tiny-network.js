/** A network with every kind of head, in odd sizes that exercise the kernels' edges, and a batch for it. */
import { parameterShapes } from "@hondo/native-cky";
import { seeded } from "../../../test/support.js";

export const network = {
  tables: [
    { name: "a", rows: 5, size: 3, slots: 1, frozen: true },
    { name: "b", rows: 7, size: 6, slots: 2 },
  ],
  hidden: 19,
  wordLayers: 2,
  leafLayers: 1,
  heads: [
    { name: "tag", kind: "token", hidden: 70, classes: 5 },
    { name: "arc", kind: "arc", hidden: 9, classes: 0 },
    { name: "relation", kind: "pair", hidden: 6, classes: 3 },
    { name: "role", kind: "pair", onLeaves: true, hidden: 4, classes: 2 },
  ],
};

const ints = (...values) => Int32Array.from(values);

export const shard = {
  lengths: ints(3, 4),
  features: ints(0, 1, 2, 1, 3, -1, 2, 4, 4, 0, 1, 2, -1, 5, 6, 4, 0, 3, 3, 2, -1),
  leafLengths: ints(4),
  leaves: ints(3, 1, 4, 0, 4, 2, 6, 1),
  targets: [
    { pairs: ints(), labels: ints(-1, 1, 4, -1, 0, 2, 2), weight: 0.03 },
    { pairs: ints(), labels: ints(-1, 2, 0, -1, 0, 1, 1), weight: 0.02 },
    { pairs: ints(1, 2, 5, 4, 6, 4), labels: ints(1, 2, 0), weight: 0.05 },
    { pairs: ints(1, 2, 3, 2), labels: ints(1, 0), weight: 0.04 },
  ],
};

export const stepOptions = { rate: 0.01, dropout: 0, weightDecay: 0, step: 1, seed: 1 };

export function storedParameters(spec = network) {
  const random = seeded(3);
  return parameterShapes(spec).map(({ quantised, rows, cols }) => ({
    values: Int8Array.from({ length: quantised ? rows * cols : 0 }, () => random() * 255 - 127.5),
    floats: Float32Array.from({ length: quantised ? rows : rows * cols }, () => random() * (quantised ? 0.01 : 0.2)),
  }));
}
