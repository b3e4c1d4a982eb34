/**
 * Usage: passes.js MODEL FILE… [--samples N] [--only PASS,…]. Scores each of a language's passes by leaving it out, on dev
 * files and on the cases of test/cases. A file that ends in .txt has no gold, so its changes are only counted.
 */
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { languageOf, passesOf, SHARED_PASSES } from "@hondo/languages";
import { evaluate } from "@hondo/metrics";
import { load, type Layer, type Parser } from "@hondo/pipeline";
import { completeFrames } from "@hondo/roles";
import { formatFeatures, type Sentence } from "@hondo/sentence";
import { here } from "./one-core.js";
import { readSentences } from "./sentences.js";

interface Case {
  model: string;
  text: string;
  expect: Partial<Record<string, object>>;
}

const MEASURES = ["UPOS", "UFeats", "Lemmas", "LAS", "Label accuracy", "L-Cons", "L-SRL", "Semantic labelled"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { samples: { type: "string" }, only: { type: "string" } },
});
if (positionals.length < 2)
  throw new Error("usage: node bench/dist/passes.js MODEL FILE… [--samples N] [--only PASS,…]");
const [model, ...files] = positionals;
const language = languageOf((await load(model)).language);
const names = values.only?.split(",") ?? passesOf(language).map(({ name }) => name);
const isAmong = (passes: readonly string[], name: string): boolean => passes.includes(name);
const open = (skipPasses: readonly string[], layers?: Layer[]): Promise<Parser> =>
  load(model, { threads: 1, skipPasses, layers });

/** Spells out each word and each argument, so that two analyses can be compared line by line. */
function linesOf({ words, roles = [] }: Sentence): string[] {
  const formOf = (id?: number | null): string => (id ? words[id - 1].form : "∅");
  const frames = roles.flatMap(({ predicate, args }) =>
    args.map(
      ({ head, words: _, ...rest }) => `${predicate} ${formOf(predicate)} ${formOf(head)} ${JSON.stringify(rest)}`,
    ),
  );
  const tags = words.map(({ id, form, lemma, upos, feats, head, deprel }) =>
    [id, form, lemma, upos, formatFeatures(feats), formOf(head), deprel].join(" "),
  );
  return [...tags, ...frames];
}

function scoresOf(gold: readonly Sentence[], found: readonly Sentence[]): Map<string, number> {
  const { scores, conll2009 } = evaluate(gold, found);
  const all = Object.entries({ ...conll2009, ...scores });
  return new Map(all.filter(([name]) => MEASURES.includes(name)).map(([name, { f1 }]) => [name, f1]));
}

/** Counts the sentences that a pass changes, and shows some of them, evenly spread. */
function countChanges(name: string, withPass: readonly Sentence[], without: readonly Sentence[]): number {
  const changed = [...withPass.keys()].filter((i) => !isDeepStrictEqual(withPass[i], without[i]));
  const samples = Math.min(changed.length, Number(values.samples ?? 0));
  for (let sample = 0; sample < samples; sample++) {
    const i = changed[Math.floor((sample * changed.length) / samples)];
    const before = linesOf(without[i]);
    const after = linesOf(withPass[i]);
    console.error(`${name}: ${withPass[i].text}`);
    for (const line of before) if (!after.includes(line)) console.error(`  - ${line}`);
    for (const line of after) if (!before.includes(line)) console.error(`  + ${line}`);
  }
  return changed.length;
}

