/** A model ready to run: its two networks, and the tables around them. */
import type { Analyser, Analysis, AnalysisRequest, Engine, HpsgParserSpec, Ranking } from "@hondo/native-cky";
import { languageOf, tokeniserOf, type Tokeniser } from "@hondo/text/internal";
import type { Description, Reading } from "./file/description.js";
import { adaptersOf, parametersOf, type ModelData } from "./file/weights.js";
import { joinedContexts, type Adapters, type ContextReader } from "./network/context.js";
import { encoderOf, type Encoder } from "./network/encoder.js";
import { Tagger } from "./network/tagger.js";

/** What layers may ask of the network. `rankings` are names of token heads. */
export type NetworkRequest = Partial<Omit<AnalysisRequest, "lengths" | "features" | "context">>;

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

  constructor(
    { description, tensors, contexts }: ModelData,
    readonly engine: Engine,
    hpsgParser?: HpsgParserSpec,
  ) {
    const { parser, segmenter } = description.networks;
    const bare = { ...parser, adapters: undefined };
    this.parser = engine.analyser(bare, parametersOf("parser", bare, tensors), hpsgParser);
    this.language = description.language;
    this.labels = description.labels;
    const readerOf = (reading?: Reading, inside?: Adapters): ContextReader | undefined => {
      if (reading && !contexts) throw new RangeError("its pretrained encoder is not open");
      return reading && contexts?.(reading, engine, inside);
    };
    this.encoder = encoderOf(description, readerOf(description.pretrained?.parser, adaptersOf(parser, tensors)));
    const { words } = this.encoder;
    const verbs = new Set(description.verbs);
    const lexicon = {
      isVerb: (lemma: string) => verbs.has(lemma),
      isWord: (form: string) => words.knows(form),
      isForm: (key: string) => words.hasForm(key),
    };
    const analyser = engine.analyser(segmenter, parametersOf("segmenter", segmenter, tensors));
    const read = readerOf(description.pretrained?.segmenter);
    const contextOf = read && (async (paragraphs: string[][]) => joinedContexts(await read(paragraphs, 1)));
    this.tokeniser = tokeniserOf(
      languageOf(this.language),
      description,
      { network: segmenter, analyser, contextOf },
      lexicon,
    );
    this.tagger = new Tagger(description, lexicon.isWord);
  }

  async analyse(request: AnalysisRequest, threads: number): Promise<Findings> {
    const analysis = await this.parser.analyse(request, threads);
    return { ...analysis, ranked: Object.fromEntries(request.rankings.map((head, i) => [head, analysis.rankings[i]])) };
  }
}
