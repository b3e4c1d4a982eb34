/** Makes examples of gold documents. Their mentions are those that parsing finds, each with the chain of the gold one that it matches. */
import { bucket, mix } from "@hondo/collections";
import { givenOf, type Stage } from "@hondo/inference";
import type { ModelData } from "@hondo/models";
import type { MentionInput } from "@hondo/native-cky";
import { concatenate, concatInts } from "@hondo/native-cky/scoring";
import { clauseOfVerb, headWord, type Mention, type Sentence, type Word } from "@hondo/sentence";
import type { Candidate } from "../candidates.js";
import { DocumentCounters } from "../counters.js";
import { CLASSES, CONVENTION_SLOT, SLOTS } from "../describe.js";
import { MentionReader } from "../reader.js";
import { Trait } from "../traits.js";

/** A longer document is learnt in parts of about so many mentions. */
const MOST_MENTIONS = 800;

/** Some sentences of one document. */
export interface Example extends MentionInput {
  traits: Int32Array;
  /** Each mention has its chain, or -1. */
  chains: Int32Array;
  words: number;
}

/** Of the candidates with a gold mention's head, it matches the one whose ends are nearest to its own. */
function matchOf(
  { words: ids, head, verb }: Mention,
  candidates: readonly Candidate[],
  words: readonly Word[],
): number {
  if (verb !== undefined)
    return candidates.findIndex(({ isNull, governor }) => isNull && governor === clauseOfVerb(words, verb));
  const distanceOf = ({ first, last }: Candidate): number =>
    Math.abs(first - ids[0]) + Math.abs(last - ids[ids.length - 1]);
  for (const wanted of [head, headWord(words, ids)]) {
    const own = candidates.filter((candidate) => candidate.head === wanted && !candidate.isNull);
    if (own.length > 0) return candidates.indexOf(own.reduce((a, b) => (distanceOf(b) <= distanceOf(a) ? b : a)));
  }
  return -1;
}

function chainsOf(gold: readonly Mention[], candidates: readonly Candidate[], words: readonly Word[]): Int32Array {
  const chains = new Int32Array(candidates.length).fill(-1);
  // Where two gold mentions match one candidate, the shorter wins.
  for (const mention of gold.toSorted((a, b) => b.words.length - a.words.length)) {
    const match = matchOf(mention, candidates, words);
    if (match >= 0) chains[match] = mention.chain;
  }
  return chains;
}

export function joined(parts: readonly Example[]): Example {
  return {
    lengths: concatInts(parts.map(({ lengths }) => lengths)),
    features: concatInts(parts.map(({ features }) => features)),
    context: concatenate(
      Int8Array,
      parts.map(({ context }) => context),
    ),
    traits: concatInts(parts.map(({ traits }) => traits)),
    chains: concatInts(parts.map(({ chains }) => chains)),
    words: parts.reduce((total, { words }) => total + words, 0),
  };
}

export class ExampleCollector {
  private readonly found = new Map<Sentence, Example>();
  /** A parser that is given gold sentences must run this after their entities. */
  readonly stage: Stage;

  constructor(data: ModelData) {
    const reader = new MentionReader(data);
    this.stage = {
      readsVectors: true,
      decode: async (batch) => {
        const { candidates, features, context, traits } = await reader.read(batch);
        const contextSize = context.length / Math.max(1, features.length / SLOTS);
        let end = 0;
        batch.tasks.forEach((task, i) => {
          const start = end;
          end += candidates[i].length;
          const gold = givenOf(task);
          if (!gold) return;
          this.found.set(gold, {
            lengths: Int32Array.of(end - start).filter(Boolean),
            features: features.subarray(start * SLOTS, end * SLOTS),
            context: context.subarray(start * contextSize, end * contextSize),
            traits: traits.subarray(start * Trait.count, end * Trait.count),
            chains: chainsOf(gold.mentions ?? [], candidates[i], batch.sentences[i].words),
            words: gold.words.length,
          });
        });
      },
    };
  }

  /**
   * Takes the examples of a document whose sentences have been parsed. `convention` is 0 for the model's own, and each
   * other number tells the network of a corpus that marks other things.
   */
  take(document: readonly Sentence[], convention: number): Example[] {
    const counters = new DocumentCounters();
    const parts: Example[][] = [[]];
    let mentions = 0;
    for (const sentence of document) {
      const example = this.found.get(sentence);
      this.found.delete(sentence);
      if (!example) continue;
      counters.addSentence(example.traits, example.words);
      for (let at = CONVENTION_SLOT; convention > 0 && at < example.features.length; at += SLOTS)
        example.features[at] = bucket(mix(convention, CONVENTION_SLOT), CLASSES.rows);
      if (mentions >= MOST_MENTIONS * parts.length) parts.push([]);
      parts[parts.length - 1].push(example);
      mentions += example.chains.length;
    }
    return parts.map(joined).filter(({ chains }) => chains.length > 0);
  }
}
