/** Tells whether a shard's files are whole, and are of the documents that the input has now. */
import { countLines } from "@hondo/io";
import { toNfc } from "@hondo/sentence";
import * as v from "valibot";
import { splitAtBadLines } from "./entries.js";
import type { ShardText } from "./parse-shard.js";
import { sha256Of, type CorpusShard } from "./shards.js";

/** A receipt has the digests of a shard's input and output, and its number of documents. */
const RECEIPT = v.object({ input: v.string(), output: v.string(), documents: v.number() });
type Receipt = v.InferOutput<typeof RECEIPT>;

export type ShardFiles = Omit<ShardText, "documents">;

const digestOfFiles = ({ parsed, rejected, warnings }: ShardFiles): string =>
  sha256Of([parsed, rejected, warnings].map(sha256Of).join());

export function receiptOf({ digest }: CorpusShard, text: ShardText): Receipt {
  return { input: digest, output: digestOfFiles(text), documents: text.documents };
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a receipt. It gives undefined if that is damaged, or if the files are not as they were written. */
export function verifiedReceipt(files: ShardFiles, text: string): Receipt | undefined {
  const receipt = jsonOf(text);
  return v.is(RECEIPT, receipt) && receipt.output === digestOfFiles(files) ? receipt : undefined;
}

const PARSED = v.object({ sentences: v.array(v.object({ text: v.string() })) });
const REJECTED = v.object({ file: v.string(), line: v.number() });
const visible = (text: string): string => toNfc(text.replace(/[\s\p{Cc}\p{Cf}]/gu, ""));
const linesOf = (text: string): unknown[] => text.split("\n").slice(0, -1).map(jsonOf);

/** Counts the documents of a shard of version 1, which has no receipt. It is whole if all its text is in sentences. */
export function documentsByText(
  { entries }: CorpusShard,
  { parsed, rejected }: ShardFiles,
  isJson: boolean,
): number | undefined {
  if (parsed !== "" && !parsed.endsWith(isJson ? "\n" : "\n\n")) return undefined;
  const places = new Set(linesOf(rejected).flatMap((one) => (v.is(REJECTED, one) ? `${one.file}:${one.line}` : [])));
  const kept = entries.flatMap(splitAtBadLines).filter(({ file, line }) => !places.has(`${file}:${line}`));
  const texts = isJson
    ? linesOf(parsed).flatMap((one) => (v.is(PARSED, one) ? one.sentences.map(({ text }) => text) : []))
    : Array.from(parsed.matchAll(/\n# text = ([^\n]*)/g), (match) => match[1]);
  const isWhole =
    kept.every(({ fault }) => fault === undefined) &&
    (!isJson || countLines(parsed) === kept.length) &&
    visible(texts.join("")) === visible(kept.map(({ text }) => text).join(""));
  return isWhole ? kept.length : undefined;
}
