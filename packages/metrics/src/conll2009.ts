/** The measures of the CoNLL-2009 shared task. Punctuation counts, and labels are compared whole. */
import { annotatedArguments, propBankLabel, roleLabel, type Argument, type Sentence } from "@hondo/sentence";
import { coveredBy, namerOf, sameHead, type Alignment, type PlacedText, type PlacedWord } from "./alignment.js";
import { overlap, score, type Score } from "./score.js";

export type Rates = Pick<Score, "precision" | "recall" | "f1">;

/** As the task's scorer has it: what follows the dot if there is just one, and a number by its value. */
function senseClass(sense: string): string {
  const parts = sense.split(".");
  return (parts.length === 2 ? parts[1] : sense).replace(/^0+(?=\d+$)/, "");
}

/** A model that learnt `A0` as a role of its own means the same as one that has `arg0`. */
const labelOf = (argument: Argument): string => propBankLabel(argument) ?? roleLabel(argument);

/** A predicate depends on a virtual root, with its sense as the label. `name` gives the same name to aligned words. */
function semanticDependencies(
  sentences: readonly Sentence[],
  text: PlacedText,
  name: (word: PlacedWord) => string,
  counts: (predicate: PlacedWord) => boolean,
): [place: string, label: string][] {
  return sentences.flatMap(({ roles = [] }, i) => {
    const at = (id: number): PlacedWord => text.sentences[i][id - 1];
    return roles
      .filter(({ predicate }) => counts(at(predicate)))
      .map((frame) => ({ ...frame, args: annotatedArguments(frame) }))
      .flatMap(({ predicate, sense, args }): [string, string][] => [
        [name(at(predicate)), senseClass(sense)],
        ...args.flatMap((arg): [string, string][] =>
          arg.head === null ? [] : [[`${name(at(predicate))} ${name(at(arg.head))}`, labelOf(arg)]],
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
  const [goldWords, systemWords] = [goldText.sentences.flat(), systemText.sentences.flat()];
  const bothHave = (test: (sentence: Sentence) => unknown): boolean => gold.some(test) && system.some(test);
  if (bothHave(({ words }) => words[0].head !== undefined)) {
    const agree = (head: boolean, label: boolean): Score =>
      score(
        goldWords.length,
        systemWords.length,
        [...pairs].filter(([s, g]) => (!head || sameHead(pairs, g, s)) && (!label || g.word.deprel === s.word.deprel))
          .length,
      );
    Object.assign(scores, { LAS: agree(true, true), UAS: agree(true, false), "Label accuracy": agree(false, true) });
  }
  if (!bothHave(({ roles }) => roles?.length)) return scores;

  const name = namerOf(alignment);
  const counts = coveredBy(alignment, (i) => gold[i].roles !== undefined);
  const expected = semanticDependencies(gold, goldText, name, () => true);
  const found = semanticDependencies(system, systemText, name, counts);
  scores["Semantic labelled"] = overlap(expected.map(String), found.map(String));
  scores["Semantic unlabelled"] = overlap(
    expected.map(([place]) => place),
    found.map(([place]) => place),
  );
  if ("LAS" in scores) scores["Macro labelled"] = macro(scores.LAS, scores["Semantic labelled"]);
  return scores;
}
