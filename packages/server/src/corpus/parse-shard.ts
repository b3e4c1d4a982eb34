/** Turns a shard's documents into the text of its files, in this process or in a worker. */
import { DataError, type Parser } from "@hondo/pipeline";
import { mapTexts, writeDocument } from "../documents.js";
import type { Recipe } from "./job.js";
import type { Entry } from "./shards.js";

export interface ShardText {
  parsed: string;
  /** JSON Lines: each document that was set aside, with its place, its reason and its text. */
  rejected: string;
}

export async function parseShard(
  parser: Parser,
  entries: readonly Entry[],
  { input, output }: Recipe,
  signal?: AbortSignal,
): Promise<ShardText> {
  async function parse(entry: Entry): Promise<Partial<ShardText>> {
    const { id = "null", file, line, text, fault } = entry;
    try {
      if (fault !== undefined) throw new DataError(fault);
      return {
        parsed: (await writeDocument(parser, entry, output, { input, signal })) + (output === "json" ? "\n" : ""),
      };
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { rejected: `{"id":${id},${JSON.stringify({ file, line, reason: error.reason, text }).slice(1)}\n` };
    }
  }
  const whole = { parsed: "", rejected: "" };
  for await (const { parsed = "", rejected = "" } of mapTexts(entries, parse, signal)) {
    whole.parsed += parsed;
    whole.rejected += rejected;
  }
  return whole;
}
