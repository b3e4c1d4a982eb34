/**
 * Trains a network on a device, where its weights and Adam's moments stay. Each table is a tensor, of which a step updates
 * only the rows that it used. All other parameters are one flat tensor, so that an update takes few operations.
 */
import { seeded } from "@hondo/collections";
import {
  parameterShapes,
  type NetworkSpec,
  type ParameterShape,
  type Shard,
  type StepOptions,
  type TrainerState,
} from "@hondo/native-cky";
import { concatFloats, concatInts } from "@hondo/native-cky/scoring";
import type { Tensor } from "../kernels/memory.js";
import { Graph, type GraphOptions } from "../network/graph.js";
import { shortcutsFor, type NetworkOptions } from "../network/network.js";
import type { Operations } from "../network/operations.js";
import { CheckedShortcuts, type Shortcut } from "../network/shortcuts.js";
import { isTable, TensorCache, tableIds, tensorShape, type Weights } from "../network/weights.js";
import { adamStep, mapMoments, MOMENTS, stepSizeOf, type Moments } from "./adam.js";
import { shardLoss } from "./loss.js";

const LARGEST_NORM = 2;
/** A table's rows are seldom updated, so they take longer steps. */
const TABLE_RATE = 3;

/** One lookup in a table: the rows, and a tensor with a vector for each. */
interface Lookup {
  table: number;
  ids: Int32Array;
  vectors: Tensor;
}

interface ShardGradient {
  loss: Tensor;
  dense: Tensor;
  lookups: Lookup[];
}

const sizeOf = ({ rows, cols }: ParameterShape): number => rows * cols;
const partOf = (values: Float32Array, shape: ParameterShape): Float32Array =>
  values.subarray(shape.offset, shape.offset + sizeOf(shape));

export class DeviceTrainer {
  private readonly size: number;
  private readonly tables: ParameterShape[];
  private readonly dense: ParameterShape[];
  private readonly cache: TensorCache;
  /** Each table has its moments, and the last item has those of all other parameters. */
  private moments: Moments[] = [];
  private shortcuts?: CheckedShortcuts;

  constructor(
    private readonly ops: Operations,
    private readonly network: NetworkSpec,
    seed: number,
    private readonly setting: NetworkOptions,
  ) {
    if (network.adapters && !setting.reading) throw new RangeError("a network with adapters needs its encoder");
    const shapes = parameterShapes(network);
    this.size = shapes.reduce((size, shape) => size + sizeOf(shape), 0);
    this.tables = shapes.filter((shape) => isTable(network, shape));
    this.dense = shapes.filter((shape) => !isTable(network, shape));
    this.cache = new TensorCache(ops);
    const state = this.emptyState();
    const random = seeded(seed);
    // A new adapter changes nothing, since its second matrix starts at zero.
    for (const shape of shapes.filter(({ name, quantised }) => quantised && !name.endsWith(".up.weights"))) {
      const limit = isTable(network, shape) ? 0.05 : 1.2 / Math.sqrt(shape.cols);
      for (let i = 0; i < sizeOf(shape); i++) state.weights[shape.offset + i] = (2 * random() - 1) * limit;
    }
    this.restore(state);
  }

  /** The state is laid out as the core's is, so that a checkpoint passes between the back ends. */
  state(): TrainerState {
    const state = this.emptyState();
    for (const part of MOMENTS) {
      const values = this.moments.map((moments) => this.ops.read(moments[part]));
      for (const [i, shape] of this.tables.entries())
        state[part].set(values[i].subarray(0, sizeOf(shape)), shape.offset);
      let at = 0;
      for (const shape of this.dense)
        state[part].set(values[this.tables.length].subarray(at, (at += sizeOf(shape))), shape.offset);
    }
    return state;
  }

  restore(state: TrainerState): void {
    const { ops } = this;
    if (MOMENTS.some((part) => state[part].length !== this.size)) throw new RangeError("the state has the wrong size");
    ops.scoped(() => {
      const tables = this.tables.map((shape) =>
        mapMoments((part) => {
          const withEmptyRow = concatFloats([partOf(state[part], shape), new Float32Array(shape.cols)]);
          return ops.floats(withEmptyRow, [shape.rows + 1, shape.cols]);
        }),
      );
      const dense = mapMoments((part) =>
        ops.floats(concatFloats(this.dense.map((shape) => partOf(state[part], shape)))),
      );
      this.replace([...tables, dense]);
    });
  }

  /** The shards go one after another, and their gradients add up. If it throws, nothing has changed. */
  step(shards: readonly Shard[], options: StepOptions): number {
    this.shortcuts ??= this.check(shards[0]);
    return this.shortcuts.run((shortcuts) => this.update(shards, options, shortcuts));
  }

