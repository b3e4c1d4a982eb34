/** Fetches an encoder's files into Hugging Face's own cache, where other programs find them too. */
import { existsSync, statSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DataError } from "@hondo/io";
import { withLock, sha256Of } from "./cache.js";
import { FILES, type FileName, type Source } from "./catalogue.js";
import { HubError, requestFile, withFetch } from "./hub.js";

/** A download gives up after this many attempts in a row that bring no byte. */
const MAX_FAILURES = 3;
const PAUSE_MS = 300;
/** A server that says when to come back gets more attempts. The Hub counts requests in windows of five minutes. */
const MAX_WAITS = 8;
const LONGEST_WAIT_MS = 600_000;
/** A longer wait is announced. */
const QUIET_WAIT_MS = 5000;
const SILENCE_MS = 30_000;

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** `fetch` wraps what went wrong in errors that say little. */
function causeOf({ message, cause }: Error): string {
  return cause instanceof Error && cause.message ? causeOf(cause) : message.split("\n")[0].replace(/\.$/, "");
}

/** Adds to the partial file what it lacks, until the connection ends or falls silent. */
async function append(source: Source, file: FileName, partial: string, onBytes: (size: number) => void): Promise<void> {
  const silence = new AbortController();
  const timer = setTimeout(() => {
    silence.abort(new Error("the server does not answer"));
  }, SILENCE_MS);
  const out = await open(partial, "a");
  try {
    await withFetch(async (fetch) => {
      let size = sizeOf(partial);
      const { status, body } = await requestFile(fetch, source, file, size, silence.signal);
      // A server that cannot send a range sends the whole file.
      if (status === 200) {
        await out.truncate();
        size = 0;
      }
      for await (const chunk of body ?? []) {
        timer.refresh();
        await out.appendFile(chunk);
        size += chunk.length;
        onBytes(size);
        if (size > source.files[file].size) break;
      }
    });
    await out.sync();
  } finally {
    clearTimeout(timer);
    await out.close();
  }
}

async function fetchFile(source: Source, file: FileName, path: string, onBytes: (size: number) => void): Promise<void> {
  const partial = `${path}.partial`;
  const { size, sha256 } = source.files[file];
  const refuse = (cause: string): never => {
    throw new DataError(
      `${file} of ${source.name} could not be downloaded: ${cause}. Try again, and it goes on where it stopped. Or copy ${FILES.join(", ")} from that repository into a folder, and run: hondo download MODEL --from FOLDER`,
    );
  };
  if (/^(?:1|true|yes|on)$/i.test(process.env.HF_HUB_OFFLINE ?? "")) refuse("HF_HUB_OFFLINE is set");
  for (let failures = 0; sizeOf(partial) < size;) {
    const before = sizeOf(partial);
    const fault = await append(source, file, partial, onBytes).then(
      (): NodeJS.ErrnoException => new Error("the connection ended early"),
      (error: unknown) => error as NodeJS.ErrnoException,
    );
    if (fault instanceof DataError) throw fault;
    if (["write", "open", "fsync"].includes(fault.syscall ?? "")) throw Object.assign(fault, { path: partial });
    failures = sizeOf(partial) > before ? 0 : failures + 1;
    const { isFinal = false, waitMs }: Partial<HubError> = fault instanceof HubError ? fault : {};
    if (isFinal || failures >= (waitMs === undefined ? MAX_FAILURES : MAX_WAITS)) refuse(causeOf(fault));
    if (waitMs !== undefined && waitMs > QUIET_WAIT_MS) {
      const request = `${causeOf(fault)}, and asks for a wait of ${Math.ceil(waitMs / 1000)} seconds`;
      if (waitMs > LONGEST_WAIT_MS) refuse(request);
      process.emitWarning(`the download of ${source.name} pauses: ${request}.`, "HondoWarning");
    }
    await sleep(Math.max(waitMs ?? 0, failures * PAUSE_MS));
  }
  if ((await sha256Of(partial)) === sha256) return rename(partial, path);
  await rm(partial);
  throw new DataError(`${file} of ${source.name} does not match its checksum, and was discarded. Download it again.`);
}

/** Resolves to the folder that has the files. Those that are there already are not checked. */
export async function download(source: Source, onProgress?: (done: number) => void): Promise<string> {
  const { getHFHubCachePath, getRepoFolderName } = await import("@huggingface/hub");
  const repository = getRepoFolderName({ name: source.name, type: "model" });
  const folder = join(getHFHubCachePath(), repository, "snapshots", source.revision);
  const total = FILES.reduce((sum, file) => sum + source.files[file].size, 0);
  let before = 0;
  for (const file of FILES) {
    const path = join(folder, file);
    const onBytes = (size: number): void => onProgress?.(Math.min(1, (before + size) / total));
    if (!existsSync(path))
      await withLock(path, async () => {
        if (!existsSync(path)) await fetchFile(source, file, path, onBytes);
      });
    before += source.files[file].size;
  }
  return folder;
}
