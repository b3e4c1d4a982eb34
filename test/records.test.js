/** What the output says of a sentence's origin: the rest of its row, its id and its file. */
import { readFileSync, writeFileSync } from "node:fs";
import { hondoPlugin } from "@hondo/server";
import { parse as parseCsv } from "csv-parse/sync";
import Fastify from "fastify";
import { afterAll, describe, expect, test } from "vitest";
import { hondo, linesOf, scratch } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const app = await Fastify().register(hondoPlugin, { models: { es: "es" } });
afterAll(() => app.close());
const post = async (body) => (await app.inject({ method: "POST", url: "/v1/parse", body })).body;

const RECORDS_IN = {
  json: (text) =>
    linesOf(text)
      .flatMap((line) => line.documents?.[0].sentences ?? line.sentences ?? line)
      .map(({ record }) => record),
  facts: (text) => linesOf(text).map(({ record }) => record),
  conllu: (text) => text.match(/(?<=^# record = ).*/gm).map((record) => JSON.parse(record)),
  "facts-csv": (text) => parseCsv(text, { bom: true, columns: true }).map(({ record }) => JSON.parse(record)),
};

describe.each(Object.entries(RECORDS_IN))(
  "a long field is written a few times, and the short ones always, in %s",
  (output, recordsIn) => {
    // The text is long enough for several portions.
    const COUNT = 40;
    const row = {
      id: "a",
      text: `Ana vendió la casa.${" ".repeat(1000)}`.repeat(COUNT),
      page: "x".repeat(110_000),
      n: "5",
    };
    const whole = { id: "a", page: row.page, n: "5" };
    const expected = [whole, whole, ...Array(COUNT - 2).fill({ id: "a", n: "5" })];
    const csv = `${Object.keys(row)}\n${Object.values(row)}\n`;

    test("by the command", () => {
      const { stdout } = hondo(["parse", "--input", "csv", "--output", output], `${csv}${Object.values(row)}`);
      expect(recordsIn(stdout)).toEqual([...expected, ...expected]);
    });

    test("by the server", async () => {
      expect(recordsIn(await post({ input: "csv", text: csv, output }))).toEqual(expected);
    });

    test("by a corpus job", () => {
      hondo(["corpus", write("row.csv", csv), "--output", output, "--out", path(output)]);
      const extension = { conllu: "conllu", "facts-csv": "csv" }[output] ?? "jsonl";
      expect(recordsIn(readFileSync(path(`${output}/part-000001.${extension}`), "utf8"))).toEqual(expected);
    });
  },
);

test("a search repeats a long field no more", () => {
  const row = { text: "Ana vendió la casa. ".repeat(5), page: "x".repeat(300_000), n: 5 };
  const { stdout } = hondo(["search", "{upos:/NOUN|PROPN/}", "--json", "--input", "jsonl"], JSON.stringify(row));
  expect(RECORDS_IN.facts(stdout)).toEqual([{ page: row.page, n: 5 }, ...Array(9).fill({ n: 5 })]);
});

test("an id that is a string stays one, though a nested id has the same digits as a number", () => {
  const file = write("nested.jsonl", '{"id":"7","text":"Sí.","user":{"id":7}}\n');
  hondo(["corpus", file, "--layers", "dep", "--output", "json", "--out", path("nested")]);
  expect(JSON.parse(readFileSync(path("nested/part-000001.jsonl"), "utf8")).id).toBe("7");
});

test("a blank id is none", async () => {
  const idsIn = (text) => text.match(/(?<=^# sent_id = ).*/gm);
  const file = write("blank.jsonl", '{"id":"","text":"Sí."}\n{"id":" ","text":"No."}\n');
  expect(idsIn(hondo(["parse", file, "--layers", "dep"]).stdout)).toEqual(["1", "2"]);
  expect(idsIn(await post({ input: "jsonl", text: '{"id":"","text":"Sí."}', output: "conllu" }))).toEqual(["1"]);
  hondo(["corpus", file, "--layers", "dep", "--output", "conllu", "--out", path("blank")]);
  expect(idsIn(readFileSync(path("blank/part-000001.conllu"), "utf8"))).toEqual(["blank.jsonl:1-1", "blank.jsonl:2-1"]);
});

test("facts name their file", () => {
  const files = [write("a.txt", "Ana vendió la casa."), write("b.jsonl", '{"id":1,"text":"Luis compró pan."}')];
  const filesIn = (text) => linesOf(text).map(({ file }) => file);
  expect(filesIn(hondo(["parse", ...files, "--output", "facts"]).stdout)).toEqual(files);
  const table = parseCsv(hondo(["parse", ...files, "--output", "facts-csv"]).stdout, { bom: true, columns: true });
  expect(table.map(({ file }) => file)).toEqual(files);
  hondo(["corpus", ...files, "--output", "facts", "--out", path("named")]);
  expect(filesIn(readFileSync(path("named/part-000001.jsonl"), "utf8"))).toEqual(["a.txt", "b.jsonl"]);
  const parsed = hondo(["parse", files[0], "--output", "json"]).stdout;
  const copies = [write("c.jsonl", parsed), write("d.jsonl", parsed)];
  expect(filesIn(hondo(["convert", ...copies, "--from", "json", "--to", "facts"]).stdout)).toEqual(copies);
});
