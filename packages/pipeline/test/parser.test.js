import { setTimeout as sleep } from "node:timers/promises";
import { signOf } from "@hondo/hpsg";
import { load } from "@hondo/pipeline";
import { formatBrackets, formatJsonLine, outline, readBrackets, readJsonLines } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, errorsIn, seeded } from "../../../test/support.js";

const parser = await load("es");
const first = async (text, by = parser) => (await by.parse(text)).sentences[0];

test("gives every layer of a sentence", async () => {
  const sentence = await first("Vengo del mar.");
  expect(sentence).toMatchObject({ text: "Vengo del mar.", start: 0, end: 14 });
  expect(sentence.tokens[1]).toEqual({ text: "del", start: 6, end: 9, words: [2, 3] });
  expect(sentence.words[0]).toMatchObject({
    id: 1,
    form: "Vengo",
    lemma: "venir",
    upos: "VERB",
    feats: { Person: "1" },
    head: 0,
    deprel: "root",
  });
  expect(sentence.hpsg.children[0]).toMatchObject({ rule: "spec_head", children: [{ words: [] }, {}] });
  expect(sentence.roles).toMatchObject([
    {
      predicate: 1,
      sense: expect.stringMatching(/^venir\./),
      args: [
        { head: null, words: [] },
        { head: 4, words: [2, 3, 4] },
      ],
    },
  ]);
});

test("parses the thesis's sentence 39 as the thesis does", async () => {
  expect(formatBrackets(await first("El niño come una manzana roja."))).toBe(
    "(head_punct (spec_head (spec_head (d-x El) (n-sd-x niño)) (head_comp (v-sna0-x-cna1 come) (spec_head (d-x una) (head_mod (n-sd-x manzana) (a-mn-x roja))))) (f-x .))\n",
  );
});

test("gives only the layers asked for, and the same ones", async () => {
  const text = "La ministra ha dicho que lo firmará mañana.";
  const { hpsg, roles, deep, tesniere, entities, mentions, ...plain } = await first(text);
  const only = async (layer) => first(text, await load("es", { layers: [layer] }));
  expect(await only("dep")).toEqual(plain);
  const words = plain.words.map((word) => ({ ...word, head: undefined, deprel: undefined }));
  expect(await only("hpsg")).toEqual({ ...plain, words, hpsg });
  expect(await only("srl")).toEqual({ ...plain, words, roles });
  expect(await only("deep")).toEqual({ ...plain, words, deep });
  expect(await only("tesniere")).toEqual({ ...plain, words, tesniere });
  expect(await only("entities")).toEqual({ ...plain, words, entities });
  expect((await only("coref")).mentions).toEqual(mentions);
});

const random = seeded(4);
const VOCABULARY = "el la que se lo me y , . de en ha dicho come mar Juan ( ) dámelo del no 7 😀 cuyo".split(" ");
const salads = Array.from({ length: 150 }, (_, i) =>
  Array.from({ length: 1 + (i % 50) }, () => VOCABULARY[Math.floor(random() * VOCABULARY.length)]).join(" "),
);

const PARSERS = [
  { hpsg: "chart" },
  { hpsg: "top-down" },
  { hpsg: "supertag-cky" },
  { hpsg: "supertag-cky", spanScores: false },
  { hpsg: "bilexical", context: 0 },
  { hpsg: "bilexical", context: 1 },
  { hpsg: "mlp", context: 1 },
  { hpsg: "mlp", context: 2 },
];

test.each(PARSERS)("%o finds the heads and roles of a plain sentence", async (parsers) => {
  const shape = (tree) => outline(tree).attachments.map(({ governor, rule }) => [governor, rule]);
  const text = "El ministro firmó el acuerdo.";
  const sentence = await first(text, await load("es", { parsers }));
  expect(shape(sentence.hpsg)).toEqual(shape((await first(text)).hpsg));
  expect(sentence.roles[0].args.map(({ role, head }) => [role, head])).toEqual([
    ["arg0", 2],
    ["arg1", 5],
  ]);
});

test("the chart gives its best trees, in order, all different and grammatical", async () => {
  const text = "Vio a la chica con el telescopio.";
  const { hpsg, hpsgBest, words } = await first(text, await load("es", { nBest: 10 }));
  expect(hpsg).toEqual((await first(text)).hpsg);
  expect(hpsgBest[0].hpsg).toEqual(hpsg);
  expect(new Set(hpsgBest.map((tree) => JSON.stringify(tree.hpsg))).size).toBe(10);
  expect(hpsgBest.map(({ score }) => score)).toEqual(hpsgBest.map(({ score }) => score).sort((a, b) => b - a));
  expect(errorsIn(hpsgBest.map((tree) => ({ hpsg: tree.hpsg, words })))).toEqual([]);
});

