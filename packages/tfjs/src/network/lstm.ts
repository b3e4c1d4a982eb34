/** A BiLSTM layer over a batch, step by step or by cuDNN. core/network/lstm.cc in the addon gives the equations. */
import type { Shape, Tensor } from "../kernels/memory.js";
import { bucketOverhead, type Layout } from "./layout.js";
import type { Operations } from "./operations.js";
import type { Weights } from "./weights.js";

const DIRECTIONS = ["forward", "backward"];
/** A padded step costs cuDNN this many of the cells that `bucketOverhead` counts. */
const STEP_CELLS = 16;

/** From x [row][input] to [row][direction × hidden]. `maskOf` gives the dropout of the recurrent state, if there is any. */
export type BiLstm = (x: Tensor, name: string, maskOf: (shape: Shape) => Tensor | undefined) => Tensor;

/** The rows go step by step, with the longer sequences first, so those that go on are always the first lanes. */
function stepsOf(layout: Layout): { active: number[]; inputRows: Int32Array; places: Int32Array } {
  const { rows, lengths, starts, order } = layout;
  /** Each step has so many lanes. */
  const active: number[] = [];
  /** [step][direction][lane]: twice the row that is read there, plus the direction. */
  const inputRows = new Int32Array(2 * rows);
  /** [row][direction]: its place in [direction][step][lane]. */
  const places = new Int32Array(2 * rows);
  for (let step = 0, place = 0, count = order.length; place < rows; step++, place += count) {
    while (lengths[order[count - 1]] <= step) count--;
    for (let lane = 0; lane < count; lane++) {
      const forward = 2 * (starts[order[lane]] + step);
      const backward = 2 * (starts[order[lane] + 1] - 1 - step) + 1;
      inputRows[2 * place + lane] = forward;
      inputRows[2 * place + count + lane] = backward;
      places[forward] = place + lane;
      places[backward] = rows + place + lane;
    }
    active.push(count);
  }
  return { active, inputRows, places };
}

/** The two directions go side by side, as the first axis of each tensor. */
export function plainBiLstm(ops: Operations, weights: Weights, layout: Layout, hidden: number): BiLstm {
  const { rows } = layout;
  const { active, ...ids } = stepsOf(layout);
  const inputRows = ops.ids(ids.inputRows);
  const places = ops.ids(ids.places);
  const firstLanes = (all: Tensor, count: number): Tensor =>
    all.shape[1] === count ? all : ops.split(all, [count, all.shape[1] - count], 1)[0];

  /** The gates are input, forget, output and candidate. Gives the next state and the next cell. */
  function advance(gates: Tensor, cell?: Tensor): Tensor[] {
    const [input, forget, output, candidate] = ops.split(gates, [hidden, hidden, hidden, hidden], 2);
    const added = ops.mul(ops.sigmoid(input), ops.tanh(candidate));
    const next = cell ? ops.add(ops.mul(ops.sigmoid(forget), cell), added) : added;
    return [ops.mul(ops.sigmoid(output), ops.tanh(next)), next];
  }

  return (x, name, maskOf) => {
    const [matrix, bias, recurrent] = weights.derived(`${name} plain`, () => {
      const both = (part: string): Tensor =>
        ops.concat(DIRECTIONS.map((side) => weights.parameter(`${name}.${side}.${part}`)));
      return [both("weights"), both("bias"), ops.reshape(both("recurrent"), [2, 4 * hidden, hidden])];
    });
    const inputs = ops.scoped(() => {
      const projected = ops.reshape(ops.linear(x, { weights: matrix, bias }), [2 * rows, 4 * hidden]);
      const sizes = active.map((lanes) => 2 * lanes);
      return ops.split(ops.gather(projected, inputRows), sizes);
    });
    const mask = maskOf([2, active[0], hidden]);
    const states: Tensor[] = [];
    let cell: Tensor | undefined;
    for (const [step, lanes] of active.entries()) {
      [states[step], cell] = ops.scoped(() => {
        const own = ops.reshape(inputs[step], [2, lanes, 4 * hidden]);
        if (!cell) return advance(own);
        const last = firstLanes(states[step - 1], lanes);
        const read = mask ? ops.mul(last, firstLanes(mask, lanes)) : last;
        return advance(ops.add(own, ops.matMul(read, recurrent, true)), firstLanes(cell, lanes));
      });
    }
    return ops.reshape(ops.gather(ops.reshape(ops.concat(states, 1), [2 * rows, hidden]), places), [rows, 2 * hidden]);
  };
}

