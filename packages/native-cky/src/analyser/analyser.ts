/** Analyses sentences with any scorer and any decoders: the twin of core/analysis/analyser.cc. */
import {
  LeafField,
  type Analyser,
  type Analysis,
  type AnalysisRequest,
  type HeldVectors,
  type HpsgParserSpec,
} from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { slotsOf } from "../scoring/embedding.js";
import { emptyRanking } from "../scoring/ranking.js";
import {
  concatFloats,
  concatInts,
  startsOf,
  type Encoding,
  type ScorerFactory,
  type ScorerInput,
} from "../scoring/scorer.js";
import { PieceField } from "../transformer.js";
import { range, allFinished, type Batch, type Member } from "./batch.js";
import { hpsgParserOf, type HpsgParser } from "./hpsg-parsers.js";
import { decodeHpsg } from "./hpsg.js";
import { decodeDependencies, decodeFrames, decodeRanking } from "./word-labels.js";

const BATCH_ROWS = 16_384;
/** Arcs and spans take memory in the square of a sentence's length. */
const BATCH_SQUARES = 1 << 21;

type Extent = Pick<Batch, "members" | "lengths" | "origin" | "end">;

function extentsOf(lengths: Int32Array): Extent[] {
  const extents: Extent[] = [];
  for (let index = 0, origin = 0; index < lengths.length;) {
    const members: Member[] = [];
    let rows = 0;
    for (let squares = 0; index < lengths.length && rows < BATCH_ROWS && squares < BATCH_SQUARES; index++) {
      members.push({ index, origin: origin + rows, start: rows, length: lengths[index] });
      rows += lengths[index];
      squares += lengths[index] ** 2;
    }
    extents.push({ members, lengths: lengths.slice(members[0].index, index), origin, end: origin + rows });
    origin += rows;
  }
  return extents;
}

function inputOf(
  network: NetworkSpec,
  { features, context, keepContext }: AnalysisRequest,
  extent: Extent,
): ScorerInput {
  const { members, lengths, origin, end } = extent;
  const input = { lengths, features: features.slice(origin * slotsOf(network), end * slotsOf(network)) };
  if (!context) return input;
  const size = network.context ?? 0;
  if (context instanceof Int8Array) return { ...input, context: context.slice(origin * size, end * size) };
  const first = members[0].index;
  const last = first + members.length;
  const starts = startsOf(context.counts);
  const pieces = context.pieces.slice(starts[first] * PieceField.count, starts[last] * PieceField.count);
  return { ...input, keepContext, context: { counts: context.counts.slice(first, last), pieces } };
}

class BatchEncodings implements HeldVectors {
  readonly batches: Encoding[] = [];

  constructor(private readonly extents: readonly Extent[]) {}

  async read(rows: Int32Array): Promise<Float32Array> {
    const parts = this.extents.map(({ origin, end }, i) =>
      this.batches[i].read(rows.filter((row) => row >= origin && row < end).map((row) => row - origin)),
    );
    return concatFloats(await Promise.all(parts));
  }

  release(): void {
    for (const encoding of this.batches.splice(0)) encoding.release();
  }
}

function checkGivenTrees({ lengths, tree }: AnalysisRequest): void {
  const origins = startsOf(lengths);
  lengths.forEach((length, sentence) => {
    const heads = tree?.heads.subarray(origins[sentence], origins[sentence + 1]);
    for (let word = 1; heads && heads[1] >= 0 && word < length; word++) {
      let node = word;
      for (let steps = 0; node > 0 && steps < length; steps++) node = heads[node];
      if (node !== 0) throw new RangeError("the given heads are no tree");
    }
  });
}

function emptyAnalysis(
  { lengths, rankings, dependencies, headChoices, hpsg }: AnalysisRequest,
  trees: number,
): Analysis {
  const rows = lengths.reduce((total, length) => total + length, 0);
  return {
    rankings: rankings.map(() => emptyRanking(rows)),
    heads: new Int32Array(dependencies ? rows : 0),
    relations: new Int32Array(dependencies ? rows : 0),
    ...(dependencies && headChoices && { headChoices: emptyRanking(rows) }),
    relationChoices: emptyRanking(dependencies ? rows : 0),
    roleArcs: new Int32Array(),
    leafCounts: new Int32Array(hpsg ? lengths.length : 0),
    leaves: new Int32Array(hpsg ? 2 * rows * LeafField.count : 0),
    trees: range(0, hpsg ? trees : 0).map(() => ({
      scores: new Float32Array(lengths.length).fill(NaN),
      phrases: new Int32Array(4 * rows),
      roles: emptyRanking(hpsg?.roles ? 2 * rows : 0),
    })),
  };
}

/** The decoders start together, so that their first questions make one round trip to a device. It resolves to the role arcs. */
async function decode(batch: Batch, hpsgParser: HpsgParser): Promise<number[]> {
  const { rankings, dependencies, predicates, hpsg } = batch.request;
  const trees = dependencies ? decodeDependencies(batch) : undefined;
  const [roleArcs = []] = await allFinished([
    trees && predicates && decodeFrames(batch, predicates, trees),
    trees,
    hpsg && decodeHpsg(batch, hpsg, hpsgParser),
    ...rankings.map((head, i) => decodeRanking(batch, head, batch.analysis.rankings[i])),
  ]);
  return roleArcs;
}

export function createAnalyser(
  scorerOf: ScorerFactory,
  decoders: Decoders,
  network: NetworkSpec,
  parameters: StoredParameter[],
  spec: HpsgParserSpec = { name: "chart", trees: 1 },
): Analyser {
  const scorer = scorerOf(network, parameters);
  const hpsgParser = hpsgParserOf(spec, scorerOf, decoders);
  return {
    async analyse(request) {
      const { vectors: given, keepVectors, signal } = request;
      checkGivenTrees(request);
      const extents = extentsOf(request.lengths);
      if (given && !(given instanceof BatchEncodings && given.batches.length === extents.length))
        throw new RangeError("given vectors must be those that this analyser kept, and must not be released");
      const analysis = emptyAnalysis(request, spec.name === "chart" ? spec.trees : 1);
      const roleArcs: number[][] = [];
      const encodings = new BatchEncodings(extents);
      try {
        for (const [i, extent] of extents.entries()) {
          signal?.throwIfAborted();
          const words = given?.batches[i] ?? scorer.encode(inputOf(network, request, extent));
          if (!given) encodings.batches.push(words);
          roleArcs.push(await decode({ ...extent, network, decoders, request, words, analysis }, hpsgParser));
          if (!keepVectors) encodings.release();
        }
      } catch (error) {
        encodings.release();
        throw error;
      }
      return { ...analysis, ...(keepVectors && { vectors: given ?? encodings }), roleArcs: concatInts(roleArcs) };
    },
  };
}
