/**
 * A pretrained encoder on a device, from the ids of pieces to the vectors of words. core/transformer/transformer.h in the
 * addon gives its equations. Whatever only scales or shifts a matrix's input is folded into that matrix.
 */
import {
  PieceField,
  STEP_PARTS,
  type EncoderWeights,
  type PieceIds,
  type StepPart,
} from "@hondo/native-cky/transformer";
import type { ByteTable } from "../kernels/kernels.js";
import type { FloatType, Tensor } from "../kernels/memory.js";
import { attentionOver } from "./attention.js";
import { Layout } from "./layout.js";
import { normalisation } from "./normalisation.js";
import type { Linear, Operations } from "./operations.js";
import type { Shortcut } from "./shortcuts.js";
import { uploadParameter, TensorCache } from "./weights.js";

export interface Adapter {
  down: Linear;
  up: Linear;
}

export interface EncoderPass {
  /** The pieces belong to the rows of this layout. */
  words: Layout;
  pieces: PieceIds;
  /** Each band lists the states that it sums. */
  bands: readonly Int32Array[];
  shortcuts: readonly Shortcut[];
  adapterOf?: (step: number, type: FloatType) => Adapter | undefined;
  /** This applies dropout within an adapter. */
  dropped?: (x: Tensor, windows: Layout) => Tensor;
}

interface PieceColumns {
  ids: Int32Array;
  positions: Int32Array;
  windows: Layout;
  /** Each piece has its row in the batch, and its share of that row's mean. A piece of no word has a share of 0. */
  rows: Int32Array;
  shares: Float32Array;
  /** A row has 1 here if it has pieces. */
  isRead: Float32Array;
}

function pieceColumns({ counts, pieces }: PieceIds, words: Layout): PieceColumns {
  const total = pieces.length / PieceField.count;
  const ids = new Int32Array(total);
  const positions = new Int32Array(total);
  const rows = new Int32Array(total);
  const sizes = new Float32Array(words.rows);
  const lengths: number[] = [];
  let piece = 0;
  counts.forEach((count, sequence) => {
    for (const end = piece + count; piece < end; piece++) {
      const at = piece * PieceField.count;
      const row = pieces[at + PieceField.row];
      if (row >= words.lengths[sequence]) throw new RangeError("a piece's row is outside its sequence");
      ids[piece] = pieces[at + PieceField.id];
      positions[piece] = pieces[at + PieceField.position];
      rows[piece] = row < 0 ? -1 : words.starts[sequence] + row;
      if (row >= 0) sizes[rows[piece]]++;
      if (positions[piece] === 0) lengths.push(0);
      lengths[lengths.length - 1]++;
    }
  });
  const shares = new Float32Array(total);
  for (let i = 0; i < total; i++) {
    if (rows[i] < 0) rows[i] = 0;
    else shares[i] = 1 / sizes[rows[i]];
  }
  return { ids, positions, windows: new Layout(Int32Array.from(lengths)), rows, shares, isRead: sizes.map(Math.sign) };
}

const attends = (step: number): boolean => step % 2 === 0;

export class DeviceTransformer {
  private readonly cache: TensorCache;
  private readonly table: ByteTable;

  constructor(
    private readonly ops: Operations,
    readonly weights: EncoderWeights,
  ) {
    this.cache = new TensorCache(ops);
    this.table = ops.scoped(() => ops.kernels.bytes(weights.input.pieces.values, weights.spec.width));
  }

  release(): void {
    this.cache.release();
    this.table.release();
  }

  private stored(step: number, part: StepPart): Tensor {
    const parameter = this.weights.parameters[step * STEP_PARTS.length + STEP_PARTS.indexOf(part)];
    const { values, floats } = parameter;
    const shape = values.length > 0 ? [floats.length, values.length / floats.length] : [floats.length];
    return uploadParameter(this.ops, parameter, shape);
  }

  /** Returns the same layer for an input of x, in place of the step's (x - centre) * scale. */
  private foldSmoothing(step: number, { weights, bias }: Linear): Linear {
    const { ops } = this;
    const [centre, scale] = this.cache.get(`${step} smoothing`, () => [
      ops.reshape(this.stored(step, "centre"), [1, -1]),
      this.stored(step, "scale"),
    ]);
    const scaled = ops.mul(weights, scale);
    return { weights: scaled, bias: ops.sub(bias, ops.reshape(ops.matMul(centre, scaled, true), [-1])) };
  }

