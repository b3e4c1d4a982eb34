/** A job's output folder. Each file appears whole or not at all, and a shard is checked before it counts as done. */
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { FILE_KINDS, DOCUMENT_FORMATS, type DocumentFormat } from "@hondo/documents";
import { DataError } from "@hondo/io";
import { writeWhole } from "@hondo/io/files";
import * as v from "valibot";
import { JOB_FORMAT, type CorpusJob, type Summary } from "./job.js";
import type { ShardText } from "./parse-shard.js";
import { documentsByText, jsonOf, receiptOf, verifiedReceipt, type ShardFiles } from "./receipts.js";
import type { CorpusShard } from "./shards.js";

const STORED_JOB = v.looseObject({
  format: v.literal(JOB_FORMAT.format),
  version: v.number(),
  recipe: v.looseObject({}),
});
type StoredJob = v.InferOutput<typeof STORED_JOB>;

const SUMMARY = v.looseObject({ shards: v.number(), rejected: v.number() });

const SHARD_FILE = /^(?:(?:rejected|warnings|receipts)[\\/])?part-(\d+)\.(?:conllu|jsonl?|csv)$/;
/** A run that is killed while it writes a file leaves one with such a name. */
const UNFINISHED = /^(?:(?:\w+[\\/])?part-\d+\.(?:conllu|jsonl?|csv)|(?:job|summary)\.json)\.\d+(?:\.partial)?$/;

const pretty = (value: unknown): string[] => [`${JSON.stringify(value, null, 2)}\n`];

async function readStored(file: string): Promise<StoredJob> {
  const stored = jsonOf(await readFile(file, "utf8"));
  if (!v.is(STORED_JOB, stored))
    throw new DataError("this is not a Hondo corpus job. Give --out an empty folder.", { file });
  if (stored.version > JOB_FORMAT.version)
    throw new DataError(
      `the job has format version ${stored.version}, and this Hondo reads up to version ${JOB_FORMAT.version}. Upgrade Hondo.`,
      { file },
    );
  return stored;
}

function differences(stored: StoredJob, job: CorpusJob): string[] {
  const flatten = ({ recipe, ...rest }: StoredJob): Record<string, unknown> => ({ ...rest, ...recipe });
  const before = flatten(stored);
  const now = flatten(JSON.parse(JSON.stringify({ ...job, ...JOB_FORMAT, version: stored.version })) as StoredJob);
  return Object.keys({ ...before, ...now }).filter((name) => !isDeepStrictEqual(before[name], now[name]));
}

const textOf = async (file: string): Promise<string> => (existsSync(file) ? readFile(file, "utf8") : "");

function filesOf(path: string, output: DocumentFormat, number: number): Record<keyof ShardFiles | "receipt", string> {
  const name = `part-${String(number).padStart(6, "0")}`;
  return {
    parsed: join(path, `${name}.${FILE_KINDS[output].extension}`),
    rejected: join(path, "rejected", `${name}.jsonl`),
    warnings: join(path, "warnings", `${name}.jsonl`),
    receipt: join(path, "receipts", `${name}.json`),
  };
}

export interface FinishedJob {
  output: DocumentFormat;
  /** These are the paths of the parsed files, in order. */
  shards: string[];
  rejected: number;
}

/** Lists a job's results. It refuses a folder that does not hold all of them, as they were written. */
export async function readFinishedJob(path: string): Promise<FinishedJob> {
  const file = join(path, "job.json");
  if (!existsSync(file))
    throw new DataError("this folder is no corpus job's, since it has no job.json. Name its files.", { file: path });
  const refuse = (cause: string): DataError =>
    new DataError(`${cause}. Run its hondo corpus command again, or name the shards to take them as they are.`, {
      file: path,
    });
  const { version, recipe } = await readStored(file);
  const { output } = recipe;
  if (!v.is(v.picklist(DOCUMENT_FORMATS), output))
    throw new DataError("the job's output is of no known kind.", { file });
  const summary = jsonOf(await textOf(join(path, "summary.json")));
  if (!v.is(SUMMARY, summary)) throw refuse("the job has not finished");
  const shards: string[] = [];
  for (let number = 1; number <= summary.shards; number++) {
    const files = filesOf(path, output, number);
    if (!existsSync(files.parsed)) throw refuse(`shard ${number} of ${summary.shards} is missing`);
    shards.push(files.parsed);
    if (version === 1) continue;
    const [parsed, rejected, warnings, receipt] = await Promise.all(Object.values(files).map(textOf));
    if (!verifiedReceipt({ parsed, rejected, warnings }, receipt))
      throw refuse(`shard ${number} is cut or altered, since it does not match its receipt`);
  }
  return { output, shards, rejected: summary.rejected };
}

