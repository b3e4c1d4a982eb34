/**
 * The manual's examples. On each page the `js` blocks run as one program, which prints what follows each `// =>`. A `rules`
 * block is saved under its name, and a `console` block runs and prints what it shows. The `sh` blocks need the reader's own
 * files, so only their flags are checked, as are those of commands in the text.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProgram } from "../packages/cli/dist/program.js";
import { blocksOf, PAGES } from "./manual.js";
import { HONDO, ROOT, scratch } from "./support.js";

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
  mkdirSync(cwd);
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
    (block) => {
      const commands = block.match(/(?<=^\$ ).*/gm);
      const found = commands.map((command) => `$ ${command}\n${run("bash", "-c", `exec 2>&1; ${command}`).stdout}`);
      const plain = (lines) => lines.replace(/[ \t]+/g, " ").replace(/\s*\n/g, "\n");
      expect(plain(found.join(""))).toBe(plain(block));
    },
  );
});