  private update(shards: readonly Shard[], options: StepOptions, shortcuts: readonly Shortcut[]): number {
    const { ops } = this;
    return ops.scoped(() => {
      const gradients = shards.map((shard, i) =>
        this.gradient(shard, {
          shortcuts,
          dropout: { rate: options.dropout, random: seeded(options.seed, options.step, i) },
        }),
      );
      const dense = ops.addAll(gradients.map((gradient) => gradient.dense));
      const lookups = gradients.flatMap((gradient) => gradient.lookups);
      const used = this.tables.map((_, table) => this.usedRows(table, lookups));
      const squares = [dense, ...used.flatMap((one) => one?.grad ?? [])].map((grad) =>
        ops.scoped(() => ops.sum(ops.reshape(ops.mul(grad, grad), [-1]), [0])),
      );
      const [loss, square] = ops.read(ops.concat([ops.addAll(gradients.map((one) => one.loss)), ops.addAll(squares)]));
      if (!Number.isFinite(square)) throw new Error("training diverged. Lower the learning rate");
      const scale = ops.scalar(LARGEST_NORM / Math.max(Math.sqrt(square), LARGEST_NORM));
      const tables = used.map((one, table) =>
        one ? this.updatedTable(this.moments[table], one.rows, ops.mul(one.grad, scale), options) : this.moments[table],
      );
      this.replace([...tables, this.updatedDense(ops.mul(dense, scale), options)]);
      return loss;
    });
  }

  release(): void {
    this.replace([]);
    this.cache.release();
  }

  private emptyState(): TrainerState {
    const zeros = (): Float32Array => new Float32Array(this.size);
    return { weights: zeros(), mean: zeros(), variance: zeros() };
  }

  private replace(moments: Moments[]): void {
    const { memory } = this.ops;
    for (const own of moments) for (const part of MOMENTS) memory.keep(own[part]);
    for (const old of this.moments) for (const part of MOMENTS) memory.drop(old[part]);
    this.moments = moments;
  }

  /** A shortcut must give the plain gradient of the first shard. Training is in floats, where no small gradient is lost. */
  private check(shard: Shard): CheckedShortcuts {
    const { ops } = this;
    return new CheckedShortcuts(
      shortcutsFor(this.network, this.setting).filter((shortcut) => shortcut !== "half"),
      (shortcuts) => ops.scoped(() => ops.read(this.gradient(shard, { shortcuts }).dense)),
      this.setting.warn,
    );
  }

  private gradient(shard: Shard, options: GraphOptions): ShardGradient {
    const { ops, network, tables, dense } = this;
    const flat = this.moments[tables.length].weights;
    const lookups: Lookup[] = [];
    const cache = new TensorCache(ops);
    const lossOf = (watch: (x: Tensor) => Tensor): Tensor => {
      const parts = ops.split(watch(flat), dense.map(sizeOf));
      const weights: Weights = {
        parameter: (name) => {
          const id = dense.findIndex((shape) => shape.name === name);
          return cache.get(name, () => [ops.reshape(parts[id], tensorShape(dense[id]))])[0];
        },
        rows: (name, given, shape) => {
          const table = tables.findIndex((one) => one.name === name);
          const ids = tableIds(given, tables[table].rows);
          const vectors = ops.gather(this.moments[table].weights, ops.ids(ids, shape));
          if (!network.tables.at(table)?.frozen) lookups.push({ table, ids, vectors: watch(vectors) });
          return vectors;
        },
        derived: (name, build) => cache.get(name, build),
      };
      return shardLoss(new Graph(ops, network, weights, { ...options, reading: this.setting.reading }), shard);
    };
    try {
      const { loss, gradients } = ops.differentiate(lossOf);
      return {
        loss,
        dense: gradients.get(flat) ?? ops.filled(flat.shape, 0),
        lookups: lookups.flatMap((lookup) => {
          const vectors = gradients.get(lookup.vectors);
          return vectors ? { ...lookup, vectors } : [];
        }),
      };
    } finally {
      cache.release();
    }
  }

  /** Returns the distinct rows of a table that were looked up, and the gradient of each. */
  private usedRows(table: number, all: readonly Lookup[]): { rows: Int32Array; grad: Tensor } | undefined {
    const { ops } = this;
    const { rows: emptySlot, cols } = this.tables[table];
    const lookups = all.filter((lookup) => lookup.table === table);
    const ids = concatInts(lookups.map((lookup) => lookup.ids));
    const places = new Map<number, number>();
    for (const id of ids) if (id !== emptySlot && !places.has(id)) places.set(id, places.size);
    if (places.size === 0) return undefined;
    const vectors = ops.concat(lookups.map((lookup) => ops.reshape(lookup.vectors, [-1, cols])));
    const sums = ops.segmentSum(vectors, ops.ids(ids.map((id) => places.get(id) ?? places.size)), places.size + 1);
    return { rows: Int32Array.from(places.keys()), grad: ops.split(sums, [places.size, 1])[0] };
  }

  private updatedTable(old: Moments, rows: Int32Array, grad: Tensor, options: StepOptions): Moments {
    const { ops } = this;
    const ids = ops.ids(rows);
    const kept = ops.scalar(1 - options.rate * options.weightDecay);
    const used = mapMoments((part) => ops.gather(old[part], ids));
    const next = adamStep(ops, used, grad, TABLE_RATE * stepSizeOf(options), kept);
    const column = ops.reshape(ids, [rows.length, 1]);
    return mapMoments((part) => ops.kernels.withRows(old[part], column, next[part]));
  }

  /** Only matrices decay. */
  private updatedDense(grad: Tensor, options: StepOptions): Moments {
    const { ops } = this;
    const [decays] = this.cache.get("decays", () => [
      ops.floats(
        concatFloats(this.dense.map((shape) => new Float32Array(sizeOf(shape)).fill(Number(shape.quantised)))),
      ),
    ]);
    const kept = ops.sub(ops.constant(1), ops.mul(decays, ops.scalar(options.rate * options.weightDecay)));
    return adamStep(ops, this.moments[this.tables.length], grad, stepSizeOf(options), kept);
  }
}
