import { INPUT_FORMS } from "@hondo/pipeline/internal";
import type { Match } from "@hondo/search";
import type { Command } from "commander";
import { refuseToOverwrite } from "../files.js";
import { addFieldFlags, addParserFlags, choice, outFlag } from "../flags.js";
import { printPieces } from "../output.js";
import type { SourceFlags } from "../search/sentences.js";

interface Flags extends SourceFlags {
  json?: boolean;
  count?: boolean;
  color: "auto" | "always" | "never";
  out?: string;
}

function jsonLine({ sentence, ...match }: Match, file: string): string {
  const { text, plain, start, end, documentId: id, record, comments } = sentence;
  const name = comments?.map((line) => /^#\s*sent_id\s*=\s*(.*)/.exec(line)?.[1]).find(Boolean);
  return `${JSON.stringify({ text, plain, start, end, ...match, file, id: id ?? name, record })}\n`;
}

async function writerFor({ json, color, out }: Flags): Promise<(match: Match, file: string) => string> {
  if (json) return jsonLine;
  const { concordanceLine, plainLine } = await import("../search/concordance.js");
  const isTerminal = out === undefined && process.stdout.isTTY;
  const hasColour = color === "always" || (color === "auto" && isTerminal && !process.env.NO_COLOR);
  const columns = (isTerminal && process.stdout.columns) || 100;
  return isTerminal || hasColour ? (match) => concordanceLine(match, columns, hasColour) : plainLine;
}

async function run(source: string, files: string[], flags: Flags): Promise<void> {
  const [{ compilePattern }, { sentencesOf }] = await Promise.all([
    import("@hondo/search"),
    import("../search/sentences.js"),
  ]);
  const pattern = compilePattern(source, flags);
  refuseToOverwrite(flags.out, [...files, flags.model]);
  const write = await writerFor(flags);
  async function* lines(): AsyncGenerator<string> {
    let count = 0;
    for await (const { file, sentences } of sentencesOf(files, source, flags)) {
      for await (const sentence of sentences) {
        const matches = pattern.matches(sentence);
        count += matches.length;
        if (matches.length > 0 && !flags.count) yield matches.map((match) => write(match, file)).join("");
      }
    }
    if (flags.count) yield `${count}\n`;
  }
  await printPieces(lines(), flags.out);
}

export function addSearch(program: Command): void {
  const command = program
    .command("search")
    .description("find a Semgrex pattern in text, in parsed files or in a corpus job's folder")
    .argument("<PATTERN>", "as in '{lemma:vender} >nsubj {}=who'")
    .argument("[FILE...]")
    .option("--text <TEXT>", "search this text")
    .addOption(choice("--over <LAYER>", "whose relations the pattern names", ["dep", "deep", "roles"], "dep"))
    .addOption(
      choice("--input <FORM>", "what is given (default: by each file's name and start)", [
        ...INPUT_FORMS,
        "conllu",
        "json",
      ]),
    )
    .option("--json", "print each match as a line of JSON")
    .option("--count", "print only the number of matches")
    .addOption(choice("--color <WHEN>", "colour the matches", ["auto", "always", "never"], "auto"))
    .addOption(outFlag());
  addParserFlags(addFieldFlags(command)).action(run);
}
