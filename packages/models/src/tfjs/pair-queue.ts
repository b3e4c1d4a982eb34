/** Gathers what the sentences of a batch ask of one pair head, so that it takes a few large operations and one read. */
import { nextTurn } from "@hondo/treebank/internal";
import { joined, type Matrix } from "@hondo/native-cky/internal";

const MOST_PAIRS = 1 << 15;

interface Asked {
  pairs: Int32Array;
  paths?: Int32Array;
  resolve: (scores: Matrix) => void;
  reject: (reason: unknown) => void;
}

export class PairQueue {
  private readonly waiting: Asked[] = [];

  constructor(private readonly score: (pairs: Int32Array, paths?: Int32Array) => Promise<Matrix>) {}

  ask(pairs: Int32Array, paths?: Int32Array): Promise<Matrix> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ pairs, paths, resolve, reject }) === 1) nextTurn(() => void this.answerAll());
    });
  }

  private async answerAll(): Promise<void> {
    const all = this.waiting.splice(0);
    while (all.length > 0) {
      let pairs = 0;
      const end = all.findIndex((asked, i) => (pairs += asked.pairs.length / 2) > MOST_PAIRS && i > 0);
      const some = all.splice(0, end < 0 ? all.length : end);
      await this.answer(some).catch((error: unknown) => {
        for (const { reject } of some) reject(error);
      });
    }
  }

  private async answer(some: readonly Asked[]): Promise<void> {
    const paths = some.flatMap((asked) => asked.paths ?? []);
    const { cols, values } = await this.score(
      joined(
        Int32Array,
        some.map(({ pairs }) => pairs),
      ),
      paths.length > 0 ? joined(Int32Array, paths) : undefined,
    );
    let at = 0;
    for (const { pairs, resolve } of some) {
      const rows = pairs.length / 2;
      resolve({ rows, cols, values: values.subarray(at, (at += rows * cols)) });
    }
  }
}
