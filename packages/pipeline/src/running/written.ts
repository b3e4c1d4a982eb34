/** Turns a portion's sentences into bytes, and numbers them once the portions are back in order. */
import { ByteWriter } from "@hondo/collections";
import { noteLanguage, type ParsedSentence } from "@hondo/sentence";
import type { Formatter, WritingContext } from "@hondo/treebank";
import type { WrittenPortion } from "./job.js";

/** This holds a sentence's number until that is known. Any number fits, so the bytes need no second copy. */
const NUMBER_PLACEHOLDER = " ".repeat(String(Number.MAX_SAFE_INTEGER).length);

/** A sentence is written here and copied out at once, so one buffer serves the whole thread. */
const scratch = new ByteWriter();

export class PortionWriter implements WritingContext {
  private readonly pieces: Buffer[] = [];
  private readonly numberOffsets: number[] = [];
  private length = 0;
  private numberOffset = -1;

  constructor(
    private readonly format: Formatter,
    readonly language: string,
  ) {}

  add(sentence: ParsedSentence): void {
    scratch.length = 0;
    this.numberOffset = -1;
    if (!this.format.fromColumns?.(sentence, scratch, this)) this.writeObjects(sentence);
    this.numberOffsets.push(this.numberOffset);
    this.pieces.push(Buffer.from(scratch.bytes));
    this.length += scratch.length;
  }

  finish(): WrittenPortion {
    return { bytes: Buffer.concat(this.pieces), numberOffsets: this.numberOffsets };
  }

  readonly addNumber = (): void => {
    this.numberOffset = this.length + scratch.length;
    scratch.text(NUMBER_PLACEHOLDER);
  };

  private writeObjects(sentence: ParsedSentence): void {
    const text = this.format(noteLanguage(sentence.toSentence(), this.language));
    scratch.text(typeof text === "string" ? text : text[0]);
    if (typeof text === "string") return;
    this.addNumber();
    scratch.text(text[1]);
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
