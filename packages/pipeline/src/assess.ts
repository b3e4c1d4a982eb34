/** Scores sentences, or a parser, against gold sentences. */
import { structuralErrors, type StructuralErrors } from "@hondo/hpsg";
import { DataError, requireChoice } from "@hondo/io";
import { evaluate, spanScores, type Report, type Scores } from "@hondo/metrics";
import { documentsOf, type LabelledSpan, type LabelledText, type Sentence } from "@hondo/sentence";
import type { Parser } from "./running/parser.js";

/** What the parser is given: the raw text, or the gold words, alone or with one thing more. */
export type Given = (typeof GIVEN)[number];
export const GIVEN = ["text", "words", "tags", "tree", "predicates", "units", "supertags"] as const;

export interface Assessment extends Report {
  /** The errors are counted in the system's HPSG trees, if it has any. */
  structuralErrors?: StructuralErrors;
}

/** Joins the sentences with spaces. Only a `newdoc` or `newpar` comment puts a blank line between two. */
function rawText(gold: readonly Sentence[]): string {
  return gold
    .map(({ text, comments }) => (comments?.some((line) => /^#\s*new(?:doc|par)\b/.test(line)) ? "\n\n" : " ") + text)
    .join("");
}

/** Chains of mentions must stay within their documents, so those are then parsed one by one. */
async function* parsedText(parser: Parser, gold: readonly Sentence[]): AsyncGenerator<Sentence> {
  if (!gold.some(({ mentions }) => mentions)) yield* parser.parseStream(rawText(gold));
  else for await (const { sentences } of parser.parseMany(documentsOf(gold).map(rawText))) yield* sentences;
}

/** `system` is a parser to run, or the sentences that a parser gave. */
export async function assess(
  system: Parser | readonly Sentence[],
  gold: readonly Sentence[],
  given: Given = "text",
): Promise<Assessment> {
  requireChoice("kind of given input", given, GIVEN);
  if (given === "supertags" && !gold.some(({ hpsg }) => hpsg))
    throw new DataError("the gold sentences have no supertags to give.");
  if (given === "predicates" && !gold.some(({ roles }) => roles?.length))
    throw new DataError("the gold sentences have no predicates to give.");
  const keep = {
    keepTags: given === "tags",
    keepTree: given === "tree",
    keepPredicates: given === "predicates",
    keepUnits: given === "units",
    keepSupertags: given === "supertags",
  };
  const run = (parser: Parser): AsyncIterable<Sentence> =>
    given === "text" ? parsedText(parser, gold) : parser.annotate(gold, keep);
  const found: Sentence[] = [];
  for await (const sentence of "annotate" in system ? run(system) : system) found.push(sentence);
  const report = evaluate(gold, found);
  return found.some(({ hpsg }) => hpsg) ? { ...report, structuralErrors: structuralErrors(found) } : report;
}

/** Scores a parser's entities, or other spans of the same texts, against gold spans. Only the gold's types count. */
export async function assessSpans(
  system: Parser | readonly LabelledText[],
  gold: readonly LabelledText[],
): Promise<{ scores: Scores }> {
  const found: LabelledSpan[][] = [];
  if ("parseMany" in system) {
    requireChoice("layer", "entities", system.layers);
    for await (const { sentences } of system.parseMany(gold.map(({ text }) => text)))
      found.push(sentences.flatMap(({ entities = [] }) => entities));
  } else {
    const stray = [...gold, ...system].find((_, i) => gold.at(i)?.text !== system.at(i)?.text);
    if (stray) throw new DataError("the two files must have the same texts, in the same order.", stray);
    found.push(...system.map(({ spans }) => spans));
  }
  return {
    scores: spanScores(
      gold.map(({ spans }) => spans),
      found,
    ),
  };
}