test("supertag-cky follows given supertags, and falls back where they make no tree", async () => {
  const cky = await load("es", { parsers: { hpsg: "supertag-cky", spanScores: false } });
  const parse = async (tree) =>
    formatBrackets((await all(cky.annotate(readBrackets(tree), { keepSupertags: true })))[0]).trim();
  expect(await parse("(head_mod (head_mod (n-x Ana) (v-cna1-x-sna0 ve)) (n-x Luis))")).toMatch(
    /^\((comp_head|head_spec) .*\(v-cna1-x-sna0 ve\)/,
  );
  expect(await parse("(head_mod (n-x Ana) (n-x Luis))")).toMatch(/^\((head_mod|mod_head) /);
  await expect(parse("(head_mod (n-x Ana) (n-y Luis))")).rejects.toThrow('sentence 1: supertag "n-y", column');
});

test("reports agreement only on request", async () => {
  expect((await first("Vio las casa.")).agreement).toBeUndefined();
  const strict = await load("es", { agreement: true });
  expect((await first("Las casas blancas son caras.", strict)).agreement).toEqual([]);
  expect((await first("Vio las casa.", strict)).agreement).toEqual([
    { rule: "spec_head", head: [3], dependent: [2], path: ["HEAD", "AGR", "NUM"], values: ["s", "p"] },
  ]);
});

test.each(PARSERS)(
  "%o gives whole trees that have signs, for word salad and for a run without a stop",
  async (parsers) => {
    const parser = await load("es", { parsers });
    const sentences = (await all(parser.parseMany([...salads, "uno ".repeat(400)]))).flatMap(
      (document) => document.sentences,
    );
    expect(errorsIn(sentences)).toEqual([]);
    for (const sentence of sentences) expect(signOf(sentence).sign.features.HEAD.type).toMatch(/^[a-z]$/);
    // The reader refuses cycles, second roots, leaves that miss a word, and roles that point nowhere.
    expect(await all(readJsonLines(sentences.map(formatJsonLine)))).toEqual(sentences);
  },
);

test("gives the same results one by one, at once, in a stream and on other threads", async () => {
  const alone = [];
  for (const text of salads) alone.push(await parser.parse(text));
  expect(await Promise.all(salads.map((text) => parser.parse(text)))).toEqual(alone);
  expect(await all((await load("es", { threads: 3 })).parseMany(salads))).toEqual(alone);
});

test("parseMany reads only a little ahead, and lets go of its source", async () => {
  const source = { read: 0, closed: false };
  function* endless() {
    try {
      for (; ; source.read++) yield "Llueve mucho.";
    } finally {
      source.closed = true;
    }
  }
  const documents = (await load("es", { threads: 1 })).parseMany(endless());
  await documents.next();
  await sleep(300);
  expect(source.read).toBeLessThan(1000);
  await documents.return();
  await expect.poll(() => source.closed).toBe(true);
});

test("rows with large nested fields are read only a little ahead", async () => {
  const line = `${JSON.stringify({ text: "Llueve mucho.", meta: { page: "a".repeat(500_000) } })}\n`;
  let read = 0;
  function* rows() {
    for (; read < 500; read++) yield line;
  }
  const sentences = (await load("es", { threads: 1 })).parseStream(rows(), { input: "jsonl" });
  await sentences.next();
  await sleep(300);
  expect(read).toBeLessThan(40);
  await sentences.return();
});

test("parseMany answers while its source waits, and gives what came before a failure", async () => {
  let release;
  async function* source() {
    yield "Hola.";
    await new Promise((resolve) => (release = resolve));
    yield "Adiós.";
    throw new Error("broken source");
  }
  const documents = parser.parseMany(source());
  expect((await documents.next()).value.sentences[0].text).toBe("Hola.");
  release();
  expect((await documents.next()).value.sentences[0].text).toBe("Adiós.");
  await expect(documents.next()).rejects.toThrow("broken source");
});

test("stops when its signal aborts, and leaves other calls alone", async () => {
  await expect(parser.parse("", { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  const controller = new AbortController();
  const long = parser.parse("El niño come una manzana roja. ".repeat(100_000), { signal: controller.signal });
  const other = first("Llueve.");
  setTimeout(() => controller.abort(), 20);
  await expect(long).rejects.toMatchObject({ name: "AbortError" });
  expect((await other).text).toBe("Llueve.");
});

test("lets the event loop turn while it parses", async () => {
  let turns = 0;
  const timer = setInterval(() => turns++, 0);
  await parser.parse("El niño come una manzana roja. ".repeat(5000));
  clearInterval(timer);
  expect(turns).toBeGreaterThan(4);
});

test("keeps given units and null subjects", async () => {
  const [sentence] = await all(
    parser.annotate(readBrackets("(head_mod (n El_niño) (spec_head (n) (v come)))"), { keepUnits: true }),
  );
  const leaves = (node) => (node.rule ? node.children.flatMap(leaves) : [node.words]);
  expect(leaves(sentence.hpsg)).toEqual([[1, 2], [], [3]]);
});

test.each([
  [() => load("xx"), /no model is installed for "xx"/],
  [() => load("./missing.safetensors"), /missing.safetensors: there is no such model file/],
  [() => load("es", { layers: ["colour"] }), /no layer "colour". Choose from: dep, hpsg, srl/],
  [() => load("es", { threads: 0 }), /threads must be a whole number/],
  [() => load("es", { parsers: { hpsg: "earley" } }), /Choose from: chart, top-down/],
  [() => load("es", { parsers: { hpsg: "mlp", context: 0 } }), /no mlp context "0". Choose from: 1, 2/],
  [() => load("es", { parsers: { hpsg: "mlp" }, nBest: 2 }), /only the chart/],
  [() => load("es", { layers: ["dep"], sign: true }), /need the hpsg layer/],
  [() => parser.parse(42), /must be a string/],
  [() => parser.parse("a\n" + "b ".repeat(501), { input: "tokens" }), /^line 2: the sentence has 501 words/],
])("refuses bad call %#", (call, message) => expect(call()).rejects.toThrow(message));

test("sentences that lack a tag or a lemma get it, in a batch of those that do not", async () => {
  const transition = await load("es", { layers: ["dep"], parsers: { dep: "transition" } });
  const { sentences } = await transition.parse("Ana canta. Luis come pan. Llueve. Los perros ladran.");
  const given = structuredClone(sentences);
  delete given[1].words[1].lemma;
  delete given[3].words[2].lemma;
  expect(await all(transition.annotate(given, { keepTags: true }))).toEqual(sentences);
});
