/** Models on a pretrained encoder, with a tiny one that needs no download. */
import { existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { convertAncora } from "@hondo/corpora";
import { readModel, writeModel } from "@hondo/models";
import { assess, load, train } from "@hondo/pipeline";
import { serve } from "@hondo/server";
import { formatJsonLine, readConllu } from "@hondo/treebank";
import { beforeAll, expect, test, vi } from "vitest";
import { stories } from "./stories.js";
import { all, fixture, hondo, scratch, sentenceFrom } from "./support.js";
import { tinyFiles, writeTinyEncoder } from "../packages/encoder/test/tiny-encoder.js";

const path = scratch();
vi.stubEnv("HONDO_CACHE", path("cache"));
const encoder = writeTinyEncoder(path("tiny"));
const gold = await all(convertAncora([fixture("three.xml")]));
const recipe = {
  sentences: Array(8).fill(gold).flat(),
  batchWords: 50,
  rate: 0.006,
  dropout: 0.1,
  hidden: 24,
  parts: [],
};
const over = { ...recipe, encoder, encoderLayers: 3, vectors: path("vectors") };
const TEXT = gold.map(({ text }) => text).join(" ");
const parsed = async (model, options) => (await (await load(path(model), options)).parse(TEXT)).sentences;
const trees = (sentences) => sentences.map(({ words }) => words.map(({ head, deprel }) => `${head} ${deprel}`));
const stamps = () => readdirSync(path("vectors")).map((name) => [name, statSync(path(`vectors/${name}`)).mtimeMs]);

beforeAll(() => train({ ...over, epochs: 40, out: path("model") }));

test("it learns every layer, and gives the same on TensorFlow.js", async () => {
  const { scores } = await assess(await load(path("model")), gold);
  expect([scores.LAS.f1, scores["L-Cons"].f1]).toEqual([100, 100]);
  expect(trees(await parsed("model", { backend: "tfjs" }))).toEqual(trees(gold));
  await expect(load(path("model"), { backend: "js" })).rejects.toThrow(/does not run in plain JavaScript/);
});

test("coreference reads the encoder's vectors, which TensorFlow.js keeps for it", async () => {
  const sentences = await all(readConllu(stories(20)));
  await train({
    sentences,
    base: path("model"),
    parts: ["coref"],
    vectors: path("linked-vectors"),
    out: path("linking"),
  });
  const [native, tfjs] = await Promise.all(
    ["native", "tfjs"].map(async (backend) => {
      const parser = await load(path("linking"), { backend, layers: ["coref"] });
      const parses = await all(parser.annotate([...gold, ...gold], { keepTree: true }));
      return parses.flatMap(({ mentions }) => mentions.map(({ chain }) => chain));
    }),
  );
  expect(new Set(native).size).toBeLessThan(native.length);
  expect(tfjs).toEqual(native);
});

test("a sentence's result does not depend on its batch", async () => {
  const parser = await load(path("model"), { threads: 2 });
  const [{ sentences }] = await Promise.all([gold[1].text, TEXT, TEXT].map((text) => parser.parse(text)));
  expect(sentences).toEqual((await parser.parse(gold[1].text)).sentences);
});

test("a second run reads the stored vectors, and mends a damaged file of them", async () => {
  const run = (out) => train({ ...over, epochs: 3, out: path(out) }).then(() => readFileSync(path(out)));
  const [before, first] = [stamps(), await run("first")];
  expect(stamps()).toEqual(before);
  truncateSync(path(`vectors/${before[0][0]}`), 100);
  vi.spyOn(process, "emitWarning").mockImplementationOnce(() => undefined);
  expect((await run("second")).equals(first)).toBe(true);
});

test("where words have no spaces between them, the segmenter reads the encoder too", async () => {
  await train({ ...over, language: "xx", epochs: 40, out: path("other") });
  expect((await readModel(path("other"))).description.networks.segmenter.context).toBe(24);
  for (const backend of ["native", "tfjs"]) expect(trees(await parsed("other", { backend }))).toEqual(trees(gold));
});

test("a borrowed treebank teaches a relation that the gold lacks", async () => {
  const call = sentenceFrom("Ana//PROPN/3/vocative ,//PUNCT/1/punct ven//VERB/0/root/Mood=Imp");
  await train({ ...over, borrow: [[call]], epochs: 1, out: path("borrowing") });
  expect((await readModel(path("borrowing"))).description.labels.relation).toContain("vocative");
});

test("further training keeps the encoder, and a teacher may have one", async () => {
  await train({
    ...recipe,
    start: path("model"),
    vectors: path("vectors"),
    epochs: 1,
    rate: 1e-5,
    out: path("further"),
  });
  expect(trees(await parsed("further"))).toEqual(trees(gold));
  writeFileSync(path("plain.txt"), TEXT);
  await train({ ...recipe, teacher: path("model"), texts: [path("plain.txt")], epochs: 1, out: path("student") });
  expect((await readModel(path("student"))).description.pretrained).toBeUndefined();
});

test("adapters are added to a finished model, and learn what its encoder then gives on either back end", async () => {
  const further = { ...recipe, start: path("model"), vectors: path("vectors"), adapters: 4 };
  await train({ ...further, epochs: 12, out: path("adapted") });
  for (const backend of ["native", "tfjs"]) expect(trees(await parsed("adapted", { backend }))).toEqual(trees(gold));
  const model = await readModel(path("adapted"));
  for (const [name, values] of model.tensors)
    if (/adapters.*up.*floats/.test(name)) values.forEach((x, i) => (values[i] = 50 * x));
  await writeModel(path("distorted"), model);
  expect(trees(await parsed("distorted"))).not.toEqual(trees(gold));
  await expect(train({ ...further, start: path("adapted"), adapters: 8, out: path("no") })).rejects.toThrow(
    /keeps the adapters/,
  );
});

test("a student takes new word vectors from its teacher's encoder, for a name that comes once too", async () => {
  writeFileSync(path("words.txt"), `${TEXT} Vengo de Marte, de la mar y de la arena, con marea o sin marea.`);
  const taught = { ...recipe, teacher: path("model"), texts: [path("words.txt")] };
  await train({ ...taught, epochs: 1, out: path("pupil") });
  await train({ ...taught, start: path("pupil"), vectorTexts: [path("words.txt")], epochs: 30, out: path("renewed") });
  const words = (await readModel(path("renewed"))).description.vectorWords.split("\n");
  expect(["marte", "marea", "arena"].map((word) => words.includes(word))).toEqual([true, true, false]);
  expect(trees(await parsed("renewed"))).toEqual(trees(gold));
});

test("the server answers with it", async () => {
  const server = await serve({ port: 0, log: false, models: { large: path("model") } });
  const answer = await fetch(`${server.url}/v1/parse`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ text: TEXT, model: "large" }),
  });
  expect(trees((await answer.json()).documents[0].sentences)).toEqual(trees(gold));
  await server.close();
});

