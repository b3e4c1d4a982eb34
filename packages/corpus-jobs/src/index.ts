/** Parses a large corpus in shards, on one machine or many. */
export { readFinishedJob } from "./folder.js";
export type { CorpusOptions, Progress, Summary } from "./job.js";
export { parseCorpus } from "./run.js";
export { startWorker, type CorpusWorker, type WorkerOptions } from "./worker.js";
