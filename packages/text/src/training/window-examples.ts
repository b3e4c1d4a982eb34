/** Turns gold sentences into examples for the window segmenter, in more styles than one treebank has. */
import type { Random } from "@hondo/collections";
import { sentenceOf, type LooseToken, type Sentence } from "@hondo/sentence";
import { atomsOf } from "../tokeniser/atoms.js";
import { Break, breaksForWindows, onlyBreakIn } from "../tokeniser/breaks.js";
import { addWindowFeatures } from "../tokeniser/features.js";
import type { BreakExample, UntrainedSegmenter } from "./example.js";

const SENTENCES_IN_EXAMPLE = 12;

function dropStopAfterMark(tokens: LooseToken[]): void {
  if (/(?:[?!]|\.\.\.) (?:" )?\.$/.test(tokens.map((token) => token.text).join(" "))) tokens.pop();
}

function moveStopInsideQuote(tokens: LooseToken[]): void {
  if (tokens.at(-2)?.text === '"' && tokens.at(-1)?.text === ".")
    tokens.splice(-2, 2, { text: ".", gap: "" }, { text: '"' });
}

function changeFinalMark(tokens: LooseToken[]): void {
  const last = tokens[tokens.length - 1];
  if (last.text === ".") last.text = ["!", "?", "..."][tokens.length % 3];
}

function encloseInMarks(tokens: LooseToken[]): void {
  if (tokens[tokens.length - 1].text !== ".") return;
  const [open, close] = tokens.length % 2 === 0 ? "¿?" : "¡!";
  tokens.splice(-1, 1, { text: close });
  tokens.unshift({ text: open, gap: "" });
}

function closeUpDashes(tokens: LooseToken[]): void {
  let opens = true;
  tokens.forEach((token, i) => {
    if (token.text !== "-") return;
    tokens[opens ? i : i - 1].gap = "";
    opens = !opens || i === 0;
  });
}

const RESTYLES: readonly [shareOfSentences: number, restyle: (tokens: LooseToken[]) => void][] = [
  [0.7, dropStopAfterMark],
  [0.2, moveStopInsideQuote],
  [0.06, changeFinalMark],
  [0.02, encloseInMarks],
  [0.4, closeUpDashes],
  [0.02, (tokens) => tokens.unshift({ text: "-", gap: "" })],
];

function restyled({ tokens }: Sentence, random: Random): Sentence {
  const loose = tokens.map(({ text, end }, i): LooseToken => ({
    text,
    gap: tokens.at(i + 1)?.start === end ? "" : " ",
  }));
  for (const [share, restyle] of RESTYLES) if (random() < share) restyle(loose);
  return sentenceOf(loose);
}

export function windowExamples(
  sentences: readonly Sentence[],
  { abbreviations, network }: UntrainedSegmenter,
  random: Random,
): BreakExample[] {
  const cues = { leading: new Set(abbreviations.leading), closing: new Set(abbreviations.closing) };
  const examples: BreakExample[] = [];
  for (let first = 0; first < sentences.length; first += SENTENCES_IN_EXAMPLE) {
    const breakAt = new Map<number, number>();
    let text = "";
    for (const sentence of sentences.slice(first, first + SENTENCES_IN_EXAMPLE + 1)) {
      const written = restyled(sentence, random);
      for (const { end } of written.tokens)
        breakAt.set(text.length + end, end === written.end ? Break.sentence : Break.token);
      const startsLower = text.endsWith(". ") && random() < 0.05;
      text += `${startsLower ? written.text.replace(/^\p{Lu}/u, (capital) => capital.toLowerCase()) : written.text} `;
    }
    const atoms = atomsOf(text);
    const features: number[] = [];
    const labels: number[] = [];
    atoms.forEach(({ end }, i) => {
      if (onlyBreakIn(breaksForWindows(atoms, i, cues)) !== undefined) return;
      addWindowFeatures(atoms, i, network.tables[0].rows, features);
      labels.push(breakAt.get(end) ?? Break.none);
    });
    // Hiding features at random keeps the network from leaning on any one word.
    const shown = Int32Array.from(features, (feature) => (random() < 0.2 ? -1 : feature));
    if (labels.length > 0) examples.push({ features: shown, labels: Int32Array.from(labels) });
  }
  return examples;
}
