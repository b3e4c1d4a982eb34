/** `hondo search` gives the right count, or else it fails. */
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { search } from "@hondo/search";
import { parseCorpus } from "@hondo/corpus-jobs";
import { formatConllu, readConllu } from "@hondo/treebank";
import { beforeAll, describe, expect, test } from "vitest";
import { all, hondo, scratch } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const count = (pattern, args, input) => hondo(["search", pattern, "--count", ...args], input);
/** A model that is not there shows that nothing is parsed again. */
const NO_MODEL = ["--model", "./none"];

const RAIN = "1\tLlueve\tllover\tVERB\t_\t_\t0\troot\t_\t_\n\n";
const named = (first = "_", second = "_", verb = "_") =>
  [
    `1\tMaría\tMaría\tPROPN\t_\t_\t3\tnsubj\t_\t${first}`,
    `2\tLópez\tLópez\tPROPN\t_\t_\t1\tflat\t_\t${second}`,
    `3\tllegó\tllegar\tVERB\t_\t_\t0\troot\t_\t${verb}\n\n`,
  ].join("\n");

describe("entities", () => {
  test.each([
    ["NE=B-PER", "NE=I-PER", "_"],
    ["start_char=0|ner=B-PER", "ner=E-PER|end_char=11", "ner=O"],
    ["NER=B-PER", "NER=I-PER", "NER=O"],
    ["name=B-PER", "name=L-PER", "name=O"],
    ["Entity=B-PER", "Entity=I-PER", "_"],
    ["B-PER", "I-PER", "O"],
    ["Entity=(e1-person|NE=B-PER", "Entity=e1)|NE=I-PER", "_"],
  ])("are read from %s, and written back as they were", async (...marks) => {
    const [sentence] = await all(readConllu(named(...marks)));
    expect(sentence.entities).toMatchObject([{ type: "PER", words: [1, 2] }]);
    expect(formatConllu(sentence)).toBe(named(...marks));
  });

  test.each([[[]], [[{ type: "LOC", words: [2], start: 6, end: 11 }]]])(
    "that differ from another tool's marks read back, and the marks stay: %j",
    async (entities) => {
      const [sentence] = await all(readConllu(named("ner=B-PER", "ner=E-PER")));
      const text = formatConllu({ ...sentence, entities });
      expect(text).toContain("ner=B-PER");
      expect((await all(readConllu(text)))[0].entities).toEqual(entities);
    },
  );

  test("are the file's own, however late the first comes, also in a pipe", () => {
    const text = RAIN.repeat(8000) + named("ner=B-PER", "ner=E-PER") + RAIN;
    const right = { stdout: "2\n", stderr: "" };
    expect(count("{ner:PER}", [write("late.conllu", text), ...NO_MODEL])).toMatchObject(right);
    expect(count("{ner:PER}", NO_MODEL, text)).toMatchObject(right);
  });

  test("come from the model if the file has none", () => {
    const json = hondo(["convert", "--from", "conllu", "--to", "json"], RAIN + named()).stdout;
    const added = { stdout: "2\n", stderr: expect.stringContaining("no entities") };
    expect(count("{ner:PER}", [], RAIN + named())).toMatchObject(added);
    expect(count("{ner:PER}", [write("bare.jsonl", json)])).toMatchObject(added);
  });

  test("stay the file's own when the model adds another layer", () => {
    const pattern = "{lemma:llegar} > {ner:SHIP}";
    expect(count(pattern, ["--over", "roles"], named("NE=B-SHIP", "NE=I-SHIP")).stdout).toBe("1\n");
  });

  test("must be in some sentence of the library's search", async () => {
    const found = (text) => all(search("{ner:PER}", readConllu(text)));
    expect(await found(RAIN + named("NE=B-PER") + RAIN)).toHaveLength(1);
    await expect(found(RAIN + named())).rejects.toThrow(/asks for ner, which none of the sentences has/);
  });
});

test("the model adds lemmas that a file lacks, and XPOS, which it cannot add, is refused", () => {
  expect(count("{lemma:llegar}", [], named().replace(/\t\S+(?=\tPROPN|\tVERB)/g, "\t_")).stdout).toBe("1\n");
  for (const input of [named(), "María llegó."])
    expect(count("{xpos:NNP}", [], input)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/no XPOS/),
    });
});

describe("a job's folder", () => {
  const texts = ["Llueve mucho.", "María López vendió la casa y compró un piso.", "Buenos días."];
  const job = (out, options) => parseCorpus([path("news.txt")], { out: path(out), shardSize: 5, ...options });
  beforeAll(() => (write("news.txt", texts.join("\n\n")), job("whole")));

  test("has entities if any shard has", () => {
    expect(count("{ner:PER}", [path("whole"), ...NO_MODEL])).toMatchObject({ stdout: "2\n", stderr: "" });
  });

  test.each([
    ["part-000002.conllu", /shard 2 of 3 is missing/],
    ["part-000003.conllu", /shard 3 of 3 is missing/],
    ["summary.json", /has not finished/],
    ["job.json", /no job\.json/],
  ])("is refused without its %s", (name, cause) => {
    cpSync(path("whole"), path(name), { recursive: true });
    rmSync(path(`${name}/${name}`));
    expect(count("{}", [path(name)])).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(cause) });
  });

  test("is refused with a shard that is cut", () => {
    cpSync(path("whole"), path("cut"), { recursive: true });
    write("cut/part-000002.conllu", "");
    expect(count("{}", [path("cut")])).toMatchObject({ status: 1, stderr: expect.stringMatching(/shard 2 is cut/) });
  });

  test.each([
    ["facts", "jsonl"],
    ["facts-csv", "csv"],
  ])("of %s is refused, and so is one of its files", async (output, extension) => {
    await job(output, { output });
    const file = path(`${output}/part-000002.${extension}`);
    for (const [args, input] of [[[path(output)]], [[file]], [[], readFileSync(file)]])
      expect(count("{lemma:casa}", args, input)).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining("this holds facts"),
      });
  });
});
