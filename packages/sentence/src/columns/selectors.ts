/** Finds the few words that a rule is about. A test runs once for each distinct value, and not for each word. */
import type { Features } from "../sentence.js";
import { ABSENT, IdTable, perVocabulary } from "./vocabulary.js";
import type { WordColumns, WordView } from "./word-columns.js";

export type WordSelector = (words: WordColumns) => WordView[];

const Verdict = { unknown: 0, fails: 1, passes: 2 } as const;

/** Gives the next row, from `row` on, whose value is not known to fail. */
function nextCandidate(column: Int32Array, verdicts: Int32Array, row: number): number {
  let next = row;
  while (next < column.length && verdicts[column[next]] === Verdict.fails) next++;
  return next;
}

export function wordsWhere(name: "form" | "upos" | "feats" | "deprel", test: (value: string) => boolean): WordSelector {
  const tableOf = perVocabulary(() => new IdTable(1));
  return (words) => {
    const { vocabulary } = words;
    const column = words[name];
    const verdicts = tableOf(vocabulary).covering(vocabulary);
    verdicts[ABSENT] = Verdict.fails;
    const found: WordView[] = [];
    for (let row = 0; (row = nextCandidate(column, verdicts, row)) < column.length; row++) {
      const id = column[row];
      verdicts[id] ||= test(vocabulary.strings[id]) ? Verdict.passes : Verdict.fails;
      if (verdicts[id] === Verdict.passes) found.push(words.viewOf(row));
    }
    return found;
  };
}

export const wordsWithRelation = (...relations: string[]): WordSelector =>
  wordsWhere("deprel", (deprel) => relations.includes(deprel));

export const wordsWithFeatures = (test: (feats: Features) => boolean): WordSelector =>
  wordsWhere("feats", (json) => test(JSON.parse(json) as Features));
