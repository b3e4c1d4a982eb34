/** Warnings go to standard error, each with its place if it has one. */
import { printable, type Warning } from "@hondo/io";
import { isLanguageWarning } from "@hondo/languages";

/** The warning of a wrong language is shown once, however many documents have it. */
const alreadyShown = new Set<string>();

export function warn({ message, file, line }: { message: string; file?: string; line?: number }): void {
  if (alreadyShown.has(message)) return;
  if (isLanguageWarning(message)) alreadyShown.add(message);
  const place = [file, line].filter((part) => part !== undefined).join(":");
  console.error(printable(`hondo: warning: ${place && `${place}: `}${message}`));
}

export const warnerFor =
  (file: string) =>
  (warning: Warning): void => {
    warn({ ...warning, file });
  };

/** TensorFlow.js may or may not have found a GPU, so the command says what it got. */
export function reportDevice(backend: string, device: string): void {
  console.error(`hondo: running on ${backend}${device === "cpu" ? "" : `, ${device}`}.`);
}
