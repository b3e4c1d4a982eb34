/** An averaged perceptron that picks one of several options by hashed features. */
import { mix, sortedBy } from "@hondo/collections";

const SIZE = 1 << 22;
const EPOCHS = 8;

/** `salt` sets an option's features apart from the same features of another option. */
export interface Option {
  features: readonly number[];
  salt: number;
}

export interface Decision {
  options: readonly Option[];
  right: number;
}

const slot = (feature: number, salt: number): number => mix(feature, salt) >>> 10;

export class Perceptron {
  private readonly weights = new Float32Array(SIZE);

  /** The right option must win by a margin, which makes the weights of a small training set steadier. */
  constructor(decisions: readonly Decision[]) {
    const timedUpdates = new Float64Array(SIZE);
    let time = 1;
    const update = ({ features, salt }: Option, change: number): void => {
      for (const feature of features) {
        this.weights[slot(feature, salt)] += change;
        timedUpdates[slot(feature, salt)] += change * time;
      }
    };
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (const { options, right } of sortedBy(decisions, (_, i) => mix(i, epoch + 1))) {
        const rival = this.choose(options, right);
        if (rival !== right) {
          update(options[right], 1);
          update(options[rival], -1);
        }
        time++;
      }
    }
    timedUpdates.forEach((timed, i) => (this.weights[i] -= timed / time));
  }

  score({ features, salt }: Option): number {
    let total = 0;
    for (const feature of features) total += this.weights[slot(feature, salt)];
    return total;
  }

  /** Gives the index of the best option, after the one at `handicapped` has lost the margin. */
  choose(options: readonly Option[], handicapped = -1): number {
    const scores = options.map((option, i) => this.score(option) - (i === handicapped ? option.features.length : 0));
    return scores.indexOf(Math.max(...scores));
  }
}
