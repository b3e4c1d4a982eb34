/** Usage: thesis.js ANCORA [SPLIT]. Prints, as Markdown, every HPSG parser's scores beside the thesis's. */
import { convertAncora } from "@hondo/corpora";
import { assess, load } from "@hondo/pipeline";
import type { Sentence } from "@hondo/sentence";
import { argumentsOf, median } from "./one-core.js";
import { SYSTEMS, TABLES, type Result, type System } from "./thesis-figures.js";

const ROUNDS = 3;

const [folder, split = "test"] = argumentsOf("thesis.js ANCORA [SPLIT]", 1);
const gold: Sentence[] = [];
const onSkip = ({ message }: Error): void => {
  console.error(`skipped ${message}`);
};
for await (const sentence of convertAncora([folder], { split, onSkip })) gold.push(sentence);

async function measure({ parsers, given = "units" }: System): Promise<Result> {
  const parser = await load("es", { parsers, threads: 1 });
  const times: number[] = [];
  let found: Sentence[] = [];
  while (times.length < ROUNDS) {
    found = [];
    const start = performance.now();
    for await (const sentence of parser.annotate(gold, { keepUnits: true, keepSupertags: given === "supertags" }))
      found.push(sentence);
    times.push(performance.now() - start);
  }
  return { ...(await assess(found, gold)), milliseconds: median(times) / gold.length };
}

const results: Result[] = [];
for (const system of SYSTEMS) results.push(await measure(system));

const row = (cells: string[]): string => `| ${cells.join(" | ")} |`;
for (const [title, columns] of Object.entries(TABLES)) {
  console.log(
    `## ${title}\n\n${row(["Parser", ...columns.map(([heading]) => heading)])}\n${row(["---", ...columns.map(() => "--:")])}`,
  );
  results.forEach((result, i) => {
    const cells = columns.map(
      ([, value, thesis]) =>
        `${value(result)?.toFixed(2) ?? ""}${i < thesis.length ? ` (${thesis[i].toFixed(2)})` : ""}`,
    );
    console.log(row([SYSTEMS[i].name, ...cells]));
  });
  console.log();
}
