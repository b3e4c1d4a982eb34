/** What the pool and its workers send each other. */
import type { MessagePort } from "node:worker_threads";
import type { GrammarSource } from "@hondo/dependency";
import type { ModelData, Tensors } from "@hondo/models";
import type { Job, JobResult, Output } from "../running/job.js";
import type { LayerOptions } from "../running/plan.js";
import type { Task } from "../running/task.js";
import type { PackedSentences } from "./packed-sentences.js";

/** The model's tensors, and its encoder's, lie in shared memory. */
export interface SharedModel extends Pick<ModelData, "description" | "tensors"> {
  file: string;
  encoder?: Tensors;
}

/** All that a worker needs to start the same models with the same options. */
export interface SharedParser {
  options: Omit<LayerOptions, "grammar" | "onProgress">;
  grammar?: GrammarSource;
  isAuto: boolean;
  models: [language: string, id: number][];
}

/** Parsers and models go by numbers, and are sent only to a worker that says it lacks them. */
export type Attachments = Map<number, SharedParser | SharedModel>;

/** A function cannot go to another thread, so `start` goes by its name, and `link` stays behind. */
export interface JobMessage extends Pick<Job, "portion" | "earlierText"> {
  output?: Omit<Output, "start"> & { name: string };
  hasLink: boolean;
}

export interface TaskMessage extends Pick<Task, "kind" | "threads" | "cancelled"> {
  id: number;
  parser: number;
  attachments: Attachments;
  jobs: JobMessage[];
}

export type Answer = { missing: number[] } | { results: JobResult[]; sentences: PackedSentences };

/** A worker asks to be a client of the device, and sends the device's end of their channel. */
export interface DeviceRequest {
  devicePort: MessagePort;
}
