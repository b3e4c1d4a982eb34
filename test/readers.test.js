/** Markup and tables give the clean text's analysis, and lead back to their places. */
import { load } from "@hondo/pipeline";
import { formatConllu, formatJsonLine, readJsonLines } from "@hondo/treebank";
import { decodeHTML } from "entities";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { all, seeded } from "./support.js";

const parser = await load("es", { layers: ["dep"] });
const read = async (text, input, options) => (await parser.parse(text, { input, ...options })).sentences;
const textsOf = (sentences) => sentences.map(({ text, plain = text }) => plain);

const SENTENCES = [
  "El sofá del salón es muy cómodo.",
  "¿Quién pidió café, té y azúcar?",
  'Ana dijo "hasta mañana" y se marchó.',
  "Dámelo antes de las 10:30; después no estaré.",
  "La empresa Pérez & Hijos vendió el edificio.",
  "¡Qué día tan bonito!",
];

const random = seeded(11);
const pick = (list) => list[Math.floor(random() * list.length)];
const escaped = (word) =>
  word.replace(/[&áéóú]/g, (letter) =>
    letter === "&" ? "&amp;" : pick([letter, `&#${letter.charCodeAt(0)};`, `&${letter.normalize("NFD")[0]}acute;`]),
  );
/** Wraps some of the words, and parts them by any of the gaps. */
const decorated = (text, wraps, gaps, escape = escaped) =>
  text
    .split(" ")
    .map(
      (word, i) =>
        (i > 0 ? pick(gaps) : "") + (/^\p{L}+$/u.test(word) ? pick(wraps) : "$").replace("$", () => escape(word)),
    )
    .join("");
const time = (seconds, mark) => new Date(seconds * 1000).toISOString().slice(11, 23).replace(".", mark);

function subtitles(paragraphs, mark, escape, end) {
  let clock = 0;
  const cuesOf = (text) => {
    clock += 20;
    return text.match(/(?:\S+\s*){1,5}/g).map((part) => {
      const times = `${time(clock, mark)} --> ${time(++clock, mark)}`;
      return `${clock}\n${times}\n${decorated(part.trim(), ["$", "$", "<i>$</i>"], [" ", " ", "\n"], escape)}\n`;
    });
  };
  return paragraphs.flatMap(cuesOf).join("\n").replaceAll("\n", end);
}

const MARKUP = {
  html: (paragraphs) =>
    `<!doctype html><html><head><style>p { color: red }</style></head><body>${paragraphs
      .map((text) =>
        pick([
          "<p>$</p>",
          "<div>\n$<!-- nota --></div>",
          "<ul><li>$</ul>",
          "<table><tr><td>$<td></table>",
          "<h2>$</h2><pre>x = 1</pre>",
          "<p>$<script>if (a < b) go()</script></p>",
        ]).replace("$", () =>
          decorated(text, ["$", "$", "<b>$</b>", '<a href="/a b" title="x>y">$</a>'], [" ", " ", "\n\n  ", "<br>"]),
        ),
      )
      .join("")}</body></html>`,
  markdown: (paragraphs) =>
    `---\ntitle: Notas\n---\n${paragraphs
      .map((text) => {
        const block = pick(["$", "$", "# $", "> $", "- [x] $", "1. $", "| $ |\n|---|", "```js\na = 1;\n\nb()\n```\n$"]);
        const wraps = ["$", "$", "**$**", "_$_", "~~$~~", '[$](https://a.example/x "t")', "[$][r]", "<u>$</u>"];
        return block.replace("$", () => decorated(text, wraps, block === "$" ? [" ", "\n"] : [" "]));
      })
      .join("\n\n")}\n\n[r]: https://a.example\n`,
  srt: (paragraphs) => subtitles(paragraphs, ",", (word) => word, pick(["\n", "\r\n"])),
  vtt: (paragraphs) =>
    `\uFEFFWEBVTT\nKind: captions\n\nNOTE una nota\nlarga\n\n${subtitles(paragraphs, ".", escaped, "\n")}`,
};