test("on another machine, hondo download takes the encoder from a folder", () => {
  vi.stubEnv("HONDO_CACHE", path("elsewhere"));
  const parse = (model) => hondo(["parse", "--model", model, "--text", TEXT]);
  expect(parse("es").status + Number(existsSync(path("elsewhere")))).toBe(0);
  expect(parse(path("model"))).toMatchObject({ status: 1, stderr: expect.stringContaining("--from FOLDER") });
  expect(hondo(["download", path("model"), "es", "--from", encoder]).stderr).toMatch(
    /converting[^]*is ready, with tiny\.\n.*es needs no download/,
  );
  expect(parse(path("model"))).toMatchObject({ status: 0, stderr: "" });
});

test("hondo train takes an encoder, and keeps its vectors beside the model", () => {
  writeFileSync(path("gold.jsonl"), gold.map(formatJsonLine).join(""));
  const flags = ["--encoder", encoder, "--encoder-layers", "2", "--epochs", "1", "--hidden", "8", "--parts", "none"];
  expect(hondo(["train", path("gold.jsonl"), ...flags, "--out", path("own")]).status).toBe(0);
  expect(readdirSync(path("own.vectors")).length).toBeGreaterThan(0);
});

test.each([
  [{ encoder: "bert" }, /no encoder "bert"/],
  [{ encoderLayers: 2 }, /need an encoder/],
  [{ adapters: 8 }, /need an encoder/],
  [{ vectorTexts: [fixture("three.xml")] }, /needs a teacher/],
  [{ teacher: "es", texts: [fixture("three.xml")], vectorTexts: [fixture("three.xml")] }, /no pretrained encoder/],
  [{ encoder, start: "es" }, /keeps its encoder/],
  [{ encoder: writeTinyEncoder(path("second-tiny"), tinyFiles(2)), start: path("model") }, /keeps its encoder/],
])("refusal %#", (options, message) =>
  expect(train({ ...recipe, ...options, out: path("refused") })).rejects.toThrow(message),
);
