/** In generated documents, every word of prose comes out once, at its offsets, and nothing else does. */
import { load } from "@hondo/pipeline";
import { describe, expect, test } from "vitest";
import { all, seeded } from "./support.js";

const parser = await load("es", { layers: [] });

/** Makes the parts of one document. Each word of prose is new, and all else that could leak has "zzz" in it. */
function generator(seed) {
  const random = seeded(seed * 7919);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const several = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, (_, i) => make(i));
  const words = [];
  function word(letters = ["a"]) {
    words.push(`w${words.length}`);
    return `${pick(letters)}${words.at(-1)}`;
  }
  // Markdown's inline code has no character references.
  const wrapped = (wrap, letters) => wrap.replace("$", () => word(wrap.startsWith("`") ? undefined : letters));
  const phrase = (wraps, gaps, letters) =>
    several(7, (i) => (i > 0 ? pick(gaps) : "") + wrapped(pick(wraps), letters)).join("") + pick([".", ""]);
  return { pick, several, phrase, words };
}

const REFERENCES = ["a", "a", "é", "&eacute;", "&#233;", "&#xE9;"];

function html({ pick, several, phrase }, size) {
  const wraps = ["$", "$", "$", "<b>$</b>", "<font size=2>$", "<i>$", "<code>$</code>", "<audio src='zzz'/>$"];
  const gaps = [
    " ",
    " ",
    "\n\n",
    "<br>",
    " <!-- zzz --> ",
    "<img alt='zzz>'>",
    " <svg><title>zzz</title></svg> ",
    " 😀 ",
  ];
  const text = () =>
    phrase([...wraps, "<video>zzz</video>$", "<span hidden>zzz</span>$"], gaps, [...REFERENCES, "&eacute"]);
  const blocks = [
    () => `<p>${text()}`,
    () => `<h2>${text()}</h2>`,
    () => `<p>${phrase(["$"], [" "])} <code>${phrase(["$"], [" "])}</p>`,
    () => `<p>${phrase(["$"], [" "])} ${phrase(["<a href=zzz>$</a>"], ["", " "])} ${"y así ".repeat(9)}</p>`,
    (depth) => `<ul>${several(3, () => `${pick(["", "<li hidden>zzz"])}<li>${block(depth + 1)}`).join("\n")}</ul>`,
    (depth) => `<table>${several(2, () => `<tr><td><td>${block(depth + 1)}`).join("")}</table>`,
    (depth) => `<div>${block(depth + 1)}<script src="zzz"/></div>`,
    () => `<script>if (zzz < 1) "</p>"</script><nav><a href=/>zzz</a></nav><pre><code>zzz</code></pre><p>${text()}</p>`,
  ];
  const block = (depth) => pick(depth > 2 ? blocks.slice(0, 4) : blocks)(depth);
  const body = Array.from({ length: size }, () => block(0)).join(pick(["", "\n"]));
  return `<!doctype html><html><head><title/><style>zzz{}</style></head><body>${body}<footer>zzz</footer>`;
}

