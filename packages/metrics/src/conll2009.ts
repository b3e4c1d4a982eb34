/** The measures of the CoNLL-2009 shared task. Punctuation counts, and labels are compared whole. */
import { annotatedArguments, propBankLabel, roleLabel, type Argument, type Sentence } from "@hondo/sentence";
import { coveredBy, wordKeys, sameHead, type Alignment, type PlacedText, type PlacedWord } from "./alignment.js";
import { overlapBy, score, type Score } from "./score.js";

export type Rates = Pick<Score, "precision" | "recall" | "f1">;

/** The task's scorer compares what follows the dot, if there is just one, and a number by its value. */
function senseClass(sense: string): string {
  const parts = sense.split(".");
  return (parts.length === 2 ? parts[1] : sense).replace(/^0+(?=\d+$)/, "");
}

/** A model that learnt `A0` as a role of its own means the same as one that has `arg0`. */
const labelOf = (argument: Argument): string => propBankLabel(argument) ?? roleLabel(argument);

/** A predicate depends on a virtual root, with its sense as the label. Aligned words have the same key. */
function semanticDependencies(
  sentences: readonly Sentence[],
  text: PlacedText,
  keyOf: (word: PlacedWord) => string,
  isScored: (predicate: PlacedWord) => boolean,
): [place: string, label: string][] {
  return sentences.flatMap(({ roles = [] }, i) => {
    const at = (id: number): PlacedWord => text.sentences[i][id - 1];
    return roles
      .filter(({ predicate }) => isScored(at(predicate)))
      .map((frame) => ({ ...frame, args: annotatedArguments(frame) }))
      .flatMap(({ predicate, sense, args }): [string, string][] => [
        [keyOf(at(predicate)), senseClass(sense)],
        ...args.flatMap((arg): [string, string][] =>
          arg.head === null ? [] : [[`${keyOf(at(predicate))} ${keyOf(at(arg.head))}`, labelOf(arg)]],
        ),
      ]);
  });
}

function macro(syntax: Rates, semantics: Rates): Rates {
  const precision = (syntax.precision + semantics.precision) / 2;
  const recall = (syntax.recall + semantics.recall) / 2;
  return { precision, recall, f1: precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall) };
}

/** Each measure is there if both sides have its layer. A gold sentence without `roles` counts for syntax alone. */
export function conll2009Scores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): Record<string, Score | Rates> {
  const { gold: goldText, system: systemText, pairs } = alignment;
  const scores: Record<string, Score | Rates> = {};
  const bothHave = (test: (sentence: Sentence) => unknown): boolean => gold.some(test) && system.some(test);
  if (bothHave(({ words }) => words[0].head !== undefined)) {
    const goldCount = goldText.sentences.flat().length;
    const systemCount = systemText.sentences.flat().length;
    const scoreOf = (correct: unknown[]): Score => score(goldCount, systemCount, correct.length);
    const sameLabel = ([s, g]: PlacedWord[]): boolean => g.word.deprel === s.word.deprel;
    const attached = [...pairs].filter(([s, g]) => sameHead(pairs, g, s));
    scores.LAS = scoreOf(attached.filter(sameLabel));
    scores.UAS = scoreOf(attached);
    scores["Label accuracy"] = scoreOf([...pairs].filter(sameLabel));
  }
  if (!bothHave(({ roles }) => roles?.length)) return scores;

  const keyOf = wordKeys(alignment);
  const isScored = coveredBy(alignment, (i) => gold[i].roles !== undefined);
  const expected = semanticDependencies(gold, goldText, keyOf, () => true);
  const found = semanticDependencies(system, systemText, keyOf, isScored);
  scores["Semantic labelled"] = overlapBy(expected, found, 0, 1);
  scores["Semantic unlabelled"] = overlapBy(expected, found, 0);
  if ("LAS" in scores) scores["Macro labelled"] = macro(scores.LAS, scores["Semantic labelled"]);
  return scores;
}
