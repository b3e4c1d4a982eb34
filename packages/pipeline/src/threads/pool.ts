/** The worker threads, as a pool of Piscina's. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type { Piscina } from "piscina";
import { backendOf } from "../backend.js";
import { serialiseError } from "../running/serialised-errors.js";
import type { Job, JobResult } from "../running/job.js";
import type { ReadyModels } from "../running/ready-models.js";
import type { WorkerPool } from "../running/scheduler.js";
import { runTask, type Task } from "../running/task.js";
import { CoreQueue } from "../running/core-queue.js";
import { LinkCalls, type LinkCall } from "./link-calls.js";
import type { Answer, Attachments, DeviceRequest, JobMessage, TaskMessage } from "./messages.js";
import { unpackParsed, type PackedSentences } from "./packed-sentences.js";
import { sharedFormOf } from "./sharing.js";

/** A bundler that joins a program into one file leaves this script out. The constant keeps it from following the path. */
const SCRIPT = "parse-worker.js";

function workerScript(): URL | undefined {
  const here = import.meta.url as string | undefined;
  const script = here === undefined ? undefined : new URL(SCRIPT, here);
  return script && existsSync(script) ? script : undefined;
}

function messageOf({ portion, earlierText, output, link }: Job): JobMessage {
  const named = output && { module: output.module, name: output.start.name, options: output.options };
  return { portion, earlierText, output: named, hasLink: link !== undefined };
}

function withSentences(results: JobResult[], packed: PackedSentences): JobResult[] {
  if (results.every(({ written }) => written)) return results;
  const sentences = unpackParsed(packed).map((sentence) => sentence.toSentence(true));
  for (const result of results) if (!result.written) result.sentences = sentences.splice(0, result.count);
  return results;
}

class ParsePool implements WorkerPool {
  private readonly piscina: Piscina<TaskMessage, Answer>;
  private readonly linkCalls = new LinkCalls();

  constructor(script: URL, threads: number) {
    // Piscina is loaded with `require`, so that a bundler does not follow it to its optional addon.
    const { Piscina: Pool } = createRequire(import.meta.url)("piscina") as { Piscina: typeof Piscina };
    this.piscina = new Pool<TaskMessage, Answer>({
      filename: script.href,
      minThreads: threads,
      maxThreads: threads,
      // The scheduler decides how many tasks are under way, and each goes to the worker that has the fewest.
      concurrentTasksPerWorker: 1024,
      loadBalancer: (_, workers) => this.leastBusy(workers),
      // A worker's event loop must go on turning, to hear from the device.
      atomics: "disabled",
      recordTiming: false,
      // Node's flags for the program, such as --input-type, may not suit the script. Piscina tries `require` on it first,
      // and Node aborts the whole process if a worker is ended while it requires an ES module.
      execArgv: ["--no-experimental-require-module"],
    });
    this.piscina.on("message", (request: DeviceRequest | LinkCall) => {
      if ("found" in request) void this.linkCalls.answer(request);
      else void backendOf("tfjs").then((backend) => backend.addClient?.(request.devicePort));
    });
    // A worker that dies while it is idle is replaced, and no task has lost anything.
    this.piscina.on("error", () => undefined);
  }

  /** A task that is done with parsing does not count, or a fast worker would get no more than a slow one. */
  private leastBusy<Worker extends { id: number; currentUsage: number }>(workers: Worker[]): Worker | null {
    const loads = workers.map(({ id, currentUsage }) => currentUsage - this.linkCalls.parsedTasksOn(id));
    return workers[loads.indexOf(Math.min(...loads))] ?? null;
  }

  /** The worker that gets the task may lack its parser. It is then sent again, with what was missing. */
  private async send({ models, jobs, kind, threads, cancelled }: Task, attachments: Attachments): Promise<JobResult[]> {
    const shared = await sharedFormOf(models);
    if (!shared) throw new Error("its parser cannot be shared.");
    const message = { parser: shared.id, attachments, jobs: jobs.map(messageOf), kind, threads, cancelled };
    for (;;) {
      const answer = await this.linkCalls.during(jobs, (id) => this.piscina.run({ id, ...message }));
      if ("results" in answer) return withSentences(answer.results, answer.sentences);
      for (const [id, attachment] of shared.attachments)
        if (answer.missing.includes(id)) attachments.set(id, attachment);
    }
  }

  /** Has every worker start the models. Each gets one of the empty tasks, since all are sent at once. */
  async open(models: ReadyModels, attachments: Attachments): Promise<void> {
    const empty: Task = { models, jobs: [], kind: "short", threads: 1, cancelled: new Uint8Array() };
    await Promise.all(this.piscina.threads.map(() => this.send(empty, attachments)));
  }

  /** If the worker dies, each job runs once more, alone, so that one which kills workers fails no other. */
  async run(task: Task): Promise<JobResult[]> {
    try {
      return await this.send(task, new Map());
    } catch (error) {
      // A caller's own sentences may hold what cannot go to another thread, such as a function.
      if ((error as Error).name === "DataCloneError") return runTask(task, new CoreQueue());
      const results: JobResult[] = [];
      for (const [i, job] of task.jobs.entries())
        results.push(await this.runAgain({ ...task, jobs: [job], cancelled: task.cancelled.subarray(i, i + 1) }));
      return results;
    }
  }

  private async runAgain(task: Task): Promise<JobResult> {
    try {
      return (await this.send(task, new Map()))[0];
    } catch (cause) {
      const error = new Error(`a thread of the parser failed twice on the same text: ${(cause as Error).message}`);
      return { count: 0, warnings: [], failure: serialiseError(error) };
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}

/** Where workers cannot start, the program goes on without them, and only the core uses the threads. */
export async function startPool(models: ReadyModels, threads: number): Promise<WorkerPool | undefined> {
  const script = workerScript();
  let pool: ParsePool | undefined;
  try {
    const sharing = script && sharedFormOf(models);
    if (!script || !sharing) return undefined;
    const { attachments } = await sharing;
    pool = new ParsePool(script, threads);
    await pool.open(models, attachments);
    return pool;
  } catch (error) {
    process.emitWarning(`the parser's worker threads did not start: ${(error as Error).message}`, "HondoWarning");
    await pool?.close();
    return undefined;
  }
}
