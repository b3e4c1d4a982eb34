/**
 * The types that a user has taught from spans. Each lesson has left a tuned copy of the parser's network, so the model's
 * other layers and types are exactly as they were.
 */
import { runningNetwork, WordFeatures, type Batch, type ContextMaker } from "@hondo/inference";
import { dictionaryOf, type Description, type ModelData } from "@hondo/models";
import type { Analyser, Engine, Ranking } from "@hondo/native-cky";
import type { ParsedSentence } from "@hondo/sentence";
import { overlaid } from "./reconcile.js";
import { SpanDecoder } from "./spans.js";
import type { Span } from "./values/passage.js";

/** A user's sentences are mostly chosen for having spans, so a network that learns from them finds too many. */
const LEAST_SCORE = 0.7;

type AddedTypes = NonNullable<Description["addedTypes"]>[number];

/** Gives the model with that network in the place of its parser's. */
function modelOfAddedTypes(data: ModelData, { name, labels }: AddedTypes): ModelData {
  const { description } = data;
  const parser = description.networks[name];
  if (!parser) throw new RangeError(`it lacks the network ${name}`);
  const tensors = new Map([...data.tensors].filter(([key]) => !key.startsWith("parser.")));
  for (const [key, tensor] of data.tensors)
    if (key.startsWith(`${name}.`)) tensors.set(`parser${key.slice(name.length)}`, tensor);
  const networks = { ...description.networks, parser };
  return { ...data, tensors, description: { ...description, networks, labels: { entity: labels } } };
}

export class AddedTypeFinder {
  private readonly analyser: Analyser;
  private readonly contextOf?: ContextMaker;
  private readonly features: WordFeatures;
  private readonly decoder: SpanDecoder;
  private readonly types: readonly string[];
  private readonly rankings = new WeakMap<Batch, Ranking>();

  constructor(data: ModelData, added: AddedTypes, engine: Engine) {
    const own = modelOfAddedTypes(data, added);
    ({ analyser: this.analyser, contextOf: this.contextOf } = runningNetwork(own, "parser", engine));
    this.features = new WordFeatures(own.description, dictionaryOf(own));
    // A user's spans need not be phrases.
    this.decoder = new SpanDecoder(added.labels, { followsTree: false });
    this.types = added.types;
  }

  /** Runs the network on a batch. */
  async rank(batch: Batch): Promise<void> {
    const { words, threads, signal } = batch;
    const request = {
      lengths: Int32Array.from(words.lengths, (length) => length + 1),
      features: this.features.encode(words.vocabulary, words.form),
      context: await this.contextOf?.(batch.spelt(), threads, signal),
      rankings: ["entity"],
      signal,
    };
    this.rankings.set(batch, (await this.analyser.analyse(request, threads)).rankings[0]);
  }

  /** Gives a sentence's spans with this network's in place of those that have its types or its words. */
  addTo(spans: readonly Span[], batch: Batch, sentence: ParsedSentence): readonly Span[] {
    const ranking = this.rankings.get(batch);
    const found = ranking ? this.decoder.decode(sentence, ranking) : [];
    const isOwn = ({ type }: Span): boolean => this.types.includes(type);
    return overlaid(
      spans.filter((span) => !isOwn(span)),
      found.filter((span) => isOwn(span) && (span.score ?? 1) >= LEAST_SCORE),
    );
  }
}
