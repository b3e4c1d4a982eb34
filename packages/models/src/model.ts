/** A model ready to run: its two networks in the native core, and the tables around them. */
import {
  core,
  RANKED,
  type Analyser,
  type Analysis,
  type AnalysisRequest,
  type HpsgParserSpec,
} from "@hondo/native-cky";
import type { Word } from "@hondo/treebank";
import type { Description } from "./file/description.js";
import { parametersOf, type ModelData } from "./file/model-file.js";
import { Tagger } from "./network/tagger.js";
import { WordFeatures } from "./network/word-features.js";
import type { Atom } from "./text/atoms.js";
import { addBreakFeatures, allowedBreaks, Break, settled, type Guards } from "./text/breaks.js";
import { tokenSplitter } from "./text/token-words.js";

/** The break after each atom, and how likely a sentence is to end there. */
export interface Breaks {
  breaks: Uint8Array;
  endings: Float32Array;
}

export class Model {
  readonly language: string;
  readonly labels: Description["labels"];
  readonly abbreviations: Description["abbreviations"];
  readonly tagger: Tagger;
  /** The words of a token, composed (NFC). */
  readonly wordsOf: (token: string) => readonly string[];
  private readonly features: WordFeatures;
  private readonly breakBuckets: number;
  private readonly segmenter: Analyser;
  private readonly parser: Analyser;

  constructor({ description, tensors }: ModelData, hpsgParser?: HpsgParserSpec) {
    const { networks } = description;
    this.segmenter = new (core().Analyser)(
      networks.segmenter,
      parametersOf("segmenter", networks.segmenter, tensors),
      {},
    );
    this.parser = new (core().Analyser)(networks.parser, parametersOf("parser", networks.parser, tensors), {
      hpsgParser,
    });
    this.language = description.language;
    this.labels = description.labels;
    this.abbreviations = description.abbreviations;
    this.breakBuckets = networks.segmenter.tables[0].rows;
    this.features = new WordFeatures(description);
    const isWord = this.features.knows.bind(this.features);
    this.tagger = new Tagger(description, isWord);
    this.wordsOf = tokenSplitter(description, isWord);
  }

  async findBreaks(atoms: readonly Atom[], guards: Guards): Promise<Breaks> {
    const breaks = new Uint8Array(atoms.length);
    const endings = new Float32Array(atoms.length);
    const open: { atom: number; allowed: number }[] = [];
    const features: number[] = [];
    for (let atom = 0; atom < atoms.length; atom++) {
      const allowed = allowedBreaks(atoms, atom, guards);
      const only = settled(allowed);
      breaks[atom] = only ?? Break.token;
      if (only !== undefined) continue;
      open.push({ atom, allowed });
      addBreakFeatures(atoms, atom, this.breakBuckets, features);
    }
    if (open.length === 0) return { breaks, endings };
    const request = { lengths: Int32Array.of(open.length), features: Int32Array.from(features), rankings: ["break"] };
    const [{ labels, probabilities }] = (await this.segmenter.analyse(request, 1)).rankings;
    open.forEach(({ atom, allowed }, row) => {
      for (let i = (row + 1) * RANKED - 1; i >= row * RANKED; i--) {
        if (labels[i] >= 0 && (allowed & (1 << labels[i])) !== 0) breaks[atom] = labels[i];
        if (labels[i] === Break.sentence) endings[atom] = probabilities[i];
      }
    });
    return { breaks, endings };
  }

  /** Each sentence takes one row for its root and one for each word. The rankings are those that the tagger reads. */
  analyse(
    sentences: readonly (readonly Word[])[],
    trees: Pick<AnalysisRequest, "dependencies" | "hpsg">,
    threads: number,
  ): Promise<Analysis> {
    const lengths = Int32Array.from(sentences, (words) => words.length + 1);
    return this.parser.analyse(
      { lengths, features: this.features.encode(sentences), rankings: ["tag", "lemma"], ...trees },
      threads,
    );
  }
}
