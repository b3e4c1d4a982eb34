/** The test figures of Chiruzzo, "Statistical Deep Parsing for Spanish", Tables 6.1 to 6.11. */
import type { Assessment, Given, LoadOptions } from "@hondo/pipeline";

export interface System {
  name: string;
  parsers: LoadOptions["parsers"];
  given?: Given;
}

/** The first seven are the thesis's rows, in its order. */
export const SYSTEMS: System[] = [
  { name: "`bilexical`, context 0", parsers: { hpsg: "bilexical", context: 0 } },
  { name: "`bilexical`, context 1", parsers: { hpsg: "bilexical", context: 1 } },
  { name: "`mlp`, context 1", parsers: { hpsg: "mlp", context: 1 } },
  { name: "`mlp`, context 2", parsers: { hpsg: "mlp", context: 2 } },
  { name: "`supertag-cky`, gold tags", parsers: { hpsg: "supertag-cky", spanScores: false }, given: "supertags" },
  { name: "`supertag-cky`, no spans", parsers: { hpsg: "supertag-cky", spanScores: false } },
  { name: "`top-down`", parsers: { hpsg: "top-down" } },
  { name: "`supertag-cky`", parsers: { hpsg: "supertag-cky" } },
  { name: "`chart`", parsers: { hpsg: "chart" } },
];

export type Result = Assessment & { milliseconds: number };

/** A measure, and the thesis's figure for each of its rows. */
type Column = [heading: string, measure: (result: Result) => number | undefined, thesis: number[]];

const global = (name: string, thesis: number[]): Column => [name, ({ scores }) => scores[name].f1, thesis];

function identification(name: string, precision: number[], recall: number[], f1: number[]): Column[] {
  return [
    ["Precision", ({ phenomena }) => phenomena?.[name].precision, precision],
    ["Recall", ({ phenomena }) => phenomena?.[name].recall, recall],
    ["F1", ({ phenomena }) => phenomena?.[name].f1, f1],
  ];
}

function classification(
  name: string,
  accuracy: number[],
  precision: number[],
  recall: number[],
  f1: number[],
): Column[] {
  return [
    ["Accuracy", ({ roles }) => roles?.[name].accuracy, accuracy],
    ["Macro P", ({ roles }) => roles?.[name].macroPrecision, precision],
    ["Macro R", ({ roles }) => roles?.[name].macroRecall, recall],
    ["Macro F1", ({ roles }) => roles?.[name].macroF1, f1],
  ];
}

export const TABLES: Record<string, Column[]> = {
  "6.1 Syntax": [
    global("U-Cons", [49.39, 60.97, 70.83, 74.38, 77.16, 66.08, 87.57]),
    global("L-Cons", [38.51, 47.45, 61.52, 65.42, 72.72, 59.33, 82.06]),
    global("U-Dep", [63.49, 65.43, 79.83, 81.59, 92.07, 83.34, 91.32]),
    global("L-Dep", [60.1, 60.05, 75.12, 76.77, 92.05, 81.03, 88.96]),
  ],
  "6.2 Semantic roles": [
    global("U-SRL", [59.73, 60.46, 66.61, 68.21, 88.51, 81.48, 87.68]),
    global("L-SRL", [45.82, 45.63, 49.9, 50.71, 87.51, 75.78, 80.66]),
  ],
  "6.3 Time": [
    ["Milliseconds a sentence", ({ milliseconds }) => milliseconds, [18.8, 88.3, 63.9, 78.0, 288.7, 1237.3, 86.1]],
  ],
  "6.4 Postponed subjects": identification(
    "Postponed subjects",
    [28.45, 52.87, 80.45, 68.69, 99.25, 84.25, 82.22],
    [12.91, 8.48, 19.74, 31.18, 98.89, 76.01, 64.02],
    [17.76, 14.6, 31.7, 42.89, 99.07, 79.92, 71.99],
  ),
  "6.5 Clitics": identification(
    "Clitics",
    [75.19, 80, 96.38, 94.23, 100, 98.71, 98.76],
    [80.46, 78.67, 91.6, 92.15, 100, 95.46, 99.03],
    [77.74, 79.33, 93.93, 93.18, 100, 97.06, 98.9],
  ),
  "6.5 The roles of clitics": classification(
    "Clitics",
    [56.4, 57.63, 66.57, 66.16, 95.46, 83.63, 85.28],
    [17.52, 18.31, 18.17, 17.95, 98.46, 65.05, 76.2],
    [20.38, 20.83, 24.06, 23.91, 88.18, 57.8, 66.52],
    [18.84, 19.49, 20.7, 20.5, 92.78, 61, 70.6],
  ),
  "6.6 Clitic doubling": identification(
    "Clitic doubling",
    [0, 0, 0, 0, 100, 75, 32.69],
    [0, 0, 0, 0, 81.25, 18.75, 35.41],
    [0, 0, 0, 0, 89.65, 30, 34],
  ),
  "6.7 Relatives": identification(
    "Relatives",
    [22.05, 29.85, 44.88, 48.11, 100, 92.27, 90.6],
    [4.07, 8.14, 41.65, 45.04, 99.72, 81, 89],
    [6.87, 12.79, 43.2, 46.53, 99.86, 86.27, 89.8],
  ),
  "6.7 The roles of relatives": classification(
    "Relatives",
    [2.04, 3.39, 16.96, 16.69, 81.14, 57.67, 76.12],
    [20.09, 14.11, 10.69, 10.72, 84.36, 54.32, 64.73],
    [0.9, 1.6, 8.41, 8.17, 78.47, 37.82, 55.32],
    [1.72, 2.79, 8.37, 8.34, 72.39, 43.29, 59.02],
  ),
  "6.8 Relative referents": identification(
    "Relative referents",
    [16.91, 24.87, 37.28, 38.55, 77.68, 67.69, 73.61],
    [3.12, 6.78, 34.59, 36.09, 77.47, 59.43, 72.32],
    [5.26, 10.66, 35.89, 37.28, 77.58, 63.29, 72.96],
  ),
  "6.9 Coordination chains": identification(
    "Coordination chains",
    [8.85, 16.33, 30, 30.57, 74.02, 54.92, 65.49],
    [19.97, 5.09, 21.57, 24.79, 77.23, 48.25, 65.22],
    [12.26, 7.77, 25.1, 27.38, 75.59, 51.37, 65.36],
  ),
  "6.10 Verb periphrases": identification(
    "Periphrases",
    [0, 0, 83.91, 86.52, 96.92, 82.75, 92.47],
    [0, 0, 70.09, 66.1, 87.77, 69.73, 93.7],
    [0, 0, 76.38, 74.94, 92.12, 75.68, 93.08],
  ),
  "6.11 Impersonal verbs": identification(
    "Impersonal verbs",
    [27.11, 31.21, 48.76, 51.95, 91.05, 68.8, 81.72],
    [94.38, 95.05, 96.19, 94.76, 99.71, 93.81, 95.33],
    [42.13, 47, 64.72, 67.11, 95.18, 79.38, 88.01],
  ),
  "Supertags and structural errors": [
    ["Supertagger", ({ scores }) => ("Supertagger" in scores ? scores.Supertagger.f1 : undefined), []],
    ["Supertags of the tree", ({ scores }) => scores.Supertags.f1, []],
    [
      "Structural errors",
      ({ structuralErrors = {} }) => Object.values<number>(structuralErrors).reduce((a, b) => a + b),
      [],
    ],
  ],
};
