import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture, hondo, ROOT, scratch } from "./support.js";

const path = scratch();
const two = fixture("two.conllu");
const rows = (conllu) =>
  conllu
    .split("\n")
    .filter((line) => /^\d+\t/.test(line))
    .map((line) => line.split("\t"));

test("parse reads --text, a file and standard input alike", () => {
  const text = "Vengo del  mar.\nLlueve.";
  writeFileSync(path("text.txt"), text);
  const { stdout, stderr, status } = hondo(["parse", "--text", text]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^# sent_id = 1\n# text = Vengo del mar\.\n# hpsg = \(head_punct .*\n# roles = \[/);
  expect(stdout).toContain("2-3\tdel\t_\t_\t_\t_\t_\t_\t_\tSpacesAfter=\\s\\s\n");
  expect(hondo(["parse", path("text.txt")]).stdout).toBe(stdout);
  expect(hondo(["parse"], text).stdout).toBe(stdout);
});

test("parse prints JSON, brackets and a drawing", () => {
  const output = (format) => hondo(["parse", "--output", format], "Hola 😀 amigo").stdout;
  expect(JSON.parse(output("json")).tokens[2]).toEqual({ text: "amigo", start: 8, end: 13, words: [3] });
  expect(output("brackets")).toMatch(/^\(.* amigo\)+\n$/);
  expect(output("tree")).toMatch(/Dependencies\n[^]*└─ [^]*HPSG\n/);
});

test("parse gives signs as matrices and as JSON", () => {
  const parse = (...flags) => hondo(["parse", "--text", "Ana come pan", ...flags]).stdout;
  expect(parse("--output", "avm")).toMatch(/ARG0 +⟨#\d Ana⟩/);
  const { sign, hpsgBest } = JSON.parse(parse("--output", "json", "--sign", "--n-best", "3"));
  expect(sign).toMatchObject({ type: "phrase", features: { RULE: "spec_head", VAL: { features: { SPEC: [] } } } });
  expect(hpsgBest).toHaveLength(3);
});

test("convert expands a given tree, or says where it does not unify", () => {
  const expand = (tree) => hondo(["convert", "--from", "brackets", "--to", "avm"], tree);
  expect(expand("(spec_head (d las) (n manzanas))").stdout).toContain("SPEC  ⟨#2 las⟩");
  expect(expand("(spec_head (d-x las) (n-x manzanas))")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('spec_head does not apply to "las manzanas" (words 1 to 2)'),
  });
});

test("parse keeps the words, comments and MISC of CoNLL-U, and its tags on request", () => {
  const given = readFileSync(two, "utf8").replace("venir\tVERB", "llegar\tX");
  const parse = (...flags) => hondo(["parse", "--input", "conllu", ...flags], given).stdout;
  const columns = (conllu, wanted) => rows(conllu).map((row) => wanted.map((column) => row[column]));
  const fresh = parse("--layers", "dep");
  expect(fresh).toContain("# a comment without a name\n");
  expect(columns(fresh, [0, 1, 9])).toEqual(columns(given, [0, 1, 9]));
  expect(rows(fresh)[0].slice(2, 4)).toEqual(["venir", "VERB"]);
  expect(columns(parse("--keep-tags"), [2, 3, 4, 5])).toEqual(columns(given, [2, 3, 4, 5]));
});

test("parse warns of a cut, and says nothing of an empty text", () => {
  expect(hondo(["parse", "--layers", "dep"], "uno ".repeat(300))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^hondo: warning: <stdin>:1: /),
  });
  expect(hondo(["parse"], " \n")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("parse prints the whole sentences before a fault, and no part of the faulty one", () => {
  const { status, stdout, stderr } = hondo(
    ["parse", "--input", "conllu"],
    readFileSync(two, "utf8").replace("\n4\tLuis", "\n4 Luis"),
  );
  expect([status, rows(stdout).length]).toEqual([1, 5]);
  expect(stderr).toMatch(/^hondo: <stdin>:16: expected 10 tab-separated columns, found 9\./);
});

test("a closed pipe ends quietly", () => {
  const input = "El niño come una manzana roja. ".repeat(3000);
  const run = spawnSync("bash", ["-o", "pipefail", "-c", "node_modules/.bin/hondo parse | head -n 1"], {
    cwd: ROOT,
    input,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stdout: "# sent_id = 1\n", stderr: "" });
});

test("convert, train and eval work together", () => {
  const converted = hondo(["convert", "--from", "ancora", "--to", "json", fixture("three.xml")]);
  expect(converted.stderr).toBe("hondo: converted 3 sentences, and skipped 0.\n");
  writeFileSync(path("gold.jsonl"), converted.stdout);
  const trained = hondo([
    "train",
    path("gold.jsonl"),
    "--dev",
    path("gold.jsonl"),
    "--out",
    path("model"),
    "--epochs",
    "2",
    "--hidden",
    "8",
  ]);
  expect(trained).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/parser \[.*%[^]*epoch 2: loss [^]* LAS \d.* L-SRL \d/),
  });
  const { scores } = JSON.parse(
    hondo(["eval", path("gold.jsonl"), "--model", path("model"), "--given", "units", "--json"]).stdout,
  );
  expect(scores["L-Cons"]).toMatchObject({ gold: 22, system: 22 });
  expect(hondo(["eval", path("gold.jsonl"), "--model", path("model"), "--hpsg-parser", "mlp"]).stdout).toMatch(
    /^Relative referents .*\n[^]*^Triple clitics +0$/m,
  );
  expect(hondo(["eval", two, two]).stdout).toMatch(/^LAS +100\.00 +100\.00 +100\.00$/m);
});

test("convert goes through JSON and back to the same bytes", () => {
  const json = hondo(["convert", "--from", "conllu", "--to", "json", two]).stdout;
  expect(hondo(["convert", "--from", "json", "--to", "conllu"], json).stdout).toBe(readFileSync(two, "utf8"));
});

test.each([
  [["parse", "missing.txt"], 1, "missing.txt: there is no such file"],
  [["parse", ROOT], 1, "this is a folder"],
  [["parse", "--model", two], 1, "this is not a Hondo model"],
  [["convert", "--from", "ancora", "--to", "json", two], 1, "malformed XML"],
  [["convert", "--from", "conllu", "--to", "brackets", two], 1, "brackets need an HPSG tree"],
  [["train", two, "--out", path("none"), "--resume"], 1, "no checkpoint to resume"],
  [["train", two, "--out", two], 2, "is an input too"],
  [["train", two, "--out", path("none"), "--epochs", "0"], 2, "epochs must be"],
  [["parse", "--output", "pdf"], 2, "Allowed choices are conllu, conll09"],
  [["parse", "--layers", "colour"], 2, "Choose from: dep, hpsg, srl"],
  [["parse", "--threads", "many"], 2, "must be a number"],
  [["parse", "--keep-tags"], 2, "needs --input conllu"],
  [["dance"], 2, "unknown command"],
])("refusal %# has its status and message", (args, status, message) => {
  expect(hondo(args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});
