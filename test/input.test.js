/** Input as people save it. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { loadGrammar } from "@hondo/dependency";
import { load } from "@hondo/pipeline";
import { readConllu, readText } from "@hondo/treebank";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { start, until } from "./processes.js";
import { all, fixture, HONDO, hondo, scratch, seeded } from "./support.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const parser = await load("es");
const CLEAN = "¿Quién pagó el núm. 5? La niña del médico quiere decírselo mañana.\n\nLos pingüinos cuestan 30 €.\n";
const RULES = "words días = miércoles sábado\ndet: [DET] <- [NOUN{lemma=@días}]\n";

const SAVED = {
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};
const TYPED = {
  "decomposed accents": (text) => text.normalize("NFD"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "zero-width spaces": (text) => text.replaceAll(" ", "\u200b \u200b").replace(/(?<=[aé])(?=\p{L}|\.)/gu, "\u200b"),
  "soft hyphens": (text) => text.replace(/(?<=[aeé])(?=\p{L})/gu, "\u00ad"),
  "hard-wrapped lines": (text) => text.replace(/(.{12,}?) /g, "$1\n"),
};
const analysis = (sentences) =>
  sentences.map(({ words, hpsg, roles, deep, tesniere }) => ({ words, hpsg, roles, deep, tesniere }));
const expected = analysis((await parser.parse(CLEAN)).sentences);
const inPieces = (bytes, random) =>
  [...bytes]
    .reduce(
      (pieces, byte) =>
        random() < 0.3 ? [...pieces, [byte]] : [...pieces.slice(0, -1), [...(pieces.at(-1) ?? []), byte]],
      [],
    )
    .map((piece) => Uint8Array.from(piece));

describe.each(Object.entries(SAVED))("saved with %s", (name, save) => {
  test("a text gives the clean one's result, however its bytes arrive", async () => {
    expect(analysis(await all(parser.parseStream([save(CLEAN)])))).toEqual(expected);
    const [random, whole] = [seeded(1), (await all(readText([save(CLEAN)]))).join("")];
    for (let round = 0; round < 20; round++)
      expect((await all(readText(inPieces(save(CLEAN), random)))).join("")).toBe(whole);
  });

  test("so do a treebank and a grammar", async () => {
    const conllu = readFileSync(fixture("two.conllu"), "utf8");
    expect(await all(readConllu([save(conllu)]))).toEqual(await all(readConllu(conllu)));
    expect((await loadGrammar(write(name, save(RULES)))).digest).toBe(
      (await loadGrammar(write("clean", RULES))).digest,
    );
  });
});

test.each(Object.entries(TYPED))(
  "typed with %s, a text gives the clean one's result, with offsets into itself",
  async (_, type) => {
    const text = type(CLEAN);
    const { sentences } = await parser.parse(text);
    expect(text).not.toBe(CLEAN);
    expect(analysis(sentences)).toEqual(expected);
    expect(
      sentences.flatMap(({ tokens }) => tokens).filter((token) => text.slice(token.start, token.end) !== token.text),
    ).toEqual([]);
  },
);

test("curly quotes parse as straight ones, and a heading is a sentence of its own", async () => {
  const arcs = async (text) =>
    (await parser.parse(text)).sentences.map(({ words }) =>
      words.map(({ upos, head, deprel }) => [upos, head, deprel]),
    );
  expect(await arcs("Dijo que era “muy raro” y se fue.")).toEqual(await arcs('Dijo que era "muy raro" y se fue.'));
  expect(analysis((await parser.parse(`Capítulo primero\n\n${CLEAN}`)).sentences.slice(1))).toEqual(expected);
});

test("Windows-1252 comes with a warning; another code page is refused until --encoding names it", () => {
  expect(hondo(["parse", "--layers", ""], SAVED["Windows-1252"](CLEAN))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^hondo: warning: <stdin>:1: .*Windows-1252.*\n$/),
  });
  const czech = iconv.encode("Hola.\n\nVino Dvořák.", "iso-8859-2");
  expect(hondo(["parse"], czech)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/<stdin>:3: .*--encoding/),
  });
  expect(hondo(["parse", "--encoding", "iso-8859-2"], czech).stdout).toContain("\tDvořák\t");
  expect(hondo(["parse", "--encoding", "klingon"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no encoding "klingon"'),
  });
});

test.each([
  ["%PDF-1.7\n", /a PDF file/],
  ["PK\x03\x04\x14\0", /a Word file \(\.docx\)/],
  ["\xd0\xcf\x11\xe0\xa1\xb1", /a Word file \(\.doc\)/],
  [gzipSync(CLEAN).toString("latin1").slice(0, -12), /gzip file is damaged or cut short/],
  [gzipSync(gzipSync(CLEAN)).toString("latin1"), /gzip twice/],
  ["a\xc3\xb1o\na\xf1o", /^f:2: the text is not valid UTF-8 here.*--encoding/],
  ["a\xf1o, a\xf1o\na\xc3\xb1o", /^f:2: the text .* does not read as Windows-1252 here.*--encoding/],
  [iconv.encode("id\n图书馆周一不开门。", "gbk").toString("latin1"), /^f:2: .*--encoding/],
  ["uno\ndos\0", /^f:2: found a NUL/],
])("file %# is named for what it is", async (bytes, message) => {
  await expect(all(readText([Buffer.from(bytes, "latin1")], { file: "f" }))).rejects.toThrow(message);
});

const decoded = async (chunks, options) => (await all(readText(chunks, options))).join("");

test.each(["é", "Sí", "más", "às", "“Hi”", "5 €", "AÇÃO", "crème, ½ l"])(
  "%s alone is read from Windows-1252",
  async (text) => {
    expect(await decoded([iconv.encode(text, "windows-1252")])).toBe(text);
  },
);

test("Windows-1252 is read when its first accent comes after megabytes, and the warning names that line", async () => {
  const start = Array(40).fill("A plain line.\r\n".repeat(5000));
  const warnings = [];
  const chunks = [...start, "a caf", "é", " here"].map((text) => iconv.encode(text, "windows-1252"));
  const text = await decoded(chunks, { onWarning: (warning) => warnings.push(warning) });
  expect(text.slice(3_000_000)).toBe("a café here");
  expect(warnings).toMatchObject([{ line: 200_001, offset: 3_000_005 }]);
});

test.each([
  ["utf-16le", CLEAN],
  ["utf-32le", `\uFEFF${CLEAN}`],
  ["utf-32be", `\uFEFF${CLEAN}`],
])("%s is refused until --encoding names it", async (encoding, text) => {
  const bytes = iconv.encode(text, encoding);
  await expect(decoded([bytes], { file: "f" })).rejects.toThrow(/^f:1: .*--encoding/);
  expect(await decoded([bytes], { encoding })).toBe(text);
});

test("a mark overrules --encoding, and UTF-8 may hold the replacement character", async () => {
  expect(await decoded([SAVED["UTF-16"](CLEAN)], { encoding: "latin1" })).toBe(`\uFEFF${CLEAN}`);
  expect(await decoded([Buffer.from("a\uFFFDo")])).toBe("a\uFFFDo");
});

test("a cut gzip file gives all that it holds, however slow the reader is", async () => {
  const packed = gzipSync(Array.from({ length: 40_000 }, (_, i) => `Line ${i}.\n`).join(""));
  const cut = packed.subarray(0, packed.length >> 1);
  const held = gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH }).toString();
  for (const pause of [0, 20]) {
    let text = "";
    async function read() {
      for await (const chunk of readText([cut])) text += await setTimeout(pause, chunk);
    }
    await expect(read()).rejects.toThrow(/cut short/);
    expect(text.length).toBe(held.length);
  }
});

describe("--out", () => {
  test("writes what standard output would get, and never over an input", () => {
    const input = write("in.txt", CLEAN);
    symlinkSync(input, path("link.txt"));
    expect(hondo(["parse", input, "--out", path("out.conllu")]).stdout).toBe("");
    expect(readFileSync(path("out.conllu"), "utf8")).toBe(hondo(["parse", input]).stdout);
    expect(hondo(["parse", input, "--out", path("link.txt")]).status).toBe(2);
    expect(spawnSync("sh", ["-c", '"$0" parse --out "$1" < "$1"', HONDO, input]).status).toBe(2);
    expect(readFileSync(input, "utf8")).toBe(CLEAN);
  });

  test("leaves the old file after a fault or a signal", async () => {
    const [out, leftovers] = [
      write("kept.json", "old"),
      () => readdirSync(path("")).filter((name) => name.startsWith("kept")),
    ];
    expect(
      hondo(["convert", "--from", "conllu", "--to", "json", "--out", out], `${readFileSync(fixture("two.conllu"))}bad`)
        .status,
    ).toBe(1);
    const waiting = start(["parse", "--out", out]);
    await until(() => expect(leftovers()).toHaveLength(2));
    expect(await waiting.kill("SIGINT")).toBe(130);
    expect([leftovers(), readFileSync(out, "utf8")]).toEqual([["kept.json"], "old"]);
  });
});
