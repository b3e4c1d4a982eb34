/** Cuts the input's documents into shards. The same job is always cut in the same places, in every version. */
import { createHash } from "node:crypto";
import { entriesOf, MAX_DOCUMENT, TOO_LONG, type Entry } from "./entries.js";
import type { CorpusOptions, CorpusJob } from "./job.js";

export interface CorpusShard {
  /** Shards are numbered from 1. */
  number: number;
  entries: Entry[];
  /** This is the digest of the entries. */
  digest: string;
  /** So much of the input had been read when the shard ended. */
  bytes: number;
}

export const sha256Of = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

export async function* shardsOf(
  paths: readonly string[],
  { inputs, shardSize }: CorpusJob,
  options: CorpusOptions,
): AsyncGenerator<CorpusShard> {
  let number = 0;
  let size = 0;
  let bytes = 0;
  const entries: Entry[] = [];
  const cut = (): CorpusShard => ({
    number: ++number,
    digest: sha256Of(JSON.stringify(entries)),
    entries: entries.splice(0),
    bytes,
  });
  for (const [i, input] of inputs.entries()) {
    const end = bytes + input.bytes;
    for await (const entry of entriesOf(paths[i], input, options, (more) => (bytes = Math.min(end, bytes + more)))) {
      if (entry.text.length > MAX_DOCUMENT) entry.fault ??= TOO_LONG;
      entries.push(entry);
      const recordSize = input.format === "jsonl" || !entry.record ? 0 : JSON.stringify(entry.record).length >> 2;
      size += entry.text.length + 1 + recordSize;
      if (size < shardSize) continue;
      size = 0;
      yield cut();
    }
    bytes = end;
  }
  if (entries.length > 0) yield cut();
}
