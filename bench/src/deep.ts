/** Usage: deep.js TRAIN TEST. The transducer from gold surface trees: against its baseline, renamed, and on less data. */
import { trainTransducer } from "@hondo/deep";
import { functionHeaded } from "@hondo/dependency";
import { evaluateDeep } from "@hondo/metrics";
import type { DeepNode, Sentence, Word } from "@hondo/sentence";
import { argumentsOf } from "./one-core.js";
import { readSentences } from "./sentences.js";

const SIZES = [300, 1000, 3000];

const [train, test] = await Promise.all(
  argumentsOf("deep.js TRAIN TEST", 2).map(async (file) =>
    (await readSentences(file)).flatMap((sentence) =>
      sentence.deep ? { ...sentence, words: functionHeaded(sentence.words) } : [],
    ),
  ),
);

const cipher = (name = ""): string => Buffer.from(name).reverse().toString("hex");

function renamed({ words, deep, ...sentence }: Sentence): Sentence {
  return {
    ...sentence,
    words: words.map((word) => ({ ...word, upos: cipher(word.upos), deprel: cipher(word.deprel) })),
    deep: deep?.map((node) => ({ ...node, rel: cipher(node.rel) })),
  };
}

const rows: Record<string, Record<string, number>> = {};

function score(name: string, gold: readonly Sentence[], transduce: (words: Word[]) => DeepNode[], seconds = 0): void {
  const { Hypernodes, Labelled } = evaluateDeep(
    gold.map(({ deep = [] }) => deep),
    gold.map(({ words }) => transduce(words)),
  );
  rows[name] = {
    F1: +Hypernodes.f1.toFixed(2),
    LAP: +Labelled.precision.toFixed(2),
    LAR: +Labelled.recall.toFixed(2),
    "seconds to train": +seconds.toFixed(1),
  };
}

async function learn(
  name: string,
  training: readonly Sentence[],
  gold: readonly Sentence[],
): ReturnType<typeof trainTransducer> {
  const start = performance.now();
  const transducer = await trainTransducer(training);
  score(name, gold, (words) => transducer.transduce(words), (performance.now() - start) / 1000);
  return transducer;
}

/** Takes sentences from all over the corpus. */
const some = (size: number): Sentence[] =>
  Array.from({ length: size }, (_, i) => train[Math.floor((i * train.length) / size)]);

for (const size of SIZES) await learn(`${size} sentences`, some(size), test);
await learn("3000, renamed", some(3000).map(renamed), test.map(renamed));
const whole = await learn(`${train.length} sentences`, train, test);
score("baseline", test, (words) => whole.baseline(words));
console.table(rows);
