/** Training that starts from a finished model, or learns from one. */
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { convertAncora } from "@hondo/corpora";
import { parametersOf, readModel, writeModel } from "@hondo/models";
import { assess, load, train } from "@hondo/pipeline";
import { readLesson, resizeModel } from "@hondo/training";
import { beforeAll, expect, test } from "vitest";
import { all, fixture, scratch, sentenceFrom } from "../../../test/support.js";

const path = scratch();
const gold = await all(convertAncora([fixture("three.xml")]));
const recipe = { sentences: Array(8).fill(gold).flat(), batchWords: 50, rate: 0.006, dropout: 0.1, parts: [] };
const PLAIN = "Los niños compraron flores en el mercado de la ciudad.";
const texts = [path("plain.txt")];
const las = async (model, sentences = gold) => (await assess(await load(path(model)), sentences)).scores.LAS.f1;
const tensor = async (model, name) => (await readModel(path(model))).tensors.get(name);

beforeAll(async () => {
  writeFileSync(texts[0], `${PLAIN}\n`.repeat(20));
  await train({ ...recipe, texts, epochs: 25, hidden: 24, layers: 2, out: path("first") });
});

test("a network that is made wider parses as before", async () => {
  await writeModel(path("wider"), resizeModel(await readModel(path("first")), 40));
  expect(await tensor("wider", "parser.words.1.forward.recurrent.values")).toHaveLength(4 * 40 * 40);
  expect(await las("wider")).toBe(100);
});

test("a network that is made narrower starts ahead of a new one, and keeps its word vectors", async () => {
  const brief = { ...recipe, epochs: 2, hidden: 20 };
  await train({ ...brief, start: path("first"), out: path("narrower") });
  await train({ ...brief, layers: 2, out: path("new") });
  expect(await tensor("narrower", "parser.words.1.forward.recurrent.values")).toHaveLength(4 * 20 * 20);
  expect(await las("narrower")).toBeGreaterThan((await las("new")) + 20);
  expect(await tensor("narrower", "parser.vectors.values")).toEqual(await tensor("first", "parser.vectors.values"));
});

test("a new network of another shape takes a model's vocabulary and segmenter, and may have dependencies only", async () => {
  const run = { ...recipe, vocabulary: path("first"), hidden: 16, layers: 1, headScale: 0.5, epochs: 25 };
  await train({ ...run, dependenciesOnly: true, out: path("slim") });
  const [first, slim] = await Promise.all(["first", "slim"].map((name) => readModel(path(name))));
  for (const name of ["parser.vectors.values", "segmenter.context.values"])
    expect(slim.tensors.get(name)).toEqual(first.tensors.get(name));
  expect(slim.description.vectorWords).toContain("mercado");
  const widths = ({ description }) => description.networks.parser.heads.map(({ hidden }) => hidden);
  expect(widths(slim).map((width) => 2 * width)).toEqual(widths(first).slice(0, 4));
  expect([await las("slim"), (await load(path("slim"))).layers]).toEqual([100, ["dep"]]);
});

test.each([
  [{ vocabulary: "es", start: "es" }, "for a new network"],
  [{ headScale: 0.5, base: "es" }, "for a new network"],
  [{ vocabulary: "es", parts: ["segmenter"] }, "comes with its segmenter"],
  [{ vocabulary: "es-large" }, "Take a default model's vocabulary"],
  [{ dependenciesOnly: true, start: "es" }, "keeps its layers"],
  [{ headScale: 0 }, "headScale must be above 0"],
])("%o is refused", async (options, message) => {
  await expect(train({ ...recipe, ...options, out: path("refused") })).rejects.toThrow(message);
});

test("a base model gets a new segmenter, and keeps every other weight", async () => {
  await train({ ...recipe, base: path("first"), parts: ["segmenter"], seed: 2, out: path("segmented") });
  const [first, next] = await Promise.all(["first", "segmented"].map((name) => readModel(path(name))));
  const changed = [...first.tensors].filter(([name, values]) => values.some((x, i) => x !== next.tensors.get(name)[i]));
  expect(new Set(changed.map(([name]) => name.split(".")[0]))).toEqual(new Set(["segmenter"]));
  expect(await las("segmented")).toBe(100);
});

test("a student learns its teacher's parse of the plain text, which no gold sentence shows", async () => {
  const { sentences: taught } = await (await load("es", { layers: ["dep"] })).parse(PLAIN);
  await train({ ...recipe, texts, epochs: 20, start: path("first"), teacher: "es", out: path("student") });
  expect(await las("first", taught)).toBeLessThan(70);
  expect(await las("student", taught)).toBeGreaterThanOrEqual(90);
  expect(await las("student")).toBe(100);
  expect(await tensor("student", "parser.vectors.values")).not.toEqual(await tensor("first", "parser.vectors.values"));
});

test("a student may lack layers that its teacher has", async () => {
  const { sentences: taught } = await (await load("es", { layers: ["dep"] })).parse(PLAIN);
  const run = { ...recipe, texts, epochs: 20, hidden: 24, layers: 1, vocabulary: path("first"), teacher: "es" };
  await train({ ...run, dependenciesOnly: true, out: path("lesser") });
  expect(await las("lesser", taught)).toBeGreaterThanOrEqual(90);
});

