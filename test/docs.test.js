/**
 * The manual's examples. On each page the `js` blocks run as one program, which prints what follows each `// =>`. A `rules`
 * block is saved under its name, a `console` block prints what it shows, and an `sh` block succeeds. A block that names
 * another test is run there. Commands in the text have their flags checked.
 */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProgram } from "../packages/cli/dist/program.js";
import { blocksOf, fencesOf, PAGES } from "./manual.js";
import { freePort, start } from "./processes.js";
import { fixture, HONDO, ROOT, scratch } from "./support.js";

const path = scratch();
symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
const env = { ...process.env, PATH: dirname(HONDO) + delimiter + process.env.PATH };

/** The flags in a call such as `hondo deep run --out FILE` that its own command does not have. */
function unknownFlags(call) {
  const words = call.split(/\s+/).slice(1);
  const command = words.reduce(
    (one, word) => one.commands.find((child) => child.name() === word) ?? one,
    createProgram(),
  );
  const known = ["--help", ...command.options.map(({ long }) => long)];
  return words
    .filter((word) => word.startsWith("--") && !known.includes(word))
    .map((flag) => `${command.name()} ${flag}`);
}

/** The files that the examples suppose their reader to have. */
function writeReadersFiles(folder) {
  mkdirSync(join(folder, "articles"), { recursive: true });
  const drugs = ["aspirin", "ibuprofen"].map((drug) => [
    `Take ${drug} now.`,
    { entities: [[5, 5 + drug.length, "DRUG"]] },
  ]);
  writeFileSync(join(folder, "drugs.jsonl"), drugs.map((item) => JSON.stringify(item)).join("\n"));
  writeFileSync(join(folder, "articles/one.txt"), "Ana vendió la casa.");
  writeFileSync(join(folder, "app.js"), 'import { load } from "@hondo/pipeline"; load("es");');
  for (const name of ["train.conllu", "dev.conllu"]) cpSync(fixture("two.conllu"), join(folder, name));
  for (const name of ["surface.conll", "deep.conll"]) cpSync(fixture(name), join(folder, name));
}

const isServer = ({ code }) => code.startsWith("hondo serve");

/** Starts the page's server, if it has one, and gives the port that stands for 8080. */
async function portOf(page) {
  const port = String(await freePort());
  for (const { code } of blocksOf(page, "sh").filter(isServer))
    await start(code.replace("8080", port).trim().split(" ").slice(1)).says(/http:/);
  return port;
}

const anchorsOf = (file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-"),
  );

test("a flag counts only for its own command", () => {
  expect(unknownFlags("hondo deep run --model es --port 1")).toEqual(["run --port"]);
});

describe.each(PAGES)("%s", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  const cwd = path(page.replaceAll("/", "-"));
  const run = (...command) => spawnSync(command[0], command.slice(1), { cwd, env, encoding: "utf8" });
  writeReadersFiles(cwd);
  for (const { name, code } of blocksOf(page, "rules")) writeFileSync(join(cwd, name), code);

  test("has links and flags that exist", () => {
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = join(ROOT, file === "" ? page : join(dirname(page), file));
      return !existsSync(target) || (anchor !== "" && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
    const calls = text.replaceAll("\\\n", " ").match(/(?<=^|[`$] ?|npx )hondo [^`|#;\n]*/gm) ?? [];
    expect(calls.flatMap(unknownFlags)).toEqual([]);
  });

  test("has no example that nothing runs", () => {
    const isRun = ({ kind, name }) =>
      name.endsWith(".test.js")
        ? readFileSync(join(ROOT, "test", name), "utf8").includes(`"${page}"`)
        : ["js", "sh", "console", "rules", "text"].includes(kind) || page === "CONTRIBUTING.md";
    expect(fencesOf(page).filter((fence) => !isRun(fence))).toEqual([]);
  });

  test.each(blocksOf(page, "sh").filter((block) => block.name === "" && !isServer(block)))(
    "has commands that succeed, %#",
    ({ code }) => {
      const { status, stderr } = run("bash", "-ec", code);
      expect(status, stderr).toBe(0);
    },
  );

  const code = blocksOf(page, "js")
    .map((block) => block.code)
    .join("");
  if (code !== "")
    test("has code that prints what it says", () => {
      const { stdout, stderr } = run(process.execPath, "--input-type=module", "-e", code);
      expect(stderr + stdout).toBe(code.match(/(?<=\/\/ => ).*\n/g).join(""));
    });

  test.each(blocksOf(page, "console").map((block) => block.code))(
    "has commands that print what it shows, %#",
    async (shown) => {
      const block = shown.replaceAll("8080", await portOf(page));
      const commands = block.match(/(?<=^\$ ).*/gm);
      const found = commands.map((command) => `$ ${command}\n${run("bash", "-c", `exec 2>&1; ${command}`).stdout}`);
      const plain = (lines) => lines.replace(/[ \t]+/g, " ").replace(/\s*\n/g, "\n");
      expect(plain(found.join(""))).toBe(plain(block));
    },
  );
});
