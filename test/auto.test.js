/** The model `auto` on short texts, and on texts that change language. */
import { readFileSync, writeFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
import { expect, test } from "vitest";
import { all, hondo, scratch } from "./support.js";

const path = scratch();
const parser = await load("auto", { layers: [] });
const languagesOf = async (text, input) =>
  (await parser.parse(text, { input })).sentences.map(({ language }) => language);

const LONG = {
  es: "La habitación estaba limpia y el desayuno fue muy bueno.",
  en: "The room was clean and the breakfast was very good.",
  pt: "O quarto estava limpo e o café da manhã foi muito bom.",
  zh: "这家酒店离海滩很近，而且非常干净。",
};
const SHORT = ["No vale la pena.", "Excelente", "Horrible", "Normal", "Nada especial", "Ok", "5"];

test("a short text alone is told by its small words", async () => {
  expect(await languagesOf("No vale la pena.")).toEqual(["es"]);
  expect(await languagesOf("Não vale a pena.")).toEqual(["pt"]);
  expect(await languagesOf("Great hotel")).toEqual(["en"]);
});

test.each(["es", "pt"])("short rows follow a file in %s, and clear ones do not", async (language) => {
  const rows = [...SHORT.slice(1), LONG[language], LONG[language], LONG[language], LONG.en, "很好"];
  expect(await languagesOf(`id,text\n${rows.map((row, i) => `${i},${row}`).join("\n")}`, "csv")).toEqual([
    ...rows.slice(0, -2).map(() => language),
    "en",
    "zh",
  ]);
});

test("so do they in a corpus job", () => {
  const rows = [LONG.es, ...SHORT, LONG.es];
  writeFileSync(path("a.jsonl"), rows.map((text) => JSON.stringify({ text })).join("\n"));
  hondo(["corpus", path("a.jsonl"), "--model", "auto", "--layers", "dep", "--out", path("job")]);
  expect(readFileSync(path("job/part-000001.conllu"), "utf8").match(/(?<=^# language = ).*/gm)).toEqual(
    rows.map(() => "es"),
  );
});

test.each([
  ["text", (paragraphs) => paragraphs.join("\n\n")],
  ["markdown", (paragraphs) => paragraphs.map((text) => `- *${text}*`).join("\n")],
  ["html", (paragraphs) => `<p>${paragraphs.join("<p>")}`],
])("%s is followed by paragraph, with its offsets", async (input, write) => {
  for (const repeats of [1, 90]) {
    const round = [LONG.es, "Normal", LONG.es, LONG.en, LONG.zh, LONG.pt];
    const text = write(Array(repeats).fill(round).flat());
    const sentences = await all(parser.parseStream(text.match(/[^]{1,500}/g), { input }));
    expect(sentences.map(({ language }) => language)).toEqual(
      Array(repeats).fill(["es", "es", "es", "en", "zh", "pt"]).flat(),
    );
    expect(sentences.map(({ start, end }) => text.slice(start, end))).toEqual(Array(repeats).fill(round).flat());
  }
});
