/** Where converted encoders are kept, and how processes take turns at a file. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { lock } from "proper-lockfile";

/** The holder of a lock touches it. One that is this old belongs to a process that has died. */
const STALE_MS = 20_000;
const RETRY_MS = 200;

export function cacheFolder(): string {
  const { HONDO_CACHE, XDG_CACHE_HOME } = process.env;
  return HONDO_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "hondo");
}

export async function sha256Of(path: string): Promise<string> {
  const digest = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 22 })) digest.update(chunk as Buffer);
  return digest.digest("hex");
}

async function acquireLock(path: string): Promise<() => Promise<void>> {
  for (;;) {
    try {
      // Work that loses its lock is only done twice: every file is checked, and renamed into place.
      return await lock(path, { realpath: false, stale: STALE_MS, onCompromised: () => undefined });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** Waits until no other process works on the path, whose folder it makes. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  await mkdir(dirname(path), { recursive: true });
  const release = await acquireLock(path);
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}
