/** Finds the break after each atom, by rules where they settle it and else by the segmenter's network. */
import { RANKED, requireSlots, type Analyser, type AnalysisRequest, type NetworkSpec } from "@hondo/native-cky";
import { joined } from "@hondo/native-cky/scoring";
import { spacedAtoms } from "../spacing.js";
import { keyOf } from "../spelling.js";
import { ATOM_SLOTS, atomFeatures } from "./atom-features.js";
import { Gap, isSmallLetter, type Atom } from "./atoms.js";
import {
  addBreakFeatures,
  allowedBreaks,
  Break,
  BREAK_SLOTS,
  possibleBreaks,
  SENTENCE,
  settled,
  TOKEN,
  type FixedBreaks,
  type Guards,
} from "./breaks.js";
import { everydayBreaks } from "./everyday-breaks.js";
import { addFootnotes } from "./footnotes.js";
import { addHeadings } from "./headings.js";
import { listsOf } from "./lists.js";

const CAPITALISED = /^\p{Lu}\p{Ll}/u;

/** Of most places: a blank, after a word that starts with a small letter and before another word. No rule has a say there. */
function isBetweenWords(atoms: readonly Atom[], i: number): boolean {
  const { gap, isWord, isWhole, endsLine, text } = atoms[i];
  if (gap !== Gap.space || !isWord || isWhole || endsLine) return false;
  return isSmallLetter(text.charCodeAt(0)) && atoms[i + 1].isWord && !atoms[i + 1].isWhole;
}

/** The break after each atom, and how likely a sentence is to end there. */
export interface Breaks {
  breaks: Uint8Array;
  endings: Float32Array;
}

/** Writes each break that is the only one allowed, and gives the other places. */
function settle(allowed: Uint8Array, { breaks }: Breaks): number[] {
  const open: number[] = [];
  for (let atom = 0; atom < allowed.length; atom++) {
    const only = settled(allowed[atom]);
    breaks[atom] = only ?? Break.token;
    if (only === undefined) open.push(atom);
  }
  return open;
}

/** A text with places that the rules leave open, and what the network reads of it. */
interface Question {
  atoms: readonly Atom[];
  allowed: Uint8Array;
  open: number[];
  found: Breaks;
  lengths: ArrayLike<number>;
  features: ArrayLike<number>;
}

/** A segmenter without a BiLSTM relies on rules, and sees only a window around each place that they leave open. */
export const readsParagraphs = (segmenter: NetworkSpec): boolean => segmenter.wordLayers > 0;

export interface SegmenterNetwork {
  network: NetworkSpec;
  analyser: Analyser;
  /** If it has a context: that of the atoms of some paragraphs. */
  contextOf?: (paragraphs: string[][]) => Promise<AnalysisRequest["context"]>;
}

export class BreakFinder {
  private readonly network: NetworkSpec;

  constructor(
    private readonly segmenter: SegmenterNetwork,
    private readonly isForm: (key: string) => boolean,
  ) {
    const network = (this.network = segmenter.network);
    requireSlots(network, readsParagraphs(network) ? Object.values(ATOM_SLOTS) : [BREAK_SLOTS]);
  }

  /** A capitalised word before one that training lacked. Only a pretrained encoder can tell if that begins a sentence. */
  private isWithinName(atom: Atom, next?: Atom): boolean {
    if (!next || atom.endsLine || this.segmenter.contextOf) return false;
    return CAPITALISED.test(atom.text) && CAPITALISED.test(next.text) && !this.isForm(keyOf(next.text));
  }

  /** For each atom, the set of breaks that the rules allow after it. */
  private allowedAfter(atoms: readonly Atom[], guards: Guards): Uint8Array {
    const whole = readsParagraphs(this.network);
    const allowed = new Uint8Array(atoms.length).fill(whole ? TOKEN | SENTENCE : TOKEN);
    const lists = listsOf(atoms);
    for (let atom = 0; atom < atoms.length; atom++) {
      if (isBetweenWords(atoms, atom)) continue;
      const own = (whole ? possibleBreaks : allowedBreaks)(atoms, atom, guards);
      allowed[atom] = everydayBreaks(atoms, atom, guards, lists, own);
      if (whole && allowed[atom] === (TOKEN | SENTENCE) && this.isWithinName(atoms[atom], atoms.at(atom + 1)))
        allowed[atom] = TOKEN;
    }
    const fixed: FixedBreaks = new Map();
    addHeadings(atoms, guards, fixed);
    addFootnotes(atoms, guards, fixed);
    for (const [atom, breaks] of fixed) if (!atoms[atom].isGlued && !lists.marks.has(atom)) allowed[atom] = breaks;
    return allowed;
  }

  private inputFor(atoms: readonly Atom[], open: readonly number[]): Pick<Question, "lengths" | "features"> {
    if (readsParagraphs(this.network)) return atomFeatures(atoms, this.network, this.isForm);
    const features: number[] = [];
    for (const atom of open) addBreakFeatures(atoms, atom, this.network.tables[0].rows, features);
    return { lengths: [open.length], features };
  }

  /** Takes the atoms of several texts, since a request to the network costs more than a short text's rows do. */
  async find(texts: readonly (readonly Atom[])[], guards: Guards): Promise<Breaks[]> {
    const questions: Question[] = [];
    const results = texts.map((atoms) => {
      const found = { breaks: new Uint8Array(atoms.length), endings: new Float32Array(atoms.length) };
      const allowed = this.allowedAfter(atoms, guards);
      const open = settle(allowed, found);
      if (open.length > 0) questions.push({ atoms, allowed, open, found, ...this.inputFor(atoms, open) });
      return found;
    });
    if (questions.length > 0) await this.answer(questions);
    return results;
  }

  private async answer(questions: readonly Question[]): Promise<void> {
    const { analyser, contextOf } = this.segmenter;
    const ofAll = (part: "lengths" | "features"): Int32Array =>
      joined(
        Int32Array,
        questions.map((question) => question[part]),
      );
    const context = contextOf && (await contextOf(questions.flatMap(({ atoms }) => spacedAtoms(atoms))));
    const request = { lengths: ofAll("lengths"), features: ofAll("features"), context, rankings: ["break"] };
    const [{ labels, probabilities }] = (await analyser.analyse(request, 1)).rankings;
    const whole = readsParagraphs(this.network);
    let firstRow = 0;
    for (const { atoms, allowed, open, found } of questions) {
      open.forEach((atom, index) => {
        const row = firstRow + (whole ? atom : index);
        for (let i = (row + 1) * RANKED - 1; i >= row * RANKED; i--) {
          if (labels[i] >= 0 && (allowed[atom] & (1 << labels[i])) !== 0) found.breaks[atom] = labels[i];
          if (labels[i] === Break.sentence) found.endings[atom] = probabilities[i];
        }
      });
      firstRow += whole ? atoms.length : open.length;
    }
  }
}
