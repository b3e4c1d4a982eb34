/**
 * Usage: carb.js DATA [MODEL] [SPLIT]. Scores triples on en-carb with CaRB's own scorer. SPLIT is `dev` by default, and `test` is
 * for final figures only. PYTHON names an interpreter that has the packages which carb_scorer.py lists.
 */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { load, triples, type Triple } from "@hondo/pipeline";
import { argumentsOf, scratchFolder } from "./one-core.js";

/** A relation, its subject, and its other arguments. */
type Extraction = string[];

/** CaRB compares words as they are written, and keeps the order of a passive. */
function asWritten({ subject, object, phrase, relation, passive }: Triple): Extraction {
  const words = (phrase ?? relation).replaceAll(" … ", " ");
  return passive ? [words, object.text, subject.text] : [words, subject.text, object.text];
}

/**
 * CaRB has one tuple for a verb with all its arguments, where a graph has a row for each. So the rows of one fact and one
 * subject are joined again, and only conjuncts stay apart.
 */
function joined(rows: readonly Triple[]): Extraction[] {
  const byFact = new Map<string, Map<string, Extraction[]>>();
  // The arguments after the verb come first, as they do in CaRB.
  for (const row of rows.toSorted((a, b) => Number(isFronted(a)) - Number(isFronted(b)))) {
    const extraction = asWritten(row);
    const key = `${row.start} ${row.via ?? ""} ${extraction[1]}`;
    const byRelation = byFact.get(key) ?? new Map<string, Extraction[]>();
    byFact.set(key, byRelation.set(extraction[0], [...(byRelation.get(extraction[0]) ?? []), extraction]));
  }
  return [...byFact.values()].flatMap((byRelation) => {
    const [main, ...others] = byRelation.values();
    const verb = new Set(main[0][0].split(" "));
    const more = others.map((conjuncts) => {
      const preposition = conjuncts[0][0].split(" ").filter((word) => !verb.has(word));
      return [...preposition, ...conjuncts.map(([, , object]) => object)].join(" ");
    });
    return main.map((extraction) => [...extraction, ...more]);
  });
}

function isFronted({ subject, object, passive, start, via }: Triple): boolean {
  return via === undefined && (passive ? subject : object).start < start;
}

const [data, model = "en", split = "dev"] = argumentsOf("carb.js DATA [MODEL] [SPLIT]", 1);
const carb = resolve(data, "en-carb");
const texts = readFileSync(join(carb, `${split}.txt`), "utf8")
  .trim()
  .split("\n");
const found: Triple[][] = [];
for await (const document of (await load(model)).parseMany(texts)) found.push(triples(document));

const folder = scratchFolder();
const scorer = fileURLToPath(new URL("../carb_scorer.py", import.meta.url));
const WAYS = {
  "Rows joined by their fact": joined,
  "Each row alone": (rows: readonly Triple[]) => rows.map(asWritten),
};
for (const [name, extractionsOf] of Object.entries(WAYS)) {
  // Hondo gives no confidence, so the scorer has no threshold to choose.
  const lines = found.flatMap((rows, i) => extractionsOf(rows).map((one) => `${[texts[i], 1, ...one].join("\t")}\n`));
  writeFileSync(join(folder, "found.tsv"), lines.join(""));
  const args = [
    scorer,
    join(carb, "scorer"),
    `--gold=${join(carb, `${split}.tsv`)}`,
    "--tabbed=found.tsv",
    "--out=curve.dat",
  ];
  const result = execFileSync(process.env.PYTHON ?? "python3", args, { cwd: folder, encoding: "utf8" });
  console.log(`${name}: ${result.trim()}`);
}
