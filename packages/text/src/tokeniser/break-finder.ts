/** Finds the break after each atom, by rules where they settle it and else by the segmenter's network. */
import { RANKED, requireSlots, type Analyser, type AnalysisRequest, type NetworkSpec } from "@hondo/native-cky";
import { concatenate } from "@hondo/native-cky/scoring";
import { spacedAtoms } from "../spacing.js";
import { keyOf } from "../spelling.js";
import { Flag, Gap, type Atom, type Atoms } from "./atom-columns.js";
import { StringCache } from "@hondo/sentence";
import {
  Break,
  breaksForParagraphs,
  breaksForWindows,
  NONE,
  onlyBreakIn,
  SENTENCE,
  TOKEN,
  type Cues,
} from "./breaks.js";
import { everydayBreaks } from "./everyday-breaks.js";
import { addWindowFeatures, PARAGRAPH_SLOTS, paragraphFeatures, WINDOW_SLOTS, type KnownWords } from "./features.js";
import { addFootnotes } from "./footnotes.js";
import { addHeadings } from "./headings.js";
import { paragraphsOf } from "./lines.js";
import { LISTED_SLOTS } from "./listed-words.js";
import { addLists, type Lists } from "./lists.js";
import { keepTermsWhole } from "./term-breaks.js";

const CAPITALISED = /^\p{Lu}\p{Ll}/u;

/** What an atom's text says of the place after it, where that is simple. */
const Kind = { other: 0, lower: 1, capitalised: 2, comma: 3 } as const;
const KINDS = new StringCache((text) => {
  if (text === ",") return Kind.comma;
  return CAPITALISED.test(text) ? Kind.capitalised : /^\p{Lu}/u.test(text) ? Kind.other : Kind.lower;
});

/** `open` lists the atoms after which the rules allow more than one break. */
interface RuledText {
  atoms: Atoms;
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

/** Writes each break that is the only one allowed, and lists the atoms that have more. */
function settle({ columns: { allowedBreaks, breaks }, first, length }: Atoms): number[] {
  const open: number[] = [];
  for (let i = 0; i < length; i++) {
    const only = onlyBreakIn(allowedBreaks[first + i]);
    breaks[first + i] = only ?? Break.token;
    if (only === undefined) open.push(i);
  }
  return open;
}

export class BreakFinder {
  private readonly readsParagraphs: boolean;

  constructor(
    private readonly segmenter: SegmenterNetwork,
    private readonly words: KnownWords,
  ) {
    this.readsParagraphs = readsParagraphs(segmenter.network);
    const listed = words.dictionary && segmenter.network.tables.length > 3 ? [LISTED_SLOTS] : [];
    const slots = this.readsParagraphs ? [...Object.values(PARAGRAPH_SLOTS), ...listed] : [WINDOW_SLOTS];
    requireSlots(segmenter.network, slots);
  }

  /** Fills in the atoms' breaks. It takes several texts, since a request to the network costs more than a short text's rows do. */
  async find(texts: readonly Atoms[], cues: Cues): Promise<void> {
    const unsettled: RuledText[] = [];
    for (const atoms of texts) {
      this.applyRules(atoms, cues);
      const open = settle(atoms);
      if (open.length > 0) unsettled.push({ atoms, open });
    }
    if (unsettled.length > 0) await this.settleByNetwork(unsettled);
  }

  /** An unknown capitalised word after another is taken to go on with a name. Only a pretrained encoder knows better. */
  private isWithinName(atom: Atom, next?: Atom): boolean {
    if (!next || atom.endsLine || !this.readsParagraphs || this.segmenter.contextOf) return false;
    return CAPITALISED.test(atom.text) && CAPITALISED.test(next.text) && !this.words.isForm(keyOf(next.text));
  }

  /** Most places lie between two words, or beside a comma. No rule applies there, so they need no objects. It lists the others. */
  private allowAtSimplePlaces({ columns: { vocabulary, text, flags, allowedBreaks }, first, length }: Atoms): number[] {
    const { readsParagraphs } = this;
    const others: number[] = [];
    for (let row = first; row < first + length; row++) {
      const own = flags[row] & ~Flag.isPlain;
      const next = row + 1 < first + length ? flags[row + 1] & (Flag.isWord | Flag.isWhole) : Flag.isWhole;
      const kind = KINDS.get(vocabulary, text[row]);
      let allowed = 0;
      if (next === Flag.isWord && readsParagraphs) {
        if (own === (Flag.isWord | Gap.space) && kind === Kind.lower) allowed = TOKEN | SENTENCE;
        else if (own === (Flag.isWord | Gap.none)) allowed = NONE | TOKEN | SENTENCE;
      } else if (next === Flag.isWord) {
        if (own === (Flag.isWord | Gap.space) ? kind !== Kind.other : own === Gap.space && kind === Kind.comma)
          allowed = TOKEN;
      } else if (next === 0 && !readsParagraphs && own === (Flag.isWord | Gap.none)) {
        if (KINDS.get(vocabulary, text[row + 1]) === Kind.comma) allowed = TOKEN;
      }
      allowedBreaks[row] = allowed;
      if (allowed === 0) others.push(row - first);
    }
    return others;
  }

  /** Gives each atom the set of breaks that the rules allow after it. */
  private applyRules(atoms: Atoms, cues: Cues): void {
    const lists: Lists = { ends: new Set(), markers: new Set() };
    const fixed = new Map<number, number>();
    for (const paragraph of paragraphsOf(atoms)) {
      addLists(paragraph, lists);
      addHeadings(paragraph, cues, fixed);
    }
    addFootnotes(atoms, cues, fixed);
    const ownBreaks = this.readsParagraphs ? breaksForParagraphs : breaksForWindows;
    const { allowedBreaks } = atoms.columns;
    for (const i of this.allowAtSimplePlaces(atoms)) {
      const allowed = everydayBreaks(atoms, i, cues, lists, ownBreaks(atoms, i, cues));
      const isInName = allowed === (TOKEN | SENTENCE) && this.isWithinName(atoms.get(i), atoms.at(i + 1));
      allowedBreaks[atoms.first + i] = isInName ? TOKEN : allowed;
    }
    for (const [i, breaks] of fixed)
      if (!atoms.get(i).joinsNext && !lists.markers.has(i)) allowedBreaks[atoms.first + i] = breaks;
    if (cues.terms) keepTermsWhole(atoms, cues.terms);
  }

  private inputFor({ atoms, open }: RuledText): Record<"lengths" | "features", ArrayLike<number>> {
    const { network } = this.segmenter;
    if (this.readsParagraphs) return paragraphFeatures(atoms, network, this.words);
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
    for (const { atoms, open } of texts) {
      const { allowedBreaks, breaks, endProbabilities } = atoms.columns;
      open.forEach((place, index) => {
        const atom = atoms.first + place;
        const row = firstRow + (this.readsParagraphs ? place : index);
        // The labels are read from the least likely up, so the likeliest one that is allowed stays.
        for (let i = (row + 1) * RANKED - 1; i >= row * RANKED; i--) {
          if (labels[i] >= 0 && (allowedBreaks[atom] & (1 << labels[i])) !== 0) breaks[atom] = labels[i];
          if (labels[i] === Break.sentence) endProbabilities[atom] = probabilities[i];
        }
      });
      firstRow += this.readsParagraphs ? atoms.length : open.length;
    }
  }
}
