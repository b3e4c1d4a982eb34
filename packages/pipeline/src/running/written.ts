/** Turns a portion's sentences into bytes, and numbers them once the portions are back in order. */
import { ByteWriter } from "@hondo/collections";
import type { Links } from "@hondo/coref";
import { noteLanguage, type ParsedSentence } from "@hondo/sentence";
import type { DocumentPlace, Formatter, WritingContext } from "@hondo/treebank";
import type { JobResult, Output, WrittenPortion } from "./job.js";
import type { ReadyModels } from "./ready-models.js";
import { serialiseError } from "./serialised-errors.js";

/** Takes a finished sentence. One whose mentions are linked comes with its place. */
export type SentenceSink = (sentence: ParsedSentence, place?: DocumentPlace) => void;

/** Counts the sentences in the result as the sink takes them. One that it refuses ends the job, before any later failure. */
export function addAll(
  sentences: readonly ParsedSentence[],
  result: JobResult,
  add: SentenceSink,
  links?: Links,
): void {
  try {
    sentences.forEach((sentence, i) => {
      add(sentence, links?.places[i]);
      result.count++;
    });
  } catch (cause) {
    result.failure = serialiseError(cause);
    result.isErrorInGivenSentence = false;
  }
}

/** This holds a sentence's number until that is known. Any number fits, so the bytes need no second copy. */
const NUMBER_PLACEHOLDER = " ".repeat(String(Number.MAX_SAFE_INTEGER).length);

/** A sentence is written here and copied out at once, so one buffer serves the whole thread. */
const scratch = new ByteWriter();

export class PortionWriter implements WritingContext {
  private readonly pieces: Buffer[] = [];
  private readonly numberOffsets: number[] = [];
  private length = 0;
  private numberOffset = -1;

  private constructor(
    private readonly format: Formatter,
    readonly language: string,
  ) {}

  static async open({ start, options }: Output, { first }: ReadyModels): Promise<PortionWriter> {
    return new PortionWriter(await start(options as never), first.stages.model.language);
  }

  readonly add: SentenceSink = (sentence, place) => {
    scratch.length = 0;
    this.numberOffset = -1;
    if (!this.format.fromColumns?.(sentence, scratch, this)) this.writeObjects(sentence, place);
    this.numberOffsets.push(this.numberOffset);
    this.pieces.push(Buffer.from(scratch.bytes));
    this.length += scratch.length;
  };

  finish(): WrittenPortion {
    return { bytes: Buffer.concat(this.pieces), numberOffsets: this.numberOffsets };
  }

  readonly addNumber = (): void => {
    this.numberOffset = this.length + scratch.length;
    scratch.text(NUMBER_PLACEHOLDER);
  };

  private writeObjects(sentence: ParsedSentence, place?: DocumentPlace): void {
    const text = this.format(noteLanguage(sentence.toSentence(), this.language), place);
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
