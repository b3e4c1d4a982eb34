/** Ends a long-running command in good order. */
import { once } from "node:events";
import { constants } from "node:os";

export class Interruption extends Error {
  readonly status: number;

  constructor(signal: NodeJS.Signals) {
    super(`stopped by ${signal}`);
    this.status = 128 + constants.signals[signal];
  }
}

/** Aborts at the first SIGTERM or SIGINT. A second one ends the process at once. */
export function termination(): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    process.off("SIGTERM", stop).off("SIGINT", stop);
    controller.abort(new Interruption(signal));
  };
  process.on("SIGTERM", stop).on("SIGINT", stop);
  return controller.signal;
}

export async function untilTerminated(service: { close(): Promise<void> }): Promise<void> {
  await once(termination(), "abort");
  await service.close();
}
