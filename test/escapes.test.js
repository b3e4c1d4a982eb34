/** No message passes on a code that a terminal would obey. */
import { writeFileSync } from "node:fs";
import { readConllu } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, hondo, scratch } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const CODES = "\x1b]0;title\x07\x9b2J\u202e";
const SPELT = String.raw`\u001b]0;title\u0007\u009b2J\u202e`;
const BAD_ID = `${CODES}\tYa\t_\t_\t_\t_\t0\troot\t_\t_\n`;

test("the library's error spells them out", async () => {
  await expect(all(readConllu(BAD_ID))).rejects.toThrow(`found "${SPELT}"`);
});

test.each([
  ["a line", () => ["parse", write("bad.conllu", BAD_ID)]],
  ["a table's header", () => ["parse", "--text-field", "body", write("bad.csv", `id,a${CODES}\n1,Ya viene.\n`)]],
  ["a missing file's name", () => ["parse", path(CODES)]],
  ["the place of a warning", () => ["parse", "--layers", "dep", write(`${CODES}.txt`, "mar ".repeat(250))]],
])("the command spells them out in %s", (_where, args) => {
  const { stderr } = hondo(args());
  expect(stderr).toContain(SPELT);
  expect(stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
});
