/** Analyses sentences with any scorer and any decoders: the twin of core/analysis/analyser.cc. */
import { LeafField, type Analyser, type Analysis, type AnalysisRequest, type HpsgParserSpec } from "../analysis.js";
import type { Decoders } from "../decoder-types.js";
import type { NetworkSpec, StoredParameter } from "../network.js";
import { inputSizeOf, slotsOf } from "../scoring/embedding.js";
import { joined, startsOf, type Encoding, type ScorerFactory } from "../scoring/scorer.js";
import { emptyRanking, range, type Batch, type Member } from "./batch.js";
import { hpsgParserOf } from "./hpsg-parsers.js";
import { decodeHpsg } from "./hpsg.js";
import { decodeDependencies, decodeFrames, decodeRanking } from "./word-labels.js";

const BATCH_ROWS = 16_384;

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

/** The members' rows of an array that has `width` values for each row of the request. */
const partsOf = (
  all: Int8Array | Int32Array | Float32Array,
  width: number,
  members: readonly Member[],
): ArrayLike<number>[] => members.map(({ origin, length }) => all.subarray(origin * width, (origin + length) * width));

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
  { lengths, rankings, dependencies, headChoices, hpsg, keepVectors }: AnalysisRequest,
  width: number,
  trees: number,
): Analysis {
  const rows = lengths.reduce((total, length) => total + length, 0);
  return {
    ...(keepVectors && { vectors: new Float32Array(rows * width) }),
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

export function analyserOn(
  scorerOf: ScorerFactory,
  decoders: Decoders,
  network: NetworkSpec,
  parameters: StoredParameter[],
  spec: HpsgParserSpec = { name: "chart", trees: 1 },
): Analyser {
  const scorer = scorerOf(network, parameters);
  const hpsgParser = hpsgParserOf(spec, scorerOf, decoders);
  const width = network.wordLayers > 0 || network.context ? 2 * network.hidden : inputSizeOf(network);

  async function keepVectors({ words, members }: Batch, kept: Float32Array): Promise<void> {
    const { values } = await words.vectors();
    for (const { origin, start, length } of members)
      kept.set(values.subarray(start * width, (start + length) * width), origin * width);
  }

  /** Each decoder may build on those before it. Gives each member's role arcs. */
  async function decode(batch: Batch): Promise<number[][]> {
    const { rankings, dependencies, predicates, hpsg } = batch.request;
    if (batch.analysis.vectors) await keepVectors(batch, batch.analysis.vectors);
    for (const [i, head] of rankings.entries()) await decodeRanking(batch, head, batch.analysis.rankings[i]);
    const forest = dependencies ? await decodeDependencies(batch) : undefined;
    const roleArcs = forest && predicates ? await decodeFrames(batch, predicates, forest) : [];
    if (hpsg) await decodeHpsg(batch, hpsg, hpsgParser);
    return roleArcs;
  }

  return {
    async analyse(request) {
      checkGivenTrees(request);
      const analysis = emptyAnalysis(request, width, spec.name === "chart" ? spec.trees : 1);
      const roleArcs: number[][] = [];
      for (const members of batchByLength(request.lengths)) {
        request.signal?.throwIfAborted();
        const lengths = Int32Array.from(members, ({ length }) => length);
        const use = (words: Encoding): Promise<number[][]> =>
          decode({ network, decoders, request, members, words, analysis });
        const given = request.vectors && joined(Float32Array, partsOf(request.vectors, width, members));
        const found = await (given
          ? scorer.resume({ rows: given.length / width, cols: width, values: given }, lengths, use)
          : scorer.encode(
              joined(Int32Array, partsOf(request.features, slotsOf(network), members)),
              lengths,
              use,
              request.context && joined(Int8Array, partsOf(request.context, network.context ?? 0, members)),
            ));
        found.forEach((arcs, i) => (roleArcs[members[i].index] = arcs));
      }
      return { ...analysis, roleArcs: Int32Array.from(roleArcs.flat()) };
    },
  };
}
