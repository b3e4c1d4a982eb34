/** Trains, saves and loads a transducer that works without a model. */
import { DataError } from "@hondo/io";
import { readTensors, writeTensors, type Tensors } from "@hondo/models";
import { engine } from "@hondo/native-cky";
import { columnsOfTrees, treeFault, type DeepNode, type Sentence, type Word } from "@hondo/sentence";
import { transduceByRule } from "./baseline.js";
import { PackedDeepTree } from "./packed-tree.js";
import { SurfaceTrees } from "./surface.js";
import type { TransducerOptions } from "./train.js";
import { LearntTransducer } from "./transducer.js";

const FORMAT = { name: "transducer", version: 1 };

export interface Transducer {
  /** Gives the deep tree of a surface tree. It is empty if all the words are punctuation. */
  transduce(words: readonly Word[]): DeepNode[];
  /** Does the same by the rule-based baseline, which needs labels that Hondo has tables for. */
  baseline(words: readonly Word[]): DeepNode[];
  /** Tells whether training saw the word's relation. */
  knows(word: Word): boolean;
  save(path: string): Promise<void>;
}

function checked(words: readonly Word[]): readonly Word[] {
  if (words.some(({ id }, i) => id !== i + 1)) throw new DataError("word ids must count from 1.");
  const fault = words.some(({ head }) => head !== undefined)
    ? treeFault(words, { manyRoots: true })?.reason
    : "the words have no tree";
  if (fault !== undefined) throw new DataError(`${fault}.`);
  return words;
}

/** `tensors` may be those of a whole model. `file` is what errors call them by. */
export function transducerIn(tensors: Tensors, file?: string): Transducer {
  let learnt: LearntTransducer;
  try {
    learnt = new LearntTransducer(tensors, engine());
  } catch (error) {
    throw new DataError(`there is no valid transducer here: ${(error as Error).message}.`, { file });
  }
  const surfaceOf = (words: readonly Word[]): SurfaceTrees =>
    new SurfaceTrees(columnsOfTrees([checked(words)]), learnt.rules);
  return {
    transduce: (words) => new PackedDeepTree(learnt.transduce(surfaceOf(words)), 0).unpack(),
    baseline(words) {
      if (learnt.rules.name === "none")
        throw new DataError("the baseline has no tables for this transducer's labels.", { file });
      return new PackedDeepTree(transduceByRule(surfaceOf(words)), 0).unpack();
    },
    knows: ({ deprel = "" }) => learnt.inventory.knows(deprel),
    save: (path) => writeTensors(path, FORMAT, new Map([...tensors].filter(([name]) => name.startsWith("deep.")))),
  };
}

/** The sentences have function-headed surface trees, and `deep`. */
export async function trainTransducer(
  sentences: readonly Sentence[],
  options: TransducerOptions = {},
): Promise<Transducer> {
  const tensors: Tensors = new Map();
  const { learnTransducer } = await import("./train.js");
  await learnTransducer(tensors, sentences, options);
  return transducerIn(tensors);
}

export async function loadTransducer(path: string): Promise<Transducer> {
  return transducerIn(await readTensors(path, FORMAT), path);
}
