/** The same files through the command, a corpus job and the server; and text in another language than the model's. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { compileGrammar } from "@hondo/dependency";
import { load } from "@hondo/pipeline";
import { hondoPlugin } from "@hondo/server";
import { formatConllu } from "@hondo/treebank";
import Fastify from "fastify";
import { afterAll, describe, expect, test } from "vitest";
import { all, hondo, linesOf, scratch, sentenceFrom } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const FLAGS = ["--layers", "dep", "--output", "json"];
const parser = await load("es", { layers: ["dep"] });
const app = await Fastify().register(hondoPlugin, { models: { es: "es", en: "en" } });
afterAll(() => app.close());
const post = (body) => app.inject({ method: "POST", url: "/v1/parse", body: { layers: ["dep"], ...body } });

test.each([
  ["a.md", "markdown", "# Hotel\n\nEs **muy** cómodo."],
  ["a.mdx", "mdx", 'import A from "a";\n\n<A>Es muy cómodo.</A>'],
  ["a.HTML", "html", "<h1>Hotel</h1>Es muy c&oacute;modo."],
  ["a.srt.gz", "srt", "1\n00:00:01,000 --> 00:00:02,000\nEs muy\n\n2\n00:00:02,000 --> 00:00:03,000\ncómodo.\n"],
  ["a.vtt", "vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\nEs muy cómodo.\n"],
  ["a.csv", "csv", "n;Dice;nota\n1;Es cómodo. Volveré.;5\n2;No.;1\n", { textField: "dice", idField: "n" }],
  ["a.tsv", "tsv", "id\ttext\n1\tEs muy cómodo.\n"],
  ["a.jsonl", "jsonl", '{"dice": "Es cómodo.", "n": 3, "nota": 5}\n', { textField: "dice", idField: "n" }],
])("%s is read alike everywhere", async (name, input, text, fields) => {
  const file = write(name, name.endsWith(".gz") ? gzipSync(text) : text);
  const flags = [...FLAGS, ...(fields ? ["--text-field", fields.textField, "--id-field", fields.idField] : [])];
  const { sentences } = await parser.parse(text, { input, ...fields });
  expect(sentences.flatMap(({ words }) => words.map(({ form }) => form))).toContain("cómodo");
  expect(linesOf(hondo(["parse", file, ...flags]).stdout)).toEqual(sentences);
  expect(linesOf(hondo(["parse", "--input", input, ...flags], text).stdout)).toEqual(sentences);
  expect((await post({ text, input, ...fields })).json().documents[0].sentences).toEqual(sentences);
  expect(hondo(["corpus", file, ...flags, "--out", path(input)]).status).toBe(0);
  expect(linesOf(readFileSync(path(`${input}/part-000001.jsonl`), "utf8")).flatMap((one) => one.sentences)).toEqual(
    sentences.map((sentence) => ({ ...sentence, line: undefined, documentId: undefined })),
  );
});

test("a whole page can be asked for everywhere", async () => {
  const text = "<nav>Vuelve arriba</nav><p>Es cómodo.";
  const file = write("page.html", text);
  const { sentences } = await parser.parse(text, { input: "html", wholePage: true });
  expect(sentences.map((sentence) => sentence.text)).toEqual(["Vuelve arriba", "Es cómodo."]);
  expect(linesOf(hondo(["parse", file, "--whole-page", ...FLAGS]).stdout)).toEqual(sentences);
  expect((await post({ text, input: "html", wholePage: true })).json().documents[0].sentences).toEqual(sentences);
  hondo(["corpus", file, "--whole-page", ...FLAGS, "--out", path("page")]);
  expect(linesOf(readFileSync(path("page/part-000001.jsonl"), "utf8"))[0].sentences).toEqual(sentences);
  expect(hondo(["search", "{form:arriba}", file, "--whole-page"]).stdout).toContain("arriba");
});

test("--input text reads any file as prose, and a .conllu file keeps its words", () => {
  const file = write("b.conllu", formatConllu(sentenceFrom("Vengo//X del//X mar//X")));
  const formsOf = (...flags) =>
    linesOf(hondo(["parse", file, ...FLAGS, ...flags]).stdout).flatMap(({ words }) => words.map(({ form }) => form));
  expect(formsOf()).toEqual(["Vengo", "del", "mar"]);
  expect(formsOf("--input", "text")).toContain("#");
  expect(hondo(["corpus", file, "--out", path("treebank")])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("this is CoNLL-U"),
  });
});

test("in CoNLL-U each row is a document, with the rest of the row", () => {
  const { stdout } = hondo(["parse", "--input", "csv", "--layers", "dep"], "id,text\na 1,Hola. Adiós.\nb,Sí.");
  expect(stdout.match(/^# (?:newdoc|sent_id|record).*/gm).join("\n")).toBe(
    [
      "# newdoc id = a_1",
      "# sent_id = a_1-1",
      '# record = {"id":"a 1"}',
      "# sent_id = a_1-2",
      '# record = {"id":"a 1"}',
      "# newdoc id = b",
      "# sent_id = b-1",
      '# record = {"id":"b"}',
    ].join("\n"),
  );
});

test("a corpus job sets aside only a table's bad rows, and reads markup in its cells", () => {
  const bytes = Buffer.concat([
    Buffer.from("id,text\n1,<b>Sí</b>\n2,a,b\n3,"),
    Buffer.of(0xff),
    Buffer.from("\n4,No\n"),
  ]);
  expect(hondo(["corpus", write("c.csv", bytes), "--input", "html", ...FLAGS, "--out", path("rows")]).status).toBe(0);
  const [parsed, rejected] = ["", "rejected/"].map((folder) =>
    linesOf(readFileSync(path(`rows/${folder}part-000001.jsonl`), "utf8")),
  );
  expect(parsed.map(({ id, sentences }) => [id, sentences[0].text])).toEqual([
    ["1", "Sí"],
    ["4", "No"],
  ]);
  expect(rejected.map(({ line }) => line)).toEqual([3, 4]);
});

