/**
 * Links the mentions of one input, a portion at a time and in order. It keeps only a window of the latest mentions and a
 * bounded table of names, and its result does not depend on where the portions were cut.
 */
import type { Antecedents, Linker } from "@hondo/native-cky";
import { concatFloats, concatInts } from "@hondo/native-cky/scoring";
import { documentStarts, type Mention } from "@hondo/sentence";
import type { DocumentPlace } from "@hondo/treebank";
import { Chains, type Link, type Linked, type NewMention } from "./chains.js";
import { waitsFor } from "./clashes.js";
import { DocumentCounters } from "./counters.js";
import type { FoundRun } from "./found.js";
import { LINK_SPEC, Trait } from "./traits.js";

/** An antecedent that is less likely than this adds nothing to any decision. */
const NEGLIGIBLE = 0.002;

export interface Links {
  /** Each mention has a link, and each sentence a place. */
  links: Link[];
  places: DocumentPlace[];
}

/** The latest mentions that one model has found in a document. Each gets its `linked` once those before it have theirs. */
interface Window {
  records: Float32Array;
  traits: Int32Array;
  slots: { linked?: Linked }[];
}

const EMPTY_WINDOW: Window = { records: new Float32Array(), traits: new Int32Array(), slots: [] };

class Document {
  readonly counters = new DocumentCounters();
  readonly chains = new Chains();
  /** Models do not understand each other's records, so each language has a window. */
  readonly windows = new Map<string | undefined, Window>();

  constructor(readonly key: number) {}
}

/** A run whose antecedents are being ranked. */
interface RankedRun {
  run: FoundRun;
  /** Each sentence has its document. */
  documents: Document[];
  /** The run's mentions have the last of these. */
  slots: Window["slots"];
  antecedents: Promise<Antecedents>;
}

function antecedentsOf(
  { mentions, probabilities }: Antecedents,
  mention: number,
  slots: Window["slots"],
): NewMention["antecedents"] {
  const found = [];
  for (let at = mention * LINK_SPEC.candidates; at < (mention + 1) * LINK_SPEC.candidates; at++) {
    const linked = probabilities[at] > NEGLIGIBLE ? slots[mentions[at]].linked : undefined;
    if (linked) found.push({ linked, probability: probabilities[at] });
  }
  return found;
}

async function linksOf({ run, documents, slots, antecedents }: RankedRun): Promise<Link[]> {
  const ranked = await antecedents;
  const earlier = slots.length - run.labels.length;
  const links: Link[] = [];
  const traitsOf = (mention: number): Int32Array =>
    run.traits.subarray(mention * Trait.count, (mention + 1) * Trait.count);
  for (const [i, { mentions, speaker }] of run.sentences.entries()) {
    const order = Array.from({ length: mentions }, (_, at) => links.length + at);
    for (let at = mentions - 1; at > 0; at--)
      if (waitsFor(traitsOf(order[at - 1]), traitsOf(order[at]))) order.splice(at - 1, 2, order[at], order[at - 1]);
    for (const mention of order) {
      const { linked, link } = documents[i].chains.add({
        traits: traitsOf(mention),
        label: run.labels[mention],
        speaker,
        hasDoubtfulNames: run.hasDoubtfulNames,
        antecedents: antecedentsOf(ranked, mention, slots),
      });
      slots[earlier + mention].linked = linked;
      links[mention] = link;
    }
  }
  return links;
}

export class DocumentLinker {
  private readonly startsDocument = documentStarts();
  private document = new Document(0);
  private lastPortion: Promise<unknown> = Promise.resolve();

  /** `linkerFor` gives the network of a run's language. */
  constructor(private readonly linkerFor: (language?: string) => Promise<Linker>) {}

  /** It must be called in the order of the portions, but need not be awaited in between: the core then ranks several at once. */
  link(runs: readonly FoundRun[]): Promise<Links> {
    const places: DocumentPlace[] = [];
    const ranked = runs.map((run) => this.rank(run, places));
    const done = this.lastPortion.then(async () => {
      const links: Link[][] = [];
      for (const run of ranked) links.push(await linksOf(run));
      return { links: links.flat(), places };
    });
    this.lastPortion = done.catch(() => undefined);
    return done;
  }

  private rank(run: FoundRun, places: DocumentPlace[]): RankedRun {
    const window = this.document.windows.get(run.language) ?? EMPTY_WINDOW;
    const earlier = window.slots.length;
    const sizes = [earlier];
    let first = 0;
    const documents = run.sentences.map((sentence) => {
      const isStart = this.startsDocument(sentence);
      if (isStart) {
        this.document = new Document(sentence.line ?? this.document.key + 1);
        sizes.push(0);
      }
      places.push({ document: this.document.key, isStart });
      const traits = run.traits.subarray(first * Trait.count, (first += sentence.mentions) * Trait.count);
      this.document.counters.addSentence(traits, sentence.words);
      sizes[sizes.length - 1] += sentence.mentions;
      return this.document;
    });
    const all: Window = {
      records: earlier > 0 ? concatFloats([window.records, run.records]) : run.records,
      traits: concatInts([window.traits, run.traits]),
      slots: [...window.slots, ...run.labels.map(() => ({}))],
    };
    this.document.windows.set(run.language, lastOf(all, Math.min(LINK_SPEC.window, sizes[sizes.length - 1])));
    const request = {
      records: all.records,
      traits: all.traits,
      earlier,
      documents: Int32Array.from(sizes).filter(Boolean),
    };
    const antecedents =
      first > 0
        ? this.linkerFor(run.language).then((linker) => linker.rank(request))
        : Promise.resolve({ mentions: new Int32Array(), probabilities: new Float32Array() });
    antecedents.catch(() => undefined); // The portion meets the failure in its turn.
    return { run, documents, slots: all.slots, antecedents };
  }
}

function lastOf({ records, traits, slots }: Window, count: number): Window {
  if (count === 0) return EMPTY_WINDOW;
  const recordSize = records.length / slots.length;
  return {
    records: records.subarray(-count * recordSize),
    traits: traits.subarray(-count * Trait.count),
    slots: slots.slice(-count),
  };
}

/** Gives the mentions of a portion's sentences their links. */
export function applyLinks(sentences: readonly { mentions?: Mention[] }[], { links }: Links): void {
  let next = 0;
  for (const { mentions = [] } of sentences) {
    for (const mention of mentions) {
      const { chain, refersTo, score } = links[next++];
      mention.chain = chain;
      if (refersTo) Object.assign(mention, { refersTo: { ...refersTo }, score });
    }
  }
}
