/** The coref layer, on a model that learns it here from generated stories. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { facts, load, triples } from "@hondo/pipeline";
import { drawPictures } from "@hondo/render";
import { search } from "@hondo/search";
import { serve } from "@hondo/server";
import { parseCorpus } from "@hondo/server/corpus";
import { readConllu } from "@hondo/treebank";
import { beforeAll, describe, expect, test } from "vitest";
import { data, needing } from "./corpora.js";
import { stories } from "./stories.js";
import { all, hasWasm, hondo, linesOf, onPath, scratch } from "./support.js";

const path = scratch();
const model = path("linking.safetensors");
const TEXT = "Rosa Quintana visitó a Mario Luque. Ella compró una moto. Perdió un anillo.\n\nLuque vendió un cuadro.";
let parser;

function run(...args) {
  const { stdout, stderr, status } = hondo([...args, "--model", model]);
  expect(status, stderr).toBe(0);
  return stdout;
}
const file = (name, text) => (writeFileSync(path(name), text), path(name));
const referents = (sentences) =>
  sentences.flatMap(({ mentions }) => mentions.flatMap(({ refersTo }) => refersTo?.text ?? []));

beforeAll(async () => {
  const gold = file("gold.conllu", stories(150));
  const flags = ["--base", "es", "--parts", "coref", "--batch-words", "100", "--epochs", "8", "--out", model];
  const { status, stderr } = hondo(["train", gold, ...flags]);
  expect(status, stderr).toBe(0);
  parser = await load(model, { layers: ["dep", "coref"] });
});

test("hondo eval scores what hondo train has taught, with the words given and from raw text", () => {
  const gold = file("test.conllu", stories(30, 2));
  for (const given of ["words", "text"])
    expect(JSON.parse(run("eval", gold, "--given", given, "--json")).coreference.CoNLL.f1).toBeGreaterThan(90);
  expect(run("eval", gold)).toMatch(/^CoNLL +[\d.]+ +[\d.]+ +[\d.]+$/m);
});

test("a pronoun, a null subject and a surname refer to the name, across sentences and paragraphs", async () => {
  const { sentences } = await parser.parse(TEXT);
  const rosa = { text: "Rosa Quintana", start: 0, end: 13 };
  expect(sentences.map(({ mentions }) => mentions[0])).toMatchObject([
    { chain: 1, words: [1, 2], head: 1, start: 0, end: 13 },
    { chain: 1, words: [1], refersTo: rosa },
    { chain: 1, words: [], verb: 1, refersTo: rosa },
    { chain: 2, refersTo: { text: "Mario Luque" } },
  ]);
  expect(sentences[0]).not.toHaveProperty("entities");
  expect(facts(sentences[2])[0].args[0]).toMatchObject({ text: "", person: "3", refersTo: rosa });
  expect(triples(sentences[2])).toMatchObject([{ subject: { text: "", refersTo: rosa }, relation: "perder" }]);
});

test("facts and triples turn the layer on, and a graph's rows go by the best mention", () => {
  const rows = run("parse", "--layers", "dep", "--output", "triples-csv", "--text", TEXT).split("\r\n").slice(1, -1);
  expect(rows.map((row) => row.split(",").slice(0, 2).join())).toEqual([
    "Rosa Quintana,visitar",
    "Rosa Quintana,comprar",
    "Rosa Quintana,perder",
    "Mario Luque,vender",
  ]);
  expect(rows[1]).toContain(",Ella,");
  expect(run("parse", "--output", "facts-csv", "--text", TEXT)).toContain("arg0: Rosa Quintana\r\n");
});

test("CoNLL-U has the layer only if it is asked for, and gives back its mentions", async () => {
  expect(run("parse", "--text", TEXT)).not.toContain("Entity=");
  const read = await all(readConllu(run("parse", "--layers", "dep,coref", "--text", TEXT)));
  const shapes = (sentences) =>
    sentences.map(({ mentions }) => mentions.map(({ chain, words, head, verb }) => [chain, words, head, verb]));
  expect(shapes(read)).toEqual(shapes((await parser.parse(TEXT)).sentences));
});

test("a new parse without the layer keeps the given mentions, null subjects included", async () => {
  const given = stories(5);
  const parsed = run("parse", "--input", "conllu", "--layers", "dep", file("again.conllu", given));
  const [before, after] = await Promise.all([given, parsed].map((text) => all(readConllu(text))));
  expect(after.map(({ mentions }) => mentions)).toEqual(before.map(({ mentions }) => mentions));
  expect(parsed).toContain("0.1\t");
});

test("a first person refers to nobody, unless the speaker is named", async () => {
  expect(referents((await parser.parse("Rosa Quintana llegó. Compré una moto.")).sentences)).toEqual([]);
  const cues =
    "WEBVTT\n\n00:01.000 --> 00:02.000\n<v Rosa>Compré una moto.\n\n00:03.000 --> 00:04.000\n<v Mario>Yo no.\n";
  expect(referents((await parser.parse(cues, { input: "vtt" })).sentences)).toEqual(["Rosa", "Mario"]);
});

test("two people with one surname stay apart", async () => {
  const text = "Sergio Nieto encontró una mesa. Él vendió un coche. Luis Nieto esperó a Marta Robles.";
  const [first, , last] = (await parser.parse(text)).sentences.map(({ mentions }) => mentions[0]);
  expect(last.chain).not.toBe(first.chain);
});

test("a verb's object pronoun is not its own subject", async () => {
  const text = "Luis saludó a un vecino. Lo invitó a cenar. Le regaló un libro. Después lo llamó.";
  const { sentences } = await (await load("es")).parse(text);
  for (const { mentions, words } of sentences.slice(1)) {
    const subject = mentions.find(({ verb }) => verb);
    expect(mentions.find(({ head }) => words[head - 1]?.upos === "PRON").chain).not.toBe(subject.chain);
  }
});

test("a Chinese name joins a chain, and only a pronoun refers to it", async () => {
  const { sentences } = await (await load("zh")).parse("约翰·史密斯出生于伦敦。史密斯后来成为律师。他在1990年去世。");
  expect(sentences.map(({ mentions: [first] }) => [first.chain, first.refersTo?.text])).toEqual([
    [1, undefined],
    [1, undefined],
    [1, "约翰·史密斯"],
  ]);
});

test("in markup, what a mention refers to has its place in the source", async () => {
  const html = "<p><b>Rosa Quintana</b> visitó a Mario Luque.</p><p>Ella compró una moto.</p>";
  const { refersTo } = (await parser.parse(html, { input: "html" })).sentences[1].mentions[0];
  expect([refersTo.text, html.slice(refersTo.start, refersTo.end)]).toEqual(["Rosa Quintana", "Rosa Quintana"]);
});

describe("no chain leaves its document", () => {
  const TEXTS = ["Rosa Quintana visitó a Mario Luque.", "Ella compró una moto."];
  const firstChains = (output) => linesOf(output).map(({ mentions: [{ chain, refersTo }] }) => [chain, refersTo]);
  const APART = [
    [1, undefined],
    [1, undefined],
  ];

  test("of files and of rows", () => {
    const files = TEXTS.map((text, i) => file(`${i}.txt`, text));
    const table = file("rows.csv", `text\n${TEXTS.join("\n")}\n`);
    for (const inputs of [files, [table]]) {
      expect(firstChains(run("parse", ...inputs, "--output", "json"))).toEqual(APART);
      const ids = run("parse", ...inputs, "--layers", "dep,coref").match(/(?<=\()[\w.]+/g);
      expect(new Set(ids).size).toBe(4);
    }
  });

  test("of newdoc", () => {
    const [first, second] = TEXTS.map((text) => run("parse", "--layers", "dep", "--text", text));
    const parsed = (text) => run("parse", "--input", "conllu", "--output", "json", file("given.conllu", text));
    expect(firstChains(parsed(`${first}# newdoc\n${second}`))).toEqual(APART);
    expect(firstChains(parsed(first + second))[1][1].text).toBe("Rosa Quintana");
  });
});

describe("a text of many portions", () => {
  const FILLER = "El tren llegó tarde a la estación. ".repeat(900);
  let long;
  beforeAll(async () => {
    const told = (await all(readConllu(stories(1500, 3)))).map(({ text }) => text).join(" ");
    long = file("long.txt", `${TEXT}\n\n${told}\n\n${FILLER}Quintana pintó un muro.`);
  });

  test.each(["triples", "conllu", "json"])("gives the same %s on one thread and on workers", (output) => {
    const [alone, together] = ["1", "3"].map((threads) =>
      run("parse", long, "--layers", "dep,entities,coref", "--output", output, "--threads", threads),
    );
    expect(together === alone).toBe(true);
    expect(alone.length).toBeGreaterThan(1_000_000);
  });

  test("gives the library the same, however it is cut, and links a name over any distance", async () => {
    const text = readFileSync(long, "utf8");
    const { sentences } = await (await load(model, { layers: ["coref"], threads: 2 })).parse(text);
    expect(sentences.at(-1).mentions[0]).toMatchObject({ chain: 1, refersTo: { text: "Rosa Quintana", start: 0 } });
    const some = sentences.slice(0, 400);
    async function* slowly() {
      for (const sentence of some) yield await new Promise((resolve) => setImmediate(resolve, sentence));
    }
    const chains = (parsed) => parsed.map(({ mentions }) => mentions.map(({ chain }) => chain));
    expect(chains(await all(parser.annotate(slowly())))).toEqual(chains(some));
  });
});

test.each(["js", "tfjs", ...(hasWasm ? ["wasm"] : [])])("%s gives the chains that native gives", async (backend) => {
  const text = (await all(readConllu(stories(3, 4)))).map((sentence) => sentence.text).join(" ");
  const other = await load(model, { layers: ["dep", "coref"], backend });
  const [own, theirs] = await Promise.all(
    [parser, other].map(async (one) => (await one.parse(text)).sentences.flatMap(({ mentions }) => mentions)),
  );
  expect(theirs.map(({ chain, refersTo }) => [chain, refersTo])).toEqual(
    own.map(({ chain, refersTo }) => [chain, refersTo]),
  );
  if (backend !== "tfjs") theirs.forEach(({ score = 0 }, i) => expect(score).toBeCloseTo(own[i].score ?? 0, 2));
});

test("search and the pictures know the layer", async () => {
  const { sentences } = await parser.parse(TEXT);
  expect(await all(search("{lemma:comprar} >nsubj {refersTo:/Rosa.*/;chain:1}", sentences))).toHaveLength(1);
  const found = run("search", "{} >arg0 {refersTo:/Rosa.*/}", "--over", "roles", "--text", TEXT);
  expect(found.trim().split("\n")).toHaveLength(2);
  expect(drawPictures(sentences[1]).find(({ picture }) => picture === "coref").svg).toContain("1 = Rosa Quintana");
  expect(run("parse", "--output", "tree", "--text", TEXT)).toMatch(/∅ +1 = Rosa Quintana/);
});

