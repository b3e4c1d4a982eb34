/** Adds the layers to sentences that have words. Sentences from all callers share the batches that cross into C++. */
import type { Model } from "@hondo/models/internal";
import type { Analysis } from "@hondo/native-cky";
import type { Sentence } from "@hondo/treebank";
import { HpsgLayer } from "./hpsg-layer.js";
import { networkFrames, predicateMarks } from "./network-roles.js";
import type { AnnotateOptions } from "./options.js";
import type { Settings } from "./settings.js";

/** For each thread. More would sort better by length, and hold the event loop longer when the results come back. */
const BATCH_WORDS = 2000;

interface Job extends AnnotateOptions {
  sentence: Sentence;
  resolve: (sentence: Sentence) => void;
  reject: (reason: unknown) => void;
}

export class Annotator {
  /** How many words a caller should have under way to keep the threads busy. */
  readonly appetite: number;
  private readonly hpsg?: HpsgLayer;
  private readonly waiting: Job[] = [];
  private busy = false;

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
  ) {
    const { layers, threads } = settings;
    this.appetite = 2 * BATCH_WORDS * threads;
    if (layers.includes("hpsg") || (layers.includes("srl") && model.labels.role)) this.hpsg = new HpsgLayer(model.labels, settings);
  }

  annotate(sentence: Sentence, options: AnnotateOptions): Promise<Sentence> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...options, sentence, resolve, reject });
      if (this.busy) return;
      this.busy = true;
      // Whatever else arrives in this turn of the event loop joins the batch.
      setImmediate(() => {
        this.sendBatch();
      });
    });
  }

  private takeBatch(): Job[] {
    let count = 0;
    for (let words = 0; count < this.waiting.length && words < BATCH_WORDS * this.settings.threads; count++) {
      if (!this.waiting[count].signal?.aborted) words += this.waiting[count].sentence.words.length;
    }
    return this.waiting.splice(0, count).filter(({ signal, reject }) => {
      if (signal?.aborted) reject(signal.reason);
      return !signal?.aborted;
    });
  }

  /** One batch is in the core at a time. The next goes in before the last one's results are read. */
  private sendBatch(): void {
    const jobs = this.takeBatch();
    this.busy = jobs.length > 0;
    if (!this.busy) return;
    this.analyse(jobs)
      .finally(() => {
        this.sendBatch();
      })
      .then((analysis) => {
        let root = 0;
        const read = jobs.map((job, index) => this.read(job, analysis, index, (root += job.sentence.words.length + 1) - job.sentence.words.length - 1));
if (this.model.labels.argument) networkFrames(this.model, analysis, read.map((s) => s.words)).forEach((frames, i) => (read[i].roles = frames));
jobs.forEach((job, i) => { job.resolve(read[i]); });
      })
      .catch((error: unknown) => {
        for (const job of jobs) job.reject(error);
      });
  }

  private async analyse(jobs: readonly Job[]): Promise<Analysis> {
    // An argument's head is its head in the dependency tree.
    const dependencies =
      this.model.labels.relation !== undefined &&
      (this.settings.layers.includes("dep") || this.settings.layers.includes("srl"));
    return this.model.analyse(
      jobs.map((job) => job.sentence.words),
      { dependencies, predicates: this.model.labels.argument ? predicateMarks(jobs) : undefined, hpsg: this.hpsg?.request(jobs) },
      this.settings.threads,
    );
  }

  private read({ sentence, keepTags = false }: Job, analysis: Analysis, index: number, root: number): Sentence {
    const { tagger, labels } = this.model;
    const words = sentence.words.map((given) => {
      const word = tagger.tag(given, analysis.rankings, root + given.id, keepTags);
      if (analysis.heads.length > 0) {
        word.head = analysis.heads[root + given.id];
        word.deprel = labels.relation?.[analysis.relations[root + given.id]];
      }
      return word;
    });
    const { text, start, end, tokens, comments } = sentence;
    const result: Sentence = { text, start, end, tokens, words };
    this.hpsg?.read(analysis, index, root, result);
    if (!this.settings.layers.includes("dep"))
      result.words = words.map(({ head: _head, deprel: _deprel, ...word }) => word);
    if (comments?.length) result.comments = comments.filter((line) => !/^# (?:hpsg|roles|agreement) = /.test(line));
    return result;
  }
}
