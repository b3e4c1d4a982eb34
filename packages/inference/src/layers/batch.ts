/** Some sentences on their way through the layers. Their words are columns, whose rows are also the core's. */
import { Pacer } from "@hondo/io";
import { languageOf, passesOf, type FindWords, type Pass } from "@hondo/languages";
import { concatContexts, inSteps } from "@hondo/models";
import { CONTEXT_STEP, type Analysis, type AnalysisRequest } from "@hondo/native-cky";
import { concatFloats } from "@hondo/native-cky/scoring";
import { ParsedSentence, Vocabulary, withFeatures, withImpliedFeatures, WordColumns, type Word } from "@hondo/sentence";
import type { Model, NetworkAnswer, NetworkRequest } from "../model.js";
import { TAG_PASSES } from "../network/tag-passes.js";
import type { Guess, OtherReading } from "../network/tagger.js";
import { speltRows } from "../network/word-features.js";
import { TAGGER_HEADS } from "./heads.js";
import {
  givenOf,
  hasGivenTree,
  isGiven,
  isTagged,
  keepsTags,
  keptWords,
  wordCountOf,
  type SentenceTask,
} from "./task.js";

function columnsOf(tasks: readonly SentenceTask[]): WordColumns {
  const tokenised = tasks.map(({ sentence }) => (isGiven(sentence) ? undefined : sentence));
  const vocabulary = tokenised.find(Boolean)?.rows.vocabulary ?? Vocabulary.current();
  const words = new WordColumns(
    vocabulary,
    tasks.map(({ sentence }) => wordCountOf(sentence)),
  );
  words.copy(tokenised);
  tasks.forEach((task, i) => {
    const given = givenOf(task);
    if (!given) return;
    words.setWords(i, keptWords(task, given));
    // A caller who needs no layer that reads tokens may leave them out.
    words.markTokens(i, (given as Partial<typeof given>).tokens ?? []);
  });
  return words;
}

export class Batch {
  readonly words: WordColumns;
  /** The layers add their results to these. */
  readonly sentences: readonly ParsedSentence[];
  readonly pacer = new Pacer();
  /** For each sentence, whether the network must take its dependency tree as it is. */
  hasFinalTree: boolean[];
  private input?: Pick<AnalysisRequest, "features" | "context">;
  private first?: NetworkAnswer;
  /** An analysis may keep its word vectors for the next. On a device they stay until they are released. */
  private vectors?: Analysis["vectors"];

  constructor(
    readonly model: Model,
    readonly tasks: readonly SentenceTask[],
    readonly threads: number,
    readonly signal?: AbortSignal,
    readonly passes: readonly Pass[] = passesOf(languageOf(model.language)),
  ) {
    this.words = columnsOf(tasks);
    this.hasFinalTree = tasks.map(hasGivenTree);
    this.sentences = tasks.map((task, i) => {
      const given = givenOf(task);
      const sentence = new ParsedSentence(this.words, i, task.sentence, given);
      if (task.sentence.plain !== undefined) sentence.fields.plain = task.sentence.plain;
      if (given?.emptyNodes && this.hasFinalTree[i]) sentence.fields.emptyNodes = given.emptyNodes;
      if (isTagged(task)) this.addImpliedFeatures(i);
      return sentence;
    });
  }

  /** What the first analysis ranked. */
  get ranked(): NetworkAnswer["ranked"] {
    return this.first?.ranked ?? {};
  }

  /** Finds the words whose tags a pass may change. */
  readonly findRetaggable: FindWords = (selector) =>
    selector(this.words).filter(({ sentence }) => !keepsTags(this.tasks[sentence]));

  otherReading(sentence: number, word: Word): OtherReading | undefined {
    return this.model.tagger.otherReading(word, this.ranked, this.words.rowOf(sentence, word.id), this.correctGuess);
  }

