/** Linear models over hashed features, and the TypeScript twin of their scoring. They mirror core/linear. */

/** A feature's weight for a class is at the top `bits` of its hash, plus the class. A score times `scale` is real. */
export interface LinearModel {
  bits: number;
  classes: number;
  scale: number;
  weights: Int8Array;
}

/** The features of some decisions, one after another, at most 255 for each. */
export interface Decisions {
  features: Int32Array;
  lengths: Int32Array;
}

export interface LinearOptions {
  learner: "svm" | "maxent" | "perceptron";
  bits: number;
  epochs: number;
  /** The SVM's C, or the first step of maximum entropy. */
  cost: number;
  seed: number;
  /** If given, only the weights that it marks are learnt. */
  support?: Uint8Array;
}

export interface Classifier {
  /** The scores are [decision][class]. */
  score(decisions: Decisions): Int32Array;
}

export function addScores({ bits, weights }: LinearModel, features: Iterable<number>, scores: Int32Array): void {
  for (const feature of features) {
    const first = feature >>> (32 - bits);
    for (let label = 0; label < scores.length; label++) scores[label] += weights[first + label];
  }
}

export function classifierInJavaScript(model: LinearModel): Classifier {
  const { classes } = model;
  return {
    score({ features, lengths }) {
      const scores = new Int32Array(lengths.length * classes);
      let at = 0;
      lengths.forEach((length, i) => {
        addScores(model, features.subarray(at, (at += length)), scores.subarray(i * classes, (i + 1) * classes));
      });
      return scores;
    },
  };
}
