/** Values on their way through files, threads, commands, corpus jobs and the server. */
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { serve } from "@hondo/server";
import { parseCorpus } from "@hondo/server/corpus";
import { evaluate, formatConllu, readConllu } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { post } from "../packages/server/test/client.js";
import { all, hondo, HONDO, scratch } from "./support.js";

const path = scratch();
const TEXT = "Ana pagó ayer $1,250, un 12,5 % más que el 15 de marzo de 2023.";
const OPTIONS = { layers: ["entities"], locale: "es-MX", today: "2024-03-01" };
const FLAGS = ["--layers", "entities", "--locale", "es-MX", "--today", "2024-03-01"];
const VALUES = ["2024-02-29", { amount: 1250, currency: "MXN" }, 12.5, "2023-03-15"];

const valuesIn = ({ entities }) => entities.flatMap(({ value }) => value ?? []);
const [sentence] = (await (await load("es", OPTIONS)).parse(TEXT)).sentences;

describe("in CoNLL-U", () => {
  test("values are in MISC, and read back whole", async () => {
    const text = formatConllu(sentence);
    expect(text).toContain("NE=B-MONEY|NEAmount=1250|NECurrency=MXN");
    const [read] = await all(readConllu(text));
    expect([valuesIn(read), read.entities, formatConllu(read)]).toEqual([VALUES, sentence.entities, text]);
  });

  test("a value that is gone leaves no mark", async () => {
    const [read] = await all(readConllu(formatConllu(sentence)));
    const entities = read.entities.map((entity) => ({ ...entity, value: undefined }));
    expect(formatConllu({ ...read, entities })).not.toMatch(/NE(?!Score)[A-Z][a-z]/);
  });
});

test("worker threads give the same values", async () => {
  const parser = await load("es", { ...OPTIONS, threads: 2 });
  const documents = await all(parser.parseMany(Array(600).fill(TEXT)));
  expect(documents.map(({ sentences }) => valuesIn(sentences[0]))).toEqual(Array(600).fill(VALUES));
});

test.each(["Pacific/Kiritimati", "America/Adak"])("the command gives them in the time zone %s", (TZ) => {
  const env = { ...process.env, TZ, LC_ALL: "de_DE.UTF-8" };
  const json = execFileSync(HONDO, ["parse", ...FLAGS, "--output", "json", "--text", TEXT], { env });
  expect(valuesIn(JSON.parse(json))).toEqual(VALUES);
});

test("they are searched by type, drawn, and checked when JSON is read", () => {
  writeFileSync(path("one.jsonl"), `${JSON.stringify(sentence)}\n`);
  expect(hondo(["search", "--count", "{ner:PERCENT}", path("one.jsonl")]).stdout).toBe("2\n");
  expect(hondo(["parse", ...FLAGS, "--output", "svg", "--text", TEXT]).stdout).toContain("MONEY 1250 MXN");
  writeFileSync(path("bad.jsonl"), `${JSON.stringify(sentence).replace("2023-03-15", "Ides|March")}\n`);
  expect(hondo(["convert", "--from", "json", "--to", "conllu", path("bad.jsonl")]).stderr).toContain("expected a date");
});

test("a gold corpus is scored in its own types", async () => {
  const text = "Ana pagó 300 euros, el 5% del total, en 1998.";
  const parse = async (values) => (await (await load("es", { layers: ["entities"], values })).parse(text)).sentences;
  const [system, asAncora] = await Promise.all([parse(true), parse(false)]);
  const onlyNames = asAncora.map((one) => ({ ...one, entities: one.entities.filter(({ type }) => type === "PER") }));
  expect(evaluate(asAncora, system).scores.Entities).toMatchObject({ gold: 5, system: 5, correct: 5 });
  expect(evaluate(onlyNames, system).scores.Entities).toMatchObject({ gold: 1, system: 1, correct: 1 });
});

describe("a corpus job", () => {
  writeFileSync(path("corpus.txt"), `${TEXT}\n\n${TEXT}\n`);
  const run = (out, options) => parseCorpus([path("corpus.txt")], { out: path(out), shardSize: 5, ...options });

  test("stores its locale and its date, and goes on only with the same", async () => {
    await run("job", OPTIONS);
    const [read] = await all(readConllu(readFileSync(path("job/part-000002.conllu"), "utf8")));
    expect(valuesIn(read)).toEqual(VALUES);
    await expect(run("job", { ...OPTIONS, today: "2024-03-02" })).rejects.toThrow("differs in: analysis");
    await expect(run("other", { today: "soon" })).rejects.toThrow("today must be");
  });

  test("that began before there were values goes on without them", async () => {
    await run("old", { layers: ["entities"], values: false });
    const job = JSON.parse(readFileSync(path("old/job.json"), "utf8"));
    delete job.recipe.analysis.values;
    writeFileSync(path("old/job.json"), JSON.stringify(job));
    const shard = readFileSync(path("old/part-000002.conllu"), "utf8");
    rmSync(path("old/part-000002.conllu"));
    await run("old", { layers: ["entities"] });
    expect(readFileSync(path("old/part-000002.conllu"), "utf8")).toBe(shard);
    expect(shard).not.toContain("MONEY");
  });
});

test("the server takes a locale and a date from a request, or else from its own settings", async () => {
  const server = await serve({ port: 0, log: false, models: { es: "es" }, locale: "es-MX" });
  try {
    const parse = (options) => post(`${server.url}/v1/parse`, { text: TEXT, layers: ["entities"], ...options });
    const values = async (options) => valuesIn((await (await parse(options)).json()).documents[0].sentences[0]);
    expect(await values({ today: "2024-03-01" })).toEqual(VALUES);
    expect(await values({ locale: "es-AR" })).toEqual([{ amount: 1.25, currency: "ARS" }, 12.5, "2023-03-15"]);
    const refused = await parse({ today: "2024-13-01" });
    expect([refused.status, await refused.text()]).toEqual([400, expect.stringContaining("today must be")]);
    expect(await (await fetch(`${server.url}/openapi.json`)).text()).toMatch(/"amount".*"currency"/s);
  } finally {
    await server.close();
  }
});