  /** The first analysis also tags, where tags are missing. A later one starts from the vectors, once one has kept them. */
  async analyse(request: NetworkRequest): Promise<NetworkAnswer> {
    const { model, words, signal } = this;
    const needsTags = !this.first && !this.tasks.every(isTagged);
    this.input ??= {
      features: model.words.encode(words.vocabulary, words.form),
      context: await model.contextOf?.(this.spelt(), this.threads, signal),
    };
    const answer = await model.analyse(
      {
        ...request,
        lengths: new Int32Array(words.lengths.map((length) => length + 1)),
        features: this.input.features,
        context: this.vectors ? undefined : this.input.context,
        rankings: [...(needsTags ? TAGGER_HEADS.map(({ name }) => name) : []), ...(request.rankings ?? [])],
        expected: needsTags && !this.tasks.some(keepsTags) ? model.tagger.expectedLabels(words) : undefined,
        vectors: this.vectors,
        tree: request.dependencies ? this.finalTrees() : undefined,
        signal,
      },
      this.threads,
    );
    this.vectors ??= answer.vectors;
    if (model.engine.holdsThread && this.pacer.isDue) await this.pacer.pause();
    signal?.throwIfAborted();
    this.first ??= answer;
    if (needsTags) this.tag();
    return answer;
  }

  /** Resolves to [row][width]: the vectors that were kept, for some rows in rising order. */
  async vectorsAt(rows: Int32Array): Promise<Float32Array> {
    const { vectors } = this;
    if (!vectors) throw new RangeError("the batch has kept no vectors");
    return "read" in vectors ? vectors.read(rows) : concatFloats(this.rowsOf(vectors, rows));
  }

  /** The same for what the network read of its pretrained encoder, in steps of `CONTEXT_STEP`. */
  async contextAt(rows: Int32Array): Promise<Int8Array> {
    const context = this.input?.context;
    if (context instanceof Int8Array) return concatContexts(this.rowsOf(context, rows));
    return inSteps(await this.vectorsAt(rows), CONTEXT_STEP);
  }

  /** Gives a row's id in one of the slots that the network embeds. */
  featureAt(row: number, slot: number): number {
    return this.input?.features[row * this.model.words.slots + slot] ?? -1;
  }

  private rowsOf<Values extends Float32Array | Int8Array>(all: Values, rows: Int32Array): Values[] {
    const width = all.length / this.words.rowCount;
    return Array.from(rows, (row) => all.subarray(row * width, (row + 1) * width) as Values);
  }

  /** Frees the vectors that were kept. Whoever asks to keep them must call it, also after an error. */
  release(): void {
    if (this.vectors && "release" in this.vectors) this.vectors.release();
    this.vectors = undefined;
  }

  /** Takes out again what was inferred of the given features, once every layer is done. */
  dropImpliedFeatures(): void {
    this.tasks.forEach((task, i) => {
      for (const given of (keepsTags(task) && givenOf(task)?.words) || []) {
        if (withImpliedFeatures(given) === given) continue;
        const word = this.words.viewOf(this.words.rowOf(i, given.id));
        word.feats = withFeatures(word.feats, { VerbForm: undefined });
      }
    });
  }

  private addImpliedFeatures(sentence: number): void {
    for (const word of this.words.wordsOf(sentence)) {
      const { feats } = withImpliedFeatures(word);
      if (feats !== word.feats) this.words.viewOf(this.words.rowOf(sentence, word.id)).feats = feats;
    }
  }

  /** Gives the rows of each sentence as a pretrained encoder reads them. */
  spelt(): string[][] {
    const { vocabulary, form } = this.words;
    return this.sentences.map(({ root, length }) =>
      speltRows(Array.from(form.subarray(root + 1, root + 1 + length), (id) => vocabulary.strings[id])),
    );
  }

  private readonly correctGuess = (guess: Guess): void => {
    for (const { name } of this.passes) TAG_PASSES[name]?.(guess, this.model.tagger);
  };

  private tag(): void {
    this.tasks.forEach((task, i) => {
      if (isTagged(task)) return;
      const kept = keepsTags(task) ? givenOf(task)?.words : undefined;
      this.model.tagger.tagSentence(this.words, i, this.ranked, this.correctGuess, kept);
      if (kept) this.addImpliedFeatures(i);
    });
    for (const { onTags } of this.passes) onTags?.(this.findRetaggable);
  }

  /** A head of -1 leaves a word's arc to the network. */
  private finalTrees(): NetworkRequest["tree"] {
    if (!this.hasFinalTree.includes(true)) return undefined;
    const { vocabulary, rowCount, sentenceOfRow, head, deprel } = this.words;
    const tree = { heads: new Int32Array(rowCount).fill(-1), relations: new Int32Array(rowCount) };
    for (let row = 0; row < rowCount; row++) {
      if (!this.hasFinalTree[sentenceOfRow[row]]) continue;
      tree.heads[row] = head[row];
      if (head[row] > 0) tree.relations[row] = this.model.relationLabels.get(vocabulary, deprel[row]);
    }
    return tree;
  }
}
