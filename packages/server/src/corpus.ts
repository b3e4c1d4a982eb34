export {
  parseCorpus,
  startWorker,
  type CorpusOptions,
  type CorpusWorker,
  type Progress,
  type Summary,
  type WorkerOptions,
} from "@hondo/corpus-jobs";
