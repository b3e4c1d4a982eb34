import { readFileSync } from "node:fs";
import * as treebank from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { all, fixture } from "../../../test/support.js";

const { formatBrackets, formatConllu, formatJsonLine, readAncora, readBrackets, readConllu, readJsonLines, readLines } =
  treebank;
const conllu = readFileSync(fixture("two.conllu"), "utf8");
const rewrite = async (source) => (await all(readConllu(source))).map((sentence) => formatConllu(sentence)).join("");
const refusal = (read, source) => expect(all(read(source, { file: "f" }))).rejects;
const byteByByte = (text) => [...Buffer.from(text)].map((byte) => Uint8Array.of(byte));

describe("lines", () => {
  test("keep their offsets however the bytes arrive", async () => {
    const text = "\uFEFFaño\r\n\r\n😀\rfin";
    const lines = await all(readLines(byteByByte(text)));
    expect(lines.map((line) => line.text)).toEqual(["año", "", "😀", "fin"]);
    expect(lines.map((line) => line.offset)).toEqual([1, 6, 8, 11]);
    expect(lines).toEqual(await all(readLines(text)));
  });

  test("are refused where their encoding is not evident", async () => {
    await refusal(readLines, [Buffer.from("uno\ndos\n\xf8\xe8ka\n", "latin1")]).toThrow(
      /^f:3: the text is not valid UTF-8/,
    );
    await refusal(readLines, [Buffer.from("uno\ndos\0")]).toThrow(/^f:2: found a NUL/);
  });
});

describe("CoNLL-U", () => {
  test.each([
    ["as it is", conllu],
    ["byte by byte", byteByByte(conllu)],
    ["with CRLF and a byte-order mark", `\uFEFF${conllu.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", [Buffer.from(`\uFEFF${conllu}`, "utf16le")]],
    ["without its last newlines", conllu.trimEnd()],
  ])("is written back as the same bytes when read %s", async (_, source) => {
    expect(await rewrite(source)).toBe(conllu);
  });

  test("has tokens that hold words", async () => {
    const [{ text, tokens, words }] = await all(readConllu(conllu));
    expect(text).toBe("Vengo del mar.");
    expect(tokens[1]).toMatchObject({ text: "del", start: 6, end: 9, words: [2, 3] });
    expect(words[3]).toMatchObject({ id: 4, lemma: "mar", feats: { Gender: "Masc" }, head: 1, deprel: "obl" });
  });

  test.each([
    [/\t/g, " ", "f:3: expected 10 tab-separated columns, found 1. The line uses spaces; CoNLL-U needs tabs."],
    ["\n5\t.", "\n7\t.", "f:8: expected word 5, found 7."],
    ["\t1\tobl", "\t9\tobl", "f:7: word 4 has head 9, but there are 5 words."],
    ["\t1\tobl", "\t2\tobl", "f:5: word 2 is its own ancestor"],
    ["\t1\tobl", "\t0\tobl", "f:7: words 1 and 4 are both the root."],
    ["\t1\tobl", "\t_\tobl", "f:7: word 4 has no head"],
    ["\t1\tobl", "\tx\tobl", "f:7: HEAD must be"],
    ["2-3", "2-9", "f:8: the sentence ends before word 9"],
    ["Definite=Def", "Definite", "f:6: FEATS must be"],
    ["\tvenir", "\t", "f:3: the LEMMA column is empty"],
    ["\n\n", "\n", "f:9: a comment inside a sentence"],
  ])("with %s changed to %j is refused", async (from, to, message) => {
    await refusal(readConllu, conllu.replace(from, to)).toThrow(message);
  });
});

describe("JSON Lines", () => {
  test("carry all of CoNLL-U", async () => {
    const sentences = await all(readConllu(conllu));
    expect(await all(readJsonLines(sentences.map(formatJsonLine)))).toEqual(sentences);
  });

  test.each([
    [{ words: 3 }, "f:2: sentence.words"],
    [{ text: "Other words" }, 'f:2: token "Vengo" is not what the text has'],
    [{ hpsg: { words: [1], supertag: "v-x" } }, "f:2: the hpsg leaves must hold each word once"],
    [{ hpsg: { rule: "head_head", children: [] } }, "f:2: sentence.hpsg.rule"],
    [{ roles: [{ predicate: 9, sense: "a.b", args: [] }] }, "f:2: roles refer to word 9"],
  ])("with %j are refused", async (change, message) => {
    const [sentence] = await all(readConllu(conllu));
    await refusal(readJsonLines, [sentence, { ...sentence, ...change }].map(formatJsonLine)).toThrow(message);
  });

  test("that are cut short are refused", () =>
    refusal(readJsonLines, '{"text": "a').toThrow("f:1: expected one sentence as JSON"));
});

describe("brackets", () => {
  const tree = "(spec_head (n-x) (head_punct (head_comp (v-sna0-x-cna1 Vi) (n-x Río_a\\_b)) (f-x -RRB-)))\n";

  test("keep null subjects, units and awkward characters", async () => {
    const [sentence] = await all(readBrackets(tree.replaceAll(" (", "\n  (")));
    expect(sentence.words.map((word) => word.form)).toEqual(["Vi", "Río", "a_b", ")"]);
    expect(formatBrackets(sentence)).toBe(tree);
  });

  test.each([
    ["\n(head_mod (n-x a) (a-x b)", "f:2: the tree that starts here is never closed"],
    ["(n-x a))", 'f:1: found ")" outside any tree'],
    ["(NP (n-x a) (a-x b))", 'f:1: "NP" is no rule'],
    ["(head_mod (n-x a))", "f:1: head_mod needs two"],
    ["(".repeat(100_000), "f:1: the tree is nested more than"],
  ])("are refused, case %#", (source, message) => refusal(readBrackets, source).toThrow(message));
});

describe("AnCora", () => {
  const xml = readFileSync(fixture("three.xml"), "utf8");

  test("gives the same sentences however its bytes arrive", async () => {
    const sentences = await all(readAncora(xml));
    expect(sentences.map(({ name }) => name)).toEqual(["sentence", "sentence", "sentence"]);
    expect(await all(readAncora(byteByByte(xml)))).toEqual(sentences);
  });

  test("has its entities resolved", async () => {
    const [sentence] = await all(readAncora(`<article><sentence><f wd='&quot;&amp;&lt;'/></sentence></article>`));
    expect(sentence.children[0].attributes.wd).toBe('"&<');
  });

  test.each([
    [xml.replace("</prep>", "</sp>"), /^f:11: malformed XML/],
    [xml.slice(0, 900), /^f:\d+: malformed XML/],
    ["<html/>", /^f:1: expected an AnCora <article>/],
  ])("is refused, case %#", (source, message) => refusal(readAncora, source).toThrow(message));
});
