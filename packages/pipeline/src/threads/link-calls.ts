/** Lets a worker call a job's `link`, which stays on the caller's thread. */
import { MessageChannel, parentPort, threadId, type MessagePort } from "node:worker_threads";
import type { FoundRun, Links } from "@hondo/coref";
import type { Job } from "../running/job.js";
import { deserialiseError, serialiseError, type SerialisedError } from "../running/serialised-errors.js";

/** A task goes by its number, and a job by its index in the task. */
export interface LinkCall {
  task: number;
  job: number;
  found: FoundRun[];
  threadId: number;
  replyTo: MessagePort;
}

type Reply = { links: Links } | { failure: SerialisedError };

/** This is the worker's side. */
export async function callLink(task: number, job: number, found: FoundRun[]): Promise<Links> {
  const { port1, port2: replyTo } = new MessageChannel();
  const buffers = found.flatMap(({ records, traits }) => [records.buffer, traits.buffer] as ArrayBuffer[]);
  parentPort?.postMessage({ task, job, found, threadId, replyTo } satisfies LinkCall, [replyTo, ...buffers]);
  const reply = await new Promise<Reply>((resolve) => port1.once("message", resolve));
  port1.close();
  if ("failure" in reply) throw deserialiseError(reply.failure);
  return reply.links;
}

/** This is the pool's side. */
export class LinkCalls {
  /** A task that has called is done with parsing, and has its thread in `parsedOn`. */
  private readonly tasks = new Map<number, { jobs: readonly Job[]; parsedOn?: number }>();
  private lastTask = 0;

  /** Gives `run` a number for its task, and answers that task's calls until it is done. */
  async during<Result>(jobs: readonly Job[], run: (task: number) => Promise<Result>): Promise<Result> {
    const task = ++this.lastTask;
    this.tasks.set(task, { jobs });
    try {
      return await run(task);
    } finally {
      this.tasks.delete(task);
    }
  }

  async answer({ task, job, found, threadId, replyTo }: LinkCall): Promise<void> {
    const calling = this.tasks.get(task);
    const link = calling?.jobs[job].link;
    // The worker has died since it called.
    if (!calling || !link) return;
    calling.parsedOn = threadId;
    const reply: Reply = await link(found).then(
      (links) => ({ links }),
      (error: unknown) => ({ failure: serialiseError(error) }),
    );
    replyTo.postMessage(reply);
  }

  /** Counts the tasks that only wait on a thread, or write. */
  parsedTasksOn(threadId: number): number {
    return [...this.tasks.values()].filter(({ parsedOn }) => parsedOn === threadId).length;
  }
}
