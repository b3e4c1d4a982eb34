/** Learning types of entity from texts with spans, and scoring them. */
import { writeFileSync } from "node:fs";
import { readModel } from "@hondo/models";
import { assessSpans, load, train } from "@hondo/pipeline";
import { readSpans } from "@hondo/treebank";
import { beforeAll, expect, test } from "vitest";
import { hondo, scratch } from "./support.js";

const path = scratch();
const jsonLines = (items) => items.map((item) => `${JSON.stringify(item)}\n`).join("");

/** Python counts the emoji as one character, and JavaScript as two. */
const text = "😀 I took aspirin.";
const studioSpan = { start: 9, end: 16, text: "aspirin", labels: ["DRUG"] };

test.each([
  ["spaCy's pairs", JSON.stringify([[text, { entities: [[9, 16, "DRUG"]] }]], null, 2)],
  ["spaCy's pairs, a line each", jsonLines([[text, { entities: [[9, 16, "DRUG"]] }]])],
  ["spaCy's documents", jsonLines([{ text, ents: [{ start: 9, end: 16, label: "DRUG" }], tokens: [] }])],
  [
    "the NER Annotator",
    JSON.stringify({ classes: ["DRUG"], annotations: [null, [text, { entities: [[8, 16, "DRUG"]] }]] }),
  ],
  [
    "Prodigy",
    jsonLines([
      { text, spans: [{ start: 9, end: 16, token_start: 3, label: "DRUG" }], answer: "accept" },
      { text: "No.", spans: [{ start: 0, end: 2, label: "DRUG" }], answer: "reject" },
    ]),
  ],
  ["Doccano", `\uFEFF${jsonLines([{ id: 1, text, label: [[9, 16, "DRUG"]], Comments: [] }])}`],
  ["an older Doccano", jsonLines([{ id: 1, data: text, labels: [[9, 16, "DRUG"]] }])],
  ["Doccano with relations", jsonLines([{ text, entities: [{ label: "DRUG", start_offset: 9, end_offset: 16 }] }])],
  [
    "Label Studio",
    JSON.stringify([
      {
        data: { body: text },
        annotations: [{ result: [{ type: "labels", value: studioSpan }, { type: "relation" }] }],
      },
      { data: { body: "Skipped." }, annotations: [{ was_cancelled: true, result: [] }] },
    ]),
  ],
  ["Label Studio's short form", JSON.stringify([{ text, label: [studioSpan] }])],
  ["a tool that counts UTF-16 units", JSON.stringify([{ text, label: [{ ...studioSpan, start: 10, end: 17 }] }])],
])("spans are read as %s writes them", async (_, file) => {
  expect(await readSpans(file)).toMatchObject([{ text, spans: [{ start: 10, end: 17, type: "DRUG" }] }]);
});

test.each([
  ['{"text":"ab","label":[[0,1,"A"]]}\n\n{"text":"ab","label":[[1,9,"A"]]}\n', "f:3: the span from 1 to 9"],
  ['[\n{"text":"ab","label":[[0,1,"A"]]},\n{"text":"ab","label":["positive"]}\n]', "f:3: expected a span"],
  ['[\n{"text":"ab","label":[[0,1,"A"]]},\n{"text":"ab"', "f:3: the item is not JSON"],
  ['{"label":[[0,1,"A"]]}', 'f:1: expected a string in "text"'],
  ['{"text":"ab","marks":[[0,1,"A"]]}', "there are no labelled spans"],
])("%j is refused with its line", async (file, message) => {
  await expect(readSpans(file, { file: "f" })).rejects.toThrow(message);
});

/** Each sentence has one span, where its frame has `_`. */
const labelled = (frames, words, type) =>
  frames.flatMap((frame) =>
    words.map((word) => ({
      text: frame.replace("_", word),
      spans: [{ start: frame.indexOf("_"), end: frame.indexOf("_") + word.length, type }],
    })),
  );
const FRAMES = ["Mary took _ for her fever.", "The doctor in Boston prescribed _ today.", "Do not mix _ with wine."];
const drugs = labelled(FRAMES, ["aspirin", "ibuprofen", "folic acid", "codeine", "insulin", "warfarin"], "DRUG");
const unseen = labelled(
  ["Peter took _ for his cough.", "A nurse prescribed _ again."],
  ["naproxen", "lithium"],
  "DRUG",
);
const asDoccano = (texts) => jsonLines(texts.map((one) => ({ text: one.text, label: one.spans.map(Object.values) })));

let run;
beforeAll(() => {
  const misfit = { text: "She took aspirin.", spans: [{ start: 9, end: 13, type: "DRUG" }] };
  writeFileSync(path("drugs.jsonl"), asDoccano([...drugs, misfit]));
  writeFileSync(path("unseen.jsonl"), asDoccano(unseen));
  const flags = ["--start", "en", "--dev", path("unseen.jsonl"), "--batch-words", "40", "--out", path("drugs")];
  run = hondo(["train", path("drugs.jsonl"), ...flags]);
}, 120_000);

test("a span that fits no tokens is reported with its line", () => {
  expect(run.stderr).toContain('drugs.jsonl:19: the DRUG span "aspi" fits no tokens (the nearest are "aspirin")');
  expect(run.stderr).toMatch(/unseen.jsonl: DRUG \d/);
  expect(run.status).toBe(0);
});

test("hondo eval scores the new type on words that training did not have", () => {
  const scoreOf = (model) =>
    JSON.parse(hondo(["eval", path("unseen.jsonl"), "--model", model, "--json"]).stdout).scores.DRUG.f1;
  expect(scoreOf("en")).toBe(0);
  expect(scoreOf(path("drugs"))).toBeGreaterThan(70);
  expect(hondo(["eval", path("unseen.jsonl"), path("unseen.jsonl")]).stdout).toMatch(/DRUG +100.00/);
});

test("the model's other layers and types are as they were", async () => {
  const sample = "Oliver Brandt sold the house in Lisbon to Microsoft for $3 million.";
  const [before, after] = await Promise.all(
    ["en", path("drugs")].map(async (model) => (await load(model)).parse(sample)),
  );
  expect(after).toEqual(before);
});

test("a second lesson keeps the first one's type, and a lesson of the same type replaces it", async () => {
  const tools = labelled(
    ["He fixed it with a _ yesterday.", "Pass me the _ now."],
    ["hammer", "wrench", "saw"],
    "TOOL",
  );
  await train({
    spans: [...tools, ...drugs.map((one) => ({ ...one, spans: [] }))],
    start: path("drugs"),
    batchWords: 20,
    out: path("both"),
  });
  const { scores } = await assessSpans(await load(path("both")), [...drugs, ...tools]);
  expect([scores.DRUG.f1, scores.TOOL.f1].every((f1) => f1 > 80)).toBe(true);
  await train({ spans: drugs, start: path("both"), epochs: 1, out: path("again") });
  const { addedTypes, networks } = (await readModel(path("again"))).description;
  expect(addedTypes.map(({ types }) => types)).toEqual([["TOOL"], ["DRUG"]]);
  expect(networks).not.toHaveProperty("types1");
}, 120_000);

test.each([
  [{}, "Name one to start from"],
  [{ start: "en", hidden: 8 }, "spans alone change nothing else"],
])("spans with %o are refused", async (options, message) => {
  await expect(train({ spans: drugs, ...options, out: path("refused") })).rejects.toThrow(message);
});
