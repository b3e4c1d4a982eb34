/**
 * Usage: values.js DATA [misses]. The share of the absolute dates, sums and percentages in values-specs that get their
 * value, with the default models and options. `misses` lists those of the development half that do not.
 */
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { argumentsOf } from "./one-core.js";
import { expectedOf, isRight, KINDS } from "./value-specs.js";

interface Outcome {
  language: string;
  kind: string;
  isHeldOut: boolean;
  isFound: boolean;
}

const LANGUAGES = ["es", "en", "pt", "zh"];
const [data, misses] = argumentsOf("values.js DATA [misses]", 1);

const outcomes: Outcome[] = [];
for (const language of LANGUAGES) {
  const parser = await load(language, { layers: ["entities"] });
  for (const kind of Object.keys(KINDS) as (keyof typeof KINDS)[]) {
    const all = expectedOf(join(data, "values-specs"), language, kind);
    let next = 0;
    for await (const { sentences } of parser.parseMany(all.map(({ input }) => input))) {
      const { input, text, value, isHeldOut } = all[next++];
      const found = sentences.flatMap(({ entities }) => entities).filter(({ type }) => type === kind);
      const isFound = found.some((entity) => isRight(entity.value, value));
      outcomes.push({ language, kind, isHeldOut, isFound });
      if (misses && !isFound && !isHeldOut)
        console.log(language, JSON.stringify([text, value, found.map((entity) => entity.value), input.slice(0, 80)]));
    }
  }
}

function shareOf(some: readonly Outcome[]): string {
  const found = some.filter(({ isFound }) => isFound).length;
  return `${((100 * found) / some.length).toFixed(1)}% of ${some.length}`;
}

const halves: Record<string, boolean[]> = misses
  ? { Development: [false] }
  : { "Held out": [true], All: [true, false] };
for (const [name, wanted] of Object.entries(halves)) {
  const cell = (language: string, kind: string): string =>
    shareOf(
      outcomes.filter(
        (one) =>
          wanted.includes(one.isHeldOut) &&
          [one.language, "all"].includes(language) &&
          [one.kind, "all"].includes(kind),
      ),
    );
  const row = (language: string): object =>
    Object.fromEntries([...Object.keys(KINDS), "all"].map((kind) => [kind, cell(language, kind)]));
  console.log(name);
  console.table(Object.fromEntries([...LANGUAGES, "all"].map((language) => [language, row(language)])));
}
