/** A job's output folder. Each file appears whole or not at all, so a shard that is there is done. */
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DataError } from "@hondo/pipeline";
import { countLines } from "@hondo/treebank/internal";
import * as v from "valibot";
import writeAtomically from "write-file-atomic";
import { FORMAT, type Job, type Summary } from "./job.js";
import type { ShardText } from "./parse-shard.js";

const STORED = v.looseObject({ format: v.literal(FORMAT.format), version: v.number(), recipe: v.looseObject({}) });
/** What a killed run leaves of a file that it was writing. */
const UNFINISHED = /^(?:part-\d+\.(?:conllu|jsonl)|(?:job|summary)\.json)\.\d+$/;

const pretty = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function requireSameJob(text: string, job: Job, file: string): void {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    stored = undefined;
  }
  if (!v.is(STORED, stored))
    throw new DataError("this is not a Hondo corpus job. Give --out an empty folder.", { file });
  if (stored.version > FORMAT.version)
    throw new DataError(
      `the job has format version ${stored.version}, and this Hondo reads up to version ${FORMAT.version}. Upgrade Hondo.`,
      { file },
    );
  const [before, now] = [stored, JSON.parse(JSON.stringify({ ...job, ...FORMAT })) as typeof stored].map(
    ({ recipe, ...rest }): Record<string, unknown> => ({ ...rest, ...recipe }),
  );
  const changed = Object.keys({ ...before, ...now }).filter((name) => !isDeepStrictEqual(before[name], now[name]));
  if (changed.length > 0)
    throw new DataError(
      `the folder holds another job, which differs in: ${changed.join(", ")}. Give the same, or another --out.`,
      { file },
    );
}

export class Folder {
  private constructor(
    private readonly path: string,
    private readonly extension: string,
  ) {}

  static async open(path: string, job: Job): Promise<Folder> {
    await mkdir(path, { recursive: true });
    const names = await readdir(path, { recursive: true });
    const unfinished = names.filter((name) => UNFINISHED.test(name.replace(/^rejected[\\/]/, "")));
    const file = join(path, "job.json");
    if (names.includes("job.json")) requireSameJob(await readFile(file, "utf8"), job, file);
    else if (names.length > unfinished.length)
      throw new DataError("the folder has other files. Give --out an empty or a new one.", { file: path });
    else await writeAtomically(file, pretty({ ...FORMAT, ...job }));
    for (const name of [...unfinished, "summary.json"]) await rm(join(path, name), { force: true });
    return new Folder(path, job.recipe.output === "json" ? "jsonl" : "conllu");
  }

  private filesOf(shard: number): Record<keyof ShardText, string> {
    const name = `part-${String(shard).padStart(6, "0")}`;
    return {
      parsed: join(this.path, `${name}.${this.extension}`),
      rejected: join(this.path, "rejected", `${name}.jsonl`),
    };
  }

  has(shard: number): boolean {
    return existsSync(this.filesOf(shard).parsed);
  }

  async write(shard: number, { parsed, rejected }: ShardText): Promise<void> {
    const files = this.filesOf(shard);
    if (rejected !== "") {
      await mkdir(join(this.path, "rejected"), { recursive: true });
      await writeAtomically(files.rejected, rejected);
    }
    await writeAtomically(files.parsed, parsed);
  }

  async countRejected(shard: number): Promise<number> {
    const { rejected } = this.filesOf(shard);
    return existsSync(rejected) ? countLines(await readFile(rejected, "utf8")) : 0;
  }

  /** The summary is the mark of a finished job. */
  async finish(summary: Summary): Promise<void> {
    await writeAtomically(join(this.path, "summary.json"), pretty(summary));
  }
}
