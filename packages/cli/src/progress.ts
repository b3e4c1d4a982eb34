/** A progress bar on standard error, for work that comes in stages. */
import { SingleBar } from "cli-progress";

/** Nothing is shown unless the work reports. */
export async function withProgress<T>(work: (onProgress: (stage: string, done: number) => void) => Promise<T>): Promise<T> {
  const bar = new SingleBar({
    format: "{stage} [{bar}] {percentage}% | {eta_formatted} left",
    noTTYOutput: true,
    notTTYSchedule: 60_000,
    etaBuffer: 2000,
  });
  let current: string | undefined;
  try {
    const result = await work((stage, done) => {
      if (stage === current) {
        bar.update(done);
        return;
      }
      bar.stop();
      bar.start(1, done, { stage: (current = stage) });
    });
    if (current !== undefined) bar.update(1);
    return result;
  } finally {
    bar.stop();
  }
}
