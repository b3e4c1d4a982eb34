/** Attention within each window of a batch. Only this part of an encoder is padded, in buckets of about one length. */
import type { TransformerSpec } from "@hondo/native-cky/transformer";
import type { FloatType, Tensor } from "../kernels/memory.js";
import { bucketOverhead, type Layout } from "./layout.js";
import type { Operations } from "./operations.js";

/** A key in the padding gets this score, which fits half precision. */
const MASKED_SCORE = -1e4;
/** Gathering a padded piece costs this many of the cells that `bucketOverhead` counts. */
const PIECE_CELLS = 100;

/** Gives a function from each piece's queries, keys and values, side by side, to [piece][width]. All layers share it. */
export function attentionOver(
  ops: Operations,
  windows: Layout,
  { width, heads }: TransformerSpec,
  type: FloatType,
): (projected: Tensor) => Tensor {
  const size = width / heads;
  const eachHead = ops.ids(
    Int32Array.from({ length: heads }, (_, head) => head),
    [heads, 1],
  );
  /** [piece][head]: its place among all of the buckets' [lane][head][step]. */
  const places = new Int32Array(windows.rows * heads);
  let filled = 0;
  const buckets = windows
    .buckets((steps) => steps * (steps + PIECE_CELLS), bucketOverhead(ops.kernels.isGpu))
    .map((bucket) => {
      const { members, steps } = bucket;
      const lanes = members.length;
      for (const window of members) {
        for (let step = 0, at = windows.starts[window] * heads; step < windows.lengths[window]; step++)
          for (let head = 0; head < heads; head++) places[at++] = filled + head * steps + step;
        filled += heads * steps;
      }
      // One gather then pads the pieces, parts the heads, and puts the queries before the keys and the values.
      const pieces = windows.padded(bucket);
      const firstHeads = new Int32Array(3 * pieces.length);
      for (let third = 0; third < 3; third++)
        for (let i = 0; i < pieces.length; i++) firstHeads[third * pieces.length + i] = (3 * pieces[i] + third) * heads;
      const mask = windows.mask(bucket, MASKED_SCORE);
      return {
        lanes,
        inputRows: ops.add(ops.ids(firstHeads, [3 * lanes, 1, steps]), eachHead),
        mask: mask && ops.cast(ops.floats(mask, [lanes, 1, 1, steps]), type),
      };
    });
  const outputRows = ops.ids(places);

  return (projected) => {
    const byHead = ops.reshape(projected, [-1, size]);
    const mixed = buckets.map(({ lanes, inputRows, mask }) =>
      ops.scoped(() => {
        const [queries, keys, values] = ops.split(ops.gather(byHead, inputRows), [lanes, lanes, lanes]);
        const scores = ops.matMul(queries, keys, true);
        return ops.reshape(ops.matMul(ops.softmax(mask ? ops.add(scores, mask) : scores), values), [-1, size]);
      }),
    );
    return ops.reshape(ops.gather(ops.concat(mixed), outputRows), [windows.rows, width]);
  };
}
