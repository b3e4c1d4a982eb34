/** Several threads give just what one parser gives, in `parse`, in `corpus` and in the server. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { serve } from "@hondo/server";
import { parseCorpus } from "@hondo/server/corpus";
import { conlluWriter } from "@hondo/treebank/internal";
import { expect, test, vi } from "vitest";
import { all, HONDO, hondo, scratch } from "./support.js";

const path = scratch();
const sentence = (i) =>
  `La vecina ${i} vendió la casa del Sr. Ruiz${i % 7 ? "." : ":"} ¿Quién la compró?${i % 50 ? " " : "\u00a0"}`;
/** Spaces make it long enough for threads, and cost little to parse. */
const LINES = Array.from({ length: 900 }, (_, i) => sentence(i) + " ".repeat(240));
const INPUTS = {
  text: LINES.join("\n"),
  lines: LINES.join("\n\n"),
  csv: `id,text\n${LINES.map((line, i) => `r${i},${line}`).join("\n")}`,
};
const parser = await load("es", { layers: ["dep"] });
const parse = (threads, args, input) => hondo(["parse", "--layers", "dep", "--threads", threads, ...args], input);

/** What a command prints, and how many threads it started. */
function watched(args, input) {
  const spy = 'data:text/javascript,process.on("worker", () => console.error("thread"))';
  const options = { input, encoding: "utf8", maxBuffer: 1 << 28 };
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", spy, HONDO, ...args], options);
  return { stdout, threads: stderr.match(/^thread$/gm)?.length ?? 0 };
}

test.each(Object.keys(INPUTS))("parse gives the library's sentences for %s", async (input) => {
  const stdout = (await all(parser.parseStream(INPUTS[input], { input }))).map(conlluWriter()).join("");
  const args = ["parse", "--layers", "dep", "--input", input, "--threads"];
  writeFileSync(path(input), INPUTS[input]);
  expect(watched([...args, "1", path(input)])).toEqual({ stdout, threads: 0 });
  expect(watched([...args, "3", path(input)])).toEqual({ stdout, threads: 3 });
  expect(watched([...args, "2"], INPUTS[input])).toEqual({ stdout, threads: 2 });
});

test("a short input starts no thread", () => {
  expect(watched(["parse", "--threads", "2", "--text", "Ya."]).threads).toBe(0);
});

test("a fault or a warning on a thread names its line, after all that came before it", () => {
  writeFileSync(path("bad"), [...LINES, "la ".repeat(600), "Nunca llega."].join("\n"));
  const { status, stdout, stderr } = parse("2", ["--input", "tokens", path("bad")]);
  expect([status, stdout.match(/^# sent_id/gm).length]).toEqual([1, LINES.length]);
  expect(stderr).toMatch(/^hondo: .*bad:901: the sentence has 600 words/);
  expect(parse("2", ["--input", "lines", path("bad")]).stderr).toMatch(/^hondo: warning: .*bad:901: a run of text/);
});

test("a thread's refusal of an option is the command's", () => {
  writeFileSync(path("long"), INPUTS.text);
  const { status, stderr } = hondo(["parse", "--threads", "2", "--model", "en", "--layers", "hpsg", path("long")]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^hondo: [^\n]*"hpsg"[^\n]*\n$/)]);
});

test("a busy server hands documents to threads, and answers as before", async () => {
  const server = await serve({ port: 0, log: false, models: { es: "es" }, threads: 2 });
  const answered = vi.fn();
  const watch = (worker) => worker.on("message", ({ value }) => value?.pieces && answered());
  process.on("worker", watch);
  const ask = async (body) => {
    const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(`${server.url}/v1/parse`, options);
    return [response.status, await response.json()];
  };
  try {
    const documents = await all(parser.parseMany(LINES));
    for (let round = 0; round < 30 && answered.mock.calls.length < 100; round++)
      expect(await ask({ texts: LINES, layers: ["dep"] })).toEqual([200, { documents }]);
    expect(answered.mock.calls.length).toBeGreaterThanOrEqual(100);
    const [status, { message }] = await ask({ texts: ["Ya.", "la ".repeat(600)], input: "tokens" });
    expect([status, message]).toEqual([400, expect.stringContaining("600 words")]);
  } finally {
    process.off("worker", watch);
    await server.close();
  }
});

test("a corpus job writes the same files on any number of threads", async () => {
  writeFileSync(path("corpus.txt"), new Array(3).fill(INPUTS.lines).join("\n\n"));
  const started = vi.fn();
  process.on("worker", started);
  const written = async (threads) => {
    const out = path(`job-${threads}`);
    await parseCorpus([path("corpus.txt")], { out, layers: ["dep"], threads });
    return readdirSync(out).flatMap((name) => (name.endsWith(".conllu") ? readFileSync(`${out}/${name}`, "utf8") : []));
  };
  const [alone, shared] = [await written(1), await written(2)];
  process.off("worker", started);
  expect([shared, started.mock.calls.length]).toEqual([alone, 2]);
  expect(alone.join("").match(/^# newdoc/gm)).toHaveLength(3 * LINES.length);
});

test("each word that a caller gets has features of its own", async () => {
  const [{ words }] = (await parser.parse("La casa y la casa.")).sentences;
  words[1].feats.Number = "Plur";
  expect(words[4].feats.Number).toBe("Sing");
});

test("a sentence's result does not depend on the words that the core remembers", async () => {
  const before = await parser.parse(sentence(1));
  await parser.parse(
    Array.from({ length: 4000 }, (_, i) => `z${(i + 4e4).toString(36).replace(/\d/g, "ñ")}${i % 9 ? "" : "."}`).join(
      " ",
    ),
  );
  expect(await parser.parse(sentence(1))).toEqual(before);
});
