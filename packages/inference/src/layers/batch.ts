/** Some sentences on their way through the layers. */
import { Pacer } from "@hondo/io";
import { languageOf, passesOf, type Pass } from "@hondo/languages";
import type { Analysis, AnalysisRequest } from "@hondo/native-cky";
import type { Sentence, Word } from "@hondo/sentence";
import type { NetworkAnswer, Model, NetworkRequest } from "../model.js";
import { Rows } from "../network/rows.js";
import { TAG_PASSES } from "../network/tag-passes.js";
import type { Guess, OtherReading } from "../network/tagger.js";
import { speltRows, type KnownForm } from "../network/word-features.js";
import { TAGGER_HEADS } from "./heads.js";
import { hasGivenTree, isTagged, keepsTags, taggedWords, type SentenceTask } from "./task.js";

export class Batch {
  readonly rows: Rows;
  readonly pacer = new Pacer();
  /** For each sentence, the words whose dependency tree the network must take as it is, if there are such. */
  trees: (readonly Word[] | undefined)[];
  private knownForms?: KnownForm[];
  private input?: Pick<AnalysisRequest, "features" | "context">;
  private first?: NetworkAnswer;
  /** An analysis may keep its word vectors for the next. On a device they stay until they are released. */
  private vectors?: Analysis["vectors"];
  private results?: Sentence[];

  constructor(
    readonly model: Model,
    readonly tasks: readonly SentenceTask[],
    readonly threads: number,
    private readonly signal?: AbortSignal,
    readonly passes: readonly Pass[] = passesOf(languageOf(model.language)),
  ) {
    this.rows = new Rows(tasks.map(({ sentence }) => sentence.words));
    this.trees = tasks.map((task) => (hasGivenTree(task) ? task.sentence.words : undefined));
  }

  /** What the first analysis ranked. */
  get ranked(): NetworkAnswer["ranked"] {
    return this.first?.ranked ?? {};
  }

  private get forms(): KnownForm[] {
    return (this.knownForms ??= this.model.words.formsOf(this.tasks.map(({ sentence }) => sentence.words)));
  }

  /** The results so far. They start as tagged words, with their tree if that is given. */
  get sentences(): Sentence[] {
    return (this.results ??= this.tasks.map((task, i) => this.tagged(task, this.rows.of(i, 0))));
  }

  private tagged(task: SentenceTask, root: number): Sentence {
    const { text, start, end, tokens, plain, emptyNodes } = task.sentence;
    const keep = keepsTags(task);
    const words = taggedWords(task, (given) =>
      this.model.tagger.tagAll(given, this.forms, this.ranked, root, keep, this.correctGuess),
    );
    const sentence: Sentence = { text, start, end, tokens, words };
    if (plain !== undefined) sentence.plain = plain;
    if (emptyNodes && hasGivenTree(task)) sentence.emptyNodes = emptyNodes;
    if (!keep) for (const { onTags } of this.passes) onTags?.(words, tokens);
    return sentence;
  }

  private readonly correctGuess = (guess: Guess): void => {
    for (const { name } of this.passes) TAG_PASSES[name]?.(guess, this.model.tagger);
  };

  otherReading(sentence: number, word: Word): OtherReading | undefined {
    return this.model.tagger.otherReading(word, this.ranked, this.rows.of(sentence, word.id), this.correctGuess);
  }

  /** Gives each row the tag that its form had last time. If the word gets that tag again, the network skips its lemma. */
  private expectedTags(): Int32Array | undefined {
    if (this.tasks.some(keepsTags)) return undefined;
    const { forms } = this;
    const labels = new Int32Array(forms.length);
    for (let row = 0; row < forms.length; row++) labels[row] = forms[row].label;
    return labels;
  }

  /** The first analysis also tags, where tags are missing. A later one starts from the vectors, once one has kept them. */
  async analyse(request: NetworkRequest): Promise<NetworkAnswer> {
    const { first, signal } = this;
    const tags = first || this.tasks.every(isTagged) ? [] : TAGGER_HEADS.map(({ name }) => name);
    this.input ??= {
      features: this.model.words.encode(this.forms),
      context: await this.model.contextOf?.(
        this.tasks.map(({ sentence }) => speltRows(sentence.words)),
        this.threads,
        signal,
      ),
    };
    const findings = await this.model.analyse(
      {
        ...request,
        lengths: this.rows.lengths,
        features: this.input.features,
        context: this.vectors ? undefined : this.input.context,
        rankings: [...tags, ...(request.rankings ?? [])],
        expected: tags.length > 0 ? this.expectedTags() : undefined,
        vectors: this.vectors,
        tree: request.dependencies ? this.givenTrees() : undefined,
        signal,
      },
      this.threads,
    );
    this.vectors ??= findings.vectors;
    if (this.model.engine.holdsThread && this.pacer.isDue) await this.pacer.pause();
    signal?.throwIfAborted();
    this.first ??= findings;
    return findings;
  }

  /** Frees the vectors that were kept. Whoever asks to keep them must call it, also after an error. */
  release(): void {
    if (this.vectors && "release" in this.vectors) this.vectors.release();
    this.vectors = undefined;
  }

  /** A relation that the model lacks counts as the same without its subtype, or else as `dep`. */
  private givenTrees(): NetworkRequest["tree"] {
    if (this.trees.every((words) => !words)) return undefined;
    const ids = new Map(this.model.labels.relation?.map((name, id) => [name, id]));
    const tree = { heads: new Int32Array(this.rows.count).fill(-1), relations: new Int32Array(this.rows.count) };
    this.trees.forEach((words, sentence) => {
      for (const { id, head = 0, deprel = "dep" } of words ?? []) {
        const row = this.rows.of(sentence, id);
        tree.heads[row] = head;
        tree.relations[row] =
          head === 0 ? 0 : (ids.get(deprel) ?? ids.get(deprel.split(":")[0]) ?? ids.get("dep") ?? 0);
      }
    });
    return tree;
  }
}
