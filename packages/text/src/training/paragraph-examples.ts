/** Gold sentences as examples for the segmenter that reads whole paragraphs. */
import type { Random } from "@hondo/collections";
import { sentenceOf, type LooseToken, type Sentence } from "@hondo/sentence";
import { spacedAtoms } from "../spacing.js";
import { ATOM_SLOTS, atomFeatures } from "../tokeniser/atom-features.js";
import { atomsOf, Gap } from "../tokeniser/atoms.js";
import { Break } from "../tokeniser/breaks.js";
import type { BreakExample, UntrainedSegmenter } from "./segmenter.js";

/** A paragraph's sentences are learnt this many at a time, on average. */
const SENTENCES_IN_EXAMPLE = 6;
/** How often a marked paragraph is shown run on from the last one. */
const RUN_ON = 0.15;
/** How often a sentence loses its full stop, as a headline does. A treebank that marks its paragraphs has enough such. */
const UNMARKED = 0.12;
/** How often text without spaces is shown with one between two tokens, as a wrapped line has. */
const STRAY_SPACE = 0.005;
/** How often each feature is hidden, so that the network leans on no one word. */
const HIDDEN = Object.entries(ATOM_SLOTS).flatMap(([table, slots]) =>
  Array<number>(slots).fill({ keys: 0.1, pairs: 0.4 }[table] ?? 0.03),
);

const CLINGS_LEFT = /^(?:[,;:?!)\]%]|\.+|n't|'\w{1,2})$/;
const CLINGS_RIGHT = /^[([¿¡$]$/;
const UNSPACED = /[\u3000-\u9fff\uff00-\uffef]/;

const opensParagraph = ({ comments = [] }: Sentence): boolean => comments.some((line) => /^#\s*newpar\b/.test(line));

/** `isTokenised` says that the corpus has spaces between all tokens, as no text has. */
function writtenOut({ tokens: all }: Sentence, isTokenised: boolean, unmarked: number, random: Random): Sentence {
  const tokens = all.length > 2 && all[all.length - 1].text === "." && random() < unmarked ? all.slice(0, -1) : all;
  return sentenceOf(
    tokens.map(({ text, end }, i): LooseToken => {
      const next = tokens.at(i + 1) ?? { text: "", start: end };
      const unspaced = UNSPACED.test(text + next.text);
      const clings = isTokenised
        ? unspaced || CLINGS_LEFT.test(next.text) || CLINGS_RIGHT.test(text)
        : next.start === end;
      return { text, gap: clings && !(unspaced && random() < STRAY_SPACE) ? "" : " " };
    }),
  );
}

export function paragraphExamples(
  sentences: readonly Sentence[],
  { network, isForm }: UntrainedSegmenter,
  hiding: Random,
  random: Random,
): BreakExample[] {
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
      text += UNSPACED.test(own.slice(-1)) && random() < 0.6 ? own : `${own} `;
    }
    const atoms = atomsOf(text);
    if (atoms.length === 0) return [];
    const { features } = atomFeatures(atoms, network, isForm);
    const labels = Int32Array.from(atoms, ({ end, gap }) =>
      gap === Gap.paragraph ? -1 : (breakAt.get(end) ?? Break.none),
    );
    const shown = features.map((feature, i) => (hiding() < HIDDEN[i % HIDDEN.length] ? -1 : feature));
    return [{ features: shown, labels, spelt: network.context ? spacedAtoms(atoms).flat() : undefined }];
  });
}
