/** Markdown, HTML and subtitles as people and programs really write them. */
import { spawnSync } from "node:child_process";
import { load } from "@hondo/pipeline";
import { formatConllu, readText } from "@hondo/treebank";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { all, HONDO } from "./support.js";

const parser = await load("en", { layers: [] });
const read = async (text, input, options) => (await parser.parse(text, { input, ...options })).sentences;
const textsOf = async (...args) => (await read(...args)).map(({ text, plain = text }) => plain);
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const numbersIn = (texts) => texts.join(" ").match(/\d+/g).map(Number);
const upTo = (count) => [...Array(count).keys()];

describe("Markdown", () => {
  test.each([
    [
      "It gives a List<Object> when it ends. Cast each item.",
      ["It gives a List<Object> when it ends.", "Cast each item."],
    ],
    ["The <object> tag embeds a file.", ["The <object> tag embeds a file."]],
    ["Press <b>Stop<br>now <svg><text>x</text></svg>", ["Press Stop now"]],
    ["<iframe> embeds a page.", ["iframe embeds a page."]],
    ["[Soup](/a)[Winter](/b)", ["Soup Winter"]],
    ['\uFEFF---\n"layout": post\n...\n\nIt opens today.', ["It opens today."]],
    ["---\n# A comment\ntítulo: Hola\n---\nIt opens today.", ["It opens today."]],
    ["+++\n[extra]\na = 1\n+++\nIt opens today.", ["It opens today."]],
    ["---\n\nNote: this is prose.\n\n---\n\nSo is this.", ["Note: this is prose.", "So is this."]],
    ["> <div>\n> One line\n> </div>", ["One line"]],
    ["<tr><td>One</td><td>Two</td></tr>", ["One", "Two"]],
  ])("%j", async (text, expected) => {
    expect(await textsOf(text, "markdown")).toEqual(expected);
  });

  test.each([
    ["markdown", "It failed. `git commit -m` saves it, and ``a.b(`c`)`` does not."],
    ["html", "It failed. <code>git <b>commit</b> -m</code> saves it, and <code>a.b(`c`)</code> does not."],
  ])("in %s, inline code is one token and one word", async (input, text) => {
    const [, { words, tokens, plain }] = await read(text, input);
    expect(words.map(({ form }) => form).join("|")).toBe("git commit -m|saves|it|,|and|a.b(`c`)|does|not|.");
    expect([plain, tokens[5].text]).toEqual(["git commit -m saves it, and a.b(`c`) does not.", "a.b(`c`)"]);
  });

  test.each([
    ["a nested list", `- Room\n    - Shelf\n${lines(900, (i) => `        - Box ${i} is open.`)}`],
    ["a quoted list", `> - Room\n${lines(900, (i) => `>     - Box ${i} is open.`)}`],
    ["an item's paragraphs", `-   Room\n\n${lines(900, (i) => `    Box ${i} is open.\n`)}`],
    ["an item's paragraph", `-   Room\n${lines(900, (i) => `      Box ${i} is open.`)}`],
    ["a footnote", `[^a]: Room\n\n${lines(900, (i) => `    Box ${i} is open.\n`)}`],
    ["a block of HTML", `<table>\n${lines(900, (i) => `    <tr><td>Box ${i}</td></tr>`)}\n</table>`],
    ["a form", lines(900, (i) => `Name ${i}: ${"_".repeat(70)}`)],
    ["a paragraph of links", lines(900, (i) => `[**Box** ${i}](/a_b_c),`)],
  ])("%s is read whole, however long", async (_, text) => {
    expect(numbersIn(await textsOf(text, "markdown"))).toEqual(upTo(900));
  });

  test("MDX gives the prose between its code and within its components", async () => {
    const text = `import A from "a";\nexport const b = () => {\n  f();\n\n  g();\n};\n\n# Steps {#steps}\n\n<!-- no -->\n\n<A b={[1]}>\n    It takes {n} long.\n</A>\n\nWe import rice.`;
    expect(await textsOf(text, "mdx")).toEqual(["Steps", "It takes long.", "We import rice."]);
    await expect(read("Fine.\n\nNot {a +} fine.", "mdx")).rejects.toThrow(/^line 3: this is not valid MDX/);
  });
});

