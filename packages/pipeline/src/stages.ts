/** Takes a batch of sentences that have words through the stages that their layers need. */
import { functionHeaded } from "@hondo/deep";
import { LearntTransducer, MaxentRoles, transduceByRule } from "@hondo/deep/internal";
import { TransitionParser } from "@hondo/dependency/internal";
import { hpsgParserSpec } from "@hondo/hpsg/internal";
import { Model, type ModelData } from "@hondo/models/internal";
import type { Analysis } from "@hondo/native-cky";
import type { DeepNode, Frame, Sentence, Word } from "@hondo/treebank";
import { HpsgLayer } from "./hpsg-layer.js";
import { networkFrames, predicateMarks } from "./network-roles.js";
import { OptionError, type Task } from "./options.js";
import type { Settings } from "./settings.js";
import { isTagged, rootRows, tagAll, withGivenTree, withTrees } from "./tagging.js";

const predicatesOf = ({ sentence, keepPredicates }: Task): number[] | undefined =>
  keepPredicates ? sentence.roles?.map(({ predicate }) => predicate) : undefined;

export class Stages {
  readonly model: Model;
  private readonly transitions?: TransitionParser;
  private readonly hpsg?: HpsgLayer;
  private readonly maxent?: MaxentRoles;
  private readonly transduce?: (surface: Word[]) => DeepNode[];
  /** Whether a layer needs a dependency tree. An argument's head is its head there. */
  private readonly needsTree: boolean;

  constructor(
    data: ModelData,
    private readonly settings: Settings,
  ) {
    const { layers, dep, roles, hpsg } = settings;
    const spec = hpsgParserSpec(data, hpsg);
    if (!spec) throw new OptionError(`this model has no ${hpsg.name} parser.`);
    this.model = new Model(data, spec);
    this.needsTree = "relation" in this.model.labels && layers.some((layer) => layer !== "hpsg");
    if (this.needsTree && dep !== "graph") this.transitions = new TransitionParser(data.tensors, dep);
    if (layers.includes("hpsg") || roles === "leaves") this.hpsg = new HpsgLayer(this.model.labels, settings);
    if (roles === "maxent") this.maxent = new MaxentRoles(data.tensors);
    if (!layers.includes("deep")) return;
    const transducer = new LearntTransducer(data.tensors);
    this.transduce = (surface) => (settings.deep === "baseline" ? transduceByRule(surface, transducer.rules) : transducer.transduce(surface));
  }

  /** Resolves once the core is done, to a function that does the rest. */
  async run(tasks: readonly Task[]): Promise<() => Sentence[]> {
    const analysis = await this.analyse(tasks);
    if (!this.transitions) return () => this.read(tasks, analysis, withTrees(this.model, analysis, tagAll(this.model, analysis, tasks)));
    const tagged = tagAll(this.model, analysis, tasks, this.transitions.tags);
    await this.transitions.parse(tagged, this.settings.threads);
    return () => this.read(tasks, analysis, tagged.map(({ words }) => words));
  }

  /** The network is not run if it has nothing to add. */
  private async analyse(tasks: readonly Task[]): Promise<Analysis | undefined> {
    const predicates = this.settings.roles === "words" ? predicateMarks(tasks) : undefined;
    const dependencies = predicates !== undefined || (this.needsTree && !this.transitions);
    if (!dependencies && !this.hpsg && tasks.every(isTagged)) return undefined;
    const words = tasks.map(({ sentence }) => sentence.words);
    return this.model.analyse(words, { dependencies, predicates, hpsg: this.hpsg?.request(tasks) }, this.settings.threads);
  }

  private read(tasks: readonly Task[], analysis: Analysis | undefined, found: readonly Word[][]): Sentence[] {
    const parsed = found.map((words, i) => withGivenTree(words, tasks[i]));
    const roots = rootRows(parsed);
    const frames: Frame[][] = analysis && this.settings.roles === "words" ? networkFrames(this.model, analysis, parsed) : [];
    return tasks.map((task, i) => {
      const { text, start, end, tokens, comments } = task.sentence;
      const sentence: Sentence = { text, start, end, tokens, words: parsed[i] };
      if (analysis) this.hpsg?.read(analysis, i, roots[i], sentence, predicatesOf(task));
      const roles = frames.at(i) ?? this.maxent?.label(parsed[i], predicatesOf(task));
      if (roles) sentence.roles = roles;
      if (this.transduce) sentence.deep = this.transduce(functionHeaded(parsed[i]));
      if (!this.settings.layers.includes("dep"))
        sentence.words = parsed[i].map(({ head: _head, deprel: _deprel, ...word }) => word);
      if (comments?.length) sentence.comments = comments.filter((line) => !/^# (?:hpsg|roles|deep|agreement) = /.test(line));
      return sentence;
    });
  }
}
