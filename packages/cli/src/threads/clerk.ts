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

export function clerkOf(parser: Parser, output: SentenceFormat): Clerk {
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
      const results = sentences.splice(0).map((parse) => parse());
      for (const result of results) result.catch(() => undefined);
      let fault = error && faultOf(error);
      try {
        for (let result = results.shift(); result; result = results.shift()) pieces.push(Buffer.from(format(await result)));
      } catch (cause) {
        fault = faultOf(cause);
      }
      return { bytes: Buffer.concat(pieces), warnings, fault };
    },
  };
}
