/** Prints how far the `tfjs` trainer's gradient is from the native one, for a network with every kind of head. */
import { core } from "@hondo/native-cky";
import { startBackend } from "@hondo/pipeline/host";
import { network, shard, stepOptions } from "../../packages/native-cky/test/tiny-network.js";

const trainers = [new (core().Trainer)(network, { seed: 1 }), (await startBackend("tfjs")).trainer(network, 1)];
const start = trainers[0].state();
start.weights = start.weights.map((_, i) => 0.35 * Math.sin(i * i));
const gradients = [];
for (const trainer of trainers) {
  await trainer.restore(start);
  await trainer.step([shard], stepOptions);
  gradients.push((await trainer.state()).mean);
}
const length = (vector) => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
console.log(length(gradients[1].map((value, i) => value - gradients[0][i])) / length(gradients[0]));