describe("HTML", () => {
  test.each([
    ['<title/><script src="a"/><p>One<audio src="a"/> two</p><iframe/><p>Three', ["One two", "Three"]],
    ["<p>Use <code>it now.</p><p>Then stop.</p>", ["Use it now.", "Then stop."]],
    ["<p>A List<Object> holds it.<p>Then stop.", ["A List holds it.", "Then stop."]],
    ["<ul><li>One<li hidden><p>No<li>Two</ul>Three", ["One", "Two", "Three"]],
    ["<a href=a>Soup</a><a href=b>Winter</a> and <a href=c>cookie</a>s", ["Soup Winter and cookies"]],
    ["<title>Poem</title><pre>roses are\nred</pre>", ["Poem", "roses are red"]],
    ["<h1>Mail</h1><pre>We meet at\nnoon.\n\nBring maps.</pre>", ["Mail", "We meet at noon.", "Bring maps."]],
    ["<p>Run it.<pre>make clean</pre><pre><code>Stop here.</code></pre>", ["Run it."]],
    ["<table>Before<tr><td>Cell</table><p><![CDATA[a & b]]>", ["Before", "Cell", "a & b"]],
    ["<h1>News</h1><nav><a href=/>Home</a><p>The nav was left open.", ["News", "The nav was left open."]],
    ["<header><h1>Title</h1><a href=/>Home</a></header><p>It opens.", ["Title", "It opens."]],
    [
      '<p>Today<div class="menu"><p>Leek soup</div><div class="has-sidebar">Bread</div>',
      ["Today", "Leek soup", "Bread"],
    ],
    ["<a href=/>Home<p>One<p>Two<p>Three<p>Four</p></a><p>Five", ["Home", "One", "Two", "Three", "Four", "Five"]],
    ["<footer>Only this.</footer>", ["Only this."]],
  ])("%j", async (text, expected) => {
    expect(await textsOf(text, "html")).toEqual(expected);
  });

  test.each(["<p><font size=2>", '<p><font color="#N">', "<br><br><font><b>", "<div><span>"])(
    "%s may be left open on every line",
    async (tags) => {
      const text = lines(1500, (i) => `${tags.replace("N", i)}Entry ${i} is done.`);
      expect(numbersIn(await textsOf(text, "html"))).toEqual(upTo(1500));
    },
  );

  test("a page's furniture is left out, unless the whole page is asked for", async () => {
    const page = `<div class="cookie-banner">We use cookies.</div><header><h1>The Bugle</h1><nav>Sections</nav></header>
      <ul>${["Home", "Sport", "Arts", "Jobs"].map((name) => `<li><a href=/>${name}</a>`).join("")}</ul>
      <main><article><header><h1>Pool reopens</h1></header><p>See <a href=/>the plan</a>.<footer>By Ann</footer>
      <div class="share-buttons"><a href=/>Share</a></div></article></main>
      <aside><h2>Most read</h2></aside><div role="contentinfo">All rights reserved.</div>`;
    const article = ["Pool reopens", "See the plan.", "By Ann"];
    expect(await textsOf(page, "html")).toEqual(article);
    expect(await textsOf(page, "html", { wholePage: true })).toEqual([
      ...["We use cookies.", "The Bugle", "Sections", "Home", "Sport", "Arts", "Jobs"],
      ...article,
      ...["Share", "Most read", "All rights reserved."],
    ]);
  });

  test.each([
    ['<p>Hi\n<a href="x>link</a><p>More', /^line 2: a quote in a tag is never closed/],
    ["<p>Hi\n<title>More<p>More", /^line 2: <title> is never closed/],
  ])("%j is refused, since a browser would hide the rest", async (text, message) => {
    await expect(read(text, "html")).rejects.toThrow(message);
  });
});

