/** Turns a portion's sentences into bytes, and numbers them once the portions are back in order. */
import type { Sentence } from "@hondo/sentence";
import type { Formatter, WrittenPortion } from "./job.js";

/** This holds a sentence's number until that is known. Any number fits, so the bytes need no second copy. */
const NUMBER_PLACEHOLDER = " ".repeat(String(Number.MAX_SAFE_INTEGER).length);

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
      this.append(text[0] + NUMBER_PLACEHOLDER);
      this.numberOffsets.push(this.length - NUMBER_PLACEHOLDER.length);
      this.append(text[1]);
    }
  }

  private append(text: string): void {
    const piece = Buffer.from(text);
    this.pieces.push(piece);
    this.length += piece.length;
  }

  finish(): WrittenPortion {
    return { bytes: Buffer.concat(this.pieces), numberOffsets: this.numberOffsets };
  }
}

/** Writes the numbers into the bytes, and closes the gaps. `before` is how many sentences came before the portion's. */
export function withNumbers({ bytes, numberOffsets }: WrittenPortion, before: number): Buffer {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let read = 0;
  let length = 0;
  const keepUpTo = (end: number): void => {
    if (length < read) whole.copyWithin(length, read, end);
    length += end - read;
  };
  numberOffsets.forEach((offset, i) => {
    if (offset < 0) return;
    keepUpTo(offset);
    length += whole.write(String(before + i + 1), length, "latin1");
    read = offset + NUMBER_PLACEHOLDER.length;
  });
  keepUpTo(whole.length);
  return whole.subarray(0, length);
}
