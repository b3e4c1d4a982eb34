/** No sentence costs much more than prose of its length, counted in steps, which no machine or load changes. */
import { engine } from "@hondo/native-cky";
import { load } from "@hondo/pipeline";
import { sentenceOf } from "@hondo/treebank";
import { describe, expect, test, vi } from "vitest";
import { PARSERS, prose, worstCaseSentences } from "../bench/dist/worst-case-sentences.js";
import { all, errorsIn, isTree } from "./support.js";

/** A transition's scores take about as long as this many steps. */
const STEPS_IN_TRANSITION = 100;
/** And a candidate's features, in the maximum-entropy labeller. */
const STEPS_IN_DECISION = 1000;

let steps = 0;
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

/** Adds to `steps` what each part that the native engine makes reports of its work. */
function count(maker, method, stepsOf) {
  const make = engine()[maker];
  vi.spyOn(engine(), maker).mockImplementation((...args) => {
    const part = make(...args);
    const run = part[method].bind(part);
    const note = (result, given) => ((steps += stepsOf(result, given)), result);
    const counted = (...given) => {
      const result = run(...given);
      return result instanceof Promise ? result.then((found) => note(found, given)) : note(result, given);
    };
    return { [method]: counted };
  });
}
count("analyser", "analyse", (analysis) => sum(analysis.steps));
count("transitionParser", "parse", (trees) => STEPS_IN_TRANSITION * sum(trees.steps));
count("ruleMatcher", "match", (log) => log.at(-2));
count("classifier", "score", (_scores, [{ lengths }]) => STEPS_IN_DECISION * lengths.length);

const parseWords = async (parser, words) => (await parser.parse(words.join(" "), { input: "tokens" })).sentences[0];

describe.each(Object.entries(PARSERS))("%s", (_name, [language, options]) => {
  test.each([5, 12, 40, 120, 500])("no sentence of %i words takes 4 times the steps of prose", async (length) => {
    const parser = await load(language, { ...options, threads: 1 });
    async function stepsOf(words) {
      steps = 0;
      const sentence = await parseWords(parser, words);
      if (sentence.hpsg) expect(errorsIn([sentence]), sentence.text).toEqual([]);
      else expect(isTree(sentence.words.map(({ head }) => head)), sentence.text).toBe(true);
      return steps;
    }
    const samples = prose(language, length, length > 200 ? 2 : 6);
    let usual = 0;
    for (const words of samples) usual += (await stepsOf(words)) / samples.length;
    expect(usual).toBeGreaterThan(0);
    const odd = worstCaseSentences(language, length, length > 100 ? 6 : 60, length);
    for (const words of length > 200 ? odd.filter((_, i) => i < 2 || i % 6 === 2) : odd)
      expect((await stepsOf(words)) / usual, words.slice(0, 12).join(" ")).toBeLessThanOrEqual(4);
  });
});

test.each(["chart", "chart, 10 trees", "bilexical", "supertag-cky", "supertag-cky, no span scores", "network roles"])(
  "with %s, the twin runs out of steps where the core does",
  async (name) => {
    const [language, options] = PARSERS[name];
    const sentences = { es: ["es", "ha", "ni"], en: ["running"] }[language].map((token) => new Array(40).fill(token));
    const [native, twin] = await Promise.all(
      ["native", "js"].map(async (backend) => {
        const parser = await load(language, { ...options, backend });
        return Promise.all(sentences.map((words) => parseWords(parser, words)));
      }),
    );
    // The two logarithms may differ in their last bit.
    const withoutScores = (parsed) => JSON.stringify(parsed, (name, value) => (name === "score" ? undefined : value));
    expect(withoutScores(twin)).toBe(withoutScores(native));
  },
);

test("the core drops a batch whose callers have all gone, and keeps one that has a caller left", async () => {
  const outcomes = [];
  const make = engine().analyser.getMockImplementation();
  const leaving = [new AbortController(), new AbortController()];
  engine().analyser.mockImplementationOnce((...args) => {
    const analyser = make(...args);
    return {
      analyse(request, threads) {
        const result = analyser.analyse(request, threads);
        if (!request.hpsg) return result;
        leaving.shift().abort(new Error("gone"));
        outcomes.push(
          result.then(
            () => "done",
            ({ message }) => message,
          ),
        );
        return result;
      },
    };
  });
  const parser = await load("es", { threads: 1, nBest: 64 });
  const annotate = (length, signal) =>
    all(parser.annotate([sentenceOf(new Array(length).fill({ text: "," }))], { signal }));
  await expect(annotate(200, leaving[0].signal)).rejects.toThrow("gone");
  const both = await Promise.allSettled([annotate(3, leaving[0].signal), annotate(3, new AbortController().signal)]);
  expect(both.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  expect(await Promise.all(outcomes)).toEqual(["the work was stopped", "done"]);
});
