/** How a batch's rows lie in tensors. They come sequence by sequence, as in the core, and are padded only in buckets. */
import { startsOf } from "@hondo/native-cky/scoring";

/** Sequences of about one length, which are padded to the longest. */
export interface Bucket {
  /** These are the sequences' numbers, longest first. */
  members: number[];
  steps: number;
}

/**
 * One more bucket costs as much as this many padded cells of a square, such as that of attention. A GPU computes far
 * more in the time that it takes to start an operation.
 */
export const bucketOverhead = (isGpu: boolean): number => (isGpu ? 1 << 21 : 1 << 13);

export class Layout {
  readonly rows: number;
  readonly starts: number[];
  /** These are the sequences' numbers, longest first. */
  readonly order: number[];

  constructor(readonly lengths: Int32Array) {
    this.starts = startsOf(lengths);
    this.rows = this.starts[lengths.length];
    this.order = [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a]);
  }

  /** Returns the sequence of each row. */
  sequences(): Int32Array {
    const sequences = new Int32Array(this.rows);
    for (const sequence of this.order) sequences.fill(sequence, this.starts[sequence], this.starts[sequence + 1]);
    return sequences;
  }

  /** A new bucket starts where it saves the remaining sequences more than `overhead`. `costOf` takes a padded length. */
  buckets(costOf: (steps: number) => number, overhead: number): Bucket[] {
    const buckets: Bucket[] = [];
    this.order.forEach((sequence, place) => {
      const steps = this.lengths[sequence];
      const last = buckets.at(-1);
      if (last && (this.order.length - place) * (costOf(last.steps) - costOf(steps)) <= overhead)
        last.members.push(sequence);
      else buckets.push({ members: [sequence], steps });
    });
    return buckets;
  }

  /** Returns the row at each [lane][step]. The padding repeats a sequence's last row. */
  padded({ members, steps }: Bucket): Int32Array {
    const rows = new Int32Array(members.length * steps);
    members.forEach((sequence, lane) => {
      const last = this.starts[sequence + 1] - 1;
      for (let step = 0; step < steps; step++) rows[lane * steps + step] = Math.min(this.starts[sequence] + step, last);
    });
    return rows;
  }

  /** Returns [lane][step], with `maskedScore` in the padding and 0 elsewhere, or undefined if there is no padding. */
  mask({ members, steps }: Bucket, maskedScore: number): Float32Array | undefined {
    if (this.lengths[members[members.length - 1]] === steps) return undefined;
    const mask = new Float32Array(members.length * steps);
    members.forEach((sequence, lane) =>
      mask.fill(maskedScore, lane * steps + this.lengths[sequence], (lane + 1) * steps),
    );
    return mask;
  }
}

/** Cuts each sentence's own square out of a bucket's [lane][dependent][governor]. */
export function squaresOf({ lengths }: Layout, { members, steps }: Bucket, values: Float32Array): Float32Array[] {
  return members.map((sequence, lane) => {
    const size = lengths[sequence];
    const square = new Float32Array(size * size);
    for (let row = 0, from = lane * steps * steps; row < size; row++, from += steps)
      square.set(values.subarray(from, from + size), row * size);
    return square;
  });
}
