/** The readers of tables give each row's text once, whole, and in its place. */
import { rowsOf } from "@hondo/readers";
import { describe, expect, test } from "vitest";
import { all, seeded } from "../../../test/support.js";

const read = (form, source, options = {}) => all(rowsOf(source, form, options));
const textsOf = async (...args) => (await read(...args)).map(({ text }) => text);

test.each(["Reseña", "resena", "Avaliação", "avaliacao", "评论"])("a column called %s holds the text", async (name) => {
  expect(await textsOf("csv", `title,${name}\nA very long title,Good food here\n`)).toEqual(["Good food here"]);
});

describe("a file with one column", () => {
  const LISTS = [
    ["Muy bueno, gracias", "Caro, pero limpio", "Mal, muy mal"],
    ["Great hotel, would return.", "Dirty room, rude staff.", "Fine"],
    ["bueno, barato", "malo, caro", "lento, sucio"],
    ["Nice, review", "Bad, sad", "It rained, we left, it stopped"],
    ["Cuesta 3,50 euros", "Pagamos 4,20 por el café", "Son 7,10 con la propina"],
    ["Llegó tarde; no volveré", "Todo bien; gracias por todo"],
    ["El hotel es bueno,pero caro", "La cama es dura,y muy corta"],
    ['"Best" it is not, sadly', '"Open quote, never closed', "Third, last"],
  ];
  test.each(LISTS.flatMap((texts) => ["text", "Respuesta"].map((name) => [name, texts])))(
    "%s: %j",
    async (name, texts) => {
      for (const form of ["csv", "tsv"]) expect(await textsOf(form, [name, ...texts].join("\n"))).toEqual(texts);
      expect(await textsOf("csv", [name, ...texts].join("\n"), { textField: name })).toEqual(texts);
    },
  );

  test.each([0, 1, 5].map((i) => [LISTS[i]]))("needs no header: %j", async (texts) => {
    expect(await textsOf("csv", texts.join("\n"))).toEqual(texts);
  });
});

const TEXTS = ["The room was cold.", "We left at noon."];
const [A, B] = TEXTS;

test.each([
  ["spaces after the commas", "csv", `name, feedback\nAna, ${A}\nLuis, ${B}`],
  ["a title above such a header", "csv", `Report\nid, text\n1, ${A}\n2, ${B}`],
  ["groups of columns above the header", "csv", `Details,,Values\nid,text,stars\n1,${A},4\n2,${B},2`],
  ["a count called comments", "csv", `title,comments\n${A},12\n${B},1.2k`],
  ["such a count beside a usual name", "csv", `comments,body\n12,${A}\n,${B}`],
  ["such a count in JSON", "jsonl", `{"comments":3,"title":"${A}"}\n{"comments":"12","title":"${B}"}`],
  ["a list called reviews", "jsonl", `{"reviews":[],"body":"${A}"}\n{"reviews":[1],"body":"${B}"}`],
  [
    "Qualtrics's rows",
    "csv",
    `Id,Q1\nId of it,How was it?\n"{""ImportId"":""a""}","{""ImportId"":""b""}"\nR_1,${A}\nR_2,${B}`,
  ],
  ["only its questions", "tsv", `StartDate\tQ1\nStart Date\tHow was it?\n\n2025-01-02\t${A}\n2025-01-03\t${B}`],
  ["SurveyMonkey's row", "csv", `Respondent,Stay\n,Open-Ended Response\n11,${A}\n12,${B}`],
  ["questions above numbers", "csv", `Q1,Q2\nHow old are you?,Tell us more\n41,${A}\n29,${B}`],
  ["a first row that lacks a number", "csv", `age,text\nnot given here,${A}\n41,${B}`],
])("the text is found with %s", async (_, form, source) => {
  expect((await textsOf(form, source)).map((text) => text.trim())).toEqual(TEXTS);
});

test.each([
  ['id\ttext\n1\t"Best\n2\tLid\n3\tOnly 20"\n4\tFast', ['"Best', "Lid", 'Only 20"', "Fast"]],
  ['id\ttext\n1\t"Best\n2\tLid', ['"Best', "Lid"]],
  ['text\tn\n"Best\t1\nOnly 20"\t2', ['"Best', 'Only 20"']],
  ['text\tsize\n"Best\t20"\nLid\t3', ['"Best', "Lid"]],
  ['id\ttext\n1\t"One\ntwo ""2"""\n2\t"a\tb"', ['One\ntwo "2"', "a\tb"]],
  ['id\ttext\tn\n1\tShort\n2\t"One\ntwo"\t5', ["Short", "One\ntwo"]],
])("a quote in TSV swallows no row: %j", async (source, texts) => {
  expect(await textsOf("tsv", source)).toEqual(texts);
});

