/** Warnings go to standard error, each with its place if it has one. */

export function warn({ message, file, line }: { message: string; file?: string; line?: number }): void {
  const place = [file, line].filter((part) => part !== undefined).join(":");
  console.error(`hondo: warning: ${place && `${place}: `}${message}`);
}
