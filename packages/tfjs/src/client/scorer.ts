/** A network on the device, as the analyser asks it. An encoding is only a number here, and its vectors stay there. */
import { RANKED, type LikelyHeads, type Ranking, type SpanClasses } from "@hondo/native-cky";
import {
  emptyRanking,
  matrix,
  NEGLIGIBLE_LOG_ODDS,
  type Encoding,
  type Matrix,
  type PairOptions,
  type Scorer,
} from "@hondo/native-cky/scoring";
import type { Answer, Question, QuestionScope } from "../protocol.js";
import type { OpenModel } from "./open-model.js";

const MIN_SHARE = Math.exp(-NEGLIGIBLE_LOG_ODDS);

/** A head with few classes gives fewer than `RANKED` for each row. */
function rankingOf({ places, values }: Answer, rows: number): Ranking {
  const ranking = emptyRanking(rows);
  const count = places.length / rows;
  for (let row = 0, at = 0; row < rows; row++, at += count) {
    if (Number.isNaN(values[at])) throw new RangeError("a label's score is not finite");
    for (let i = 0; i < count && values[at + i] > values[at] * MIN_SHARE; i++) {
      ranking.labels[row * RANKED + i] = places[at + i];
      ranking.probabilities[row * RANKED + i] = values[at + i];
    }
  }
  return ranking;
}

class DeviceEncoding implements Encoding {
  private readonly id: number;
  private readonly rows: number;

  constructor(
    private readonly model: OpenModel,
    private readonly lengths: Int32Array,
    start: (id: number) => void,
  ) {
    this.id = model.connection.nextNumber();
    this.rows = lengths.reduce((total, length) => total + length, 0);
    model.whenReady(() => {
      start(this.id);
    });
  }

  private ask(question: Question, subject: QuestionScope = {}): Promise<Answer> {
    return this.model.ready.then(() => this.model.connection.call("ask", this.id, question, subject));
  }

  /** Each row goes as a pair with itself, since the device sorts pairs by their sentences. */
  async read(rows: Int32Array): Promise<Float32Array> {
    if (rows.length === 0) return new Float32Array();
    const pairs = new Int32Array(2 * rows.length).map((_, i) => rows[i >> 1]);
    return (await this.ask({ kind: "rows" }, { pairs })).values;
  }

  async tokens(head: string): Promise<Matrix> {
    const { values } = await this.ask({ kind: "tokens", head });
    return { rows: this.rows, cols: values.length / this.rows, values };
  }

  async rankTokens(head: string): Promise<Ranking> {
    return rankingOf(await this.ask({ kind: "tokens", head, best: RANKED }), this.rows);
  }

  async arcs(head: string, sentences?: Int32Array): Promise<Float32Array[]> {
    const { values } = await this.ask({ kind: "arcs", head }, { sentences });
    let at = 0;
    return Array.from(sentences ?? this.lengths.keys(), (sentence) =>
      values.subarray(at, (at += this.lengths[sentence] ** 2)),
    );
  }

  async likelyHeads(head: string, count: number): Promise<LikelyHeads> {
    const { places, values } = await this.ask({ kind: "arcs", head, best: count });
    return { count, heads: places, scores: values };
  }

  async pairs(head: string, pairs: Int32Array): Promise<Matrix> {
    const rows = pairs.length / 2;
    if (rows === 0) return matrix(0, 0);
    const { values } = await this.ask({ kind: "pairs", head }, { pairs });
    return { rows, cols: values.length / rows, values };
  }

  async rankPairs(head: string, pairs: Int32Array, { paths, skipsFirst }: PairOptions = {}): Promise<Ranking> {
    if (pairs.length === 0) return emptyRanking(0);
    const answer = await this.ask({ kind: "pairs", head, best: RANKED, skipsFirst }, { pairs, paths });
    return rankingOf(answer, pairs.length / 2);
  }

  async spans(head: string, margin: number): Promise<SpanClasses[]> {
    const { places, values, counts } = await this.ask({ kind: "spans", head, margin });
    const classes = values.length / Math.max(1, places.length);
    let end = 0;
    return Array.from(counts, (count) => {
      const start = end;
      end += count;
      return { places: places.subarray(start, end), classes: values.subarray(start * classes, end * classes) };
    });
  }

  leaves(leaves: Int32Array, lengths: Int32Array): Encoding {
    return new DeviceEncoding(this.model, lengths, (id) => {
      this.model.connection.tell("encodeLeaves", id, this.id, leaves, lengths);
    });
  }

  release(): void {
    this.model.whenReady(() => {
      this.model.connection.tell("release", this.id);
    });
  }
}

export const scorerOf = (model: OpenModel): Scorer => ({
  encode: (input) =>
    new DeviceEncoding(model, input.lengths, (id) => {
      model.connection.tell("encode", id, model.key, input);
    }),
});