  /** Readies an adapter's layers for a step. The bias of `up` then has the step's own second bias in it. */
  adapter(step: number, { down, up }: Adapter, type: FloatType): Adapter {
    const { ops } = this;
    const [bias] = this.cache.get(`${step} bias`, () => [this.stored(step, "second.bias")]);
    const cast = (layer: Linear): Linear => ({
      weights: ops.cast(layer.weights, type),
      bias: ops.cast(layer.bias, type),
    });
    return { down: cast(this.foldSmoothing(step, down)), up: cast({ ...up, bias: ops.add(up.bias, bias) }) };
  }

  private step(step: number, type: FloatType): { first: Linear; second: Linear; gain: Tensor; shift: Tensor } {
    const { ops } = this;
    const [firstWeights, firstBias, weights, bias, gain, shift] = this.cache.get(`${step} ${type}`, () => {
      const first = this.foldSmoothing(step, {
        weights: this.stored(step, "first.weights"),
        bias: this.stored(step, "first.bias"),
      });
      const aroundGelu = [first.weights, first.bias, this.stored(step, "second.weights")];
      return [
        ...(attends(step) ? aroundGelu : aroundGelu.map((tensor) => ops.times(tensor, Math.SQRT1_2))),
        ...(["second.bias", "gain", "shift"] as const).map((part) => this.stored(step, part)),
      ].map((tensor) => ops.cast(tensor, type));
    });
    return { first: { weights: firstWeights, bias: firstBias }, second: { weights, bias }, gain, shift };
  }

  private embedded({ ids, positions }: PieceColumns, normalised: (x: Tensor) => Tensor): Tensor {
    const { ops } = this;
    const { input, spec } = this.weights;
    const [places, gain, shift] = this.cache.get("input", () => [
      ops.floats(input.positions.floats, [input.positions.floats.length / spec.width, spec.width]),
      ops.floats(input.gain.floats),
      ops.floats(input.shift.floats),
    ]);
    const scales = new Float32Array(ids.length);
    for (let i = 0; i < ids.length; i++) {
      if (!(ids[i] >= 0 && ids[i] < input.pieces.floats.length && positions[i] >= 0 && positions[i] < places.shape[0]))
        throw new RangeError("a piece or its position is outside the encoder's table");
      scales[i] = input.pieces.floats[ids[i]];
    }
    const own = ops.mul(this.table.rows(ids), ops.floats(scales, [ids.length, 1]));
    return ops.add(ops.mul(normalised(ops.add(own, ops.gather(places, ops.ids(positions)))), gain), shift);
  }

  /** `means` is [row][band × width]: the mean, over the row's pieces, of the band's sum. `isRead` is [row][1]. */
  read({ words, pieces, bands, shortcuts, adapterOf, dropped = (x) => x }: EncoderPass): {
    means: Tensor;
    isRead: Tensor;
  } {
    const { ops } = this;
    const { spec } = this.weights;
    const type = shortcuts.includes("half") ? "half" : "float";
    const input = pieceColumns(pieces, words);
    const { windows } = input;
    // An upload waits for a GPU to finish, so all of them come before the layers.
    const rows = ops.ids(input.rows);
    const shares = ops.floats(input.shares, [windows.rows, 1]);
    const isRead = ops.floats(input.isRead, [words.rows, 1]);
    const attend = attentionOver(ops, windows, spec, type);
    const normalised = normalisation(ops, windows.rows, spec.epsilon, shortcuts);

    const advance = (step: number, x: Tensor): Tensor => {
      const { first, second, gain, shift } = this.step(step, type);
      const hidden = ops.scoped(() =>
        attends(step) ? attend(ops.linear(x, first)) : ops.scaledGelu(ops.linear(x, first)),
      );
      const terms = [x, ops.matMul(hidden, second.weights, true)];
      const adapter = adapterOf?.(step, type);
      if (adapter)
        terms.push(ops.matMul(dropped(ops.relu(ops.linear(x, adapter.down)), windows), adapter.up.weights, true));
      return ops.add(ops.mul(normalised(ops.add(ops.addAll(terms), (adapter?.up ?? second).bias)), gain), shift);
    };

    const sums = ops.scoped(() => {
      const states = [ops.scoped(() => ops.cast(this.embedded(input, normalised), type))];
      for (let step = 0, last = Math.max(...bands.flatMap((band) => [...band])); step < last; step++)
        states.push(ops.scoped(() => advance(step, states[step])));
      const bandSums = bands.map((band) => ops.addAll([...band].map((state) => states[state])));
      return ops.concat(bandSums, 1);
    });
    const means = ops.scoped(() => ops.segmentSum(ops.mul(ops.cast(sums, "float"), shares), rows, words.rows));
    return { means, isRead };
  }
}