test("the server and a corpus job give it", async () => {
  const server = await serve({ models: [model], port: 0, threads: 1 });
  try {
    const body = JSON.stringify({ texts: [TEXT, "Ella compró una moto."], output: "triples" });
    const answer = await fetch(`${server.url}/v1/parse`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const subjects = linesOf(await answer.text()).map(({ subject }) => subject.refersTo?.text);
    expect(subjects).toEqual([undefined, "Rosa Quintana", "Rosa Quintana", "Mario Luque", undefined]);
  } finally {
    await server.close();
  }
  const input = file("job.jsonl", `${JSON.stringify({ id: 1, text: TEXT })}\n`);
  await parseCorpus([input], { out: path("job"), model, output: "facts", layers: ["dep"], threads: 1 });
  const shards = readdirSync(path("job")).filter((name) => name.endsWith(".jsonl"));
  expect(shards.map((name) => readFileSync(path(`job/${name}`), "utf8")).join("")).toContain(
    '"refersTo":{"text":"Rosa Quintana"',
  );
});

test("training refuses a file without mentions, and a resized model loses the layer", async () => {
  const trees = file("trees.conllu", run("parse", "--layers", "dep", "--text", TEXT));
  const refusal = hondo(["train", trees, "--base", "es", "--parts", "coref", "--out", path("none")]);
  expect(refusal.stderr).toContain("coref needs documents with mentions");
  for (const [flags, isKept] of [
    [[], true],
    [["--hidden", "16"], false],
  ]) {
    const out = path(`further-${isKept}.safetensors`);
    expect(hondo(["train", trees, "--start", model, "--epochs", "1", "--out", out, ...flags]).status).toBe(0);
    expect((await load(out)).layers.includes("coref")).toBe(isKept);
  }
});

needing(["es-ancora-coref", "en-gum-coref", "corefud-scorer"], ["udapy", "udvalidate"])(
  "beside the official tools",
  () => {
    // The scorer needs the Python that has udapi.
    const python = join(dirname(onPath("udapi", "udapy") ?? ""), "python3");
    const someOf = (corpus) =>
      readFileSync(data(corpus, "dev.conllu"), "utf8")
        .split(/(?=# newdoc)/)
        .slice(0, 6)
        .join("");

    test.each(["es-ancora-coref", "en-gum-coref"])("the scores on %s are those of CorefUD's scorer", (corpus) => {
      const gold = file("key.conllu", someOf(corpus));
      const system = file("system.conllu", run("parse", gold, "--input", "conllu", "--layers", "dep,coref"));
      const scorer = [data("corefud-scorer", "corefud-scorer.py"), "-m", "muc", "bcub", "ceafe", "--", gold, system];
      const { stdout } = spawnSync(python, scorer, { encoding: "utf8" });
      const theirs = [...stdout.matchAll(/(?:Recall|Precision|F1): ([\d.]+)/g)].map(([, figure]) => Number(figure));
      const { coreference } = JSON.parse(hondo(["eval", gold, system, "--json"]).stdout);
      const ours = ["MUC", "B³", "CEAF-e"].flatMap((name) =>
        ["recall", "precision", "f1"].map((rate) => coreference[name][rate]),
      );
      expect(theirs).toEqual(ours.map((figure) => Number(figure.toFixed(2))));
      expect(theirs[0]).toBeGreaterThan(5);
    });

    test("UD's validator accepts the notation", () => {
      const table = file("valid.csv", `text\n"${TEXT}"\n"Dice que su madre y su tío son felices."\n`);
      const written = file("valid.conllu", run("parse", table, "--layers", "dep,coref"));
      const { status, stderr } = spawnSync("udvalidate", ["--lang", "es", "--coref", written], { encoding: "utf8" });
      expect(status, stderr).toBe(0);
    });
  },
);
