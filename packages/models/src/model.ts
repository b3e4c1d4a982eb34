/** A model ready to run: its two networks, and the tables around them. */
import {
  type Analyser,
  type Analysis,
  type AnalysisRequest,
  type Engine,
  type HpsgParserSpec,
} from "@hondo/native-cky";
import type { Word } from "@hondo/treebank";
import type { Description } from "./file/description.js";
import { parametersOf, type ModelData } from "./file/model-file.js";
import { Senses } from "./network/senses.js";
import { Tagger } from "./network/tagger.js";
import { WordFeatures } from "./network/word-features.js";
import { BreakFinder } from "./text/break-finder.js";
import { tokenSplitter } from "./text/token-words.js";

export class Model {
  readonly language: string;
  readonly labels: Description["labels"];
  readonly abbreviations: Description["abbreviations"];
  readonly senses: Senses;
  readonly breaks: BreakFinder;
  readonly tagger: Tagger;
  /** The words of a token, composed (NFC). */
  readonly wordsOf: (token: string) => readonly string[];
  private readonly features: WordFeatures;
  private readonly parser: Analyser;

  constructor({ description, tensors }: ModelData, engine: Engine, hpsgParser?: HpsgParserSpec) {
    const { networks } = description;
    this.parser = engine.analyser(networks.parser, parametersOf("parser", networks.parser, tensors), hpsgParser);
    this.language = description.language;
    this.labels = description.labels;
    this.abbreviations = description.abbreviations;
    this.senses = new Senses(description.senses ?? []);
    this.features = new WordFeatures(description);
    this.breaks = new BreakFinder({ description, tensors }, engine, this.features.hasForm.bind(this.features));
    const isWord = this.features.knows.bind(this.features);
    this.tagger = new Tagger(description, isWord);
    this.wordsOf = tokenSplitter(description, isWord);
  }

  /** Each sentence takes one row for its root and one for each word. The rankings are of tags, lemmas and, with predicates, senses. */
  analyse(
    sentences: readonly (readonly Word[])[],
    trees: Pick<AnalysisRequest, "dependencies" | "votes" | "predicates" | "hpsg">,
    threads: number,
  ): Promise<Analysis> {
    const lengths = Int32Array.from(sentences, (words) => words.length + 1);
    return this.parser.analyse(
      {
        lengths,
        features: this.features.encode(sentences),
        rankings: trees.predicates ? ["tag", "lemma", "frame"] : ["tag", "lemma"],
        ...trees,
      },
      threads,
    );
  }
}
