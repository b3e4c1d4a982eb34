/** Usage: facts-cost.js MODEL FILE [LINES]. The processor time of facts and of triples, as a share of that of their layers. */
import { readFileSync } from "node:fs";
import { facts, load, triples, type Sentence } from "@hondo/pipeline";
import { argumentsOf, processorSeconds } from "./one-core.js";

const [model, file, lines = "20000"] = argumentsOf("facts-cost.js MODEL FILE [LINES]", 2);
const texts = readFileSync(file, "utf8").split("\n", Number(lines));
const parser = await load(model, { layers: ["dep"], optionalLayers: ["srl", "entities"], threads: 1 });

/** The first half warms the code up, and the second is timed. */
for (const [half, own] of [texts.filter((_, i) => i % 2 === 0), texts.filter((_, i) => i % 2 === 1)].entries()) {
  const sentences: Sentence[] = [];
  const parsing = await processorSeconds(async () => {
    for await (const document of parser.parseMany(own)) sentences.push(...document.sentences);
  });
  for (const [name, derive] of Object.entries({ facts, triples })) {
    const seconds = await processorSeconds(() => {
      for (const sentence of sentences) derive(sentence);
    });
    if (half === 1) console.log(`${name}: ${((100 * seconds) / parsing).toFixed(1)}% of ${parsing.toFixed(2)} s`);
  }
}
