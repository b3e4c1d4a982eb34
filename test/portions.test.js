/** Several threads give just what one parser gives, in `parse`, in `corpus` and in the server. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { serve } from "@hondo/server";
import { parseCorpus } from "@hondo/corpus-jobs";
import { conlluWriter } from "@hondo/treebank";
import { Piscina } from "piscina";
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
const parser = await load("es", { layers: ["dep"], threads: 1 });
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

test.each([
  ["markup", ["--input", "markdown", "--output", "json"], LINES.map((line) => `- *Ayer* &amp; ${line}`).join("\n")],
  ["a page", ["--input", "html", "--output", "json"], `<p>${LINES.join("<!-- nota --><b>Sí</b>.\n")}</p>`],
  ["auto", ["--model", "auto", "--input", "csv"], `${INPUTS.csv}\nr,The neighbour has sold the house and the garden.`],
  ["a grammar with its trace", ["--dep-parser", "rules", "--grammar", "es", "--trace"], INPUTS.text],
  ["a drawn page", ["--output", "html"], LINES.slice(0, 100).join(" ".repeat(3000))],
])("threads give the same for %s", (name, flags, text) => {
  writeFileSync(path(name), text);
  const run = (threads) => watched(["parse", "--layers", "dep", ...flags, "--threads", threads, path(name)]);
  const { stdout } = run("1");
  expect(stdout).toContain("vendió");
  expect(run("2")).toEqual({ stdout, threads: 2 });
});

test.each(["markdown", "html"])("the tokens of long %s keep their places", async (input) => {
  const text = LINES.map((line) => `<b>Ayer</b> &amp; ho&#121; ${line}`).join("\r\n");
  const tokens = (await parser.parse(text, { input })).sentences.flatMap((one) => one.tokens);
  expect(tokens.filter((token) => text.slice(token.start, token.end) !== token.text)).toEqual([]);
  expect(tokens.filter((token) => token.plain === "hoy")).toHaveLength(LINES.length);
});

test("threads read CoNLL-U, and a fault names its line or its sentence", async () => {
  const given = (await all(parser.parseStream(INPUTS.text))).map(conlluWriter()).join("");
  const run = (text) => {
    writeFileSync(path("given.conllu"), text);
    return parse("2", [path("given.conllu")]);
  };
  expect(run(given)).toMatchObject({ status: 0, stdout: given });
  const crlf = run(`${given}1\tMal\n`.replaceAll("\n", "\r\n"));
  expect(crlf).toMatchObject({ status: 1, stdout: given });
  expect(crlf.stderr).toContain(`given.conllu:${given.split("\n").length}: expected 10`);
  const long = Array.from({ length: 501 }, (_, i) => `${i + 1}\ta${"\t_".repeat(8)}\n`).join("");
  const number = given.match(/^# sent_id/gm).length + 1;
  expect(run(given + long).stderr).toContain(`given.conllu: sentence ${number}: the sentence has 501 words`);
});

test("threads search too, in the order of the files", () => {
  writeFileSync(path("a.txt"), INPUTS.text);
  writeFileSync(path("b.conllu"), parse("1", ["--text", "Ana vendió el piso."]).stdout);
  const files = ["a.txt", "b.conllu", "a.txt"].map((name) => path(name));
  const run = (threads) => watched(["search", "{lemma:vender} >obj {}", "--json", "--threads", threads, ...files]);
  const { stdout } = run("1");
  expect(stdout.split("\n")[LINES.length]).toContain("el piso");
  expect(run("2")).toEqual({ stdout, threads: 2 });
});

test.each([
  ["a name", "del Sr. Ruiz", {}],
  ["a plain word", "del Sr. Ruiz en primavera", {}],
  ["a name, after a user's abbreviation", "del senador. Ruiz", { abbreviations: ["senador."] }],
  ["a user's term", "de Punto final. Librería", { lexicon: [{ text: "Punto final. Librería", type: "ORG" }] }],
])("a text without blank lines is cut only where its sentences end, in %s", async (_, end, options) => {
  const texts = Array.from({ length: 1500 }, (_, i) => `La vecina ${i} vendió la casa ${end}.`);
  const { sentences } = await (await load("es", { layers: [], ...options })).parse(texts.join(" "));
  expect(sentences.map(({ text }) => text)).toEqual(texts);
});

test.each(["text", "lines"])("as %s, each forced cut in a run of many portions has its warning", async (input) => {
  const { sentences, warnings } = await parser.parse("la casa ".repeat(6000), { input });
  expect(warnings.map(({ offset }) => offset)).toEqual(sentences.slice(0, -1).map(({ end }) => end));
  expect(sentences.flatMap(({ words }) => words)).toHaveLength(12_000);
});

test("a busy server hands documents to threads, and answers as before", async () => {
  const server = await serve({ port: 0, log: false, models: { es: "es", en: "en" }, threads: 2 });
  const sent = vi.spyOn(Piscina.prototype, "run");
  const ask = async (body) => {
    const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(`${server.url}/v1/parse`, options);
    return [response.status, await response.json()];
  };
  try {
    const documents = await all(parser.parseMany(LINES));
    for (let round = 0; round < 30 && sent.mock.calls.length < 20; round++)
      expect(await ask({ texts: LINES, layers: ["dep"] })).toEqual([200, { documents }]);
    expect(sent.mock.calls.length).toBeGreaterThanOrEqual(20);
    const [status, { message }] = await ask({ texts: ["Ya.", "la ".repeat(600)], input: "tokens" });
    expect([status, message]).toEqual([400, expect.stringContaining("600 words")]);

    // The workers have not met this model, or these options.
    const text = "The neighbour has sold the house.";
    expect(await ask({ text, model: "en" })).toEqual([200, { documents: [await (await load("en")).parse(text)] }]);

    const costly = { input: "tokens", text: `${", ".repeat(500)}\n`.repeat(40) };
    const order = [ask(costly), ask(costly)].map((answer) => answer.then(() => "costly"));
    const before = sent.mock.calls.length;
    await vi.waitFor(() => expect(sent.mock.calls.length).toBeGreaterThanOrEqual(before + 4), 20_000);
    expect(await Promise.race([...order, ask({ text: "Sí." }).then(() => "short")])).toBe("short");
    await Promise.all(order);
  } finally {
    sent.mockRestore();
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
