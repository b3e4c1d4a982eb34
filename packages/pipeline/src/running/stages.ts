/**
 * Takes a batch of sentences that have words through their layers. The first request to the network gives the tags and
 * the dependency tree. The layers that build on that tree share a second, which starts from the first one's word vectors.
 */
import {
  Batch,
  dropImpliedFeatures,
  isTagged,
  Model,
  shared,
  unshareFeatures,
  type Findings,
  type NetworkRequest,
  type Stage,
  type Task,
} from "@hondo/inference";
import type { ModelData } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { isLayerComment } from "@hondo/treebank";
import type { Layer } from "../layers.js";
import { planOf, type LayerOptions, type Step } from "./plan.js";

const SLOWDOWNS = { native: 1, wasm: 4, js: 100 };
/** What a word costs in each layer of a pretrained encoder. */
const ENCODER_LAYER_COST = 1.5;
/** What a word costs for each layer after the first. */
const FURTHER_LAYER_COST = 0.5;

/** For the layers of a round in which the network had nothing to add. */
const NO_FINDINGS: Findings = {
  rankings: [],
  ranked: {},
  heads: new Int32Array(),
  relations: new Int32Array(),
  roleArcs: new Int32Array(),
  leafCounts: new Int32Array(),
  leaves: new Int32Array(),
  trees: [],
};

const merged = (a: NetworkRequest, b: NetworkRequest): NetworkRequest => ({
  ...a,
  ...b,
  rankings: [...(a.rankings ?? []), ...(b.rankings ?? [])],
  dependencies: Boolean(a.dependencies) || b.dependencies,
  keepVectors: Boolean(a.keepVectors) || b.keepVectors,
});

export class Stages {
  readonly model: Model;
  readonly layers: readonly Layer[];
  private readonly steps: readonly Step[];
  private readonly rounds: Stage[][] = [[]];
  /** The last round with a request. Those before it are read at once, and the others when the core is done. */
  private readonly lastAsking: number;
  private readonly rankedFirst: string[];
  private readonly wordCost: number;

  constructor(
    data: ModelData,
    private readonly engine: Engine,
    options: LayerOptions & { observer?: Stage },
  ) {
    ({ layers: this.layers, steps: this.steps } = planOf(data, engine, options));
    for (const { stage, round } of this.steps) (this.rounds[round] ??= []).push(stage);
    if (options.observer) this.rounds[0].push(options.observer);
    this.lastAsking = Math.max(
      0,
      this.rounds.findLastIndex((stages) => stages.some((stage) => "request" in stage)),
    );
    this.rankedFirst = this.steps.flatMap(({ stage }) => stage.rankedFirst ?? []);
    this.wordCost =
      1 +
      FURTHER_LAYER_COST * Math.max(0, this.steps.length - 1) +
      ENCODER_LAYER_COST * (data.description.pretrained?.layers ?? 0);
    const decoder = this.steps.find(({ stage }) => stage.hpsgParser)?.stage.hpsgParser;
    this.model = shared(data, engine, `model ${decoder?.key ?? ""}`, () => new Model(data, engine, decoder?.spec()));
  }

  /** Whether the network runs elsewhere, so that this thread is free while a batch is scored. */
  get usesDevice(): boolean {
    return this.engine.requestScale !== undefined;
  }

  /** About the time that a sentence takes, as a whole number. A word of a short sentence counts for one. */
  costOf(words: number): number {
    let cost = words * (this.wordCost + words / 100);
    for (const { stage } of this.steps) cost += stage.costOf?.(words) ?? 0;
    return Math.ceil((cost * SLOWDOWNS[this.engine.name]) / (this.engine.requestScale ?? 1));
  }

  /** Resolves once the core is done, to a function that does the rest. */
  async run(tasks: readonly Task[], threads: number, signal?: AbortSignal): Promise<() => Promise<Sentence[]>> {
    const batch = new Batch(this.model, tasks, threads, signal);
    const findings: Findings[] = [];
    try {
      for (const [round, stages] of this.rounds.entries()) {
        const requests = stages.flatMap((stage) => stage.request?.(batch) ?? []);
        if (round === 0 && this.lastAsking > 0) requests.push({ keepVectors: true, rankings: this.rankedFirst });
        const needsTags = round === 0 && !tasks.every(isTagged);
        if (needsTags && requests.length === 0 && tasks.some(isTagged))
          return await this.runApart(tasks, threads, signal);
        findings.push(
          needsTags || requests.length > 0 ? await batch.analyse(requests.reduce(merged, {})) : NO_FINDINGS,
        );
        for (const stage of stages) await stage.decode?.(batch, findings[round]);
        if (round < this.lastAsking) await this.readRound(batch, round, findings[round]);
      }
    } finally {
      batch.release();
    }
    return () => this.read(batch, findings);
  }

  /** One word without its tags must not send a whole batch through the network. */
  private async runApart(
    tasks: readonly Task[],
    threads: number,
    signal?: AbortSignal,
  ): Promise<() => Promise<Sentence[]>> {
    const readTagged = await this.run(tasks.filter(isTagged), threads, signal);
    const readOthers = await this.run(
      tasks.filter((task) => !isTagged(task)),
      threads,
      signal,
    );
    return async () => {
      const [tagged, others] = [await readTagged(), await readOthers()];
      return tasks.flatMap((task) => (isTagged(task) ? tagged : others).splice(0, 1));
    };
  }

  /** A layer at a time, so that its code and tables stay in the cache. Other callers get a turn after a slow one. */
  private async readRound(batch: Batch, round: number, findings: Findings): Promise<void> {
    for (const stage of this.rounds[round]) {
      await stage.read?.(batch, findings);
      if (batch.pacer.isDue) await batch.pacer.pause();
    }
  }

  private async read(batch: Batch, findings: readonly Findings[]): Promise<Sentence[]> {
    for (let round = this.lastAsking; round < findings.length; round++)
      await this.readRound(batch, round, findings[round]);
    for (const { stage } of this.steps) stage.finish?.(batch);
    batch.tasks.forEach((task, i) => {
      const { comments } = task.sentence;
      dropImpliedFeatures(task, batch.sentences[i].words);
      unshareFeatures(task, batch.sentences[i].words);
      if (comments?.length) batch.sentences[i].comments = comments.filter((line) => !isLayerComment(line));
    });
    return batch.sentences;
  }
}
