/** Turns gold sentences into examples for the segmenter that reads whole paragraphs. */
import type { Random } from "@hondo/collections";
import { patternInAnyLanguage } from "@hondo/languages";
import { sentenceOf, type LooseToken, type Sentence } from "@hondo/sentence";
import { CJK_CHARACTER, spacedAtoms } from "../spacing.js";
import { Gap } from "../tokeniser/atom-columns.js";
import { atomsOf } from "../tokeniser/atoms.js";
import { Break } from "../tokeniser/breaks.js";
import { KNOWN_WORDS_SLOT, paragraphFeatures } from "../tokeniser/features.js";
import type { BreakExample, UntrainedSegmenter } from "./example.js";

/** A paragraph's sentences are learnt this many at a time, on average. */
const SENTENCES_IN_EXAMPLE = 6;
/** This share of the marked paragraphs is run on from the one before. */
const RUN_ON = 0.15;
/** This share of sentences loses its full stop, as headlines do, unless the treebank has paragraphs with real ones. */
const UNMARKED = 0.12;
/** In a script without spaces, this share of the tokens gets one, as at the end of a wrapped line. */
const STRAY_SPACE = 0.005;
/** Each feature is hidden at its table's rate, so that the network leans on no one word. */
const HIDDEN: Partial<Record<string, number>> = { keys: 0.1, pairs: 0.4, shapes: 0.03, listed: 0.03 };
/** The training words are always right about the training text, so a network that has a dictionary seldom sees them. */
const HIDDEN_BESIDE_DICTIONARY = 0.5;

const CLINGS_LEFT = new RegExp(String.raw`^(?:[,;:?!)\]%]|\.+|'\w{1,2}|${patternInAnyLanguage("contractions")})$`);
const CLINGS_RIGHT = /^[([¿¡$]$/;

const opensParagraph = ({ comments = [] }: Sentence): boolean => comments.some((line) => /^#\s*newpar\b/.test(line));

/** `isTokenised` says that the corpus has spaces between all tokens, as no text has. */
function writtenOut({ tokens: all }: Sentence, isTokenised: boolean, unmarked: number, random: Random): Sentence {
  const tokens = all.length > 2 && all[all.length - 1].text === "." && random() < unmarked ? all.slice(0, -1) : all;
  return sentenceOf(
    tokens.map(({ text, end }, i): LooseToken => {
      const next = tokens.at(i + 1) ?? { text: "", start: end };
      const unspaced = CJK_CHARACTER.test(text + next.text);
      const clings = isTokenised
        ? unspaced || CLINGS_LEFT.test(next.text) || CLINGS_RIGHT.test(text)
        : next.start === end;
      return { text, gap: clings && !(unspaced && random() < STRAY_SPACE) ? "" : " " };
    }),
  );
}

export function paragraphExamples(
  sentences: readonly Sentence[],
  { network, ...words }: UntrainedSegmenter,
  hiding: Random,
  random: Random,
): BreakExample[] {
  const hidden = network.tables.flatMap(({ name, slots }) => Array<number>(slots).fill(HIDDEN[name] ?? 0));
  if (network.tables.length > 3) hidden[KNOWN_WORDS_SLOT] = HIDDEN_BESIDE_DICTIONARY;
  const isTokenised = sentences.every(({ tokens }) => tokens.every(({ end }, i) => tokens.at(i + 1)?.start !== end));
  const unmarked = sentences.some(opensParagraph) ? 0 : UNMARKED;
  const paragraphs: Sentence[][] = [];
  for (const sentence of sentences) {
    const opening = opensParagraph(sentence) ? 1 - RUN_ON : 1 / SENTENCES_IN_EXAMPLE;
    if (paragraphs.length === 0 || random() < opening) paragraphs.push([]);
    paragraphs[paragraphs.length - 1].push(writtenOut(sentence, isTokenised, unmarked, random));
  }
  return paragraphs.flatMap((paragraph): BreakExample[] => {
    const breakAt = new Map<number, number>();
    let text = "";
    for (const { tokens, end: last, text: own } of paragraph) {
      for (const { end } of tokens) breakAt.set(text.length + end, end === last ? Break.sentence : Break.token);
      text += CJK_CHARACTER.test(own.slice(-1)) && random() < 0.6 ? own : `${own} `;
    }
    const atoms = atomsOf(text);
    if (atoms.length === 0) return [];
    const { features } = paragraphFeatures(atoms, network, words);
    const labels = Int32Array.from(atoms.slice(), ({ end, gap }) =>
      gap === Gap.paragraph ? -1 : (breakAt.get(end) ?? Break.none),
    );
    const shown = features.map((feature, i) => (hiding() < hidden[i % hidden.length] ? -1 : feature));
    return [{ features: shown, labels, spelt: network.context ? spacedAtoms(atoms).flat() : undefined }];
  });
}
