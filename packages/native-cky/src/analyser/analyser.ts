/** Analyses sentences with any scorer and any decoders: the twin of core/analysis/analyser.cc. */
import { LeafField, type Analyser, type Analysis, type AnalysisRequest, type HpsgParserSpec } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { slotsOf } from "../scoring/embedding.js";
import { startsOf, type ScorerFactory } from "../scoring/scorer.js";
import { emptyRanking, range, type Batch, type Member } from "./batch.js";
import { hpsgParserOf } from "./hpsg-parsers.js";
import { decodeHpsg } from "./hpsg.js";
import { decodeDependencies, decodeFrames, decodeRanking } from "./word-labels.js";

const BATCH_ROWS = 2048;

/** The limit counts the padding that a scorer may add. */
function batchByLength(lengths: Int32Array): Member[][] {
  const origins = startsOf(lengths);
  const batches: Member[][] = [];
  let members: Member[] = [];
  for (const index of range(0, lengths.length).sort((a, b) => lengths[b] - lengths[a])) {
    if (members.length === 0 || (members.length + 1) * members[0].length > BATCH_ROWS) batches.push((members = []));
    const last = members.at(-1);
    members.push({ index, origin: origins[index], start: last ? last.start + last.length : 0, length: lengths[index] });
  }
  return batches;
}

function emptyAnalysis({ lengths, rankings, dependencies, hpsg }: AnalysisRequest, trees: number): Analysis {
  const rows = lengths.reduce((total, length) => total + length, 0);
  return {
    rankings: rankings.map(() => emptyRanking(rows)),
    heads: new Int32Array(dependencies ? rows : 0),
    relations: new Int32Array(dependencies ? rows : 0),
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

export function analyserOn(
  scorerOf: ScorerFactory,
  decoders: Decoders,
  network: NetworkSpec,
  parameters: StoredParameter[],
  spec: HpsgParserSpec = { name: "chart", trees: 1 },
): Analyser {
  const [scorer, hpsgParser, slots] = [
    scorerOf(network, parameters),
    hpsgParserOf(spec, scorerOf, decoders),
    slotsOf(network),
  ];

  /** Gives each member's role arcs. */
  async function decode(batch: Batch): Promise<number[][]> {
    const { rankings, dependencies, predicates, hpsg } = batch.request;
    for (const [i, head] of rankings.entries()) await decodeRanking(batch, head, batch.analysis.rankings[i]);
    if (hpsg) await decodeHpsg(batch, hpsg, hpsgParser);
    const forest = dependencies ? await decodeDependencies(batch) : undefined;
    return forest && predicates ? decodeFrames(batch, predicates, forest) : [];
  }

  return {
    async analyse(request) {
      const analysis = emptyAnalysis(request, spec.name === "chart" ? spec.trees : 1);
      const roleArcs: number[][] = [];
      for (const members of batchByLength(request.lengths)) {
        const features = Int32Array.from(
          members.flatMap(({ origin, length }) => [
            ...request.features.subarray(origin * slots, (origin + length) * slots),
          ]),
        );
        const lengths = Int32Array.from(members, ({ length }) => length);
        const found = await scorer.encode(features, lengths, (words) =>
          decode({ network, decoders, request, members, words, analysis }),
        );
        found.forEach((arcs, i) => (roleArcs[members[i].index] = arcs));
      }
      return { ...analysis, roleArcs: Int32Array.from(roleArcs.flat()) };
    },
  };
}
