/** Examples, and how they are dealt into batches and shards. */
import { sortedBy, type Random } from "@hondo/collections";
import { joinedContexts } from "@hondo/models";
import type { HeadSpec, Shard, Targets } from "@hondo/native-cky";
import { joined } from "@hondo/native-cky/scoring";
import type { Adapting } from "./adapters.js";

/** One sequence with its answers. Rows count from its own start. */
export interface Example {
  rows: number;
  features: Int32Array;
  /** For a network with a context: the rows as a pretrained encoder reads them, and then what it made of them. */
  spelt?: readonly string[];
  context?: Int8Array;
  /** The first row and the number of words of each leaf; empty without an HPSG tree. */
  leaves: number[];
  /** For each head; undefined where the example lacks the layer. */
  targets: ({ pairs: Int32Array; labels: Int32Array; rivals?: Rival[] } | undefined)[];
}

/** Another answer than the label at some place, with its share of the probability. */
export type Rival = [at: number, label: number, share: number];

/** An example for a network with one head, which labels each row. */
export function labelledRows(features: Int32Array, labels: Int32Array): Example {
  return { rows: labels.length, features, leaves: [], targets: [{ pairs: new Int32Array(), labels }] };
}

/** Batches of roughly like length, in random order. */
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

const concatenate = (parts: readonly Int32Array[]): Int32Array => joined(Int32Array, parts);

/** Both lists are by example. */
function rivalsOf(lists: readonly Rival[][], labels: readonly Int32Array[]): Targets["rivals"] {
  if (lists.every(({ length }) => length === 0)) return undefined;
  const count = labels.reduce((total, { length }) => total + length, 0);
  const rivals = { labels: new Int32Array(count), shares: new Float32Array(count) };
  let first = 0;
  for (const [i, list] of lists.entries()) {
    for (const [at, label, share] of list) [rivals.labels[first + at], rivals.shares[first + at]] = [label, share];
    first += labels[i].length;
  }
  return rivals;
}

function shardOf(examples: readonly Example[], heads: readonly HeadSpec[], weights: readonly number[]): Shard {
  const starts = (size: (example: Example) => number): number[] => {
    let total = 0;
    return examples.map((example) => (total += size(example)) - size(example));
  };
  const leafCount = (example: Example): number => example.leaves.length / 2;
  const [wordStarts, leafStarts] = [starts((example) => example.rows), starts(leafCount)];
  const targets = heads.map(({ kind, onLeaves }, head) => {
    const unlabelled = (example: Example): Int32Array =>
      new Int32Array(kind === "pair" ? 0 : onLeaves ? leafCount(example) : example.rows).fill(-1);
    const offsets = onLeaves ? leafStarts : wordStarts;
    const labels = examples.map((example) => example.targets[head]?.labels ?? unlabelled(example));
    return {
      pairs: concatenate(
        examples.flatMap((example, i) => example.targets[head]?.pairs.map((row) => row + offsets[i]) ?? []),
      ),
      labels: concatenate(labels),
      rivals: rivalsOf(
        examples.map((example) => example.targets[head]?.rivals ?? []),
        labels,
      ),
      weight: weights[head],
    };
  });
  return {
    lengths: Int32Array.from(examples, (example) => example.rows),
    features: concatenate(examples.map((example) => example.features)),
    context: joinedContexts(examples.flatMap((example) => example.context ?? [])),
    leafLengths: Int32Array.from(examples, leafCount).filter((count) => count > 0),
    leaves: Int32Array.from(
      examples.flatMap(({ leaves }, i) => leaves.map((value, j) => (j % 2 === 0 ? value + wordStarts[i] : value))),
    ),
    targets,
  };
}

/** Shards of about equal work. The loss is the mean over the batch's rows. */
export function shardsOf(
  batch: readonly Example[],
  count: number,
  heads: readonly HeadSpec[],
  weights: readonly number[],
  piecesOf?: Adapting["piecesOf"],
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
