/** Drives a trainer through the epochs of one network. */
import { seeded, type Random } from "@hondo/collections";
import { DeviceMemoryError, nativeTrainer, type Learner, type TrainerFactory } from "@hondo/inference";
import type { Recipe } from "@hondo/models";
import type { NetworkSpec, Shard, StepOptions } from "@hondo/native-cky";
import type { AdaptedEncoder } from "./adapters.js";
import { batchesOf, shardsOf, type Example } from "./batches.js";

const WEIGHT_DECAY = 0.03;
const WARM_UP = 0.02;

export type Schedule = Pick<Recipe, "seed" | "epochs" | "threads" | "batchWords" | "rate" | "dropout">;

export class Optimiser {
  readonly trainer: Learner;
  /** So many epochs and steps are done. */
  epochs = 0;
  steps = 0;
  private shardCount: number;

  constructor(
    private readonly network: NetworkSpec,
    private readonly lossWeights: readonly number[],
    private readonly schedule: Schedule,
    trainerOf: TrainerFactory = nativeTrainer,
    private readonly adapted?: AdaptedEncoder,
  ) {
    this.trainer = trainerOf(network, schedule.seed, adapted?.encoder);
    this.shardCount = this.trainer.shards ?? schedule.threads;
  }

  private shardsOf(batch: readonly Example[]): Shard[] {
    return shardsOf(batch, this.shardCount, this.network.heads, this.lossWeights, this.adapted?.piecesOf);
  }

  /** A device takes the shards one after another. If it runs out of memory, it gets twice as many from then on. */
  private async step(batch: readonly Example[], shards: Shard[], options: StepOptions): Promise<number> {
    try {
      return await this.trainer.step(shards, options);
    } catch (error) {
      if (!(error instanceof DeviceMemoryError) || shards.length === batch.length) throw error;
      this.shardCount = Math.max(this.shardCount, 2 * shards.length);
      return this.step(batch, this.shardsOf(batch), options);
    }
  }

  /** Runs the next epoch, whose randomness depends on the seed and its number alone. Returns the mean loss. */
  async runEpoch(
    examples: (random: Random) => Example[] | Promise<Example[]>,
    onStep?: (done: number) => void,
  ): Promise<number> {
    const { seed, epochs, batchWords, rate, dropout } = this.schedule;
    const random = seeded(seed, this.epochs);
    const batches = batchesOf(await examples(random), batchWords, random);
    let total = 0;
    let running = Promise.resolve(0);
    for (const [i, batch] of batches.entries()) {
      const shards = this.shardsOf(batch);
      const done = (this.epochs + (i + 0.5) / batches.length) / epochs;
      total += await running;
      // The rate climbs briefly, and then falls to nothing.
      const currentRate = rate * Math.min(done / WARM_UP, 1 - done);
      const options = { rate: currentRate, dropout, weightDecay: WEIGHT_DECAY, step: ++this.steps, seed };
      running = this.step(batch, shards, options);
      onStep?.(done);
    }
    total += await running;
    this.epochs++;
    return total / Math.max(1, batches.length);
  }
}
