/** `hondo search` finds a pattern in text or in parsed files. */
import { INPUT_FORMS } from "@hondo/readers";
import type { Command } from "commander";
import { refuseToOverwrite } from "../files.js";
import { addFieldFlags, addParserFlags, choice, outFlag } from "../flags.js";
import { printPieces } from "../output.js";
import type { SourceFlags } from "../search/inputs.js";
import type { Style } from "../search/matches.js";

const INPUTS = [...INPUT_FORMS, "conllu", "json"];

interface Flags extends SourceFlags {
  json?: boolean;
  count?: boolean;
  color: "auto" | "always" | "never";
  out?: string;
}

function styleOf({ json, count, color, out }: Flags): Style {
  if (count ?? json) return { kind: count ? "count" : "json" };
  const isTerminal = out === undefined && process.stdout.isTTY;
  const hasColour = color === "always" || (color === "auto" && isTerminal && !process.env.NO_COLOR);
  const columns = (isTerminal && process.stdout.columns) || 100;
  return isTerminal || hasColour ? { kind: "concordance", columns, hasColour } : { kind: "plain" };
}

async function* counted(pieces: AsyncIterable<string | Uint8Array>): AsyncGenerator<string> {
  let count = 0;
  for await (const { length } of pieces) count += length;
  yield `${count}\n`;
}

async function run(pattern: string, files: string[], flags: Flags): Promise<void> {
  const { patternOf } = await import("../search/matches.js");
  const { searchAll } = await import("../search/inputs.js");
  const search = { pattern, over: flags.over, style: styleOf(flags) };
  // A faulty pattern is refused before anything is read.
  patternOf(search);
  refuseToOverwrite(flags.out, [...files, flags.model]);
  const lines = searchAll(files, search, flags);
  await printPieces(flags.count ? counted(lines) : lines, flags.out);
}

export function addSearch(program: Command): void {
  const command = program
    .command("search")
    .description("find a Semgrex pattern in text, in parsed files or in a corpus job's folder")
    .argument("<PATTERN>", "as in '{lemma:vender} >nsubj {}=who'")
    .argument("[FILE...]")
    .option("--text <TEXT>", "search this text")
    .addOption(choice("--over <LAYER>", "whose relations the pattern names", ["dep", "deep", "roles"], "dep"))
    .addOption(choice("--input <FORM>", "what is given (default: by each file's name and start)", INPUTS))
    .option("--json", "print each match as a line of JSON")
    .option("--count", "print only the number of matches")
    .addOption(choice("--color <WHEN>", "colour the matches", ["auto", "always", "never"], "auto"))
    .addOption(outFlag());
  addParserFlags(addFieldFlags(command)).action(run);
}
