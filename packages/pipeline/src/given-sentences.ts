/** Checks the sentences that a caller gives, to be parsed or learnt from. */
import { compileSupertags } from "@hondo/hpsg";
import type { DataError } from "@hondo/io";
import { outline, treeFault, type Sentence } from "@hondo/sentence";
import { MAX_WORDS, tooManyWordsMessage } from "@hondo/text";
import type { AnnotateOptions } from "./options.js";

/** Training allows longer sentences than parsing does, because it fills no chart and legal treebanks have them. */
const MAX_TRAINING_WORDS = 1000;

/** Why a sentence cannot be learnt from, if it cannot. */
export function trainingFault(sentence: Sentence, isScored: boolean): string | undefined {
  const most = isScored || sentence.hpsg ? MAX_WORDS : MAX_TRAINING_WORDS;
  const { length } = sentence.words;
  if (length > most) return `the sentence has ${length} words, and the limit is ${most}. Split it, or leave it out.`;
  return shapeFault(sentence, { keepTree: true, keepPredicates: true, keepSupertags: true });
}

/** Why a sentence with given words cannot be parsed, if it cannot. */
export function givenFault(sentence: Sentence, options: AnnotateOptions): string | undefined {
  return sentence.words.length > MAX_WORDS ? tooManyWordsMessage(sentence.words.length) : shapeFault(sentence, options);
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
