/** Turns portions of the input into bytes of the output, on whichever thread it runs. */
import type { Parser, Warning } from "@hondo/pipeline";
import { faultOf, segment, type Fault, type Portion, type Segmented } from "@hondo/pipeline/internal";
import { SENTENCE_WRITERS, type SentenceFormat } from "../output.js";

export interface Written {
  bytes: Uint8Array;
  warnings: Warning[];
  /** What stopped it after those bytes. */
  fault?: Fault;
}

export interface Clerk {
  segment(given: { id: number; portion: Portion }): Promise<{ count: number; used: number }>;
  /** `before` is the number of sentences in all earlier portions. */
  write(given: { id: number; before: number }): Promise<Written>;
}

/** For each thread of the core. So few words' objects are gone before the garbage collector has to move them. */
const SLICE_WORDS = { oneLayer: 1600, more: 480 };

export function clerkOf(parser: Parser, output: SentenceFormat, threads = 1): Clerk {
  const sliceWords = threads * (parser.layers.length > 1 ? SLICE_WORDS.more : SLICE_WORDS.oneLayer);
  const held = new Map<number, Segmented>();
  return {
    async segment({ id, portion }) {
      const segmented = await segment(parser, portion);
      held.set(id, segmented);
      return { count: segmented.sentences.length, used: segmented.used };
    },

    async write({ id, before }) {
      const { sentences, warnings, error } = held.get(id) as Segmented;
      held.delete(id);
      const format = await SENTENCE_WRITERS[output](before);
      const pieces: Buffer[] = [];
      try {
        while (sentences.length > 0) {
          let words = 0;
          const end = sentences.findIndex((sentence) => (words += sentence.words) >= sliceWords);
          const results = sentences.splice(0, end < 0 ? Infinity : end + 1).map(({ parse }) => parse());
          for (const result of await Promise.allSettled(results)) {
            if (result.status === "rejected") throw result.reason;
            pieces.push(Buffer.from(format(result.value)));
          }
        }
        if (error) throw error;
        return { bytes: Buffer.concat(pieces), warnings };
      } catch (cause) {
        return { bytes: Buffer.concat(pieces), warnings, fault: faultOf(cause) };
      }
    },
  };
}
