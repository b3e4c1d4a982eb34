/** Usage: smoke.cjs ADDON. Tries an addon with nothing else built: it trains on two threads with each set of kernels, and refuses bad input. */
const assert = require("node:assert");
const { resolve } = require("node:path");

const core = require(resolve(process.argv[2]));
const ints = (...values) => Int32Array.from(values);
const network = {
  tables: [{ name: "words", rows: 4, size: 20, slots: 1 }],
  ...{ hidden: 19, wordLayers: 1, leafLayers: 0 },
  heads: [{ name: "tag", kind: "token", hidden: 70, classes: 4 }],
};
const shard = {
  ...{ lengths: ints(4), features: ints(0, 1, 2, 3), leafLengths: ints(), leaves: ints() },
  targets: [{ pairs: ints(), labels: ints(3, 2, 1, 0), weight: 0.1 }],
};

async function main() {
  assert.deepEqual([...core.spanningTree(Float32Array.of(0, 0, 0, 0, 0, 5, 5, 0, 0))].slice(1), [2, 0]);
  assert.throws(() => new core.Trainer({ ...network, hidden: 0 }, { seed: 1 }), /hidden size/);
  for (const kernels of core.supportedKernels()) {
    const trainer = new core.Trainer(network, { seed: 1, kernels });
    let loss;
    for (let step = 1; step <= 100; step++)
      loss = await trainer.step([shard, shard], { rate: 0.01, dropout: 0, weightDecay: 0, step, seed: 1 });
    assert(loss < 0.01, `the ${kernels} kernels did not learn`);
    assert(core.timeProduct(kernels, 8, 64, 64).product > 0);
    console.log(`${process.platform}-${process.arch} ${kernels}: ok`);
  }
}
main();
