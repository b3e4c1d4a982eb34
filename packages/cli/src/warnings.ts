/** Warnings go to standard error, each with its place if it has one. */
import { printable } from "@hondo/io";
import { isLanguageWarning } from "@hondo/languages";

/** A wrong language is said once, however many documents have it. */
const said = new Set<string>();

export function warn({ message, file, line }: { message: string; file?: string; line?: number }): void {
  if (said.has(message)) return;
  if (isLanguageWarning(message)) said.add(message);
  const place = [file, line].filter((part) => part !== undefined).join(":");
  console.error(printable(`hondo: warning: ${place && `${place}: `}${message}`));
}
