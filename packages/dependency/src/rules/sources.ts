/** Finds a grammar and those that it includes. */
import { isUtf8 } from "node:buffer";
import { readFile, realpath } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { DataError, readText } from "@hondo/io";
import { readStatements, type Statement } from "./syntax.js";
import { GrammarError, type Token } from "./tokens.js";

export const GRAMMAR_LANGUAGES = ["es", "pt", "gl", "fr", "en"];

/** The file is found by the package's name, since a bundler may have moved this code. */
const shipped = (language: string): string =>
  createRequire(import.meta.url).resolve(`@hondo/dependency/grammars/${language}.rules`);

async function readSource(
  file: string,
  encoding: string | undefined,
  includedAt?: Token,
): Promise<{ text: string; identity: string }> {
  let bytes: Buffer;
  try {
    bytes = await readFile(file);
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === "ENOENT"
        ? "there is no such grammar"
        : `the grammar cannot be read (${(error as Error).message})`;
    const hint = `Give a file, or one of ${GRAMMAR_LANGUAGES.join(", ")}.`;
    throw includedAt
      ? new GrammarError(`${file}: ${cause}. ${hint}`, includedAt)
      : new DataError(`${cause}. ${hint}`, { file });
  }
  let text = "";
  for await (const chunk of readText([bytes], { file, encoding: isUtf8(bytes) ? undefined : encoding })) text += chunk;
  return { text, identity: await realpath(file) };
}

/** Each file counts once, where it is first included, so files may include one another. A `weight` ends with its file. */
async function expand(
  text: string,
  file: string | undefined,
  encoding: string | undefined,
  seen: Set<string>,
  inherited?: number,
): Promise<Statement[]> {
  const parts: Statement[][] = [];
  let weight = inherited;
  for (const statement of readStatements(text, file)) {
    if (statement.kind === "weight") ({ weight } = statement);
    if (statement.kind !== "include") {
      parts.push([statement]);
      continue;
    }
    const { value } = statement.token;
    const path = GRAMMAR_LANGUAGES.includes(value)
      ? shipped(value)
      : isAbsolute(value)
        ? value
        : join(dirname(file ?? "."), value);
    const source = await readSource(path, encoding, statement.token);
    if (seen.has(source.identity)) continue;
    seen.add(source.identity);
    parts.push(await expand(source.text, path, encoding, seen, weight), [{ kind: "weight", weight }]);
  }
  return parts.flat();
}

/** `file` is what errors call the text by, and where the files that it includes are looked for. */
export function statementsOfText(text: string, file?: string, encoding?: string): Promise<Statement[]> {
  return expand(text, file, encoding, new Set());
}

export async function statementsOfFile(name: string, encoding?: string): Promise<Statement[]> {
  const file = GRAMMAR_LANGUAGES.includes(name) ? shipped(name) : name;
  const { text, identity } = await readSource(file, encoding);
  return expand(text, file, encoding, new Set([identity]));
}
