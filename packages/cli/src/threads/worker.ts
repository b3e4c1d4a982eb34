/** A thread of `hondo parse`. */
import type { LoadOptions } from "@hondo/pipeline";
import { answerCalls, openerOf, type ReadModel } from "@hondo/pipeline/internal";
import type { SentenceFormat } from "../output.js";
import { clerkOf, type Clerk } from "./clerk.js";

export interface About {
  layers: readonly string[];
  warnings: readonly string[];
}

export interface WorkerSide extends Clerk {
  open(given: { model: ReadModel; options: LoadOptions; output: SentenceFormat }): Promise<About>;
}

let clerk: Clerk;

answerCalls({
  async open({ model, options, output }) {
    const parser = await openerOf(model)(options);
    clerk = clerkOf(parser, output);
    return { layers: parser.layers, warnings: parser.warnings };
  },
  segment: (given) => clerk.segment(given),
  write: (given) => clerk.write(given),
} satisfies WorkerSide);
