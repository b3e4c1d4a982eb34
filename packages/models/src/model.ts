/** A model ready to run: its two networks, and the tables around them. */
import type { Analyser, Analysis, AnalysisRequest, Engine, HpsgParserSpec, Ranking } from "@hondo/native-cky";
import { languageOf, tokeniserOf, type Tokeniser } from "@hondo/text/internal";
import type { Description } from "./file/description.js";
import { parametersOf, type ModelData } from "./file/weights.js";
import { encoderOf, type Encoder } from "./network/encoder.js";
import { Tagger } from "./network/tagger.js";

/** What layers may ask of the network. `rankings` are names of token heads. */
export type NetworkRequest = Partial<Omit<AnalysisRequest, "lengths" | "features">>;

export interface Findings extends Analysis {
  /** The rankings, by their heads' names. */
  ranked: Readonly<Record<string, Ranking>>;
}

export class Model {
  readonly language: string;
  readonly labels: Description["labels"];
  readonly tokeniser: Tokeniser;
  readonly tagger: Tagger;
  readonly encoder: Encoder;
  private readonly parser: Analyser;

  constructor({ description, tensors }: ModelData, engine: Engine, hpsgParser?: HpsgParserSpec) {
    const { parser, segmenter } = description.networks;
    this.parser = engine.analyser(parser, parametersOf("parser", parser, tensors), hpsgParser);
    this.language = description.language;
    this.labels = description.labels;
    this.encoder = encoderOf(description);
    const { words } = this.encoder;
    const verbs = new Set(description.verbs);
    const lexicon = {
      isVerb: (lemma: string) => verbs.has(lemma),
      isWord: (form: string) => words.knows(form),
      isForm: (key: string) => words.hasForm(key),
    };
    const analyser = engine.analyser(segmenter, parametersOf("segmenter", segmenter, tensors));
    this.tokeniser = tokeniserOf(languageOf(this.language), description, { network: segmenter, analyser }, lexicon);
    this.tagger = new Tagger(description, lexicon.isWord);
  }

  async analyse(request: AnalysisRequest, threads: number): Promise<Findings> {
    const analysis = await this.parser.analyse(request, threads);
    return { ...analysis, ranked: Object.fromEntries(request.rankings.map((head, i) => [head, analysis.rankings[i]])) };
  }
}
