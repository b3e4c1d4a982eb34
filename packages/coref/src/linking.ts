/**
 * Links the mentions of one input, a portion at a time and in order. It keeps only a window of the latest mentions and a
 * bounded table of names, and its result does not depend on where the portions were cut.
 */
import { languageOf } from "@hondo/languages";
import type { Antecedents, Linker } from "@hondo/native-cky";
import { concatFloats, concatInts } from "@hondo/native-cky/scoring";
import { documentStarts, type Antecedent, type Mention } from "@hondo/sentence";
import type { DocumentPlace } from "@hondo/treebank";
import { Chains, referentOf, type PossibleAntecedent, type Linked } from "./chains.js";
import { waitsFor } from "./clashes.js";
import { DocumentCounters } from "./counters.js";
import type { FoundRun } from "./found.js";
import { Kind } from "./kinds.js";
import { LINK_SPEC, Trait } from "./traits.js";

/** An antecedent that is less likely than this adds nothing to any decision. */
const NEGLIGIBLE = 0.002;

export interface Links {
  /** Each mention has its chain, and each sentence its place. */
  chains: Int32Array;
  places: DocumentPlace[];
  /** Only some mentions have other words. */
  referents: { mention: number; refersTo: Antecedent; score: number }[];
}

/** The latest mentions that one model has found in a document. Each gets its `linked` once those before it have theirs. */
interface Window {
  records: Float32Array;
  traits: Int32Array;
  slots: { linked: Linked | undefined }[];
}

const EMPTY_WINDOW: Window = { records: new Float32Array(), traits: new Int32Array(), slots: [] };

class Document {
  readonly counters = new DocumentCounters();
  readonly chains = new Chains();
  /** Models do not understand each other's records, so each language has a window. */
  readonly windows = new Map<string, Window>();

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
): PossibleAntecedent[] {
  const found = [];
  for (let at = mention * LINK_SPEC.candidates; at < (mention + 1) * LINK_SPEC.candidates; at++) {
    const linked = probabilities[at] > NEGLIGIBLE ? slots[mentions[at]].linked : undefined;
    if (linked) found.push({ linked, probability: probabilities[at] });
  }
  return found;
}

const meansSpeaker = (traits: Int32Array): boolean =>
  traits[Trait.person] === 1 && traits[Trait.number] === 1 && traits[Trait.isQuoted] === 0;

/** Gives the traits of so many mentions of a run, each with its number, in the order in which they are to be linked. */
function inLinkingOrder(run: FoundRun, first: number, count: number): { mention: number; traits: Int32Array }[] {
  const order = [];
  for (let mention = first; mention < first + count; mention++)
    order.push({ mention, traits: run.traits.subarray(mention * Trait.count, (mention + 1) * Trait.count) });
  for (let at = count - 1; at > 0; at--)
    if (waitsFor(order[at - 1].traits, order[at].traits)) order.splice(at - 1, 2, order[at], order[at - 1]);
  return order;
}

/** `before` is how many of the portion's mentions come before the run's. */
function addLinks({ run, documents, slots }: RankedRun, ranked: Antecedents, links: Links, before: number): void {
  const { hasDoubtfulNames } = languageOf(run.language);
  const earlier = slots.length - run.labels.length;
  let first = 0;
  run.sentences.forEach(({ mentions, speaker }, i) => {
    for (const { mention, traits } of inLinkingOrder(run, first, mentions)) {
      const found = { traits, label: run.labels[mention], antecedents: antecedentsOf(ranked, mention, slots) };
      const linked = documents[i].chains.add(found);
      slots[earlier + mention].linked = linked;
      links.chains[before + mention] = linked.chain.number;
      const guess = hasDoubtfulNames && traits[Trait.kind] === Kind.name ? undefined : referentOf(found, linked);
      const referent = speaker !== undefined && meansSpeaker(traits) ? { span: { text: speaker }, trust: 1 } : guess;
      if (referent) links.referents.push({ mention: before + mention, refersTo: referent.span, score: referent.trust });
    }
    first += mentions;
  });
}

export class DocumentLinker {
  private readonly startsDocument = documentStarts();
  private document = new Document(0);
  private lastPortion: Promise<unknown> = Promise.resolve();

  /** `linkerFor` gives the network of a run's language. */
  constructor(private readonly linkerFor: (language: string) => Promise<Linker>) {}

  /** It must be called in the order of the portions, but need not be awaited in between: the core then ranks several at once. */
  link(runs: readonly FoundRun[]): Promise<Links> {
    const places: DocumentPlace[] = [];
    const ranked = runs.map((run) => this.rank(run, places));
    const done = this.lastPortion.then(async () => {
      const chains = new Int32Array(runs.reduce((count, { labels }) => count + labels.length, 0));
      const links: Links = { chains, places, referents: [] };
      let before = 0;
      for (const one of ranked) {
        addLinks(one, await one.antecedents, links, before);
        before += one.run.labels.length;
      }
      return links;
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
      slots: [...window.slots, ...run.labels.map(() => ({ linked: undefined }))],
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
export function applyLinks(sentences: readonly { mentions?: Mention[] }[], { chains, referents }: Links): void {
  const mentions = sentences.flatMap((sentence) => sentence.mentions ?? []);
  mentions.forEach((mention, i) => (mention.chain = chains[i]));
  for (const { mention, refersTo, score } of referents) {
    mentions[mention].refersTo = { ...refersTo };
    mentions[mention].score = Math.min(1, Math.round(1000 * score) / 1000);
  }
}
