/**
 * Takes parsed sentences through the linking of their mentions, which must go in the order of their document. A job that
 * has whole documents is linked where it was parsed. Any other comes back unlinked, is linked on the caller's thread, and
 * goes out once more if it is to be written.
 */
import { applyLinks, DocumentLinker, foundIn, type Links, type PlacedSentence } from "@hondo/coref";
import { packedOf, unpackParsed } from "../threads/packed-sentences.js";
import type { Job, JobResult, Output, Portion } from "./job.js";
import { modelFor, type ReadyModels } from "./ready-models.js";
import { addAll, PortionWriter } from "./written.js";

const forget = (): void => undefined;

const linkerOver = (models: ReadyModels): DocumentLinker =>
  new DocumentLinker(async (language) => (await modelFor(models, language)).stages.linker());

const hasWholeDocuments = ({ kind }: Portion): boolean => kind === "document" || kind === "rows";

/**
 * Links a job's sentences if it can, and else notes in the result what linking needs. A worker must pack the sentences that
 * are to be written later.
 */
export async function linkOrDefer(
  { portion, output }: Job,
  sentences: readonly PlacedSentence[],
  result: JobResult,
  { models, isWorker }: { models: ReadyModels; isWorker: boolean },
): Promise<Links | undefined> {
  const found = foundIn(sentences);
  const parsed = sentences.map((one) => one.parsed);
  if (!hasWholeDocuments(portion)) {
    result.unlinked = { found, sentences: output && (isWorker ? packedOf(parsed) : parsed) };
    return undefined;
  }
  const links = await linkerOver(models).link(found);
  applyLinks(
    parsed.map(({ fields }) => fields),
    links,
  );
  return links;
}

export async function writeLinked(
  { sentences, links }: Extract<Portion, { kind: "linked" }>,
  output: Output,
  models: ReadyModels,
): Promise<JobResult> {
  const parsed = "numbers" in sentences ? unpackParsed(sentences) : sentences;
  applyLinks(
    parsed.map(({ fields }) => fields),
    links,
  );
  const result: JobResult = { count: 0, warnings: [] };
  const writer = await PortionWriter.open(output, models);
  addAll(parsed, result, writer.add, links);
  return { ...result, written: writer.finish() };
}

/** `send` runs a job on any thread. The results of an input must come here in order, and need not be awaited in between. */
export function orderedLinking(
  models: ReadyModels,
  output: Output | undefined,
  send: (job: Job) => Promise<JobResult>,
): (parsing: Promise<JobResult>) => Promise<JobResult> {
  const linker = linkerOver(models);
  let lastStarted: Promise<unknown> = Promise.resolve();
  return async (parsing) => {
    const started = Promise.all([parsing, lastStarted]).then(([{ unlinked, ...result }]) => ({
      result,
      sentences: unlinked?.sentences,
      linking: unlinked && linker.link(unlinked.found),
    }));
    lastStarted = started.then(forget, forget);
    const { result, sentences, linking } = await started;
    const links = await linking;
    if (!links) return result;
    if (!output || !sentences) {
      applyLinks(result.sentences ?? [], links);
      return result;
    }
    const portion = { kind: "linked", sentences, links } as const;
    const { written, count, failure } = await ("numbers" in sentences
      ? send({ portion, output })
      : writeLinked(portion, output, models));
    return failure ? { warnings: result.warnings, written, count, failure } : { ...result, written, count };
  };
}
