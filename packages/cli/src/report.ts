/** Writes an assessment as tables of text. */
import type { DeepScores, Rates } from "@hondo/metrics";
import type { Assessment } from "@hondo/pipeline";

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, ...rows]
    .map(([name, ...cells]) => name.padEnd(22) + cells.map((cell) => cell.padStart(11)).join(""))
    .join("\n");
}

const fixed = (...values: number[]): string[] => values.map((value) => value.toFixed(2));

export function scoreTable(title: string, scores: Record<string, Rates>): string {
  return table(
    [title, "Precision", "Recall", "F1"],
    Object.entries(scores).map(([name, { precision, recall, f1 }]) => [name, ...fixed(precision, recall, f1)]),
  );
}

/** Each row is named as the paper names its precision and its recall. */
export function formatDeepScores({ Hypernodes, Labelled, Unlabelled, Labels }: DeepScores): string {
  return scoreTable("Deep syntax", { Hypernodes, "LAP, LAR": Labelled, "UAP, UAR": Unlabelled, "LA-P, LA-R": Labels });
}

/** The measures of CoNLL-2009 are left out for a UD treebank, unless it has that task's roles. */
export function formatAssessment(
  { scores, conll2009, partial, deep, tesniere, coreference, phenomena, roles, structuralErrors }: Assessment,
  isUniversal: boolean,
): string {
  const roleRows = Object.entries(roles ?? {}).map(([name, one]) => [
    name,
    ...fixed(one.accuracy, one.macroPrecision, one.macroRecall, one.macroF1),
  ]);
  const errorRows = Object.entries(structuralErrors ?? {}).map(([name, count]) => [name, String(count)]);
  const tables = [
    scoreTable("Measure", scores),
    !isUniversal || (!phenomena && "Semantic labelled" in conll2009) ? scoreTable("CoNLL-2009", conll2009) : undefined,
    partial && scoreTable("Rules alone", { "Unlabelled, no punct.": partial }),
    deep && formatDeepScores(deep),
    tesniere && scoreTable("Tesnière", tesniere),
    coreference && scoreTable("Coreference", coreference),
    phenomena && scoreTable("Phenomenon", phenomena),
    roles && table(["Roles of", "Accuracy", "Macro P", "Macro R", "Macro F1"], roleRows),
    structuralErrors && table(["Structural error", "Count"], errorRows),
  ];
  return tables.filter((text) => text !== undefined).join("\n\n");
}
