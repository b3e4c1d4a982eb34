/**
 * Takes a batch of sentences that have words through their layers. The first request to the network gives the tags and
 * the dependency tree. The layers that build on that tree share a second, which starts from the first one's word vectors.
 */
import { linkerOf } from "@hondo/coref";
import {
  Batch,
  givenOf,
  isTagged,
  Model,
  buildOnce,
  type NetworkAnswer,
  type NetworkRequest,
  type Stage,
  type SentenceTask,
} from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import { languageOf, PASS_NAMES, passesOf, type Pass } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import type { Engine, Linker } from "@hondo/native-cky";
import type { ParsedSentence } from "@hondo/sentence";
import { isLayerComment } from "@hondo/treebank";
import type { Layer } from "../layers.js";
import { planOf, type LayerOptions, type Step } from "./plan.js";

const SLOWDOWNS = { native: 1, wasm: 4, js: 100 };
/** What a word costs in each layer of a pretrained encoder. */
const ENCODER_LAYER_COST = 1.5;
/** What a word costs for each layer after the first. */
const FURTHER_LAYER_COST = 0.5;

/** The layers of a round get this if the network had nothing to add. */
const NO_FINDINGS: NetworkAnswer = {
  rankings: [],
  ranked: {},
  heads: new Int32Array(),
  relations: new Int32Array(),
  roleArcs: new Int32Array(),
  leafCounts: new Int32Array(),
  leaves: new Int32Array(),
  trees: [],
};

const mergeRequests = (a: NetworkRequest, b: NetworkRequest): NetworkRequest => ({
  ...a,
  ...b,
  rankings: [...(a.rankings ?? []), ...(b.rankings ?? [])],
  dependencies: Boolean(a.dependencies) || b.dependencies,
  keepVectors: Boolean(a.keepVectors) || b.keepVectors,
});

export class Stages {
  readonly model: Model;
  readonly layers: readonly Layer[];
  private readonly passes: readonly Pass[];
  private readonly steps: readonly Step[];
  private readonly rounds: Stage[][] = [[]];
  /** The rounds before this one are read at once, since a later request needs them. The rest wait until the core is done. */
  private readonly lastRequestRound: number;
  /** The first request asks for this on behalf of the later ones. */
  private readonly forLaterRounds: NetworkRequest;
  private readonly wordCost: number;

  constructor(
    private readonly data: ModelData,
    private readonly engine: Engine,
    options: LayerOptions & { observer?: Stage },
  ) {
    for (const name of options.skipPasses ?? []) requireChoice("pass", name, PASS_NAMES);
    this.passes = passesOf(languageOf(data.description.language), options.skipPasses);
    ({ layers: this.layers, steps: this.steps } = planOf(data, engine, options));
    for (const { stage, round } of this.steps) (this.rounds[round] ??= []).push(stage);
    const { observer } = options;
    if (observer?.readsVectors) this.rounds.push([observer]);
    else if (observer) this.rounds[0].push(observer);
    this.lastRequestRound = Math.max(
      0,
      this.rounds.findLastIndex((stages) => stages.some((stage) => "request" in stage || stage.readsVectors)),
    );
    this.forLaterRounds = {
      keepVectors: true,
      keepContext: this.rounds.flat().some((stage) => stage.readsVectors),
      rankings: this.steps.flatMap(({ stage }) => stage.rankedFirst ?? []),
    };
    this.wordCost =
      1 +
      FURTHER_LAYER_COST * Math.max(0, this.steps.length - 1) +
      ENCODER_LAYER_COST * (data.description.pretrained?.layers ?? 0);
    const decoder = this.steps.find(({ stage }) => stage.hpsgParser)?.stage.hpsgParser;
    this.model = buildOnce(data, engine, `model ${decoder?.key ?? ""}`, () => new Model(data, engine, decoder?.spec()));
  }

  /** Whether the network runs elsewhere, so that this thread is free while a batch is scored. */
  get usesDevice(): boolean {
    return this.engine.requestScale !== undefined;
  }

  /** Gives the network that ranks the antecedents of the `coref` layer's mentions. */
  linker(): Linker {
    return linkerOf(this.data, this.engine);
  }

  /** Estimates a sentence's time, as a whole number. The unit is one word of a short sentence. */
  costOf(words: number): number {
    let cost = words * (this.wordCost + words / 100);
    for (const { stage } of this.steps) cost += stage.costOf?.(words) ?? 0;
    return Math.ceil((cost * SLOWDOWNS[this.engine.name]) / (this.engine.requestScale ?? 1));
  }

  /** Resolves once the core is done, to a function that does the rest. */
  async run(
    tasks: readonly SentenceTask[],
    threads: number,
    signal?: AbortSignal,
  ): Promise<() => Promise<readonly ParsedSentence[]>> {
    const batch = new Batch(this.model, tasks, threads, signal, this.passes);
    const findings: NetworkAnswer[] = [];
    try {
      for (const [round, stages] of this.rounds.entries()) {
        const requests = stages.flatMap((stage) => stage.request?.(batch) ?? []);
        if (round === 0 && this.lastRequestRound > 0) requests.push(this.forLaterRounds);
        const needsTags = round === 0 && !tasks.every(isTagged);
        if (needsTags && requests.length === 0 && tasks.some(isTagged))
          return await this.runTaggedApart(tasks, threads, signal);
        findings.push(
          needsTags || requests.length > 0 ? await batch.analyse(requests.reduce(mergeRequests, {})) : NO_FINDINGS,
        );
        for (const stage of stages) await stage.decode?.(batch, findings[round]);
        if (round < this.lastRequestRound) await this.readRound(batch, round, findings[round]);
      }
    } finally {
      batch.release();
    }
    return () => this.read(batch, findings);
  }

  /** One word without its tags must not send a whole batch through the network. */
  private async runTaggedApart(
    tasks: readonly SentenceTask[],
    threads: number,
    signal?: AbortSignal,
  ): Promise<() => Promise<readonly ParsedSentence[]>> {
    const readTagged = await this.run(tasks.filter(isTagged), threads, signal);
    const untagged = tasks.filter((task) => !isTagged(task));
    const readOthers = await this.run(untagged, threads, signal);
    return async () => {
      const tagged = [...(await readTagged())];
      const others = [...(await readOthers())];
      return tasks.flatMap((task) => (isTagged(task) ? tagged : others).splice(0, 1));
    };
  }

  /** Reads one layer at a time, so that its code and tables stay in the cache. Other callers get a turn after a slow one. */
  private async readRound(batch: Batch, round: number, findings: NetworkAnswer): Promise<void> {
    for (const stage of this.rounds[round]) {
      await stage.read?.(batch, findings);
      if (batch.pacer.isDue) await batch.pacer.pause();
    }
  }

  private async read(batch: Batch, findings: readonly NetworkAnswer[]): Promise<readonly ParsedSentence[]> {
    for (let round = this.lastRequestRound; round < findings.length; round++)
      await this.readRound(batch, round, findings[round]);
    for (const { stage } of this.steps) stage.finish?.(batch);
    batch.dropImpliedFeatures();
    batch.tasks.forEach((task, i) => {
      const { comments, emptyNodes } = givenOf(task) ?? {};
      const { fields } = batch.sentences[i];
      if (comments?.length) fields.comments = comments.filter((line) => !isLayerComment(line));
      // The given mentions stay in MISC unless new ones replace them, and their marks count the empty nodes.
      if (!fields.mentions && emptyNodes?.some((line) => line.includes("Entity="))) fields.emptyNodes = emptyNodes;
    });
    return batch.sentences;
  }
}
