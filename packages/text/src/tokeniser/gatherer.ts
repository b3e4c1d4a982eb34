/** Joins what short texts ask of a segmenter in one turn of the event loop. A call costs more than its few rows do. */
import { RANKED, type Analyser, type AnalysisRequest, type Ranking } from "@hondo/native-cky";
import { joined } from "@hondo/native-cky/internal";
import { nextTurn } from "@hondo/treebank/internal";

type Input = Pick<AnalysisRequest, "lengths" | "features" | "context">;

/** With so many rows a text goes alone, and at once. */
const ENOUGH_ROWS = 256;

interface Asked extends Input {
  rows: number;
  resolve: (ranking: Ranking) => void;
  reject: (reason: unknown) => void;
}

export class Gatherer {
  private readonly waiting: Asked[] = [];

  constructor(private readonly analyser: Analyser) {}

  rank(input: Input): Promise<Ranking> {
    const { lengths, features, context } = input;
    const rows = lengths.reduce((total, length) => total + length, 0);
    if (context || rows >= ENOUGH_ROWS) return this.analyse(input);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ lengths, features, rows, resolve, reject }) === 1) nextTurn(() => void this.answerAll());
    });
  }

  private async analyse(input: Input): Promise<Ranking> {
    return (await this.analyser.analyse({ ...input, rankings: ["break"] }, 1)).rankings[0];
  }

  private async answerAll(): Promise<void> {
    const all = this.waiting.splice(0);
    const whole = (part: "lengths" | "features"): Int32Array =>
      joined(
        Int32Array,
        all.map((asked) => asked[part]),
      );
    try {
      const { labels, probabilities } = await this.analyse({ lengths: whole("lengths"), features: whole("features") });
      let end = 0;
      for (const { rows, resolve } of all) {
        const start = end;
        end += rows * RANKED;
        resolve({ labels: labels.subarray(start, end), probabilities: probabilities.subarray(start, end) });
      }
    } catch (error) {
      for (const { reject } of all) reject(error);
    }
  }
}