export class OutputFolder {
  private constructor(
    private readonly path: string,
    private readonly output: DocumentFormat,
    /** A job of version 1 has no receipts, and keeps its version to its end. */
    private readonly hasReceipts: boolean,
  ) {}

  static async isOfVersion1(path: string): Promise<boolean> {
    const stored = jsonOf(await textOf(join(path, "job.json")));
    return v.is(STORED_JOB, stored) && stored.version === 1;
  }

  /** A different job in the folder is replaced only if it wrote no shard. */
  static async open(path: string, job: CorpusJob): Promise<OutputFolder> {
    await mkdir(path, { recursive: true });
    const names = await readdir(path, { recursive: true });
    const unfinished = names.filter((name) => UNFINISHED.test(name));
    const file = join(path, "job.json");
    const stored = names.includes("job.json") ? await readStored(file) : undefined;
    if (!stored && names.length > unfinished.length)
      throw new DataError("the folder has other files. Give --out an empty or a new one.", { file: path });
    const changed = stored && differences(stored, job);
    if (changed?.length && names.some((name) => SHARD_FILE.test(name) && !name.startsWith("receipts")))
      throw new DataError(
        `the folder holds another job, which differs in: ${changed.join(", ")}. Give the same, or another --out.`,
        { file },
      );
    for (const name of [...unfinished, "summary.json"]) await rm(join(path, name), { force: true });
    const resumes = changed?.length === 0;
    if (!resumes) await writeWhole(file, pretty({ ...JOB_FORMAT, ...job }));
    return new OutputFolder(path, job.recipe.output, !resumes || stored?.version !== 1);
  }

  /** Reads what an earlier run wrote of the shard. It gives "damaged" if those files do not hold all of it. */
  async read(shard: CorpusShard): Promise<ShardText | "damaged" | undefined> {
    const files = filesOf(this.path, this.output, shard.number);
    if (!existsSync(files.parsed)) return undefined;
    const [parsed, rejected, warnings, receipt] = await Promise.all(Object.values(files).map(textOf));
    const found = { parsed, rejected, warnings };
    const verified = verifiedReceipt(found, receipt);
    const byReceipt = verified?.input === shard.digest ? verified.documents : undefined;
    const documents = this.hasReceipts ? byReceipt : documentsByText(shard, found, this.output === "json");
    return documents === undefined ? "damaged" : { ...found, documents };
  }

  /** The parsed text goes last, so a shard that has it has its other files. */
  async write(shard: CorpusShard, text: ShardText): Promise<void> {
    const files = filesOf(this.path, this.output, shard.number);
    const receipt = this.hasReceipts ? pretty(receiptOf(shard, text))[0] : "";
    for (const [file, content] of [
      [files.receipt, receipt],
      [files.rejected, text.rejected],
      [files.warnings, text.warnings],
    ]) {
      if (content === "") await rm(file, { force: true });
      else await mkdir(dirname(file), { recursive: true }).then(() => writeWhole(file, [content]));
    }
    await writeWhole(files.parsed, [text.parsed]);
  }

  /** The summary is the mark of a finished job. A run whose input had grown may have left shards beyond the last. */
  async finish(summary: Summary): Promise<void> {
    for (const name of await readdir(this.path, { recursive: true }))
      if (Number(SHARD_FILE.exec(name)?.[1]) > summary.shards) await rm(join(this.path, name));
    await writeWhole(join(this.path, "summary.json"), pretty(summary));
  }
}
