/** Finds the break after each atom, by rules where they settle it and else by the segmenter's network. */
import { RANKED, requireSlots, type Analyser, type AnalysisRequest, type NetworkSpec } from "@hondo/native-cky";
import { concatenate } from "@hondo/native-cky/scoring";
import { spacedAtoms } from "../spacing.js";
import { keyOf } from "../spelling.js";
import { Gap, isSmallLetter, type Atom } from "./atoms.js";
import { Break, breaksForParagraphs, breaksForWindows, onlyBreakIn, SENTENCE, TOKEN, type Cues } from "./breaks.js";
import { everydayBreaks } from "./everyday-breaks.js";
import { addWindowFeatures, PARAGRAPH_SLOTS, paragraphFeatures, WINDOW_SLOTS } from "./features.js";
import { addFootnotes } from "./footnotes.js";
import { addHeadings } from "./headings.js";
import { paragraphsOf } from "./lines.js";
import { addLists, type Lists } from "./lists.js";

const CAPITALISED = /^\p{Lu}\p{Ll}/u;

/** Most places are a blank between a word in lower case and another word. No rule applies there, so none is tried. */
function isBetweenWords(atoms: readonly Atom[], i: number): boolean {
  const { gap, isWord, isWhole, endsLine, text } = atoms[i];
  if (gap !== Gap.space || !isWord || isWhole || endsLine) return false;
  return isSmallLetter(text.charCodeAt(0)) && atoms[i + 1].isWord && !atoms[i + 1].isWhole;
}

/** Each atom has the break after it, and the probability that a sentence ends there. */
export interface Breaks {
  breaks: Uint8Array;
  endProbabilities: Float32Array;
}

/** `open` lists the atoms after which the rules allow more than one break. */
interface RuledText extends Breaks {
  atoms: readonly Atom[];
  allowed: Uint8Array;
  open: number[];
}

/** A segmenter without a BiLSTM relies on rules, and sees only a window around each place that they leave open. */
export const readsParagraphs = (segmenter: NetworkSpec): boolean => segmenter.wordLayers > 0;

export interface SegmenterNetwork {
  network: NetworkSpec;
  analyser: Analyser;
  /** A large model's segmenter also reads the pretrained encoder's vectors for the atoms of each paragraph. */
  contextOf?: (paragraphs: string[][]) => Promise<AnalysisRequest["context"]>;
}

export class BreakFinder {
  private readonly readsParagraphs: boolean;

  constructor(
    private readonly segmenter: SegmenterNetwork,
    private readonly isForm: (key: string) => boolean,
  ) {
    this.readsParagraphs = readsParagraphs(segmenter.network);
    requireSlots(segmenter.network, this.readsParagraphs ? Object.values(PARAGRAPH_SLOTS) : [WINDOW_SLOTS]);
  }

  /** Takes the atoms of several texts, since a request to the network costs more than a short text's rows do. */
  async find(texts: readonly (readonly Atom[])[], cues: Cues): Promise<Breaks[]> {
    const ruled = texts.map((atoms): RuledText => {
      const allowed = this.allowedAfter(atoms, cues);
      const breaks = new Uint8Array(atoms.length);
      const open: number[] = [];
      for (let atom = 0; atom < atoms.length; atom++) {
        const only = onlyBreakIn(allowed[atom]);
        breaks[atom] = only ?? Break.token;
        if (only === undefined) open.push(atom);
      }
      return { atoms, allowed, open, breaks, endProbabilities: new Float32Array(atoms.length) };
    });
    const unsettled = ruled.filter(({ open }) => open.length > 0);
    if (unsettled.length > 0) await this.settleByNetwork(unsettled);
    return ruled;
  }

  /** An unknown capitalised word after another is taken to go on with a name. Only a pretrained encoder knows better. */
  private isWithinName(atom: Atom, next?: Atom): boolean {
    if (!next || atom.endsLine || !this.readsParagraphs || this.segmenter.contextOf) return false;
    return CAPITALISED.test(atom.text) && CAPITALISED.test(next.text) && !this.isForm(keyOf(next.text));
  }

  /** Gives each atom the set of breaks that the rules allow after it. */
  private allowedAfter(atoms: readonly Atom[], cues: Cues): Uint8Array {
    const lists: Lists = { ends: new Set(), markers: new Set() };
    const fixed = new Map<number, number>();
    for (const paragraph of paragraphsOf(atoms)) {
      addLists(paragraph, lists);
      addHeadings(paragraph, cues, fixed);
    }
    addFootnotes(atoms, cues, fixed);
    const ownBreaks = this.readsParagraphs ? breaksForParagraphs : breaksForWindows;
    const allowed = new Uint8Array(atoms.length).fill(this.readsParagraphs ? TOKEN | SENTENCE : TOKEN);
    for (let i = 0; i < atoms.length; i++) {
      if (isBetweenWords(atoms, i)) continue;
      allowed[i] = everydayBreaks(atoms, i, cues, lists, ownBreaks(atoms, i, cues));
      if (allowed[i] === (TOKEN | SENTENCE) && this.isWithinName(atoms[i], atoms.at(i + 1))) allowed[i] = TOKEN;
    }
    for (const [i, breaks] of fixed) if (!atoms[i].joinsNext && !lists.markers.has(i)) allowed[i] = breaks;
    return allowed;
  }

  private inputFor({ atoms, open }: RuledText): Record<"lengths" | "features", ArrayLike<number>> {
    const { network } = this.segmenter;
    if (this.readsParagraphs) return paragraphFeatures(atoms, network, this.isForm);
    const features: number[] = [];
    for (const atom of open) addWindowFeatures(atoms, atom, network.tables[0].rows, features);
    return { lengths: [open.length], features };
  }

  private async settleByNetwork(texts: readonly RuledText[]): Promise<void> {
    const { analyser, contextOf } = this.segmenter;
    const inputs = texts.map((text) => this.inputFor(text));
    const lengths = inputs.map((input) => input.lengths);
    const features = inputs.map((input) => input.features);
    const context = contextOf && (await contextOf(texts.flatMap(({ atoms }) => spacedAtoms(atoms))));
    const request = { lengths: concatenate(Int32Array, lengths), features: concatenate(Int32Array, features), context };
    const [{ labels, probabilities }] = (await analyser.analyse({ ...request, rankings: ["break"] }, 1)).rankings;
    let firstRow = 0;
    for (const { atoms, allowed, open, breaks, endProbabilities } of texts) {
      open.forEach((atom, index) => {
        const row = firstRow + (this.readsParagraphs ? atom : index);
        // The labels are read from the least likely up, so the likeliest one that is allowed stays.
        for (let i = (row + 1) * RANKED - 1; i >= row * RANKED; i--) {
          if (labels[i] >= 0 && (allowed[atom] & (1 << labels[i])) !== 0) breaks[atom] = labels[i];
          if (labels[i] === Break.sentence) endProbabilities[atom] = probabilities[i];
        }
      });
      firstRow += this.readsParagraphs ? atoms.length : open.length;
    }
  }
}
