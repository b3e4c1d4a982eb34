/** CoNLL-2009 (Hajič et al., "The CoNLL-2009 Shared Task: Syntactic and Semantic Dependencies in Multiple Languages"). */
import type { ReadOptions, Source } from "@hondo/io";
import {
  annotatedArguments,
  frameOf,
  isCoreRole,
  labelsOn,
  propBankLabel,
  roleLabel,
  roleOfPropBank,
  type Argument,
  type Frame,
  type HeadRole,
  type Sentence,
  type Word,
} from "@hondo/sentence";
import { featureColumn, formatRows, readSentenceRows, sentenceOfWords, wordOf, type Row } from "./rows.js";

const FILLPRED = 12;
const PRED = 13;
/** The task's test files end after FILLPRED. */
export const CONLL09_LAYOUT = { name: "CoNLL-2009", least: FILLPRED + 1, most: Infinity };

/** The sense of a predicate that FILLPRED alone marks. */
export const NO_SENSE = "_";

/** The task's Chinese files write `-`. */
const isFilled = (value: string | undefined): value is string => value !== undefined && value !== "_" && value !== "-";

export function readWord(row: Row, index: number): Word {
  const [id, form] = row.columns;
  const [gold, predicted] = [2, 3].map((first) => [0, 2, 4, 6, 8].map((offset) => row.columns[first + offset]));
  const [lemma, tag, feats, head, deprel] = gold.map((value, i) =>
    // A word with a tag of its own has its features too, even if they are none.
    value === "_" && (i !== 2 || gold[1] === "_") ? predicted[i] : value,
  );
  const word = wordOf(row, index, { id, form, lemma, tag, feats, head, deprel });
  if (predicted.join() !== [lemma, tag, feats, head, deprel].join()) word.pColumns = predicted;
  return word;
}

/**
 * The task spells PropBank's roles `A0` and `AM-TMP`, and AnCora's `arg0-agt` and `argM-tmp`. PropBank's senses have two
 * digits or are capitals, as in `eat.01` and `have.LV`, and only AnCora gives themes to its core roles.
 */
function arePropBankFrames(frames: readonly Frame[]): boolean {
  const hasTheme = ({ role, theme = "" }: Argument): boolean =>
    isCoreRole(role) && !/^(?:dsp|prd)?-?(?:ref|cont)?$/.test(theme);
  const args = frames.flatMap(annotatedArguments);
  if (args.some(hasTheme) || !frames.every(({ sense }) => /\.(?:\d\d+|[A-Z]+)$/.test(sense))) return false;
  // Both schemes write 00 for a sense that is not known.
  return args.some(({ role }) => isCoreRole(role)) || frames.some(({ sense }) => !sense.endsWith(".00"));
}

/** Turns PropBank's labels into Hondo's roles. A label that would not be written back the same stays as it is. */
function withHondoRoles(frames: Frame[]): Frame[] {
  const converted = frames.map((frame) => ({
    ...frame,
    args: frame.args.map((argument) => {
      const role = roleOfPropBank(argument.role);
      return role && propBankLabel(role) === argument.role ? { ...argument, ...role } : argument;
    }),
  }));
  return arePropBankFrames(converted) ? converted : frames;
}

function readFrames(rows: readonly Row[], words: readonly Word[]): Frame[] {
  const predicates = words.filter(({ id }) => {
    const { columns, refuse } = rows[id - 1];
    if (isFilled(columns[FILLPRED]) && columns[FILLPRED] !== "Y")
      refuse(`FILLPRED must be Y or _, found "${columns[FILLPRED]}".`);
    return columns[FILLPRED] === "Y" || isFilled(columns[PRED]);
  });
  const withSense = predicates.filter(({ id }) => isFilled(rows[id - 1].columns[PRED]));
  const width = rows[0].columns.length;
  const count = Math.max(0, width - PRED - 1);
  for (const { columns, refuse } of rows)
    if (columns.length !== width) refuse(`the line has ${columns.length} columns, and the first had ${width}.`);
  const withColumn = [predicates, withSense].find((some) => some.length === count) ?? [];
  if (withColumn.length !== count && rows.some(({ columns }) => columns.slice(PRED + 1).some(isFilled)))
    rows[0].refuse(`there are ${predicates.length} predicates, but ${count} APRED columns.`);
  return predicates.map((predicate) => {
    const column = withColumn.includes(predicate) ? PRED + 1 + withColumn.indexOf(predicate) : width;
    const roles = rows.flatMap(({ columns }, i): HeadRole[] =>
      isFilled(columns[column]) ? columns[column].split("|").map((label) => ({ head: i + 1, label })) : [],
    );
    const sense = rows[predicate.id - 1].columns[PRED];
    return frameOf(words, predicate.id, isFilled(sense) ? sense : NO_SENSE, roles);
  });
}

/** POS becomes `upos`, whatever its tag set. Where a column is `_`, its predicted twin stands in. */
export async function* readConll09(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const { rows } of readSentenceRows(source, CONLL09_LAYOUT, options)) {
    const sentence = sentenceOfWords(rows.map(readWord), rows);
    yield { ...sentence, roles: withHondoRoles(readFrames(rows, sentence.words)) };
  }
}

/** Writes one sentence, with its closing blank line. A null subject has no line, so its role is left out. */
export function formatConll09({ words, roles = [] }: Sentence): string {
  const frames = roles.toSorted((a, b) => a.predicate - b.predicate);
  const spell = arePropBankFrames(frames)
    ? (argument: Argument) => propBankLabel(argument) ?? roleLabel(argument)
    : roleLabel;
  return formatRows(
    words.map(({ id, form, lemma, upos, xpos, feats, head, deprel, pColumns }) => {
      const gold = [lemma, upos ?? xpos, featureColumn(feats), head, deprel];
      const frame = frames.find(({ predicate }) => predicate === id);
      const goldAndPredicted = gold.flatMap((value, i) => [value, pColumns?.[i] ?? value]);
      const labels = frames.map((one) => labelsOn(one, id, spell) || "_");
      return [id, form, ...goldAndPredicted, frame && "Y", frame?.sense, ...labels];
    }),
  );
}
