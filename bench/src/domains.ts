/** Usage: domains.js GOLD…. Section 5.2 of Gamallo: three parsers with gold tags, unlabelled and without punctuation. */
import { Readable } from "node:stream";
import { load } from "@hondo/pipeline";
import type { Sentence } from "@hondo/sentence";
import { argumentsOf } from "./one-core.js";
import { readSentences } from "./sentences.js";

const PARSERS = ["rules", "transition", "graph"] as const;

const percent = (part: number, whole: number): number => +((100 * part) / whole).toFixed(2);
const count = <T>(items: readonly T[], holds: (item: T, i: number) => boolean): number => items.filter(holds).length;

/** A word that no rule attached has undefined for its head. */
function headsOf(sentences: readonly Sentence[]): (number | undefined)[] {
  return sentences.flatMap(({ words, unattached }) =>
    words.filter(({ upos }) => upos !== "PUNCT").map(({ id, head }) => (unattached?.includes(id) ? undefined : head)),
  );
}

/** Pearson's coefficient, for two lists of right and wrong. */
function correlation(a: readonly boolean[], b: readonly boolean[]): number {
  const p = count(a, Boolean) / a.length;
  const q = count(b, Boolean) / a.length;
  const both = count(a, (right, i) => right && b[i]) / a.length;
  return +((both - p * q) / Math.sqrt(p * (1 - p) * q * (1 - q))).toFixed(2);
}

for (const file of argumentsOf("domains.js GOLD…", 1)) {
  const gold = await readSentences(file);
  const expected = headsOf(gold);
  const found = await Promise.all(
    PARSERS.map(async (dep) => {
      const parser = await load("es", { layers: ["dep"], parsers: { dep } });
      const heads = headsOf((await Readable.from(parser.annotate(gold, { keepTags: true })).toArray()) as Sentence[]);
      return { dep, heads, right: heads.map((head, i) => head === expected[i]) };
    }),
  );
  console.log(file);
  const scores = found.map(({ dep, heads, right }) => {
    const correct = count(right, Boolean);
    const given = count(heads, (head) => head !== undefined);
    return {
      dep,
      precision: percent(correct, given),
      recall: percent(correct, heads.length),
      F: percent(2 * correct, given + heads.length),
    };
  });
  console.table(scores);
  const pairs = found.flatMap((a, i) => found.slice(i + 1).map((b) => [a, b]));
  console.table(
    pairs.map(([a, b]) => ({
      pair: `${a.dep}, ${b.dep}`,
      "same head": percent(
        count(a.heads, (head, i) => head === b.heads[i]),
        expected.length,
      ),
      Pearson: correlation(a.right, b.right),
    })),
  );
}