test("a teacher's parses are made once, and kept with its doubts", async () => {
  writeFileSync(path("mixed.txt"), `${PLAIN}\nVio al hombre con el telescopio en la torre sobre la colina de ayer.\n`);
  const run = { ...recipe, texts: [path("mixed.txt")], epochs: 2, start: path("first"), teacher: "es" };
  await train({ ...run, lessons: path("lessons"), out: path("one") });
  const [file, ...others] = readdirSync(path("lessons")).map((name) => path(`lessons/${name}`));
  const [lesson, { mtimeMs }] = [await readLesson(file), statSync(file)];
  const [word, rival, share] = lesson[1].doubts.arc.find(({ length }) => length === 3);
  expect([others, lesson[1].words[word - 1].head === rival, share <= 0.5]).toEqual([[], false, true]);
  await train({ ...run, lessons: path("lessons"), out: path("two") });
  await train({ ...run, out: path("three") });
  expect([statSync(file).mtimeMs, existsSync(path("three.lessons"))]).toEqual([mtimeMs, false]);
  for (const name of ["two", "three"]) expect(readFileSync(path(name)).equals(readFileSync(path("one")))).toBe(true);
});

test("a model to start from gets a head for entities of the user's own types, and on request a new segmenter", async () => {
  const sentence = sentenceFrom("Toma//VERB/0/root ácido//NOUN/1/obj fólico//ADJ/2/amod .//PUNCT/1/punct");
  const entities = [{ type: "DRUG", words: [2, 3], start: 5, end: 17 }];
  const bare = gold.map((one) => ({ ...one, entities: undefined }));
  await train({ ...recipe, sentences: bare, epochs: 2, hidden: 24, out: path("bare") });
  const sentences = Array(10).fill({ ...sentence, entities });
  await train({ ...recipe, sentences, start: path("bare"), epochs: 40, parts: ["segmenter"], out: path("drugs") });
  expect((await load(path("bare"))).layers).not.toContain("entities");
  expect((await (await load(path("drugs"))).parse(sentence.text)).sentences[0].entities).toMatchObject(entities);
  expect(await tensor("drugs", "segmenter.context.values")).not.toEqual(
    await tensor("bare", "segmenter.context.values"),
  );
});

test("an averaged model is the mean of its last epochs", async () => {
  const run = { ...recipe, epochs: 3, start: path("first") };
  const biases = [];
  const keep = () => {
    const bytes = readFileSync(path("mean.checkpoint"));
    const start = 8 + bytes.readUInt32LE();
    const [, end] = JSON.parse(bytes.subarray(8, start)).weights.data_offsets;
    biases.push(bytes.readFloatLE(start + end - 4));
  };
  await train({ ...run, average: 2, out: path("mean"), onEpoch: keep });
  const { description, tensors } = await readModel(path("mean"));
  const last = parametersOf("parser", description.networks.parser, tensors).at(-1).floats.at(-1);
  expect(biases[1]).not.toBe(biases[2]);
  expect(last).toBe(Math.fround(biases[1] + biases[2]) / 2);
});

test("a run with a teacher and averaging, stopped and resumed, gives the same bytes", async () => {
  const run = { ...recipe, texts, epochs: 4, average: 3, start: path("first"), teacher: path("first") };
  const stop = ({ epoch }) => {
    if (epoch === 3) throw new Error("power cut");
  };
  await train({ ...run, out: path("whole") });
  await expect(train({ ...run, out: path("resumed"), onEpoch: stop })).rejects.toThrow("power cut");
  await expect(train({ ...run, out: path("resumed"), resume: true, teacher: "es" })).rejects.toThrow(/teacher/);
  await train({ ...run, out: path("resumed"), resume: true });
  expect(readFileSync(path("resumed")).equals(readFileSync(path("whole")))).toBe(true);
});

test("training leaves a matrix light", async () => {
  const { description, tensors } = await readModel(path("first"));
  const cols = 2 * description.networks.parser.hidden;
  const sums = new Map();
  tensors.get("parser.words.1.forward.weights.values").forEach((weight, at) => {
    const set = [Math.floor(at / cols), (at % cols) >> 4, at & 2, weight < 0].join();
    sums.set(set, (sums.get(set) ?? 0) + Math.abs(weight));
  });
  expect(Math.max(...sums.values())).toBe(128);
});

test.each([
  [{ teacher: "es" }, "a teacher needs plain text"],
  [{ teacher: "es", texts: [path("blank.txt")], start: "es" }, /blank\.txt.*no text for the teacher/],
  [{ start: "es", texts }, "of use only to a teacher"],
  [{ lessonSize: 2 }, "lessons need a teacher"],
  [{ start: "es", layers: 2 }, "keeps its number of layers"],
  [{ epochs: 2, average: 3 }, "average must be a whole number"],
])("refusal %#", async (options, message) => {
  writeFileSync(path("blank.txt"), " \n\n");
  await expect(train({ ...recipe, ...options, out: path("refused") })).rejects.toThrow(message);
});
