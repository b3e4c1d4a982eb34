/** Standard output and standard error, written whole or with an error. */
import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { isatty } from "node:tty";

/** On a file, Node's own stream takes a short write for a whole one, and so hides a full disk. */
function streamOf(name: "stdout" | "stderr", descriptor: number): Writable {
  const stats = fstatSync(descriptor);
  if (stats.isFIFO() || stats.isSocket() || isatty(descriptor)) return process[name];
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      try {
        writeFileSync(descriptor, chunk);
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
}

export const standardOutput = streamOf("stdout", 1);
export const standardError = streamOf("stderr", 2);

export function printLine(text: string): void {
  standardOutput.write(`${text}\n`);
}