describe("size", () => {
  test("a table of half a million empty cells needs no memory for them", () => {
    const input = `<table>${`<tr>${"<td></td>".repeat(50)}`.repeat(10_000)}</table><p>The end.`;
    const args = ["--max-old-space-size=80", HONDO, "parse", "--input", "html", "--layers", "", "--model", "en"];
    expect(spawnSync(process.execPath, args, { input, encoding: "utf8" }).stdout).toContain("# text = The end.");
  });

  test("markup that goes on without prose is refused at its limit", async () => {
    function* endless() {
      yield '<p>One.\n<img src="';
      for (;;) yield "A".repeat(1 << 20);
    }
    await expect(all(parser.parseStream(endless(), { input: "html" }))).rejects.toThrow(
      /more than 67108864 characters/,
    );
  });
});

describe("encodings", () => {
  test.each([
    ['<!doctype html><title>Łódź</title><meta charset="iso-8859-2"><p>Gdańsk', "iso-8859-2"],
    ['<html><meta http-equiv="Content-Type" content="text/html; charset=gb2312"><p>图书馆周一不开门。', "gbk"],
    [`<html><!-- <meta charset=koi8-r> ${" ".repeat(2000)}--><meta charset=latin1><p>“½ día” 12 €`, "windows-1252"],
    ['<?xml version="1.0" encoding="Shift_JIS"?><p>日本語', "shift_jis"],
    ['<html><meta charset="iso-8859-1"><p>Saved again: día', "utf-8"],
    ["“del día” 12 €", "windows-1252", "iso-8859-1"],
  ])("%#: a file in its declared encoding is read, however it arrives", async (text, saved, encoding) => {
    const bytes = iconv.encode(text, saved);
    for (const chunks of [[bytes], [...bytes].map((byte) => Uint8Array.of(byte))])
      expect((await all(readText(chunks, { encoding, onWarning: expect.unreachable }))).join("")).toBe(text);
  });
});

describe("subtitles", () => {
  const cue = (start, end, text) => `00:0${start.toFixed(3)} --> 00:0${end.toFixed(3)}\n${text}\n\n`;
  const vtt = (...cues) => `WEBVTT\n\n${cues.map((one) => cue(...one)).join("")}`;

  test("a sentence has the times of its cues, and its speaker", async () => {
    const text = vtt(
      [1, 2, "<v.loud Ann Lee>The bus"],
      [2, 3.5, "<v Ann Lee>is late. We wait.</v> <v Bo>I know."],
      [4, 5, "DR. RUIZ: Come in.\n- Thank you."],
    );
    const sentences = await read(text, "vtt");
    expect(
      sentences.map(({ text, plain = text, startTime, endTime, speaker }) => [plain, startTime, endTime, speaker]),
    ).toEqual([
      ["The bus is late.", 1, 3.5, "Ann Lee"],
      ["We wait.", 2, 3.5, "Ann Lee"],
      ["I know.", 2, 3.5, "Bo"],
      ["Come in.", 4, 5, "DR. RUIZ"],
      ["Thank you.", 4, 5, undefined],
    ]);
    expect(formatConllu(sentences[0])).toContain("# start_time = 1\n# end_time = 3.5\n# speaker = Ann Lee\n");
  });

  test.each([
    [
      "YouTube's rolling captions come once",
      vtt(
        [0, 1.99, " \nwe<00:00.500><c> wait</c>"],
        [1.99, 2, "we wait\n "],
        [2, 3.99, "we wait\nwe<00:02.500><c> wait</c>"],
        [3.99, 4, "we wait\n "],
      ),
      "we wait we wait",
    ],
    ["they roll after a pause too", vtt([0, 1, "we wait"], [3, 4, "we wait\nand<00:03.500> see"]), "we wait and see"],
    ["speech that repeats stays", vtt([1, 2, "No."], [2, 3, "No."], [3, 4, "No."]), "No. No. No."],
    ["only tags are markup", vtt([1, 2, "<i>So</i> 2 <3 and 5 > 4, a <b or c> d"]), "So 2 <3 and 5 > 4, a <b or c> d"],
  ])("%s", async (_, text, expected) => {
    expect((await textsOf(text, "vtt")).join(" ")).toBe(expected);
  });
});
