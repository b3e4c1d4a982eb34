/** A model ready to run: its two networks, and the tables around them. */
import { perVocabulary, StringCache } from "@hondo/sentence";
import { languageOf } from "@hondo/languages";
import { dictionaryOf, type Description, type ModelData } from "@hondo/models";
import type { Analyser, Analysis, AnalysisRequest, Engine, HpsgParserSpec } from "@hondo/native-cky";
import { tokeniserOf, type Tokeniser } from "@hondo/text";
import { runningNetwork, type ContextMaker } from "./network/analysers.js";
import type { Rankings } from "./network/rankings.js";
import { Tagger } from "./network/tagger.js";
import { WordFeatures } from "./network/word-features.js";

/** What layers may ask of the network. `rankings` are names of token heads. */
export type NetworkRequest = Partial<Omit<AnalysisRequest, "lengths" | "features" | "context">>;

export interface NetworkAnswer extends Analysis {
  ranked: Rankings;
}

export class Model {
  readonly language: string;
  readonly labels: Description["labels"];
  readonly tokeniser: Tokeniser;
  readonly tagger: Tagger;
  readonly words: WordFeatures;
  /** Only a model over a pretrained encoder has one. */
  readonly contextOf?: ContextMaker;
  /** Gives a relation's label. One that the model lacks counts as the same without its subtype, or else as `dep`. */
  readonly relationLabels = new StringCache((deprel) => {
    const labels = [deprel, deprel.split(":")[0], "dep"].map((name) => this.labels.relation?.indexOf(name) ?? -1);
    return labels.find((label) => label >= 0) ?? 0;
  });
  /** Gives the id of each relation, by its label. */
  readonly relationIdsIn = perVocabulary((vocabulary) => vocabulary.idsOfLabels(this.labels.relation ?? []));
  private readonly parser: Analyser;

  constructor(
    data: ModelData,
    readonly engine: Engine,
    hpsgParser?: HpsgParserSpec,
  ) {
    const { description } = data;
    const parser = runningNetwork(data, "parser", engine, hpsgParser);
    this.parser = parser.analyser;
    this.language = description.language;
    this.labels = description.labels;
    this.contextOf = parser.contextOf;
    const dictionary = dictionaryOf(data);
    this.words = new WordFeatures(description, dictionary);
    const verbs = new Set(description.verbs);
    const lexicon = {
      isVerb: (lemma: string) => verbs.has(lemma),
      isWord: (form: string) => this.words.knows(form),
      isForm: (key: string) => this.words.hasForm(key),
      dictionary,
    };
    const { analyser, contextOf: read } = runningNetwork(data, "segmenter", engine);
    const contextOf = read && ((paragraphs: string[][]) => read(paragraphs, 1));
    this.tokeniser = tokeniserOf(
      languageOf(this.language),
      description,
      { network: description.networks.segmenter, analyser, contextOf },
      {
        ...lexicon,
        isWord: (form) => lexicon.isWord(form) || lexicon.isForm(form) || dictionary?.classOf(form) !== undefined,
        hasDictionary: dictionary !== undefined,
      },
    );
    this.tagger = new Tagger(description, lexicon);
  }

  async analyse(request: AnalysisRequest, threads: number): Promise<NetworkAnswer> {
    const analysis = await this.parser.analyse(request, threads);
    return { ...analysis, ranked: Object.fromEntries(request.rankings.map((head, i) => [head, analysis.rankings[i]])) };
  }
}
