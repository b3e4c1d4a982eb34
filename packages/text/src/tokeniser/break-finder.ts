/** Finds the break after each atom, by rules where they settle it and else by the segmenter's network. */
import { RANKED, type Analyser, type NetworkSpec } from "@hondo/native-cky";
import { requireSlots } from "@hondo/native-cky/internal";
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
  type Guards,
} from "./breaks.js";
import { everydayBreaks } from "./everyday-breaks.js";
import { Gatherer } from "./gatherer.js";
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

/** A segmenter without a BiLSTM relies on rules, and sees only a window around each place that they leave open. */
export const readsParagraphs = (segmenter: NetworkSpec): boolean => segmenter.wordLayers > 0;

export interface SegmenterNetwork {
  network: NetworkSpec;
  analyser: Analyser;
  /** If it has a context: that of the atoms of some paragraphs. */
  contextOf?: (paragraphs: string[][]) => Promise<Int8Array>;
}

export class BreakFinder {
  private readonly network: NetworkSpec;
  private readonly gatherer: Gatherer;

  constructor(
    private readonly segmenter: SegmenterNetwork,
    private readonly isForm: (key: string) => boolean,
  ) {
    const network = (this.network = segmenter.network);
    this.gatherer = new Gatherer(segmenter.analyser);
    requireSlots(network, readsParagraphs(network) ? Object.values(ATOM_SLOTS) : [BREAK_SLOTS]);
  }

  /** A capitalised word before one that training lacked. Only a pretrained encoder can tell if that begins a sentence. */
  private isWithinName(atom: Atom, next?: Atom): boolean {
    if (!next || atom.endsLine || this.segmenter.contextOf) return false;
    return CAPITALISED.test(atom.text) && CAPITALISED.test(next.text) && !this.isForm(keyOf(next.text));
  }

  /** Writes the breaks that rules settle, and gives the other places. */
  private settle(atoms: readonly Atom[], guards: Guards, breaks: Uint8Array): { atom: number; allowed: number }[] {
    const whole = readsParagraphs(this.network);
    const open = [];
    const lists = listsOf(atoms);
    breaks.fill(Break.token);
    for (let atom = 0; atom < atoms.length; atom++) {
      if (isBetweenWords(atoms, atom)) {
        if (whole) open.push({ atom, allowed: TOKEN | SENTENCE });
        continue;
      }
      const own = (whole ? possibleBreaks : allowedBreaks)(atoms, atom, guards);
      let allowed = everydayBreaks(atoms, atom, guards, lists, own);
      if (whole && allowed === (TOKEN | SENTENCE) && this.isWithinName(atoms[atom], atoms.at(atom + 1)))
        allowed = TOKEN;
      const only = settled(allowed);
      if (only === undefined) open.push({ atom, allowed });
      else breaks[atom] = only;
    }
    return open;
  }

  async find(atoms: readonly Atom[], guards: Guards): Promise<Breaks> {
    const breaks = new Uint8Array(atoms.length);
    const endings = new Float32Array(atoms.length);
    const open = this.settle(atoms, guards, breaks);
    if (open.length === 0) return { breaks, endings };
    const whole = readsParagraphs(this.network);
    const windows: number[] = [];
    if (!whole) for (const { atom } of open) addBreakFeatures(atoms, atom, this.network.tables[0].rows, windows);
    const { lengths, features } = whole
      ? atomFeatures(atoms, this.network, this.isForm)
      : { lengths: Int32Array.of(open.length), features: new Int32Array(windows) };
    const context = this.segmenter.contextOf && (await this.segmenter.contextOf(spacedAtoms(atoms)));
    const { labels, probabilities } = await this.gatherer.rank({ lengths, features, context });
    open.forEach(({ atom, allowed }, index) => {
      const row = whole ? atom : index;
      for (let i = (row + 1) * RANKED - 1; i >= row * RANKED; i--) {
        if (labels[i] >= 0 && (allowed & (1 << labels[i])) !== 0) breaks[atom] = labels[i];
        if (labels[i] === Break.sentence) endings[atom] = probabilities[i];
      }
    });
    return { breaks, endings };
  }
}
