/** An assessment as tables of text. */
import type { Assessment } from "@hondo/pipeline";
import type { Scores } from "@hondo/treebank";

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, ...rows]
    .map(([name, ...cells]) => name.padEnd(22) + cells.map((cell) => cell.padStart(11)).join(""))
    .join("\n");
}

const fixed = (...values: number[]): string[] => values.map((value) => value.toFixed(2));

function scoreTable(title: string, scores: Scores): string {
  return table(
    [title, "Precision", "Recall", "F1"],
    Object.entries(scores).map(([name, { precision, recall, f1 }]) => [name, ...fixed(precision, recall, f1)]),
  );
}

export function formatAssessment({ scores, phenomena, roles, structuralErrors }: Assessment): string {
  const roleRows = Object.entries(roles ?? {}).map(([name, one]) => [
    name,
    ...fixed(one.accuracy, one.macroPrecision, one.macroRecall, one.macroF1),
  ]);
  const errorRows = Object.entries(structuralErrors ?? {}).map(([name, count]) => [name, String(count)]);
  const tables = [
    scoreTable("Measure", scores),
    phenomena && scoreTable("Phenomenon", phenomena),
    roles && table(["Roles of", "Accuracy", "Macro P", "Macro R", "Macro F1"], roleRows),
    structuralErrors && table(["Structural error", "Count"], errorRows),
  ];
  return tables.filter((text) => text !== undefined).join("\n\n");
}