/**
 * cuDNN's layout has each direction's input and recurrent matrices, and after all of those each direction's two biases.
 * Its gates are input, forget, candidate and output. It cannot drop parts of the state, so a mask drops the matrix's
 * columns instead, which is the same as one mask for all of the lanes.
 */
function cudnnParameters(ops: Operations, weights: Weights, name: string, hidden: number, mask?: Tensor): Tensor {
  const gates = ops.ids(Int32Array.of(0, 1, 3, 2));
  const flat = (x: Tensor): Tensor => ops.reshape(ops.gather(ops.reshape(x, [4, -1]), gates), [-1]);
  const masks = mask && ops.split(mask, [1, 1]);
  const matrices = DIRECTIONS.flatMap((side, i) => {
    const recurrent = weights.parameter(`${name}.${side}.recurrent`);
    return [weights.parameter(`${name}.${side}.weights`), masks ? ops.mul(recurrent, masks[i]) : recurrent];
  });
  const noBias = ops.filled([4 * hidden], 0);
  const biases = DIRECTIONS.flatMap((side) => [flat(weights.parameter(`${name}.${side}.bias`)), noBias]);
  return ops.concat([...matrices.map(flat), ...biases]);
}

/** Rounds up to three significant bits. TensorFlow keeps a plan for each shape that it meets, so there must be few. */
function roundUpSize(size: number): number {
  const grain = 2 ** Math.max(0, Math.floor(Math.log2(size)) - 2);
  return Math.ceil(size / grain) * grain;
}

export function cudnnBiLstm(ops: Operations, weights: Weights, layout: Layout, hidden: number): BiLstm {
  const { rows, starts } = layout;
  /** Each row has its place among all of the buckets' [step][lane]. */
  const places = new Int32Array(rows);
  let filled = 0;
  const buckets = layout
    .buckets((steps) => STEP_CELLS * steps, bucketOverhead(ops.kernels.isGpu))
    .map(({ members, steps: longest }) => {
      const steps = roundUpSize(longest);
      const lanes = roundUpSize(members.length);
      const lengths = new Int32Array(lanes).fill(1);
      // The padding reads a row of its own, where its gradient goes too, whatever cuDNN leaves there.
      const inputRows = new Int32Array(steps * lanes).fill(rows);
      members.forEach((sequence, lane) => {
        lengths[lane] = layout.lengths[sequence];
        for (let step = 0; step < lengths[lane]; step++) {
          inputRows[step * lanes + lane] = starts[sequence] + step;
          places[starts[sequence] + step] = filled + step * lanes + lane;
        }
      });
      filled += steps * lanes;
      return { lengths, inputRows: ops.ids(inputRows, [steps, lanes]) };
    });
  const outputRows = ops.ids(places);

  return (x, name, maskOf) => {
    const [parameters] = weights.derived(`${name} cudnn`, () => [
      cudnnParameters(ops, weights, name, hidden, maskOf([2, hidden])),
    ]);
    const source = ops.concat([x, ops.filled([1, x.width], 0)]);
    const outputs = buckets.map(({ lengths, inputRows }) =>
      ops.scoped(() =>
        ops.reshape(ops.biLstm(ops.gather(source, inputRows), lengths, parameters, hidden), [-1, 2 * hidden]),
      ),
    );
    return ops.gather(ops.concat(outputs), outputRows);
  };
}
