/** Files that earlier releases stored keep opening. */
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadTransducer } from "@hondo/deep";
import { dictionaryOf, readModel } from "@hondo/models";
import { load, train } from "@hondo/pipeline";
import { parseCorpus } from "@hondo/server/corpus";
import { readConllu, readDeepTreebank } from "@hondo/treebank";
import { expect, test, vi } from "vitest";
import { all, fixture, ROOT, scratch } from "./support.js";

const path = scratch();
const stored = (name) => fixture(`formats/${name}`);
const two = () => all(readConllu(readFileSync(fixture("two.conllu"), "utf8")));
const TEXT = "Vengo del mar.";

test("every version of every format that the manual lists has its fixture", () => {
  const rows = readFileSync(join(ROOT, "docs/formats.md"), "utf8").matchAll(
    /^\| `(?:hondo-(?:corpus-)?)?(\w+)` +\| (?:1 to |1, )?(\d) +\|/gm,
  );
  const listed = [...rows].flatMap(([, name, last]) => Array.from({ length: last }, (_, i) => `${name}-${i + 1}`));
  expect(new Set(readdirSync(stored("")).map((file) => file.split(".")[0]))).toEqual(new Set(listed));
});

test.each([
  [1, "graph"],
  [2, "graph"],
  [2, "transition"],
  [2, "beam"],
  [3, "graph"],
  [5, "graph"],
])("a model of version %i still parses as it learnt to, with %s", async (version, dep) => {
  const file = stored(`model-${version}.safetensors`);
  expect(readFileSync(file, "latin1")).toContain(`"format":"hondo-model","version":"${version}"`);
  const [{ words }] = (await (await load(file, { parsers: { dep } })).parse(TEXT)).sentences;
  expect(words.map(({ lemma, head, deprel }) => `${lemma} ${head} ${deprel}`)).toEqual([
    "venir 0 root",
    "de 4 case",
    "el 4 det",
    "mar 1 obl",
    ". 1 punct",
  ]);
});

test.each([1, 2, 3, 4, 5])(
  "a checkpoint of version %i still resumes, at the last of its 60 epochs",
  async (version) => {
    const out = path(`resumed-${version}`);
    cpSync(stored(`checkpoint-${version}.safetensors`), `${out}.checkpoint`);
    expect(readFileSync(`${out}.checkpoint`, "latin1")).toContain(`"format":"hondo-checkpoint","version":"${version}"`);
    const epochs = [];
    const recipe = { epochs: 60, hidden: 2, layers: 1, rate: 0.02, dropout: 0, threads: 1 };
    if (version === 5) recipe.dictionary = ["mares", "mar"].map((form) => ({ form, lemma: "mar", upos: "NOUN" }));
    await train({ sentences: await two(), ...recipe, out, resume: true, onEpoch: ({ epoch }) => epochs.push(epoch) });
    const [{ words }] = (await (await load(out)).parse(TEXT)).sentences;
    expect([epochs, words.map(({ head }) => head)]).toEqual([[60], [0, 4, 4, 1, 1]]);
  },
);

test("a model of version 5 still has its dictionary, and the type that it learnt from spans", async () => {
  const file = stored("model-5.safetensors");
  expect(dictionaryOf(await readModel(file)).readingsOf("mares")).toMatchObject([{ lemma: "mar" }]);
  expect((await (await load(file)).parse(TEXT)).sentences[0].entities).toMatchObject([{ type: "SEA", words: [4] }]);
});

test("a model of version 5 still links the mentions that it learnt to", async () => {
  const parser = await load(stored("model-5.coref.safetensors"));
  const { sentences } = await parser.parse(
    "Marta Olmedo visitó a Pedro Lama. Ella compró un coche. Él vendió una casa.",
  );
  expect(sentences.flatMap(({ mentions }) => mentions.map(({ chain }) => chain))).toEqual([1, 2, 1, 3, 2, 4]);
});

test("a grammar of version 1 still gives its arcs", async () => {
  const parser = await load("es", { parsers: { dep: "rules" }, grammar: stored("grammar-1.rules") });
  const [{ words, unattached }] = (await parser.parse("La niña y el gato han venido del mar.")).sentences;
  expect([parser.warnings, unattached, words.map(({ head }) => head)]).toEqual([
    [],
    [],
    [2, 7, 5, 5, 2, 7, 0, 10, 10, 7, 7],
  ]);
});

test("a transducer of version 1 still gives its trees", async () => {
  const gold = await readDeepTreebank(
    ...["surface.conll", "deep.conll"].map((name) => ({ source: readFileSync(fixture(name), "utf8") })),
  );
  const transducer = await loadTransducer(stored("transducer-1.safetensors"));
  expect(gold.map(({ words }) => transducer.transduce(words))).toEqual(gold.map(({ deep }) => deep));
});

test("a corpus job of version 1 still goes on where it stopped", async () => {
  cpSync(stored("job-1"), path("job"), { recursive: true });
  const summary = await parseCorpus([stored("job-1.txt")], {
    out: path("job"),
    model: stored("model-2.safetensors"),
    shardSize: 5,
  });
  expect([summary, readdirSync(path("job")).length]).toEqual([{ shards: 2, documents: 2, rejected: 0 }, 4]);
});

test("a corpus job of version 2 still goes on where it stopped", async () => {
  cpSync(stored("job-2"), path("job-2"), { recursive: true });
  const progress = [];
  const summary = await parseCorpus([stored("job-1.txt")], {
    out: path("job-2"),
    model: stored("model-2.safetensors"),
    shardSize: 5,
    onProgress: (one) => progress.push(one),
  });
  expect(summary).toEqual({ shards: 2, documents: 2, rejected: 0 });
  expect(progress.at(-1).resumedBytes).toBeGreaterThan(0);
});

test("a model of version 4 still parses on a converted encoder of version 1, and trains on vectors of version 1", async () => {
  for (const name of ["encoder-1", "vectors-1"]) cpSync(stored(name), path(name), { recursive: true });
  vi.stubEnv("HONDO_CACHE", path("encoder-1"));
  const start = stored("model-4.safetensors");
  const [{ words }] = (await (await load(start)).parse(TEXT)).sentences;
  expect(words.map(({ head }) => head)).toEqual([0, 4, 4, 1, 1]);
  await train({ sentences: await two(), start, vectors: path("vectors-1"), epochs: 1, out: path("further") });
  expect(readdirSync(path("vectors-1"))).toEqual(readdirSync(stored("vectors-1")));
});

test("a lesson of version 1 is still read, and not parsed again", async () => {
  cpSync(stored("lesson-1"), path("lessons"), { recursive: true });
  const [start, stages] = [stored("model-2.safetensors"), new Set()];
  const teaching = { teacher: start, texts: [stored("job-1.txt")], lessons: path("lessons"), lessonSize: 10 };
  const onProgress = (stage) => stages.add(stage);
  await train({ sentences: await two(), start, ...teaching, epochs: 1, out: path("taught"), onProgress });
  expect([...stages]).toEqual(["parser"]);
});
