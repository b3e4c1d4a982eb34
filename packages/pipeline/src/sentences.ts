/** The sentences of an input in each of its forms, with words and nothing more. */
import { compileSupertags } from "@hondo/hpsg/internal";
import { DataError, outline, readLines, readText, type Line, type Sentence, type Source } from "@hondo/treebank";
import { plainSpelling, treeFault } from "@hondo/treebank/internal";
import { requireChoice, TEXT_INPUTS, type AnnotateOptions, type StreamOptions } from "./options.js";
import type { Segmenter } from "./segmenter.js";

/** The limit on a sentence whose words are given, and so cannot be cut. */
const MAX_WORDS = 500;
/** Training fills no chart, and treebanks of legal text have longer sentences. */
const MAX_TRAINING_WORDS = 1000;

function tooLong(words: number): string {
  return `the sentence has ${words} words, and the limit is ${MAX_WORDS}. Split it, or give it as plain text.`;
}

/** Why a sentence cannot be learnt from, if it cannot. */
export function trainingFault(sentence: Sentence, isScored: boolean): string | undefined {
  const most = isScored || sentence.hpsg ? MAX_WORDS : MAX_TRAINING_WORDS;
  const { length } = sentence.words;
  if (length > most) return `the sentence has ${length} words, and the limit is ${most}. Split it, or leave it out.`;
  return shapeFault(sentence, { keepTree: true, keepPredicates: true, keepSupertags: true });
}

/** Why a sentence with given words cannot be parsed, if it cannot. One such sentence must not fail its whole batch. */
export function givenFault(sentence: Sentence, options: AnnotateOptions): string | undefined {
  return sentence.words.length > MAX_WORDS ? tooLong(sentence.words.length) : shapeFault(sentence, options);
}

function shapeFault(
  { words, hpsg, roles = [] }: Sentence,
  { keepTree, keepPredicates, keepUnits, keepSupertags }: AnnotateOptions,
): string | undefined {
  if (words.length === 0) return "the sentence has no words.";
  const stray = words.findIndex(({ id, form }, i) => id !== i + 1 || !form);
  if (stray >= 0) return `word ${stray + 1} must have that id, and a form.`;
  const fault = keepTree ? treeFault(words, { manyRoots: true }) : undefined;
  if (fault) return `${fault.reason}.`;
  if (keepPredicates && roles.some(({ predicate }) => !(predicate - 1 in words)))
    return "a predicate must be a word's id.";
  if (!hpsg || !(keepUnits || keepSupertags)) return undefined;
  const { leaves } = outline(hpsg);
  if (leaves.flatMap((leaf) => leaf.words).join() !== words.map((word) => word.id).join())
    return "the hpsg leaves must hold each word once, in order.";
  if (leaves.some((leaf, i) => leaf.words.length === 0 && !leaves.at(i + 1)?.words.length))
    return "a null subject must be followed by a word.";
  try {
    if (keepSupertags) compileSupertags(leaves.map((leaf) => leaf.supertag));
  } catch (error) {
    return (error as DataError).reason;
  }
  return undefined;
}

function givenTokens({ text, line, offset }: Line, file: string | undefined): Sentence[] {
  const tokens = Array.from(text.matchAll(/[^\s\p{Cc}]+/gu), ({ 0: token, index }, i) => ({
    text: token,
    start: offset + index,
    end: offset + index + token.length,
    words: [i + 1],
  }));
  if (tokens.length === 0) return [];
  if (tokens.length > MAX_WORDS) throw new DataError(tooLong(tokens.length), { file, line });
  const [{ start }, { end }] = [tokens[0], tokens[tokens.length - 1]];
  const words = tokens.map((token, i) => ({ id: i + 1, form: plainSpelling(token.text), feats: {} }));
  return [{ text: text.slice(start - offset, end - offset), start, end, tokens, words }];
}

export async function* sentencesOf(
  source: Source,
  segmenter: Segmenter,
  { input = "text", file, encoding, onWarning }: StreamOptions,
): AsyncGenerator<Sentence[]> {
  requireChoice("input", input, TEXT_INPUTS);
  const warn = onWarning ?? ((): void => undefined);
  if (input === "text") {
    yield* segmenter.split(readText(source, { file, encoding, onWarning }), { offset: 0, line: 1 }, false, warn);
    return;
  }
  for await (const line of readLines(source, { file, encoding, onWarning })) {
    if (input === "tokens") yield givenTokens(line, file);
    else yield* segmenter.split([line.text], line, true, warn);
  }
}