function markdown({ pick, several, phrase }, size, isMdx) {
  const wraps = ["$", "$", "$", "**$**", "_$_", "`$`", "[$](zzz)", "[$][zzz]", "<u>$</u>", "![zzz](zzz) $", "$[^zzz]"];
  wraps.push(...(isMdx ? ["<Em zzz={1}>$</Em>", "$ {zzz}"] : ["$ <object>", "$ List<Object>", "$ <!-- zzz -->"]));
  const text = (gaps = [" "]) => phrase(wraps, gaps, REFERENCES);
  const indented = (lines, first, rest) => first + lines.replaceAll("\n", `\n${rest}`);
  function list(depth) {
    const marker = pick(["- ", "*   ", "1. ", "10) "]);
    const item = () => `${text()}${pick(["", "", "\n\n"]).replace(/\n\n/, () => `\n\n${block(depth + 1)}`)}`;
    return several(depth < 2 ? 8 : 2, () => indented(item(), marker, " ".repeat(marker.length))).join("\n");
  }
  const blocks = [
    () => text([" ", "\n"]),
    () => `## ${text()}`,
    () => `${text()}\n\n\`\`\`zzz\n${"zzz {\n\n- zzz\n".repeat(pick([1, 1, 40]))}\`\`\``,
    () =>
      `| ${text()} |\n|--|\n${several(size, () => `| ${text()} |`)
        .slice(0, 40)
        .join("\n")}`,
    () => (isMdx ? `<Note zzz={{\n  a: 1,\n}}>\n  ${text()}\n</Note>` : `${text()}\n\n    zzz\n    zzz`),
    () =>
      isMdx
        ? text()
        : `<table>\n${several(9, () => `    <tr><td>${phrase(["$"], [" "])}</td></tr>`).join("\n")}\n</table>`,
    (depth) => `${text()}\n\n${list(depth)}`,
    (depth) => `${text()}\n\n${list(depth)}`,
    (depth) => indented(block(depth + 1), "> ", "> "),
  ];
  const block = (depth) => pick(depth > 2 ? blocks.slice(0, 5) : blocks)(depth);
  const head = pick(["", "---\nzzz: zzz\n---\n", "\uFEFF+++\n# zzz\nzzz = 1\n+++\n"]);
  const script = isMdx ? 'import zzz from "zzz";\n\n' : "";
  return `${head}${script}${Array.from({ length: size }, () => block(0)).join("\n\n")}\n\n[zzz]: /zzz\n\n[^zzz]: Fin.\n`;
}

function subtitles({ pick, several, phrase }, size, isVtt) {
  const time = (seconds) =>
    new Date(seconds * 1000)
      .toISOString()
      .slice(11, 23)
      .replace(".", isVtt ? "." : ",");
  const wraps = ["$", "$", "<i>$</i>", '<font color="zzz">$</font>', "{\\zzz}$", "<3 $ 5 >", "<c.zzz>$</c>"];
  const isRolling = pick([false, true]);
  const cues = [];
  const add = (start, end, lines) =>
    cues.push(
      `${isVtt ? pick(["", "zzz\n"]) : `${cues.length + 1}\n`}${time(start)} --> ${time(end)}\n${lines.join("\n")}\n`,
    );
  for (let i = 0, last = " "; i < 5 * size; i++) {
    const line = () => pick(["", "", "- ", "<v zzz>"]) + phrase(wraps, [" "], REFERENCES);
    const lines = isRolling ? [last, (last = line())] : several(2, line);
    add(2 * i, 2 * i + 1.99, lines);
    if (isRolling) add(2 * i + 1.99, 2 * i + 2, [last, " "]);
  }
  return (isVtt ? "WEBVTT\nKind: zzz\n\nNOTE zzz\n\n" : "") + cues.join("\n");
}

const WRITERS = {
  html,
  markdown: (parts, size) => markdown(parts, size, false),
  mdx: (parts, size) => markdown(parts, size, true),
  srt: (parts, size) => subtitles(parts, size, false),
  vtt: (parts, size) => subtitles(parts, size, true),
};

describe.each(Object.keys(WRITERS))("%s", (input) => {
  const sizes = [1, 2, 2, 3, 3, 4, 5, 6, 8, 10, 14, input.startsWith("m") ? 30 : 200];

  test.each(sizes.map((size, seed) => [seed + 1, size]))("seed %i, size %i", async (seed, size) => {
    const parts = generator(seed);
    const text = WRITERS[input](parts, size).replaceAll("\n", parts.pick(["\n", "\r\n"]));
    const { sentences } = await parser.parse(text, { input });
    const tokens = sentences.flatMap((sentence) => sentence.tokens);
    const found = tokens.flatMap((token) => (token.plain ?? token.text).match(/w\d+|zzz|&\w+/g) ?? []);
    expect(found).toEqual(parts.words);
    const isPlaced = ({ text: written, plain = written, start, end }) =>
      text.slice(start, end) === written &&
      (!/^[aé]w\d+$/.test(plain) || written.replace(/^&(?:eacute|#233|#xE9);?/, "é") === plain);
    expect(tokens.filter((token) => !isPlaced(token))).toEqual([]);
    const chunks = text.match(/[^]{1,61}/g);
    expect(await all(parser.parseStream(chunks, { input }))).toEqual(sentences);
  });
});