const someParagraphs = (count) =>
  Array.from({ length: count }, () => Array.from({ length: pick([1, 2, 3]) }, () => pick(SENTENCES)).join(" "));
const inPieces = (text) =>
  Buffer.from(text)
    .toString("hex")
    .match(/(?:..){1,37}/g)
    .map((hex) => Buffer.from(hex, "hex"));

test.each(Object.keys(MARKUP))("%s gives the clean text's analysis, however it arrives", async (input) => {
  for (const count of [1, 2, 5, 9, 400]) {
    const paragraphs = someParagraphs(count);
    const text = MARKUP[input](paragraphs);
    const [found, clean] = [await read(text, input), await read(paragraphs.join("\n\n"), "text")];
    expect(found.map((one) => formatConllu({ ...one, startTime: undefined }))).toEqual(
      clean.map((one) => formatConllu(one)),
    );
    const slices = (spans) => spans.map(({ start, end }) => text.slice(start, end));
    const [tokens, cleanTokens] = [found, clean].map((some) => some.flatMap((sentence) => sentence.tokens));
    expect(slices(tokens).map((slice) => decodeHTML(slice))).toEqual(cleanTokens.map((token) => token.text));
    expect(slices([...found, ...tokens])).toEqual([...found, ...tokens].map((span) => span.text));
    expect(await all(parser.parseStream(inPieces(text), { input }))).toEqual(found);
    expect(await all(readJsonLines(found.map(formatJsonLine).join("")))).toEqual(found);
  }
});

