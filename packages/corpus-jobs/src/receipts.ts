/** Tells whether a shard's files are whole, and are of the documents that the input has now. */
import { countLines } from "@hondo/io";
import { composed } from "@hondo/sentence";
import * as v from "valibot";
import { aroundBadLines } from "./entries.js";
import type { ShardText } from "./parse-shard.js";
import { sha256Of, type CorpusShard } from "./shards.js";

/** The digests of what was read and of what was written, and the number of documents in that. */
const RECEIPT = v.object({ input: v.string(), output: v.string(), documents: v.number() });

export type ShardFiles = Omit<ShardText, "documents">;

const digestOfFiles = ({ parsed, rejected, warnings }: ShardFiles): string =>
  sha256Of([parsed, rejected, warnings].map(sha256Of).join());

export function receiptOf({ digest }: CorpusShard, text: ShardText): v.InferOutput<typeof RECEIPT> {
  return { input: digest, output: digestOfFiles(text), documents: text.documents };
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The number of documents in the files, or undefined if they do not match the receipt. */
export function documentsByReceipt(shard: CorpusShard, files: ShardFiles, text: string): number | undefined {
  const receipt = jsonOf(text);
  return v.is(RECEIPT, receipt) && receipt.input === shard.digest && receipt.output === digestOfFiles(files)
    ? receipt.documents
    : undefined;
}

/** Whether the files are as they were written, whatever the input has now. */
export function isAsWritten(files: ShardFiles, text: string): boolean {
  const receipt = jsonOf(text);
  return v.is(RECEIPT, receipt) && receipt.output === digestOfFiles(files);
}

const PARSED = v.object({ sentences: v.array(v.object({ text: v.string() })) });
const REJECTED = v.object({ file: v.string(), line: v.number() });
const visible = (text: string): string => composed(text.replace(/[\s\p{Cc}\p{Cf}]/gu, ""));
const linesOf = (text: string): unknown[] => text.split("\n").slice(0, -1).map(jsonOf);

/** The same for a job of version 1, which has no receipts: each character that was not set aside must be in a sentence. */
export function documentsByText(
  { entries }: CorpusShard,
  { parsed, rejected }: ShardFiles,
  isJson: boolean,
): number | undefined {
  if (parsed !== "" && !parsed.endsWith(isJson ? "\n" : "\n\n")) return undefined;
  const places = new Set(linesOf(rejected).flatMap((one) => (v.is(REJECTED, one) ? `${one.file}:${one.line}` : [])));
  const kept = entries.flatMap(aroundBadLines).filter(({ file, line }) => !places.has(`${file}:${line}`));
  const texts = isJson
    ? linesOf(parsed).flatMap((one) => (v.is(PARSED, one) ? one.sentences.map(({ text }) => text) : []))
    : Array.from(parsed.matchAll(/\n# text = ([^\n]*)/g), (match) => match[1]);
  const isWhole =
    kept.every(({ fault }) => fault === undefined) &&
    (!isJson || countLines(parsed) === kept.length) &&
    visible(texts.join("")) === visible(kept.map(({ text }) => text).join(""));
  return isWhole ? kept.length : undefined;
}