async function scoreFile(file: string): Promise<void> {
  const hasGold = !file.endsWith(".txt");
  const given = hasGold
    ? await readSentences(file)
    : (await (await open([], [])).parse(readFileSync(file, "utf8"))).sentences;
  const parse = async (skipped: readonly string[], layers: Layer[], keepTree = false): Promise<Sentence[]> =>
    (await Readable.from((await open(skipped, layers)).annotate(given, { keepTree })).toArray()) as Sentence[];
  const roleLayers = (await open([])).layers.filter((layer) => ["dep", "hpsg", "srl"].includes(layer));

  // The passes on frames come last and need no network, so one parse serves them all.
  const bare = await parse(SHARED_PASSES.frames, roleLayers);
  const completed = (skipped: string[]): Sentence[] =>
    bare.map((sentence) => {
      const roles = structuredClone(sentence.roles ?? []);
      completeFrames(roles, sentence.words, language, sentence.hpsg !== undefined, passesOf(language, skipped));
      return { ...sentence, roles };
    });
  const trees = await parse([], ["dep"]);
  const frames = completed([]);

  /** Gives the analyses with the pass and without it, in only those layers that it works on. */
  async function analysesOf(name: string): Promise<[Sentence[], Sentence[]]> {
    if (isAmong(SHARED_PASSES.frames, name)) return [frames, completed([name])];
    // This pass acts only on a tree that the user trusts.
    if (name === "moved-adjuncts")
      return hasGold ? [await parse([], roleLayers, true), await parse([name], roleLayers, true)] : [bare, bare];
    if (isAmong([...SHARED_PASSES.leaves, ...SHARED_PASSES.labels], name))
      return [bare, await parse([name, ...SHARED_PASSES.frames], roleLayers)];
    return [trees, await parse([name], ["dep"])];
  }

  console.log(`${basename(file)}: ${given.length} sentences`);
  const baselines = new Map<Sentence[], Map<string, number>>();
  for (const name of names) {
    const [withPass, without] = await analysesOf(name);
    const changes = countChanges(name, withPass, without);
    const gains: string[] = [];
    if (hasGold && changes > 0) {
      const baseline = baselines.get(withPass) ?? scoresOf(given, withPass);
      baselines.set(withPass, baseline);
      for (const [measure, score] of scoresOf(given, without)) {
        const gain = (baseline.get(measure) ?? 0) - score;
        if (Math.abs(gain) >= 0.005) gains.push(`${measure} ${gain > 0 ? "+" : ""}${gain.toFixed(2)}`);
      }
    }
    console.log(`  ${name.padEnd(24)}${String(changes).padStart(5)} changed  ${gains.join(", ")}`);
  }
}

/** A case may expect a word, a role or a deep node. No pass changes the tokens, which the other cases are about. */
const ITEMS: Record<string, (sentence: Sentence) => object[]> = {
  word: ({ words }) => words.map((word) => ({ ...word, headForm: word.head && words[word.head - 1].form })),
  role: ({ words, roles = [] }) =>
    roles.flatMap(({ predicate, args }) =>
      args.flatMap((argument) =>
        argument.words.map((id) => ({
          ...argument,
          predicate: words[predicate - 1].form,
          contains: words[id - 1].form,
        })),
      ),
    ),
  deep: ({ deep = [] }) => deep.map((node) => ({ ...node, headLemma: node.head && deep[node.head - 1].lemma })),
};

function contains(found: unknown, wanted: unknown): boolean {
  if (typeof wanted !== "object" || wanted === null) return found === wanted;
  return Object.entries(wanted).every(([key, value]) =>
    contains((found as Record<string, unknown> | undefined)?.[key], value),
  );
}

async function scoreCases(): Promise<void> {
  const cases = readdirSync(here("../../test/cases"))
    .filter((file) => file.endsWith(".jsonl"))
    .flatMap((file) =>
      readFileSync(here(`../../test/cases/${file}`), "utf8")
        .trim()
        .split("\n"),
    )
    .map((line) => JSON.parse(line) as Case)
    .filter((one) => one.model === language.code && Object.keys(ITEMS).some((kind) => kind in one.expect));
  async function holding(skipped: string[]): Promise<Case[]> {
    const held: Case[] = [];
    let next = 0;
    for await (const { sentences } of (await open(skipped)).parseMany(cases.map(({ text }) => text))) {
      const one = cases[next++];
      const holds = Object.entries(ITEMS).every(
        ([kind, itemsOf]) =>
          !one.expect[kind] || sentences.flatMap(itemsOf).some((item) => contains(item, one.expect[kind])),
      );
      if (holds) held.push(one);
    }
    return held;
  }
  const held = await holding([]);
  console.log(`cases: ${held.length} of ${cases.length} hold`);
  for (const name of names) {
    const without = await holding([name]);
    const needing = held.filter((one) => !without.includes(one)).map(({ text }) => text);
    const harmed = without.filter((one) => !held.includes(one));
    if (needing.length + harmed.length > 0)
      console.log(`  ${name.padEnd(24)} +${needing.length} -${harmed.length}  ${needing.join(" | ")}`);
  }
}

for (const file of files) await scoreFile(file);
await scoreCases();
