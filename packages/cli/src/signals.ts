/** Ends a long-running command in good order. */

/** Closes at the first SIGTERM or SIGINT. A second one ends the process at once. */
export async function untilTerminated(service: { close(): Promise<void> }): Promise<void> {
  await new Promise<void>((resolve) => {
    const stop = (): void => {
      process.off("SIGTERM", stop).off("SIGINT", stop);
      resolve();
    };
    process.on("SIGTERM", stop).on("SIGINT", stop);
  });
  await service.close();
}
