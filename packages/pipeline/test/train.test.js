import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { convertAncora } from "@hondo/corpora";
import { assess, load, train } from "@hondo/pipeline";
import { readConllu } from "@hondo/treebank";
import { beforeAll, describe, expect, test } from "vitest";
import { all, fixture, scratch } from "../../../test/support.js";

const path = scratch();
const gold = await all(convertAncora([fixture("three.xml")]));
const recipe = {
  sentences: Array(8).fill(gold).flat(),
  epochs: 25,
  hidden: 24,
  layers: 1,
  batchWords: 50,
  rate: 0.006,
  dropout: 0.1,
  texts: [path("plain.txt")],
};
const reports = [];

beforeAll(async () => {
  writeFileSync(path("plain.txt"), "La vecina canta y trae pan.\n".repeat(20));
  await train({ ...recipe, dev: [gold], out: path("whole"), onEpoch: (report) => reports.push(report) });
});

test("a model learns every layer of its sentences, from raw text", async () => {
  const { scores } = await assess(await load(path("whole")), gold);
  for (const name of ["Sentences", "Words", "UPOS", "Lemmas", "LAS", "L-Cons", "L-SRL"])
    expect(scores[name].f1, name).toBe(100);
  expect(reports.map((report) => report.epoch)).toEqual(Array.from({ length: 25 }, (_, i) => i + 1));
  expect(reports[0].scores[0].LAS.f1).toBeLessThan(80);
  expect(existsSync(path("whole.checkpoint"))).toBe(false);
});

test("a run that is stopped and resumed gives the same bytes", async () => {
  const out = path("resumed");
  const stop = ({ epoch }) => {
    if (epoch === 7) throw new Error("power cut");
  };
  await expect(train({ ...recipe, out, onEpoch: stop })).rejects.toThrow("power cut");
  expect(existsSync(out)).toBe(false);
  await expect(train({ ...recipe, out })).rejects.toThrow(/an unfinished run left this checkpoint/);
  await expect(train({ ...recipe, out, resume: true, seed: 2 })).rejects.toThrow(/made with seed 1, not 2/);
  await expect(train({ ...recipe, out, resume: true, sentences: gold })).rejects.toThrow(/other training sentences/);
  await train({ ...recipe, out, resume: true });
  expect(readFileSync(out).equals(readFileSync(path("whole")))).toBe(true);
});

test("a treebank of dependencies alone gives a model that offers only them, and what follows from them by rule", async () => {
  await train({
    sentences: await all(readConllu(readFileSync(fixture("two.conllu"), "utf8"))),
    epochs: 1,
    hidden: 8,
    out: path("dep"),
  });
  const parser = await load(path("dep"));
  expect(parser.layers).toEqual(["dep", "tesniere"]);
  expect((await parser.parse("Ana canta")).sentences[0].words.filter((word) => word.head === 0)).toHaveLength(1);
  await expect(load(path("dep"), { layers: ["hpsg"] })).rejects.toThrow(
    'there is no layer "hpsg". Choose from: dep, tesniere.',
  );
});

test("a sentence too long to parse is learnt from, up to a limit of its own", async () => {
  const chain = (length) =>
    all(readConllu(Array.from({ length }, (_, i) => `${i + 1}\tley\tley\tNOUN\t_\t_\t${i}\tnmod\t_\t_\n`).join("")));
  const settings = { epochs: 1, hidden: 8, parts: ["transition"], out: path("long") };
  const sentences = await chain(600);
  await train({ ...settings, sentences });
  expect(existsSync(path("long"))).toBe(true);
  await expect(train({ ...settings, sentences, dev: [sentences] })).rejects.toThrow("600 words, and the limit is 500");
  await expect(train({ ...settings, sentences: await chain(1001) })).rejects.toThrow("the limit is 1000");
});

describe("a model file is refused", () => {
  const replace = (bytes, from, to) => Buffer.from(bytes.toString("latin1").replace(from, to), "latin1");
  test.each([
    ["if it is empty", () => "", /not a Hondo model/],
    ["if it is text", () => "Esto no es un modelo.", /not a Hondo model/],
    ["if it is another program's", (bytes) => replace(bytes, "hondo-model", "other-model"), /not a Hondo model/],
    ["if its header is cut", (bytes) => bytes.subarray(0, 100), /cut short/],
    ["if its last byte is cut", (bytes) => bytes.subarray(0, -1), /cut short/],
    [
      "if a byte has changed",
      (bytes) => bytes.map((byte, i) => (i === bytes.length >> 1 ? byte ^ 1 : byte)),
      /damaged/,
    ],
    ["if bytes were added", (bytes) => Buffer.concat([bytes, Buffer.of(0)]), /damaged/],
    ["if it is of a later version", (bytes) => replace(bytes, '"version":"5"', '"version":"9"'), /version 9.*Upgrade/],
  ])("%s", async (_, change, message) => {
    writeFileSync(path("bad"), change(readFileSync(path("whole"))));
    await expect(load(path("bad"))).rejects.toMatchObject({
      name: "DataError",
      file: path("bad"),
      message: expect.stringMatching(message),
    });
  });
});
