/** Encodes mentions and ranks their antecedents: the twin of core/linking. */
import type { NetworkSpec, StoredParameter } from "../network.js";
import { addTableRow } from "../scoring/embedding.js";
import { combine, Layers, relu } from "../scoring/layers.js";
import { softmax } from "../scoring/rows.js";
import { matrix, rowOf, startsOf } from "../scoring/scorer.js";
import { featureSizes, pairIds } from "./pair-features.js";
import type { Antecedents, Linker, LinkRequest, LinkSpec, MentionInput } from "./types.js";

const FINE_SCALE = 0.25;

interface Candidate {
  mention: number;
  score: number;
}

export class LinkerInJavaScript implements Linker {
  private readonly layers: Layers;
  /** A record has a query, a key, and the two sides of a pair. They start at these places, and the last ends there. */
  private readonly starts: number[];
  /** Each fine feature has its first row of the paths. */
  private readonly firstRows: number[];

  constructor(
    network: NetworkSpec,
    parameters: readonly StoredParameter[],
    private readonly spec: LinkSpec,
  ) {
    this.layers = new Layers(network, parameters);
    const [coarse, fine] = ["antecedent", "link"].map(
      (head) => this.layers.parameter(`${head}.first.bias`).floats.length,
    );
    this.starts = startsOf([coarse, coarse, fine, fine]);
    this.firstRows = startsOf(featureSizes(spec).slice(1));
  }

  async encode(input: MentionInput): Promise<Float32Array> {
    const { layers, starts } = this;
    const x = await layers.words(input);
    const parts = [
      await layers.linear(relu(await layers.linear(x, "antecedent.first")), "antecedent.output"),
      relu(await layers.linear(x, "antecedent.second")),
      await layers.linear(x, "link.first"),
      await layers.linear(x, "link.second"),
    ];
    const records = matrix(x.rows, starts[parts.length]);
    for (let row = 0; row < x.rows; row++)
      for (const [i, part] of parts.entries()) rowOf(records, row).set(rowOf(part, row), starts[i]);
    return records.values;
  }

  async rank(request: LinkRequest): Promise<Antecedents> {
    const { documents, earlier } = request;
    const starts = startsOf(documents);
    const slots = (starts[documents.length] - earlier) * this.spec.candidates;
    const result = { mentions: new Int32Array(slots).fill(-1), probabilities: new Float32Array(slots) };
    for (let document = 0; document < documents.length; document++) {
      for (let mention = Math.max(earlier, starts[document]); mention < starts[document + 1]; mention++) {
        const candidates = this.candidatesOf(mention, starts[document], request);
        const { probabilities } = softmax([...(await this.refined(mention, candidates, request)), 0]);
        const first = (mention - earlier) * this.spec.candidates;
        result.probabilities.set(probabilities.subarray(0, candidates.length), first);
        candidates.forEach((candidate, i) => (result.mentions[first + i] = candidate.mention));
      }
    }
    return result;
  }

  private partOf({ records }: LinkRequest, mention: number, part: number): Float32Array {
    const { starts } = this;
    const first = mention * starts[starts.length - 1];
    return records.subarray(first + starts[part], first + starts[part + 1]);
  }

  private candidatesOf(mention: number, documentStart: number, request: LinkRequest): Candidate[] {
    const { spec } = this;
    const bias = this.layers.parameter("antecedent.distances").floats;
    const query = this.partOf(request, mention, 0);
    const all: Candidate[] = [];
    for (let other = mention - 1; other >= Math.max(documentStart, mention - spec.window); other--) {
      const key = this.partOf(request, other, 1);
      let score = bias[pairIds(spec, request.traits, mention, other, 1)[0]];
      for (let i = 0; i < key.length; i++) score += query[i] * key[i];
      all.push({ mention: other, score });
    }
    return all.sort((a, b) => b.score - a.score).slice(0, spec.candidates);
  }

  private async refined(mention: number, candidates: readonly Candidate[], request: LinkRequest): Promise<number[]> {
    const { layers, spec, firstRows } = this;
    const anaphor = this.partOf(request, mention, 2);
    const hidden = matrix(candidates.length, anaphor.length);
    candidates.forEach(({ mention: other }, i) => {
      const row = rowOf(hidden, i);
      combine(anaphor, this.partOf(request, other, 3), row);
      const [, ...ids] = pairIds(spec, request.traits, mention, other, firstRows.length);
      for (const [feature, id] of ids.entries())
        addTableRow(layers.parameter("link.paths"), firstRows[feature] + id, row);
    });
    const y = relu(await layers.linear(relu(hidden), "link.output"));
    const half = y.cols >> 1;
    return candidates.map(({ score }, i) => {
      const row = rowOf(y, i);
      let lead = 0;
      for (let k = 0; k < half; k++) lead += row[k] - row[half + k];
      return score + FINE_SCALE * lead;
    });
  }
}