test("a corpus job reads a table as prose if --input says so", () => {
  hondo(["corpus", write("h.csv", "id,text\n1,Hola\n"), "--input", "lines", ...FLAGS, "--out", path("lines")]);
  const [{ sentences }] = linesOf(readFileSync(path("lines/part-000001.jsonl"), "utf8"));
  expect(sentences.map(({ text }) => text)).toEqual(["id,text", "1,Hola"]);
});

test("a job of version 1 goes on reading Markdown as prose", () => {
  const args = ["corpus", write("d.md", "# Hola\n"), ...FLAGS, "--out", path("old")];
  mkdirSync(path("old"));
  hondo([...args, "--input", "text"]);
  const [job, shard] = ["job.json", "part-000001.jsonl"].map((name) => readFileSync(path(`old/${name}`), "utf8"));
  write("old/job.json", JSON.stringify({ ...JSON.parse(job), version: 1 }));
  expect([hondo(args).status, readFileSync(path("old/part-000001.jsonl"), "utf8")]).toEqual([0, shard]);
});

describe("the wrong language", () => {
  const TEXTS = {
    es: "El hotel está cerca de la playa y es muy limpio.",
    en: "The hotel is near the beach and it is very clean.",
    pt: "O hotel fica perto da praia e não é muito caro.",
    zh: "这家酒店离海滩很近，而且非常干净。",
  };

  test.each(Object.keys(TEXTS))("the model %s names the right one, and is silent on its own", async (model) => {
    const own = await load(model, { layers: [] });
    for (const [language, text] of Object.entries(TEXTS)) {
      const { warnings = [] } = await own.parse(text);
      expect(warnings.map(({ message }) => /--model (\w+)/.exec(message)[1])).toEqual(
        language === model ? [] : [language],
      );
    }
  });

  test("the command warns once", () => {
    const files = ["e.txt", "f.txt"].map((name) => write(name, `${TEXTS.en}\n\n`.repeat(3)));
    for (const command of [["parse"], ["corpus", "--out", path("english")]])
      expect(hondo([...command, ...files, ...FLAGS]).stderr.match(/--model en/g)).toHaveLength(1);
  });

  test("auto gives each document its own model's analysis, and the layers that this has", async () => {
    const documents = await all((await load("auto", { layers: ["dep", "hpsg"] })).parseMany(Object.values(TEXTS)));
    for (const [i, [language, text]] of Object.entries(TEXTS).entries()) {
      const { sentences } = await (
        await load(language, { layers: language === "es" ? ["dep", "hpsg"] : ["dep"] })
      ).parse(text);
      expect(documents[i]).toEqual({ sentences: sentences.map((sentence) => ({ ...sentence, language })) });
    }
  });

  test("auto works on rows, on markup, in a corpus job and on the server", async () => {
    const languagesOf = (sentences) => sentences.map(({ language }) => language).join();
    const table = write("g.csv", `text\n${Object.values(TEXTS).join("\n")}`);
    const page = write("g.html", `<script>${"if (this) { return the; } ".repeat(200)}</script><p>${TEXTS.pt}`);
    expect(languagesOf(linesOf(hondo(["parse", table, page, "--model", "auto", ...FLAGS]).stdout))).toBe(
      "es,en,pt,zh,pt",
    );
    hondo(["corpus", table, "--model", "auto", ...FLAGS, "--out", path("auto")]);
    const shard = linesOf(readFileSync(path("auto/part-000001.jsonl"), "utf8"));
    expect(languagesOf(shard.flatMap(({ sentences }) => sentences))).toBe("es,en,pt,zh");
    const { documents } = (await post({ model: "auto", texts: [TEXTS.en, TEXTS.es] })).json();
    expect(languagesOf(documents.flatMap(({ sentences }) => sentences))).toBe("en,es");
  });

  test("auto says when it has no model for a text", async () => {
    const { warnings } = await (
      await load("auto")
    ).parse("Das Hotel liegt nicht weit vom Strand, und die Zimmer sind sehr sauber und ruhig.");
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"de", which has no model') }]);
  });
});

describe("tags from elsewhere", () => {
  const given = sentenceFrom("Ana//PROPN canta/cantar/VERB///Tense=Pres|Mood=Ind");

  test("a verb with a mood is finite for the rules, and its features stay as given", async () => {
    const grammar = await compileGrammar("nsubj: [PROPN] <- [VERB{VerbForm=Fin}]");
    expect((await grammar.parse([given.words]))[0].arcs[0]).toMatchObject({ head: 2, label: "nsubj" });
    const [found] = await all((await load("es")).annotate([given], { keepTags: true }));
    expect(found.words[1].feats).toEqual(given.words[1].feats);
  });

  test("FEATS are written in order", () => {
    expect(formatConllu(sentenceFrom("dos//NUM///NumType=Card|Number=Plur|Case=Nom"))).toContain(
      "Case=Nom|Number=Plur|NumType=Card",
    );
  });

  test("an empty grammar gets a warning", () => {
    const { stderr } = hondo([
      "parse",
      "--dep-parser",
      "rules",
      "--grammar",
      write("empty.rules", "# nada\n"),
      "--text",
      "Hola",
    ]);
    expect(stderr).toContain("empty.rules: the grammar has no rules");
  });
});
