/** A progress bar on standard error, for work that comes in stages. */
import { createRequire } from "node:module";
import type * as CliProgress from "cli-progress";

/** Gives `40s`, `4m05s` or `1h20m`. The library's own rounds the seconds apart from the minutes, and so gives `4m60s`. */
export function formatDuration(time: number): string {
  if (!Number.isFinite(time)) return "?";
  const seconds = Math.round(time);
  const pair = (large: number, unit: string, small: number): string =>
    `${large}${unit}${String(small).padStart(2, "0")}`;
  if (seconds < 60) return `${seconds}s`;
  if (seconds < 3600) return `${pair(Math.floor(seconds / 60), "m", seconds % 60)}s`;
  return `${pair(Math.floor(seconds / 3600), "h", Math.floor(seconds / 60) % 60)}m`;
}

function newBar(): CliProgress.SingleBar {
  const { SingleBar } = createRequire(import.meta.url)("cli-progress") as typeof CliProgress;
  return new SingleBar({
    format: "{stage} [{bar}] {percentage}% | {eta_formatted} left",
    formatTime: formatDuration,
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