const delimited = (delimiter) => (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)]
    .map((cells) =>
      cells
        .map((cell) => (/[",;\n]/.test(cell) || random() < 0.3 ? `"${cell.replaceAll('"', '""')}"` : cell))
        .join(delimiter),
    )
    .join(pick(["\n", "\r\n"]));

test.each([
  ["csv", delimited(",")],
  ["csv", delimited(";")],
  ["tsv", delimited("\t")],
  ["jsonl", (rows) => rows.map((row) => JSON.stringify(row)).join("\n")],
])("each row of %s gives its text's analysis, with offsets in that text", async (input, write) => {
  for (const count of [1, 3, 300]) {
    const rows = someParagraphs(count).map((text, i) => ({
      id: `r${i}`,
      text: text.replace(". ", ".\n"),
      nota: pick(["", "a, b"]),
    }));
    const text = write(rows);
    const found = await read(text, input);
    const clean = await all(parser.parseMany(rows));
    expect(found.map((sentence) => ({ ...sentence, line: undefined }))).toEqual(
      clean.flatMap(({ id, sentences }, i) =>
        sentences.map((one) => ({ ...one, documentId: id, record: { id, nota: rows[i].nota } })),
      ),
    );
    expect(await all(parser.parseStream(inPieces(text), { input }))).toEqual(found);
  }
});

test.each([
  [
    "html",
    "<title>Hotel</title><p>Es <b>muy</b> c<i>ó</i>modo<p>Limpio<svg><text>x</text></svg>",
    ["Hotel", "Es muy cómodo", "Limpio"],
  ],
  ["html", "Usa <code>rm -rf</code> con calma<div hidden>nada</div><br><br>Adiós", ["Usa rm -rf con calma", "Adiós"]],
  ["html", "Tres &lt; cuatro &copy y&nbsp;más", ["Tres < cuatro © y\u00a0más"]],
  [
    "markdown",
    "Título\n===\nLee la [guía] y \\*esto\\*[^1].\n\n    código\n\n[^1]: Una nota",
    ["Título", "Lee la [guía] y *esto*.", "Una nota"],
  ],
  [
    "markdown",
    "| Uno | Dos |\n|--|--|\n| Tres | ![foto](a.png) |\n\n<div>\nCuatro\n</div>",
    ["Uno", "Dos", "Tres", "Cuatro"],
  ],
  [
    "srt",
    "1\n00:00:01,000 --> 00:00:02,000\n- Hola\n- {\\an8}Qué tal\n2\n00:00:02,000 --> 00:00:03,000\n[música]\n\n3\n00:00:03,000 --> 00:00:04,000\nSon\n12\n",
    ["Hola", "Qué tal", "[música]", "Son 12"],
  ],
  [
    "vtt",
    "WEBVTT\n\nuno\n00:01.000 --> 00:02.000 align:start\n<v Ana>Ven <00:01.500>aquí\n\n00:02.000 --> 00:03.000\n<v Luis>Ya voy",
    ["Ven aquí", "Ya voy"],
  ],
])("%s: %j", async (input, text, expected) => {
  expect(textsOf(await read(text, input))).toEqual(expected);
});

test("a long Markdown table stays a table", async () => {
  const found = await read(`| A | B |\n|--|--|\n${"| una casa | un río |\n".repeat(1500)}`, "markdown");
  expect([found.length, new Set(textsOf(found))]).toEqual([3002, new Set(["A", "B", "una casa", "un río"])]);
});

describe("tables as spreadsheets save them", () => {
  const TEXTS = ["Está bien, gracias.", "No volveré."];

  test.each([
    ["a mark and semicolons", "\uFEFFid;Texto\r\n1;Está bien, gracias.\r\n2;No volveré.\r\n"],
    [
      "a title and empty rows",
      "Opiniones de mayo;;\n;;\nN;Comentario;Nota\n1;Está bien, gracias.;4,5\n;;\n\n2;No volveré.;1\n",
    ],
    ["a title that is a usual name", 'Comentarios\nfecha,respuesta\nayer,"Está bien, gracias."\nhoy,No volveré.\n'],
    ["Excel's line for the delimiter", "sep=|\nid|text\n1|Está bien, gracias.\n2|No volveré."],
    ["tabs", "id\ttext\n1\tEstá bien, gracias.\n2\tNo volveré."],
    ["one column", "texto\nEstá bien, gracias.\nNo volveré.\n"],
    ["one column with another name", 'Respuesta\n"Está bien, gracias."\nNo volveré.\n'],
    ["old line ends, and cells to spare", "id;text;;\r1;Está bien, gracias.;;;\r2;No volveré.\r"],
    [
      "a question for a name",
      'Hora,¿Qué tal el hotel?\n1,"Está bien, gracias."\n2,No volveré.',
      { textField: "¿que tal el HOTEL?" },
    ],
  ])("%s", async (_, text, options) => {
    const saved = [
      Buffer.from(text),
      iconv.encode(text.replace("\uFEFF", ""), "windows-1252"),
      iconv.encode(text, "utf-16le", { addBOM: !text.startsWith("\uFEFF") }),
    ];
    for (const bytes of saved)
      expect(textsOf(await all(parser.parseStream([bytes], { input: "csv", ...options })))).toEqual(TEXTS);
  });

  test("the rest of a row is carried along, with its line and all the digits of its id", async () => {
    const [, second] = await read('Clave,text,a,a,\n7,"Uno\ndos",x,y,\n8,Tres,1,2,3', "csv", { idField: "clave" });
    expect(second).toMatchObject({
      line: 4,
      documentId: "8",
      record: { Clave: "8", a: "1", "a 4": "2", "column 5": "3" },
    });
    const [post] = await read('{"id": 1234567890123456789, "Text": "Hola", "user": {"n": 1}}', "jsonl");
    expect(post).toMatchObject({ documentId: "1234567890123456789", record: { user: { n: 1 } } });
  });
});

test.each(
  [
    ["csv", "a,b\nuna casa grande,un río largo", /line 1: it is not clear.*--text-field.*"a", "b"/],
    ["csv", "id,text\n1,Hola", /line 1: no column is called "cuerpo".*"id", "text"/, { textField: "cuerpo" }],
    ["csv", "1,El hotel es bueno\n2,La cama es mala", /line 1: the first row seems to be data/],
    ["csv", "id,text\n1,Hola\n2,Hola, qué tal", /line 3: the row has 3 cells, and the header 2/],
    ["csv", "id,text\n1,Hola\nqué tal", /line 3: the row has 1 cell/],
    ["csv", 'id,text\n1,Hola\n2,"Adiós\n3,Otra', /line 3: a cell opens a quote/],
    ["csv", 'id,text\n1,"Hola\n2,"Adiós"\n', /line 2: a cell opens a quote/],
    ["csv", `id,text\n1,"${"a ".repeat(1_100_000)}"`, /line 2: the row has more than 2000000 characters/],
    ["jsonl", '{"text": "Hola"}\n{"text": 5}', /line 2: expected a string in "text"/],
    ["jsonl", '[{"text": "Hola"}]', /line 1: this is a JSON array/],
    ["jsonl", `{"text": "", "a": ${"[".repeat(5000)}${"]".repeat(5000)}}`, /line 1: the line is nested more than 100/],
    ["html", `<p>Hola\n${"<div>".repeat(100_000)}`, /line 2: elements are nested more than 10000/],
    ["html", "<p>Hola</p>\n<script>go()\n<p>Adiós</p>", /line 2: <script> is never closed/],
    ["html", "<p>Hola</p>\n\n<!-- nota\n<p>Adiós</p>", /line 3: a comment is never closed/],
    ["markdown", `Hola\n\n${"> ".repeat(50_000)}a`, /line 3: quotations and lists are nested more than 50/],
    ["markdown", "[".repeat(100_000), /line 1: a paragraph has more than 2000 marks/],
    ["srt", "Esto es prosa.\nY esto también.", /line 1: expected the times of a subtitle/],
    [
      "srt",
      "1\n00:00:01,000 --> 00:00:02,000\nHola\n\n2\n00:00:03,000 -> 00:00:04\nAdiós",
      /line 6: expected the times/,
    ],
    ["vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\nHola\n\nsuelto\n", /line 6: expected the times/],
  ].map(([input, text, message, options]) => [input, message, text, options]),
)("%s is refused: %s", async (input, message, text, options) => {
  await expect(read(text, input, options)).rejects.toMatchObject({
    name: "DataError",
    message: expect.stringMatching(message),
  });
});

test("a warning has its place in the markup", async () => {
  const text = `<p>Hola.</p>\n<p>\n${"<b>uno</b> ".repeat(250)}`;
  const { sentences, warnings } = await parser.parse(text, { input: "html" });
  expect(warnings).toMatchObject([{ line: 3, offset: sentences[1].end }]);
});

test.each([
  ["csv", "id,text\n", "1,El hotel es bueno.\n"],
  ["jsonl", "", '{"text": "El hotel es bueno."}\n'],
  ["html", "", "<p>El hotel es bueno.</p>\n"],
  ["srt", "", "1\n00:00:01,000 --> 00:00:02,000\nEl hotel es bueno.\n\n"],
])("%s is read only a little ahead of its consumer", async (input, start, row) => {
  let length = 0;
  function* endless() {
    yield start;
    for (;;) yield ((length += 100 * row.length), row.repeat(100));
  }
  for await (const { words } of parser.parseStream(endless(), { input })) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect([words.length, length < 1e6]).toEqual([5, true]);
    break;
  }
  expect(length).toBeGreaterThan(0);
});

test("an error of parseMany names its item", async () => {
  await expect(all(parser.parseMany(["Hola", { id: "b", text: 5 }]))).rejects.toThrow(
    /item 2 \(id "b"\).*must be a string/,
  );
  await expect(all(parser.parseMany(["a", "a ".repeat(600)], { input: "tokens" }))).rejects.toThrow(
    /^item 2:1: the sentence has 600/,
  );
});
