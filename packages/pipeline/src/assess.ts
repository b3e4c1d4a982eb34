/** Scores a parser on gold sentences. */
import { evaluate, type Scores, type Sentence } from "@hondo/treebank";
import { requireChoice } from "./options.js";
import type { Parser } from "./parser.js";

/** What the parser is given: the raw text, the gold words, or those and the gold HPSG leaves with their null subjects. */
export type Given = "text" | "words" | "units";

/** The sentences run on, and only a `newdoc` or `newpar` comment puts a blank line between two. */
function rawText(gold: readonly Sentence[]): string {
  return gold
    .map(({ text, comments }) => (comments?.some((line) => /^#\s*new(?:doc|par)\b/.test(line)) ? "\n\n" : " ") + text)
    .join("");
}

export async function assess(parser: Parser, gold: readonly Sentence[], given: Given = "text"): Promise<Scores> {
  requireChoice("kind of given input", given, ["text", "words", "units"]);
  const system: Sentence[] = [];
  const parsed =
    given === "text" ? parser.parseStream(rawText(gold)) : parser.annotate(gold, { keepUnits: given === "units" });
  for await (const sentence of parsed) system.push(sentence);
  return evaluate(gold, system);
}
