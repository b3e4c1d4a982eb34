/** Follows CONTRIBUTING.md in a copy of the packages: adds its toy layer and its toy language, builds, and uses them. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatJsonLine, sentenceOf } from "@hondo/treebank";
import { beforeAll, expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const path = scratch();
const manual = readFileSync(join(ROOT, "CONTRIBUTING.md"), "utf8");
const PATH = `${join(ROOT, "node_modules/.bin")}:${process.env.PATH}`;
const touched = {};

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env: { ...process.env, PATH }, encoding: "utf8" });
  return status === 0 ? stdout : `failed: ${stdout}${stderr}`;
}
const hondo = (...args) => run(path(""), process.execPath, "packages/cli/bin/hondo.js", ...args);

function copyPackages() {
  mkdirSync(path("node_modules/@hondo"), { recursive: true });
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((one) => one !== "@hondo"))
    symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`));
  for (const name of readdirSync(join(ROOT, "packages")))
    symlinkSync(path(`packages/${name}`), path(`node_modules/@hondo/${name}`));
  const filter = (file) => !/\.safetensors$|CMakeFiles$/.test(file);
  for (const name of ["packages", "rolldown.config.js", "tsconfig.base.json"])
    cpSync(join(ROOT, name), path(name), { recursive: true, filter });
}

/** A `ts` block is a new file. In a `diff`, each added line goes after the kept line before it, or else first. */
function follow(heading) {
  const [section] = new RegExp(`^## ${heading}\\n[^]*?(?=^## )`, "m").exec(manual);
  for (const [, file, code] of section.matchAll(/^```ts (\S+)\n([^]*?)^```/gm)) {
    expect(existsSync(path(file)), file).toBe(false);
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), code);
  }
  return Array.from(section.matchAll(/^--- (\S+)\n((?:[ +].*\n)+)/gm), ([, file, changes]) => {
    const lines = readFileSync(path(file), "utf8").split("\n");
    let at = 0;
    for (const change of changes.trimEnd().split("\n")) {
      if (change.startsWith("+")) lines.splice(at++, 0, change.slice(1));
      else at = lines.indexOf(change.slice(1), at) + 1;
      expect(at, `${file}: ${change}`).toBeGreaterThan(0);
    }
    writeFileSync(path(file), lines.join("\n"));
    return file;
  });
}

function goldSentence(text) {
  const sentence = sentenceOf(text.split(" ").map((form) => ({ text: form })));
  const names = sentence.words.filter(({ form }) => /^(?:Ana|Petro)$/.test(form)).map(({ id }) => id);
  return { ...sentence, words: sentence.words.map((word) => ({ ...word, upos: "X" })), names };
}

beforeAll(() => {
  copyPackages();
  Object.assign(touched, { layer: follow("Adding a layer"), language: follow("Adding a language") });
  for (const name of ["sentence", "treebank", "languages", "entities", "render", "pipeline"]) {
    const { scripts } = JSON.parse(readFileSync(path(`packages/${name}/package.json`), "utf8"));
    expect(run(path(`packages/${name}`), "sh", "-c", scripts.build)).not.toContain("failed: ");
  }
  const gold = ["Ana vidas la maron .", "la hundo vidas Petro .", "Petro kaj Ana kantas ."].map(goldSentence);
  writeFileSync(path("gold.jsonl"), gold.map(formatJsonLine).join(""));
  expect(
    hondo(
      "train",
      "gold.jsonl",
      "--out",
      "toy.model",
      "--hidden",
      "8",
      "--layers",
      "1",
      "--epochs",
      "80",
      "--rate",
      "0.02",
    ),
  ).toBe("");
});

const parse = (text, ...more) => hondo("parse", "--model", "toy.model", "--text", text, ...more);

test("each touches at most six files that exist", () => {
  expect([touched.layer.length, touched.language.length]).toEqual([6, 1]);
});

test("the layer is learnt, and shows in the formats and the pictures", () => {
  const text = "Petro kaj Ana kantas.";
  expect(JSON.parse(parse(text, "--output", "json", "--layers", "names")).names).toEqual([1, 3]);
  expect(parse(text)).toContain("# names = [1,3]\n");
  expect(parse(text, "--output", "tree")).toMatch(/Names\nPetro\nAna\n/);
  expect(parse(text, "--output", "html")).toContain("<h3>Names</h3>");
});

test("the layer is in the flags and in OpenAPI, and is checked in files", () => {
  expect(hondo("parse", "--help")).toContain("tesniere,names,entities,coref>");
  const code =
    'import { describeApi } from "./packages/server/dist/http/openapi.js"; console.log(JSON.stringify(describeApi("", false)));';
  const { components, paths } = JSON.parse(run(path(""), process.execPath, "--input-type=module", "-e", code));
  expect(components.schemas.Sentence.properties.names.type).toBe("array");
  expect(paths["/v1/parse"].post.requestBody.content["application/json"].schema.properties.layers.items.enum).toContain(
    "names",
  );
  writeFileSync(path("bad.jsonl"), formatJsonLine({ ...goldSentence("Ana"), names: "Ana" }));
  expect(hondo("convert", "--from", "json", "--to", "conllu", "bad.jsonl")).toContain("bad.jsonl:1: sentence.names");
});

test("the language is recognised, and its rules tokenise", () => {
  const { words } = JSON.parse(parse("Prof. Ana vidas vaporŝipon.", "--output", "json", "--input", "lines"));
  expect(words.map(({ form }) => form)).toEqual(expect.arrayContaining(["Prof.", "vapor", "ŝipon"]));
});
