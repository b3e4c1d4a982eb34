/**
 * How a batch's rows lie in tensors. They come sentence by sentence, as in the core. Only the arcs' scores are padded. An
 * LSTM takes the rows step by step, with the longer sentences first, so those that go on are always the first lanes.
 */
import { startsOf } from "@hondo/native-cky/internal";

export class Layout {
  readonly rows: number;
  readonly steps: number;
  readonly lanes: number;
  readonly starts: number[];
  /** How many lanes each step has. */
  readonly active: number[] = [];
  /** [step][direction][lane]: twice the row that is read there, plus the direction. */
  readonly reading: Int32Array;
  /** [row][direction]: its place in [direction][step][lane]. */
  readonly places: Int32Array;

  constructor(readonly lengths: Int32Array) {
    const order = [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a]);
    const starts = (this.starts = startsOf(lengths));
    const rows = (this.rows = starts[lengths.length]);
    [this.steps, this.lanes] = [lengths[order[0]], lengths.length];
    [this.reading, this.places] = [new Int32Array(2 * rows), new Int32Array(2 * rows)];
    for (let [step, place] = [0, 0]; step < this.steps; step++) {
      const ended = order.findIndex((sentence) => lengths[sentence] <= step);
      const count = ended < 0 ? order.length : ended;
      for (let lane = 0; lane < count; lane++) {
        const forward = 2 * (starts[order[lane]] + step);
        const backward = 2 * (starts[order[lane] + 1] - 1 - step) + 1;
        this.reading[2 * place + lane] = forward;
        this.reading[2 * place + count + lane] = backward;
        this.places[forward] = place + lane;
        this.places[backward] = rows + place + lane;
      }
      this.active.push(count);
      place += count;
    }
  }

  /** Of each row. */
  sentences(): Int32Array {
    const sentences = new Int32Array(this.rows);
    this.lengths.forEach((_, sentence) => sentences.fill(sentence, this.starts[sentence], this.starts[sentence + 1]));
    return sentences;
  }

  /** [sentence][step]: a row. The padding repeats the last. */
  padded(): Int32Array {
    const { steps, starts } = this;
    return new Int32Array(this.lanes * steps).map((_, i) => {
      const sentence = Math.floor(i / steps);
      return Math.min(starts[sentence] + (i % steps), starts[sentence + 1] - 1);
    });
  }

  /** Each sentence's own corner of [sentence][dependent][governor]. */
  squares(values: Float32Array): Float32Array[] {
    const { steps } = this;
    return Array.from(this.lengths, (size, sentence) => {
      const square = new Float32Array(size * size);
      for (let row = 0, from = sentence * steps * steps; row < size; row++, from += steps)
        square.set(values.subarray(from, from + size), row * size);
      return square;
    });
  }
}
