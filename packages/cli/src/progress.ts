/** A progress bar on standard error, for work that comes in stages. */
import { createRequire } from "node:module";
import type * as CliProgress from "cli-progress";

function newBar(): CliProgress.SingleBar {
  const { SingleBar } = createRequire(import.meta.url)("cli-progress") as typeof CliProgress;
  return new SingleBar({
    format: "{stage} [{bar}] {percentage}% | {eta_formatted} left",
    noTTYOutput: true,
    notTTYSchedule: 60_000,
    etaBuffer: 2000,
  });
}

/** Nothing is loaded or shown unless the work reports. */
export async function withProgress<T>(
  work: (onProgress: (stage: string, done: number) => void) => Promise<T>,
): Promise<T> {
  const shown: { bar?: CliProgress.SingleBar; stage?: string } = {};
  try {
    const result = await work((stage, done) => {
      const bar = (shown.bar ??= newBar());
      if (stage === shown.stage) {
        bar.update(done);
        return;
      }
      bar.stop();
      bar.start(1, done, { stage: (shown.stage = stage) });
    });
    shown.bar?.update(1);
    return result;
  } finally {
    shown.bar?.stop();
  }
}
