/** Usage: tesniere.js PTB CONLLU. How far the two routes to Tesnière's structures agree, where both have the same words. */
import { createReadStream } from "node:fs";
import { evaluate } from "@hondo/metrics";
import type { Sentence } from "@hondo/sentence";
import { tesniereOfPenn, tesniereOfUniversal } from "@hondo/tesniere";
import { readPenn } from "@hondo/treebank";
import { argumentsOf } from "./one-core.js";
import { readSentences } from "./sentences.js";

const [ptb, conllu] = argumentsOf("tesniere.js PTB CONLLU", 2);
const keyOf = ({ words }: Sentence): string =>
  words.map(({ form }) => form.replace(/[[{]/, "(").replace(/[\]}]/, ")")).join(" ");
const universal = new Map((await readSentences(conllu)).map((sentence) => [keyOf(sentence), sentence.words]));
const fromPenn: Sentence[] = [];
const fromUniversal: Sentence[] = [];
let count = 0;
for await (const tree of readPenn(createReadStream(ptb), { file: ptb })) {
  count++;
  const words = universal.get(keyOf(tree.sentence));
  if (!words) continue;
  fromPenn.push({ ...tree.sentence, tesniere: tesniereOfPenn(tree) });
  fromUniversal.push({ ...tree.sentence, tesniere: tesniereOfUniversal(words) });
}
console.log(`${fromPenn.length} of ${count} trees have the same words in both files`);
const { tesniere } = evaluate(fromPenn, fromUniversal);
console.table(Object.entries(tesniere ?? {}).map(([name, { f1 }]) => ({ name, F1: +f1.toFixed(2) })));
