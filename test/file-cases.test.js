/** Files as users save them. Each case says what the parsed text must have and lack, or that the file must be refused. */
import { join } from "node:path";
import { expect, test } from "vitest";
import { casesOf } from "./cases.js";
import { hondo, linesOf, ROOT } from "./support.js";

const run = ({ file, flags }) => hondo(["parse", "--output", "json", ...flags, join(ROOT, "test/cases/files", file)]);
const cases = casesOf("files/files");

test.each(cases.filter(({ fails }) => fails))("$kind: $file is refused", (one) => {
  const { status, stderr } = run(one);
  expect([status, stderr.toLowerCase()]).toEqual([1, expect.stringContaining(one.fails.toLowerCase())]);
});

test.each(cases.filter(({ fails }) => !fails))("$kind: $file", (one) => {
  const { status, stdout } = run(one);
  expect(status).toBe(0);
  const sentences = linesOf(stdout);
  const text = sentences.map(({ text, plain = text }) => plain.replace(/\s+/g, " ")).join(" ");
  for (const words of one.has ?? []) expect(text).toContain(words);
  for (const words of one.lacks ?? []) expect(text).not.toContain(words);
  for (const words of one.once ?? []) expect(text.split(words)).toHaveLength(2);
  const languages = sentences.map(({ language }) => language);
  if (one.language) expect(new Set(languages)).toEqual(new Set([one.language]));
  if (one.languages) expect(languages).toEqual(one.languages);
});
