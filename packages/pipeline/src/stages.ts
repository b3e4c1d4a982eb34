/** Takes a batch of sentences that have words through the stages that their layers need. */
import { functionHeaded, tesniereOfUniversal } from "@hondo/deep";
import { LearntTransducer, MaxentRoles, transduceByRule } from "@hondo/deep/internal";
import { hpsgParserSpec } from "@hondo/hpsg/internal";
import { Model, type ModelData } from "@hondo/models/internal";
import type { Analysis } from "@hondo/native-cky";
import type { DeepNode, Frame, Sentence, Word } from "@hondo/treebank";
import { HpsgLayer } from "./hpsg-layer.js";
import { networkFrames, predicateMarks } from "./network-roles.js";
import { OptionError, type Task } from "./options.js";
import type { Settings } from "./settings.js";
import { shared } from "./shared-parts.js";
import { hasGivenTree, isTagged, rootRows, tagAll, withGivenTree, withTrees } from "./tagging.js";
import { treeParser, type Parsed, type TreeParser } from "./tree-parsers.js";

const predicatesOf = ({ sentence, keepPredicates }: Task): number[] | undefined =>
  keepPredicates ? sentence.roles?.map(({ predicate }) => predicate) : undefined;

function transducerOf(data: ModelData, { deep, engine }: Settings): (surface: Word[]) => DeepNode[] {
  const transducer = shared(data, engine, "transducer", () => new LearntTransducer(data.tensors, engine.name));
  return (surface) =>
    deep === "baseline" ? transduceByRule(surface, transducer.rules) : transducer.transduce(surface);
}

export class Stages {
  readonly model: Model;
  /** Whether a layer needs the graph parser's tree. An argument's head is its head in a tree. */
  private readonly needsGraph: boolean;
  private readonly trees?: TreeParser;
  private readonly hpsg?: HpsgLayer;
  private readonly maxent?: MaxentRoles;
  private readonly transduce?: (surface: Word[]) => DeepNode[];

  constructor(
    data: ModelData,
    private readonly settings: Settings,
  ) {
    const { layers, roles, hpsg, engine } = settings;
    this.model = shared(data, engine, JSON.stringify(hpsg), () => {
      const spec = hpsgParserSpec(data, hpsg);
      if (!spec) throw new OptionError(`this model has no ${hpsg.name} parser.`);
      return new Model(data, engine, spec);
    });
    const needsTree = layers.some((layer) => layer !== "hpsg");
    if (needsTree) this.trees = treeParser(data, this.model, settings);
    this.needsGraph = needsTree && "relation" in this.model.labels && (!this.trees || this.trees.wants === "tree");
    if (layers.includes("hpsg") || roles === "leaves") this.hpsg = new HpsgLayer(this.model.labels, settings);
    if (roles === "maxent")
      this.maxent = shared(data, engine, "maxent", () => new MaxentRoles(data.tensors, engine.name));
    if (layers.includes("deep")) this.transduce = transducerOf(data, settings);
  }

  /** Resolves once the core is done, to a function that does the rest. */
  async run(tasks: readonly Task[], threads: number): Promise<() => Sentence[]> {
    const { model, trees } = this;
    if (!this.needsHeads(tasks) && tasks.some(isTagged) && !tasks.every(isTagged)) return this.runApart(tasks, threads);
    const analysis = await this.analyse(tasks, threads);
    const tag = (): Parsed[] => withTrees(model, analysis, tagAll(model, analysis, tasks, trees?.wants === "readings"));
    const parsed = await trees?.parse(tag(), threads);
    return () => this.read(tasks, analysis, parsed ?? tag());
  }

  /** One word without its tags must not send a whole batch through the network. */
  private async runApart(tasks: readonly Task[], threads: number): Promise<() => Sentence[]> {
    const readTagged = await this.run(tasks.filter(isTagged), threads);
    const readOthers = await this.run(
      tasks.filter((task) => !isTagged(task)),
      threads,
    );
    return () => {
      const [tagged, others] = [readTagged(), readOthers()];
      return tasks.flatMap((task) => (isTagged(task) ? tagged : others).splice(0, 1));
    };
  }

  private needsDependencies(tasks: readonly Task[]): boolean {
    return this.settings.roles === "words" || (this.needsGraph && !tasks.every(hasGivenTree));
  }

  /** Whether the network has more to add than tags. */
  private needsHeads(tasks: readonly Task[]): boolean {
    return this.hpsg !== undefined || this.needsDependencies(tasks);
  }

  /** The network is not run if it has nothing to add. */
  private async analyse(tasks: readonly Task[], threads: number): Promise<Analysis | undefined> {
    if (!this.needsHeads(tasks) && tasks.every(isTagged)) return undefined;
    const predicates = this.settings.roles === "words" ? predicateMarks(tasks) : undefined;
    const words = tasks.map(({ sentence }) => sentence.words);
    return this.model.analyse(
      words,
      { dependencies: this.needsDependencies(tasks), predicates, hpsg: this.hpsg?.request(tasks) },
      threads,
    );
  }

  private read(tasks: readonly Task[], analysis: Analysis | undefined, found: readonly Parsed[]): Sentence[] {
    const { transduce } = this;
    const parsed = found.map((one, i): Parsed => (hasGivenTree(tasks[i]) ? { words: withGivenTree(tasks[i]) } : one));
    const sentences = parsed.map(({ words }) => words);
    const roots = rootRows(sentences);
    const frames: Frame[][] =
      analysis && this.settings.roles === "words" ? networkFrames(this.model, analysis, sentences) : [];
    // A layer at a time, so that its code and tables stay in the cache.
    const deep = transduce && sentences.map((words) => transduce(functionHeaded(words)));
    const blocks = this.settings.layers.includes("tesniere") ? sentences.map(tesniereOfUniversal) : undefined;
    return tasks.map((task, i) => {
      const { text, start, end, tokens, comments } = task.sentence;
      const { words, unattached, trace } = parsed[i];
      const sentence: Sentence = { text, start, end, tokens, words };
      if (analysis) this.hpsg?.read(analysis, i, roots[i], sentence, predicatesOf(task));
      const roles = frames.at(i) ?? this.maxent?.label(words, predicatesOf(task));
      if (roles) sentence.roles = roles;
      if (deep) sentence.deep = deep[i];
      if (blocks) sentence.tesniere = blocks[i];
      if (unattached) sentence.unattached = unattached;
      if (trace) sentence.trace = trace;
      if (!this.settings.layers.includes("dep"))
        sentence.words = words.map(({ head: _head, deprel: _deprel, ...word }) => word);
      if (comments?.length)
        sentence.comments = comments.filter((line) => !/^# (?:hpsg|roles|deep|tesniere|agreement) = /.test(line));
      return sentence;
    });
  }
}
