/**
 * Mentions must be linked in the order of their document. A job that has whole documents links them where it runs. Any
 * other job keeps its sentences, and waits for its turn at its input's linker, which is on the caller's thread.
 */
import { applyLinks, DocumentLinker, foundIn, type FoundRun, type Links, type PlacedSentence } from "@hondo/coref";
import type { Job, Link, Portion } from "./job.js";
import { modelFor, type ReadyModels } from "./ready-models.js";

const linkerOver = (models: ReadyModels): DocumentLinker =>
  new DocumentLinker(async (language) => (await modelFor(models, language)).stages.linker());

export const hasWholeDocuments = ({ kind }: Portion): boolean => kind === "document" || kind === "rows";

/** Gives the mentions of a job's sentences their chains. */
export async function linkSentences(job: Job, sentences: PlacedSentence[], models: ReadyModels): Promise<Links> {
  const found = foundIn(sentences);
  const links = await (job.link ? job.link(found) : linkerOver(models).link(found));
  applyLinks(
    sentences.map(({ parsed }) => parsed.fields),
    links,
  );
  return links;
}

const outlineOf = (found: readonly FoundRun[]): string =>
  JSON.stringify(found.map(({ sentences, labels }) => [sentences, labels]));

/** The turns that the portions of one input take at its linker. */
export class LinkingTurns {
  private readonly linker: DocumentLinker;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(models: ReadyModels) {
    this.linker = linkerOver(models);
  }

  /** Runs the next portion's job. Its turn ends when it has handed in its mentions, or has ended without any. */
  async next<Result>(run: (link: Link) => Promise<Result>): Promise<Result> {
    const turnsBefore = this.lastTurn;
    let endTurn = (): void => undefined;
    const turn = new Promise<void>((resolve) => (endTurn = resolve));
    this.lastTurn = turnsBefore.then(() => turn);
    let first: { found: FoundRun[]; links: Promise<Links> } | undefined;
    try {
      return await run(async (found) => {
        await turnsBefore;
        first ??= { found, links: this.linker.link(found) };
        endTurn();
        // A job whose worker has died asks again. On a GPU, a close call may have gone the other way.
        if (found !== first.found && outlineOf(found) !== outlineOf(first.found))
          throw new Error("a thread of the parser died, and its text has other mentions when it is parsed again.");
        return first.links;
      });
    } finally {
      endTurn();
    }
  }
}

/**
 * A task's jobs ask for their links in order, once all are parsed, and its results come back together. So a job that has
 * not asked by the time of a later one never will, and must give up its turn then.
 */
export function asOneTask(jobs: readonly Job[], onParsed: () => void): Job[] {
  let next = 0;
  return jobs.map((job, i) => {
    const { link } = job;
    if (!link) return job;
    const linkInOrder: Link = (found) => {
      for (const passed of jobs.slice(next, i)) void passed.link?.([]);
      next = Math.max(next, i + 1);
      onParsed();
      return link(found);
    };
    return { ...job, link: linkInOrder };
  });
}
