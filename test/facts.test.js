/** Facts and search, from raw text to each kind of output. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { facts, load } from "@hondo/pipeline";
import { serve } from "@hondo/server";
import { parse as parseCsv } from "csv-parse/sync";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { parse } from "./cases.js";
import { hondo, ROOT, scratch } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const linesOf = (text) => text.split("\n").flatMap((line) => (line === "" ? [] : JSON.parse(line)));
const brief = ({ predicate, negated, modal, status }) =>
  [negated && "not", modal, predicate, status].filter(Boolean).join(" ");

test.each([
  ["es", "El socio no podrá ceder ni vender su parte.", ["not poder ceder asserted", "not poder vender asserted"]],
  ["es", "Dice que Ana miente.", ["decir asserted", "mentir reported"]],
  ["es", "¿Pagaste ya?", ["pagar asked"]],
  ["es", "No abras la puerta.", ["not abrir commanded"]],
  ["es", "Si llueve, cerramos.", ["llover supposed", "cerrar asserted"]],
  ["es", "Tienes que firmar.", ["tener que firmar asserted"]],
  ["es", "Derógase el artículo segundo.", ["derogar asserted"]],
  ["es", "Nadie vino.", ["not venir asserted"]],
  ["es", "Salió sin pagar.", ["salir asserted", "not pagar asserted"]],
  ["es", "No solo canta, sino que baila.", ["cantar asserted", "bailar asserted"]],
  ["en", "She said that he might not have sold the car.", ["say asserted", "not might sell reported"]],
  ["en", "The room wasn't clean.", ["not be asserted"]],
  ["pt", "O governo não aprovou a lei.", ["not aprovar asserted"]],
])("%s: %s", async (model, text, expected) => {
  expect((await parse(model, text)).flatMap(facts).map(brief)).toEqual(expected);
});

test("arguments have their text and offsets, and understood ones say how they were found", async () => {
  const text = "Hola. El juez decidió archivar la causa. Pagaron.";
  const [, archiving, paying] = (await parse("es", text)).flatMap(facts);
  expect(archiving.args).toMatchObject([{ role: "arg0", text: "El juez", via: "control" }, { text: "la causa" }]);
  for (const { text: own, start, end } of archiving.args) expect(text.slice(start, end)).toBe(own);
  expect(paying.args).toEqual([{ role: "arg0", theme: "agt", text: "", person: "3", number: "Plur" }]);
  const [bare] = (await (await load("es", { layers: ["dep"] })).parse(text)).sentences;
  expect(() => facts(bare)).toThrow("facts need the dep and srl layers.");
});

test("the command, the server and a corpus job give the same facts", async () => {
  const text = "La empresa no vendió el edificio.\n\nEl banco lo compró.";
  const expected = (await parse("es", text)).flatMap(facts);
  expect(expected[0]).toMatchObject({ predicate: "vender", negated: true, start: 14, end: 20 });
  expect(linesOf(hondo(["parse", "--layers", "dep", "--output", "facts"], text).stdout)).toMatchObject(expected);
  hondo(["corpus", write("sale.txt", text), "--output", "facts", "--out", path("facts")]);
  expect(linesOf(readFileSync(path("facts/part-000001.jsonl"), "utf8"))).toMatchObject(expected);
  const server = await serve({ port: 0, log: false, models: { es: "es" } });
  for (const [route, type, body] of [
    ["parse", "json", { text, output: "facts" }],
    ["stream?output=facts", "x-ndjson", { text }],
  ]) {
    const request = { method: "POST", headers: { "content-type": `application/${type}` }, body: JSON.stringify(body) };
    expect(linesOf(await (await fetch(`${server.url}/v1/${route}`, request)).text())).toMatchObject(expected);
  }
  await server.close();
});

test("in CSV, a user's text never becomes a formula", () => {
  const rows = ["=SUM(A1) vendió la casa.", "@ana compró pan;=1+1 y vino.", "-2 vecinos llegaron."].map((text) => ({
    id: "+1",
    text,
  }));
  const file = write("rows.jsonl", rows.map((row) => JSON.stringify(row)).join("\n"));
  hondo(["corpus", file, "--output", "facts-csv", "--out", path("table")]);
  for (const csv of [
    hondo(["parse", file, "--output", "facts-csv"]).stdout,
    readFileSync(path("table/part-000001.csv"), "utf8"),
  ]) {
    const table = parseCsv(csv, { bom: true, columns: true });
    expect(table.find(({ predicate }) => predicate === "vender")).toMatchObject({ id: "'+1", arg1: "la casa" });
    expect(table.flatMap(Object.values).filter((cell) => /(?:^|;)\s*[=+\-@]/.test(cell))).toEqual([]);
  }
});

describe("hondo search", () => {
  const TEXT = "El banco vendió la casa. El piso fue vendido por la empresa. Llueve.";
  const AGENT = ["{lemma:vender} >arg0 {}=who", "--over", "roles"];
  const agents = (args, input) =>
    linesOf(hondo(["search", ...AGENT, "--json", ...args], input).stdout).map(({ nodes }) => nodes.who.form);

  test("finds the agent of the active and of the passive, in raw text and in all that Hondo writes", () => {
    const file = write("text.txt", TEXT);
    expect(agents([file])).toEqual(["banco", "empresa"]);
    for (const output of ["conllu", "json"]) {
      hondo(["corpus", file, "--output", output, "--out", path(output)]);
      // A model that is not there shows that nothing is parsed again.
      expect(agents([path(output), "--model", "./none"])).toEqual(["banco", "empresa"]);
      expect(agents(["--model", "./none"], hondo(["parse", file, "--output", output]).stdout)).toEqual([
        "banco",
        "empresa",
      ]);
    }
  });

  test("adds a layer that a parsed file lacks, and says so", () => {
    const file = write("bare.conllu", hondo(["parse", "--layers", "dep"], TEXT).stdout);
    expect(hondo(["search", ...AGENT, "--count", file])).toMatchObject({
      stdout: "2\n",
      stderr: expect.stringContaining("no roles layer"),
    });
  });

  test("prints lines, or a coloured concordance without the text's own control codes", () => {
    expect(hondo(["search", "{} >obj {}=what"], TEXT).stdout).toBe("El banco vendió la casa.\twhat=casa\n");
    const { stdout } = hondo(["search", ...AGENT, "--color", "always"], TEXT.replace("piso", "piso\x07"));
    expect(
      stdout.split("\n", 2).map((line) => line.indexOf("\x1b[1;31mvendi") - (line.includes("El\x1b[32m") ? 9 : 0)),
    ).toEqual([30, 30]);
    expect(stdout).not.toContain("\x07");
  });

  test("refuses a bad pattern before it reads, and a damaged comment by its sentence", () => {
    expect(hondo(["search", "{} >obj", "missing.txt"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/column 8.*\n {2}\{\} >obj\n {9}\^/),
    });
    const damaged = write("damaged.conllu", hondo(["parse"], TEXT).stdout.replace('"predicate":3', '"predicate":30'));
    expect(hondo(["search", ...AGENT, damaged])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/damaged\.conllu.*El banco.*word 30/),
    });
  });
});

test("the layers that load is asked for show in the result's type", () => {
  const file = join(ROOT, "test/types.mts");
  const code = `import { load, type Layer, type Parser, type Sentence } from "@hondo/pipeline";
    const parser = await load("es", { layers: ["dep", "deep", "srl"] });
    const [sentence] = (await parser.parse("")).sentences;
    export const sure: number = sentence.deep.length + sentence.roles.length + sentence.words[0].head;
    export const old: [Parser, Sentence] = [parser, sentence];
    export const unasked = sentence.hpsg.rule;
    export const unknown = (await (await load("es", { layers: [] as Layer[] })).parse("")).sentences[0].deep.length;`;
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    skipLibCheck: true,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? code : readFile(name));
  const program = ts.createProgram([file], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect([...new Set(faults.map(({ start }) => code.slice(0, start).split("\n").length))]).toEqual([6, 7]);
});
