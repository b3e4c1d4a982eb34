/** Examples, and how they are dealt into batches and shards. */
import { sortedBy, type Random } from "@hondo/collections";
import { concatContexts } from "@hondo/models";
import type { HeadSpec, Shard, Targets } from "@hondo/native-cky";
import { concatInts, startsOf } from "@hondo/native-cky/scoring";
import type { AdaptedEncoder } from "./adapters.js";

/** One sequence with its answers. Rows count from its own start. */
export interface Example {
  rows: number;
  features: Int32Array;
  /** A network with a context needs the rows as its encoder reads them, and then the encoder's vectors. */
  spelt?: readonly string[];
  context?: Int8Array;
  /** Each leaf has its first row and its number of words. An example without an HPSG tree has none. */
  leaves: number[];
  /** Each head has its targets, unless the example lacks that layer. */
  targets: ({ pairs: Int32Array; labels: Int32Array; rivals?: Rival[] } | undefined)[];
}

/** A second answer for the label at some place, with its share of the probability. */
export type Rival = [at: number, label: number, share: number];

/** An example for a network with one head, which labels each row. */
export function labelledRows(features: Int32Array, labels: Int32Array): Example {
  return { rows: labels.length, features, leaves: [], targets: [{ pairs: new Int32Array(), labels }] };
}

/** Makes batches of examples of about the same length, in random order. */
export function batchesOf(examples: readonly Example[], size: number, random: Random): Example[][] {
  const batches: Example[][] = [];
  let rows = size;
  for (const example of sortedBy(examples, (one) => Math.log(one.rows + 5) + random())) {
    if (rows >= size) {
      batches.push([]);
      rows = 0;
    }
    batches[batches.length - 1].push(example);
    rows += example.rows;
  }
  return sortedBy(batches, random);
}

/** Both lists have an item for each example. */
function rivalsOf(lists: readonly Rival[][], labels: readonly Int32Array[]): Targets["rivals"] {
  if (lists.every(({ length }) => length === 0)) return undefined;
  const count = labels.reduce((total, { length }) => total + length, 0);
  const rivals = { labels: new Int32Array(count), shares: new Float32Array(count) };
  let first = 0;
  for (const [i, list] of lists.entries()) {
    for (const [at, label, share] of list) {
      rivals.labels[first + at] = label;
      rivals.shares[first + at] = share;
    }
    first += labels[i].length;
  }
  return rivals;
}

function shardOf(examples: readonly Example[], heads: readonly HeadSpec[], weights: readonly number[]): Shard {
  const leafCount = (example: Example): number => example.leaves.length / 2;
  const lengths = Int32Array.from(examples, (example) => example.rows);
  const wordStarts = startsOf(lengths);
  const leafStarts = startsOf(examples.map(leafCount));
  const targets = heads.map(({ kind, onLeaves }, head) => {
    const unlabelled = (example: Example): Int32Array =>
      new Int32Array(kind === "pair" ? 0 : onLeaves ? leafCount(example) : example.rows).fill(-1);
    const offsets = onLeaves ? leafStarts : wordStarts;
    const labels = examples.map((example) => example.targets[head]?.labels ?? unlabelled(example));
    const pairs = examples.flatMap((example, i) => example.targets[head]?.pairs.map((row) => row + offsets[i]) ?? []);
    const rivalLists = examples.map((example) => example.targets[head]?.rivals ?? []);
    const rivals = rivalsOf(rivalLists, labels);
    return { pairs: concatInts(pairs), labels: concatInts(labels), rivals, weight: weights[head] };
  });
  return {
    lengths,
    features: concatInts(examples.map((example) => example.features)),
    context: concatContexts(examples.flatMap((example) => example.context ?? [])),
    leafLengths: Int32Array.from(examples, leafCount).filter((count) => count > 0),
    leaves: Int32Array.from(
      examples.flatMap(({ leaves }, i) => leaves.map((value, j) => (j % 2 === 0 ? value + wordStarts[i] : value))),
    ),
    targets,
  };
}

/** Divides a batch into shards of about equal work. The loss is the mean over the batch's rows. */
export function shardsOf(
  batch: readonly Example[],
  count: number,
  heads: readonly HeadSpec[],
  weights: readonly number[],
  piecesOf?: AdaptedEncoder["piecesOf"],
): Shard[] {
  const work = (example: Example): number => example.rows + example.leaves.length / 3;
  const piles = Array.from({ length: Math.min(count, batch.length) }, () => ({ examples: [] as Example[], work: 0 }));
  for (const example of sortedBy(batch, (one) => -work(one))) {
    const lightest = piles.reduce((a, b) => (b.work < a.work ? b : a));
    lightest.examples.push(example);
    lightest.work += work(example);
  }
  const rows = batch.reduce((total, example) => total + example.rows, 0);
  const shares = weights.map((weight) => weight / rows);
  return piles.map(({ examples }) => ({
    ...shardOf(examples, heads, shares),
    pieces: piecesOf?.(examples.map(({ spelt = [] }) => spelt)),
  }));
}
