import { load, OptionError, train } from "@hondo/pipeline";
import { sentenceOf } from "@hondo/treebank";
import { expect, test, vi } from "vitest";
import { all } from "../../../test/support.js";

const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
const parser = await load("es");
const given = (text) => sentenceOf(text.split(" ").map((form) => ({ text: form })));

test.each([
  [{ layer: ["dep"] }, 'Did you mean "layers"?'],
  [{ nbest: 3 }, 'Did you mean "nBest"?'],
  [{ depParser: "beam" }, 'Did you mean "parsers.dep"?'],
  [{ parsers: { hspg: "mlp" } }, 'Did you mean "parsers.hpsg"?'],
  [{ colour: true }, "The options are: layers, "],
])("load warns of %j, and goes on", async (options, advice) => {
  const { warnings, layers } = await load("es", options);
  expect([warnings, layers]).toEqual([[expect.stringContaining(advice)], parser.layers]);
  expect(warned).toHaveBeenLastCalledWith(warnings[0], "HondoWarning");
});

test("a parser's methods warn too, once", async () => {
  warned.mockClear();
  for (const text of ["Sí.", "No."]) await parser.parse(text, { inputs: "lines" });
  await all(parser.annotate([given("Sí")], { keeptree: true }));
  expect(warned.mock.calls.map(([message]) => /mean "(\w+)"/.exec(message)[1])).toEqual(["input", "keepTree"]);
});

test.each([
  [{ layers: "dep" }, /^layers must be a list of strings, not "dep"/],
  [{ sign: "false" }, /^sign must be true or false/],
  [{ threads: "2" }, /^threads must be a number/],
  [{ abbreviations: [1] }, /^abbreviations.0 must be a string, not 1/],
  [{ parsers: "beam" }, /^parsers must be an object/],
  [{ parsers: { spanScores: 0 } }, /^parsers.spanScores must be/],
  [{ grammar: {} }, /^grammar must be a path or a grammar/],
  ["dep", /^the options must be an object/],
  [["dep"], /^the options must be an object/],
  [1, /^the options must be an object, not 1/],
])("load refuses the type of %j", async (options, message) => {
  await expect(load("es", options)).rejects.toMatchObject({
    name: "OptionError",
    message: expect.stringMatching(message),
  });
});

test.each([
  [{ epochs: 1.5 }, "epochs must be a whole number from 1 to 10000, not 1.5."],
  [{ epochs: 2, average: 3 }, "average must be a whole number from 1 to 2, not 3."],
  [{ dropout: 1 }, "dropout must be at least 0 and below 1, not 1."],
  [{ rate: "0.1" }, 'rate must be above 0 and at most 1, not "0.1".'],
  [{ headScale: 9 }, "headScale must be above 0 and at most 8, not 9."],
])("train refuses %j", async (options, message) => {
  await expect(train({ sentences: [given("Sí")], out: "unwritten", ...options })).rejects.toThrow(message);
});

test("options in the model's place are refused, and null stands for the default", async () => {
  await expect(load({ layers: ["dep"] })).rejects.toThrow(OptionError);
  expect((await load("es", { layers: null, threads: null, parsers: { dep: null } })).layers).toEqual(parser.layers);
});

test.each([
  ["a form that is no string", (sentence) => (sentence.words[1].form = 7), /^sentence 2: words.1.form: /],
  ["no tokens", (sentence) => delete sentence.tokens, /^sentence 2: tokens: /],
  ["no words", (sentence) => delete sentence.words, /^sentence 2: words: /],
  ["comments that are no list", (sentence) => (sentence.comments = "# a"), /^sentence 2: comments: /],
  ["a negative head", ({ words }) => words.forEach((word) => (word.head = -1)), /^sentence 2: word 1 has a head that/],
])("a sentence with %s fails its own caller alone", async (_, spoil, message) => {
  const bad = given("Ana canta");
  spoil(bad);
  const annotate = (sentences) => all(parser.annotate(sentences, { keepTree: true }));
  const alone = await annotate([given("Luis baila")]);
  const [before, spoilt, after] = await Promise.allSettled(
    [[given("Luis baila")], [given("Sí"), bad], [given("Luis baila")]].map(annotate),
  );
  expect([before.value, after.value]).toEqual([alone, alone]);
  expect(spoilt.reason).toMatchObject({ name: "DataError", message: expect.stringMatching(message) });
});
