/** Facts and search, from raw text to each kind of output. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seeded } from "@hondo/collections";
import { facts, load, triples } from "@hondo/pipeline";
import { treeFault } from "@hondo/sentence";
import { serve } from "@hondo/server";
import { parse as parseCsv } from "csv-parse/sync";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { parse, testCases } from "./cases.js";
import { hondo, ROOT, scratch } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const linesOf = (text) => text.split("\n").flatMap((line) => (line === "" ? [] : JSON.parse(line)));
const brief = ({ predicate, negated, modal, status }) =>
  [negated && "not", modal, predicate, status].filter(Boolean).join(" ");

test.each([
  ["es", "El socio no podrá ceder ni vender su parte.", ["not poder ceder asserted", "not poder vender asserted"]],
  ["es", "Dice que Ana miente.", ["decir asserted", "mentir reported"]],
  ["es", "¿Pagaste ya?", ["pagar asked"]],
  ["es", "No abras la puerta.", ["not abrir commanded"]],
  ["es", "Si llueve, cerramos.", ["llover supposed", "cerrar asserted"]],
  ["es", "Tienes que firmar.", ["tener que firmar asserted"]],
  ["es", "Derógase el artículo segundo.", ["derogar asserted"]],
  ["es", "Nadie vino.", ["not venir asserted"]],
  ["es", "Salió sin pagar.", ["salir asserted", "not pagar asserted"]],
  ["es", "No solo canta, sino que baila.", ["cantar asserted", "bailar asserted"]],
  ["en", "She said that he might not have sold the car.", ["say asserted", "not might sell supposed"]],
  ["en", "The room wasn't clean.", ["not be asserted"]],
  ["pt", "O governo não aprovou a lei.", ["not aprovar asserted"]],
])("%s: %s", async (model, text, expected) => {
  expect((await parse(model, text)).flatMap(facts).map(brief)).toEqual(expected);
});

test("arguments have their text and offsets, and understood ones say how they were found", async () => {
  const text = "Hola. El juez decidió archivar la causa. Pagaron.";
  const [, archiving, paying] = (await parse("es", text)).flatMap(facts);
  expect(archiving.args).toMatchObject([{ role: "arg0", text: "El juez", via: "control" }, { text: "la causa" }]);
  for (const { text: own, start, end } of archiving.args) expect(text.slice(start, end)).toBe(own);
  expect(paying.args).toEqual([{ role: "arg0", theme: "agt", name: "agent", text: "", person: "3", number: "Plur" }]);
});

describe("cases", () => {
  testCases("facts");
  testCases("facts-again");
  testCases("facts-pt");
  testCases("facts-zh");
  testCases("facts-en");
  testCases("facts-es");
  testCases("graph");
});

test("the tree alone is enough, also in a language without a table, but it is needed", async () => {
  const text = "La empresa no vendió el edificio.";
  const [tree] = (await (await load("es", { layers: ["dep"] })).parse(text)).sentences;
  const args = [
    { role: "arg0", name: "agent", text: "La empresa" },
    { role: "arg1", name: "theme", text: "el edificio" },
  ];
  for (const language of [undefined, "gl"])
    expect(facts({ ...tree, language })).toMatchObject([{ predicate: "vender", negated: true, tense: "past", args }]);
  const [bare] = (await (await load("es", { layers: [] })).parse(text)).sentences;
  expect(() => facts(bare)).toThrow("facts and triples need the dep layer.");
});

test.each([
  ["es", "El socio no puede no pagar.", "required"],
  ["es", "El socio no podrá en ningún caso pagar.", "forbidden"],
  ["es", "No se prohíbe pagar.", "allowed"],
  ["en", "The member shall not be required to pay.", "optional"],
  ["en", "The member agrees never to pay.", "forbidden"],
  ["zh", "他不得不付款。", "required"],
])("modals and negations are put together, in %s: %s", async (model, text, force) => {
  const negated = force === "forbidden" || force === "optional";
  expect((await parse(model, text)).flatMap(facts)).toMatchObject([{ force, negated }]);
});

test("the model's language chooses the table on any thread, and is no field of a sentence", async () => {
  // By its words alone, this could be Spanish. The spaces make it long enough for workers, and cost little to parse.
  const short = "Segundo Ana, Pedro canta.";
  const reported = [{ predicate: "cantar", source: { text: "Ana" } }];
  const parser = await load("pt", { layers: ["dep"], threads: 2 });
  for (const text of [short, `${short}${" ".repeat(4e6)}`]) {
    const [sentence] = (await parser.parse(text)).sentences;
    expect(facts({ ...sentence })).toMatchObject(reported);

    expect(sentence).toEqual(JSON.parse(JSON.stringify(sentence)));
    expect(sentence).not.toHaveProperty("language");
  }
  await parser.close();
  expect(linesOf(hondo(["parse", "--model", "pt", "--output", "facts"], short).stdout)).toMatchObject(reported);
  hondo(["corpus", write("short.txt", short), "--model", "pt", "--output", "facts", "--out", path("short")]);
  expect(linesOf(readFileSync(path("short/part-000001.jsonl"), "utf8"))).toMatchObject(reported);
  const server = await serve({ port: 0, log: false, models: { pt: "pt" } });
  const body = JSON.stringify({ text: short, output: "facts" });
  const request = { method: "POST", headers: { "content-type": "application/json" }, body };
  expect(linesOf(await (await fetch(`${server.url}/v1/parse`, request)).text())).toMatchObject(reported);
  await server.close();
});

test("every span is where its offsets say, also far into a corpus file", () => {
  const text = `${"Hola.\n\n".repeat(600)}Según Ana, si llueve, el club no abrirá la piscina.`;
  for (const output of ["facts", "triples"]) {
    hondo(["corpus", write("long.txt", text), "--output", output, "--out", path(`far-${output}`)]);
    const row = linesOf(readFileSync(path(`far-${output}/part-000001.jsonl`), "utf8")).at(-1);
    const spans = [row.condition, row.source, ...(row.args ? [row.negation, ...row.args] : [row.subject, row.object])];
    expect(spans.map(({ start, end }) => text.slice(start, end))).toEqual(spans.map((span) => span.text));
  }
});

test("facts and triples from subtitles have their cue's times and speaker", async () => {
  const vtt = "WEBVTT\n\n00:01.000 --> 00:02.500\n<v Ana>El tren trae el correo.";
  const doc = await (await load("es")).parse(vtt, { input: "vtt" });
  const cue = { startTime: 1, endTime: 2.5, speaker: "Ana" };
  expect([...doc.sentences.flatMap(facts), ...triples(doc)]).toMatchObject([cue, cue]);
});

describe("triples", () => {
  const TEXT = "Marta Gil, directora de Acme, no viajó a Lima ni a Quito.";
  const ROWS = [
    {
      subject: { text: "Marta Gil", entity: "PER" },
      relation: "ser directora de",
      object: { text: "Acme" },
      via: "apposition",
    },
    {
      subject: { text: "Marta Gil" },
      relation: "viajar a",
      object: { text: "Lima" },
      negated: true,
      status: "asserted",
    },
    {
      subject: { text: "Marta Gil" },
      relation: "viajar a",
      object: { text: "Quito" },
      negated: true,
      status: "asserted",
    },
  ];

  test("are the same from the library, the command, a corpus job and the server, whichever layers are asked for", async () => {
    expect(triples({ sentences: await parse("es", TEXT) })).toMatchObject(ROWS);
    expect(linesOf(hondo(["parse", "--layers", "dep", "--output", "triples"], TEXT).stdout)).toMatchObject(ROWS);
    hondo(["corpus", write("trip.txt", TEXT), "--layers", "dep", "--output", "triples", "--out", path("triples")]);
    expect(linesOf(readFileSync(path("triples/part-000001.jsonl"), "utf8"))).toMatchObject(ROWS);
    const server = await serve({ port: 0, log: false, models: { es: "es" } });
    const post = async (route, type, body) => {
      const request = {
        method: "POST",
        headers: { "content-type": `application/${type}` },
        body: JSON.stringify(body),
      };
      return (await fetch(`${server.url}/v1/${route}`, request)).text();
    };
    expect(linesOf(await post("parse", "json", { text: TEXT, layers: ["dep"], output: "triples" }))).toMatchObject(
      ROWS,
    );
    expect(linesOf(await post("stream?output=triples", "x-ndjson", { text: TEXT }))).toMatchObject(ROWS);
    const csv = await post("parse", "json", { text: TEXT, output: "triples-csv" });
    expect(parseCsv(csv, { columns: true }).map(({ object }) => object)).toEqual(["Acme", "Lima", "Quito"]);
    await server.close();
  });

  test("a passive without an agent keeps its form, and a conjunct may have a polarity of its own", async () => {
    const sentences = await parse("en", "The bridge was built in Leeds. The hotel has a pool but no gym.");
    expect(triples({ sentences }).map((row) => [row.subject.text, row.relation, row.object.text, row.negated])).toEqual(
      [
        ["The bridge", "be built in", "Leeds", false],
        ["The hotel", "have", "a pool", false],
        ["The hotel", "have", "gym", true],
      ],
    );
  });

  test("in CSV, a row is one line, and no backslash stands before a quotation mark", () => {
    const row = { id: "a", text: 'Ana vendió\nla casa "C:\\" a Luis.', note: 'say "hi\\"' };
    const csv = hondo(["parse", write("odd.jsonl", JSON.stringify(row)), "--output", "triples-csv"]).stdout;
    const table = parseCsv(csv, { columns: true });
    expect(csv.trimEnd().split("\n")).toHaveLength(table.length + 1);
    expect(csv).not.toContain('\\"');
    expect(table[0]).toMatchObject({ subject: "Ana", relation: "vender" });
    expect(JSON.parse(table[0].record).note).toBe(row.note);
  });

  test("in CSV, a node has one name however its words are spaced or composed", () => {
    const text = "La\u00a0compan\u0303i\u0301a vendió el edificio.";
    const [row] = parseCsv(hondo(["parse", "--output", "triples-csv"], text).stdout, { columns: true });
    expect([row.subject, row.subject_text]).toEqual(["La compañía", text.slice(0, 13)]);
  });

  test("are not searched", () => {
    for (const output of ["triples", "triples-csv"])
      expect(hondo(["search", "{}"], hondo(["parse", "--output", output], TEXT).stdout).stderr).toContain(
        "facts or triples",
      );
  });
});

test("a wrong tree of any shape gives facts and triples without an error", async () => {
  const texts = {
    es: "Según Ana, su hija, el socio no podrá vender ni está obligado a ceder la casa que compró y Luis, el piso.",
    en: "If he had not been able to pay, Acme chairman Al Roe, who said so, would never have to sell or rent it.",
    zh: "如果他不得不在上海付款，公司总裁王明就没有权出售他的房子。",
  };
  const random = seeded(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (const [model, text] of Object.entries(texts)) {
    const [sentence] = await parse(model, text);
    const relations = sentence.words
      .map(({ deprel }) => deprel)
      .concat("xcomp", "advcl", "csubj", "conj", "appos", "cop");
    for (let round = 0; round < 300; round++) {
      const words = structuredClone(sentence.words);
      for (let change = 0; change < 6; change++) {
        const word = pick(words.filter(({ head }) => head !== 0));
        const { head } = word;
        Object.assign(word, { head: pick(words).id, deprel: pick(relations) });
        if (treeFault(words)) word.head = head;
      }
      const wrong = { ...sentence, words };
      const spans = [
        ...facts(wrong).flatMap(({ args }) => args),
        ...triples(wrong).flatMap((row) => [row.subject, row.object]),
      ];
      expect(spans.filter((span) => span.text !== "" && text.slice(span.start, span.end) !== span.text)).toEqual([]);
    }
  }
});

test("the command, the server and a corpus job give the same facts", async () => {
  const text = "La empresa no vendió el edificio.\n\nEl banco lo compró.";
  const expected = (await parse("es", text)).flatMap(facts);
  expect(expected[0]).toMatchObject({ predicate: "vender", negated: true, start: 14, end: 20 });
  expect(linesOf(hondo(["parse", "--layers", "dep", "--output", "facts"], text).stdout)).toMatchObject(expected);
  hondo(["corpus", write("sale.txt", text), "--output", "facts", "--out", path("facts")]);
  expect(linesOf(readFileSync(path("facts/part-000001.jsonl"), "utf8"))).toMatchObject(expected);
  const server = await serve({ port: 0, log: false, models: { es: "es" } });
  for (const [route, type, body] of [
    ["parse", "json", { text, output: "facts" }],
    ["stream?output=facts", "x-ndjson", { text }],
  ]) {
    const request = { method: "POST", headers: { "content-type": `application/${type}` }, body: JSON.stringify(body) };
    expect(linesOf(await (await fetch(`${server.url}/v1/${route}`, request)).text())).toMatchObject(expected);
  }
  await server.close();
});

test("in CSV, a user's text never becomes a formula", () => {
  const rows = ["=SUM(A1) vendió la casa.", "@ana compró pan;=1+1 y vino.", "-2 vecinos llegaron."].map((text) => ({
    id: "+1",
    text,
  }));
  const file = write("rows.jsonl", rows.map((row) => JSON.stringify(row)).join("\n"));
  hondo(["corpus", file, "--output", "facts-csv", "--out", path("table")]);
  for (const csv of [
    hondo(["parse", file, "--output", "facts-csv"]).stdout,
    readFileSync(path("table/part-000001.csv"), "utf8"),
  ]) {
    const table = parseCsv(csv, { bom: true, columns: true });
    expect(table.find(({ predicate }) => predicate === "vender")).toMatchObject({ id: "'+1", arg1: "la casa" });
    expect(table.flatMap(Object.values).filter((cell) => /(?:^|;)\s*[=+\-@]/.test(cell))).toEqual([]);
  }
});

describe("hondo search", () => {
  const TEXT = "El banco vendió la casa. El piso fue vendido por la empresa. Llueve.";
  const AGENT = ["{lemma:vender} >arg0 {}=who", "--over", "roles"];
  const agents = (args, input) =>
    linesOf(hondo(["search", ...AGENT, "--json", ...args], input).stdout).map(({ nodes }) => nodes.who.form);

  test("finds the agent of the active and of the passive, in raw text and in all that Hondo writes", () => {
    const file = write("text.txt", TEXT);
    expect(agents([file])).toEqual(["banco", "empresa"]);
    for (const output of ["conllu", "json"]) {
      hondo(["corpus", file, "--output", output, "--out", path(output)]);
      // A model that is not there shows that nothing is parsed again.
      expect(agents([path(output), "--model", "./none"])).toEqual(["banco", "empresa"]);
      expect(agents(["--model", "./none"], hondo(["parse", file, "--output", output]).stdout)).toEqual([
        "banco",
        "empresa",
      ]);
    }
  });

  test("adds a layer that a parsed file lacks, and says so", () => {
    const file = write("bare.conllu", hondo(["parse", "--layers", "dep"], TEXT).stdout);
    expect(hondo(["search", ...AGENT, "--count", file])).toMatchObject({
      stdout: "2\n",
      stderr: expect.stringContaining("no roles layer"),
    });
  });

  test("prints lines, or a coloured concordance without the text's own control codes", () => {
    expect(hondo(["search", "{} >obj {}=what"], TEXT).stdout).toBe("El banco vendió la casa.\twhat=casa\n");
    const { stdout } = hondo(["search", ...AGENT, "--color", "always"], TEXT.replace("piso", "piso\x07"));
    expect(
      stdout.split("\n", 2).map((line) => line.indexOf("\x1b[1;31mvendi") - (line.includes("El\x1b[32m") ? 9 : 0)),
    ).toEqual([30, 30]);
    expect(stdout).not.toContain("\x07");
  });

  test("refuses a bad pattern before it reads, and a damaged comment by its sentence", () => {
    expect(hondo(["search", "{} >obj", "missing.txt"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/column 8.*\n {2}\{\} >obj\n {9}\^/),
    });
    const damaged = write("damaged.conllu", hondo(["parse"], TEXT).stdout.replace('"predicate":3', '"predicate":30'));
    expect(hondo(["search", ...AGENT, damaged])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/damaged\.conllu.*El banco.*word 30/),
    });
  });
});

test("the layers that load is asked for show in the result's type", () => {
  const file = join(ROOT, "test/types.mts");
  const code = `import { load, type Layer, type Parser, type Sentence } from "@hondo/pipeline";
    const parser = await load("es", { layers: ["dep", "deep", "srl"] });
    const [sentence] = (await parser.parse("")).sentences;
    export const sure: number = sentence.deep.length + sentence.roles.length + sentence.words[0].head;
    export const old: [Parser, Sentence] = [parser, sentence];
    export const unasked = sentence.hpsg.rule;
    export const unknown = (await (await load("es", { layers: [] as Layer[] })).parse("")).sentences[0].deep.length;`;
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    skipLibCheck: true,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? code : readFile(name));
  const program = ts.createProgram([file], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect([...new Set(faults.map(({ start }) => code.slice(0, start).split("\n").length))]).toEqual([6, 7]);
});
