/** From words to the input of an encoder's first layer. */
import { addTableRow, normalise } from "@hondo/native-cky/scoring";
import { parameterOf, type ConvertedEncoder } from "./converted.js";
import { pieceCutter } from "./pieces.js";

export class Embedder {
  readonly piecesOf: (word: string) => readonly number[];
  /** A window holds at most this many pieces, besides the two that frame it. */
  readonly window: number;
  /** These two pieces start and end each window. */
  readonly frame: number[];
  private readonly converted: Pick<ConvertedEncoder, "spec" | "parameters">;

  constructor({ vocabulary, ...converted }: ConvertedEncoder) {
    this.converted = converted;
    this.piecesOf = pieceCutter(vocabulary);
    this.frame = [vocabulary.start, vocabulary.end];
    this.window = parameterOf(converted, "positions").floats.length / converted.spec.width - 2;
  }

  /** Each window gets a first and a last piece of its own. */
  embed(windows: readonly (readonly number[])[]): { lengths: Int32Array; vectors: Float32Array } {
    const { width, epsilon } = this.converted.spec;
    const table = parameterOf(this.converted, "pieces");
    const [positions, gain, shift] = ["positions", "gain", "shift"].map(
      (name) => parameterOf(this.converted, name).floats,
    );
    const lengths = Int32Array.from(windows, ({ length }) => length + 2);
    const vectors = new Float32Array(width * lengths.reduce((sum, length) => sum + length, 0));
    let at = 0;
    for (const pieces of windows) {
      for (const [place, piece] of [this.frame[0], ...pieces, this.frame[1]].entries()) {
        const row = vectors.subarray(at, (at += width));
        row.set(positions.subarray(place * width, (place + 1) * width));
        addTableRow(table, piece, row);
        normalise(row, epsilon);
        for (let i = 0; i < width; i++) row[i] = row[i] * gain[i] + shift[i];
      }
    }
    return { lengths, vectors };
  }
}