test.each([
  [
    "csv",
    "id,comment,details\n1,,It was wet.\n2, ,It was late.",
    /the column "comment" is empty in every row.*"details"/,
  ],
  ["jsonl", '{"text":null,"a":1}\n{"text":""}', /the column "text" is empty in every row/],
  ["csv", `id,text\n${"x".repeat(2001)},Hola`, /line 2: the id has more than 2000/],
])("%s is refused, case %#", async (form, source, message) => {
  await expect(read(form, source)).rejects.toThrow(message);
});

test.each([
  ["csv", "id,text\n1,"],
  ["csv", "text\n"],
  ["tsv", 'id\ttext\n1\t"'],
  ["jsonl", '{"text":"a"}\n{"text":"'],
])("an endless row of %s is refused", async (form, start) => {
  function* endless() {
    yield start;
    for (;;) yield "word ".repeat(10_000);
  }
  await expect(read(form, endless())).rejects.toThrow(/line 2: .* than 2000000 characters/);
});

describe("generated tables", () => {
  const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
  const delimited = (delimiter) => (cells) =>
    cells.map((cell) => (cell.includes(delimiter) || /["\n]/.test(cell) ? quoted(cell) : cell)).join(delimiter);
  const MARKS = [" ", " ", " ", ", ", "; ", ". ", ' "', '" ', " | ", " 😀 ", " ñ"];

  test.each([
    ["csv with commas", "csv", delimited(","), ["\n", "\t"]],
    ["csv with semicolons", "csv", delimited(";"), ["\n"]],
    ["tsv with quoting", "tsv", delimited("\t"), ["\n"]],
    ["tsv without it", "tsv", (cells) => cells.join("\t"), []],
    ["jsonl", "jsonl", undefined, ["\n", "\t"]],
  ])("%s: every text comes out once, with its line and its row", async (name, form, write, breaks) => {
    for (let seed = 1; seed <= 150; seed++) {
      const random = seeded(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      let words = 0;
      const prose = () => {
        let text = `${pick(["", "", '"'])}Word${words++} goes here`;
        while (random() < 0.8) text += `${pick([...MARKS, ...breaks])}word${words++}`;
        return text + pick(["", ".", text.startsWith('"') ? "!" : '"']);
      };
      const names = pick([
        ["id", "text"],
        ["text", "id"],
        ["id", "text", "stars"],
        ["stars", "id", "text"],
      ]);
      const rows = Array.from({ length: pick([1, 2, 5, 60]) }, (_, i) => ({
        id: `r${i}`,
        text: prose(),
        stars: `${i % 5}`,
      }));
      const lines = write ? [write(names)] : [];
      const expected = rows.map((row) => {
        const fields = Object.fromEntries(names.map((key) => [key, row[key]]));
        const line = lines.reduce((count, earlier) => count + earlier.split("\n").length, 1);
        lines.push(write ? write(Object.values(fields)) : JSON.stringify(fields));
        const { text, ...record } = fields;
        return { text, line, id: row.id, record };
      });
      const bytes = Buffer.from(lines.join(pick(["\n", "\r\n"])) + pick(["", "\n"]));
      expect(await read(form, [bytes]), `${name}, seed ${seed}`).toMatchObject(expected);
    }
  });

  test.each([7, 1000, 40_000])("a long TSV gives the same rows in chunks of %i", async (size) => {
    const texts = Array.from({ length: 9000 }, (_, i) => [`"Open ${i}`, `Two\r\n"lines" ${i}`, `Size ${i}"`][i % 3]);
    const source = ["id\ttext", ...texts.map((text, i) => `${i}\t${i % 3 === 1 ? quoted(text) : text}`)].join("\r\n");
    const chunks = source.match(new RegExp(`[^]{1,${size}}`, "g"));
    expect(await textsOf("tsv", chunks)).toEqual(texts);
  });
});
