/** Gives a finished network another number of LSTM units, as a start for more training. */
import { dequantised, parametersOf, quantise, type ModelData } from "@hondo/models";
import { parameterShapes } from "@hondo/native-cky";

/**
 * A wider network repeats units and shares their outgoing weights among the copies, so it computes the same until dropout
 * sets them apart. A narrower one loses its last units and leans harder on the rest, as dropout has taught it to.
 */
export function resizeModel(model: ModelData, hidden: number): ModelData {
  const { description, tensors } = model;
  const old = description.networks.parser;
  if (hidden === old.hidden) return model;
  const parser = { ...old, hidden };
  const oldShapes = parameterShapes(old);
  const shapes = parameterShapes(parser);
  const stored = parametersOf("parser", old, tensors);
  // Each gate and each direction is a run of units.
  const origin = (at: number): number => Math.floor(at / hidden) * old.hidden + ((at % hidden) % old.hidden);
  const share = (at: number): number =>
    hidden < old.hidden ? old.hidden / hidden : 1 / Math.ceil((hidden - ((at % hidden) % old.hidden)) / old.hidden);

  const weights = new Float32Array(shapes.reduce((size, { rows, cols }) => size + rows * cols, 0));
  shapes.forEach(({ quantised: isMatrix, rows, cols, offset }, id) => {
    const values = dequantised(stored[id]);
    const before = oldShapes[id];
    for (let row = 0; row < rows; row++) {
      const from = (rows === before.rows ? row : origin(row)) * before.cols;
      for (let col = 0; col < cols; col++) {
        weights[offset + row * cols + col] =
          cols === before.cols ? values[from + col] : values[from + origin(col)] * (isMatrix ? share(col) : 1);
      }
    }
  });
  return {
    ...model,
    description: { ...description, networks: { ...description.networks, parser } },
    tensors: new Map([...tensors, ...quantise("parser", parser, weights)]),
  };
}
