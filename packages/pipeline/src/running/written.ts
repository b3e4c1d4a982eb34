/** Turns a portion's sentences into bytes, and numbers them once the portions are back in order. */
import type { Sentence } from "@hondo/treebank";
import type { Formatter, Written } from "./job.js";

export class PortionWriter {
  private readonly pieces: Buffer[] = [];
  private readonly numberOffsets: number[] = [];
  private length = 0;

  constructor(private readonly format: Formatter) {}

  add(sentence: Sentence): void {
    const text = this.format(sentence);
    if (typeof text === "string") {
      this.numberOffsets.push(-1);
      this.append(text);
    } else {
      this.append(text[0]);
      this.numberOffsets.push(this.length);
      this.append(text[1]);
    }
  }

  private append(text: string): void {
    const piece = Buffer.from(text);
    this.pieces.push(piece);
    this.length += piece.length;
  }

  finish(): Written {
    return { bytes: Buffer.concat(this.pieces), numberOffsets: this.numberOffsets };
  }
}

/** `before` is how many sentences came before the portion's. */
export function withNumbers({ bytes, numberOffsets }: Written, before: number): Buffer {
  if (numberOffsets.every((offset) => offset < 0)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mostDigits = String(before + numberOffsets.length).length;
  const whole = Buffer.allocUnsafe(bytes.length + mostDigits * numberOffsets.length);
  let copied = 0;
  let length = 0;
  const copyUpTo = (end: number): void => {
    whole.set(bytes.subarray(copied, end), length);
    length += end - copied;
    copied = end;
  };
  numberOffsets.forEach((offset, i) => {
    if (offset < 0) return;
    copyUpTo(offset);
    length += whole.write(String(before + i + 1), length, "latin1");
  });
  copyUpTo(bytes.length);
  return whole.subarray(0, length);
}
