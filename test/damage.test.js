/** Seeded damage to each kind of file. Whatever it is, the result is sensible or a DataError, and never a crash. */
import { readFileSync } from "node:fs";
import { compileGrammar } from "@hondo/dependency";
import { readModel, writeModel } from "@hondo/models";
import { load } from "@hondo/pipeline";
import { tesniereOfPenn } from "@hondo/tesniere";
import * as treebank from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, fixture, ROOT, scratch, seeded } from "./support.js";

const path = scratch();
const random = seeded(13);
const pick = (items) => items[Math.floor(random() * items.length)];
const text = (name) => readFileSync(fixture(name), "utf8");

function damaged(original) {
  const pieces = original.split(/(\W)/);
  for (let count = pick([1, 1, 2, 5]); count > 0; count--)
    pieces[Math.floor(random() * pieces.length)] = pick([
      "",
      "0",
      "99",
      "-1",
      "_",
      "\t",
      "\n",
      "(",
      "null",
      "__proto__",
      pick(pieces),
    ]);
  return pieces.join("");
}

/** Counts the refusals, and lets any other failure through. */
async function refusals(rounds, attempt, kinds = ["DataError"]) {
  let count = 0;
  for (let round = 0; round < rounds; round++) {
    await attempt().catch((error) => {
      if (!kinds.includes(error.name)) throw error;
      count++;
    });
  }
  return count;
}

const parsed = (await (await load("es")).parse("Ana y Luis vienen del mar.")).sentences[0];
const read = (reader) => async (given) => (await all(reader(given))).map((sentence) => treebank.formatConllu(sentence));

test.each([
  ["CoNLL-U", text("two.conllu"), read(treebank.readConllu)],
  ["CoNLL-2009", text("roles.conll09"), read(treebank.readConll09)],
  ["CoNLL-X", treebank.formatConllx(parsed), read(treebank.readConllx)],
  ["JSON", treebank.formatJsonLine(parsed), read(treebank.readJsonLines)],
  ["brackets", treebank.formatBrackets(parsed), read(treebank.readBrackets)],
  [
    "deep trees",
    text("deep.conll"),
    (source) => treebank.readDeepTreebank({ source: text("surface.conll") }, { source }),
  ],
  [
    "Penn trees",
    "( (S (NP-SBJ-1 (NNP Ann) (CC and) (NNP Bo)) (VP (VBD ran) (NP (-NONE- *-1))) (. .)) )",
    async (given) => (await all(treebank.readPenn(given))).map(tesniereOfPenn),
  ],
  [
    "a grammar",
    text("formats/grammar-1.rules"),
    async (given) => (await compileGrammar(given, { file: `${ROOT}/none` })).parse([parsed.words]),
  ],
])("damaged %s", async (_, original, attempt) => {
  await attempt(original);
  expect(await refusals(400, () => attempt(damaged(original)), ["DataError", "GrammarError"])).toBeGreaterThan(40);
});

test("a model whose content is damaged under a right checksum", async () => {
  const model = await readModel(fixture("formats/model-2.safetensors"));
  const attempt = async () => {
    const tensors = new Map(model.tensors);
    let { description } = model;
    if (random() < 0.5) {
      const [name, tensor] = pick([...tensors]);
      tensors.set(
        name,
        pick([tensor.slice(1), new Uint8Array(tensor.length), tensor.map(() => pick([NaN, 1e30, -128, 255]))]),
      );
    } else {
      const numbers = JSON.stringify(description.networks).split(/(\d+|true)/);
      numbers[1 + 2 * Math.floor((random() * (numbers.length - 1)) / 2)] = pick([
        "0",
        "1",
        "-1",
        "7",
        "1e9",
        "2.5",
        "null",
        '"x"',
      ]);
      description = { ...description, networks: JSON.parse(numbers.join("")) };
    }
    await writeModel(path("model"), { description, tensors });
    const parser = await load(path("model"), {
      backend: pick(["native", "native", "js"]),
      parsers: { dep: pick(["graph", "transition", "beam"]) },
    });
    await parser.parse("Ana canta.");
  };
  expect(await refusals(200, attempt, ["DataError", "OptionError"])).toBeGreaterThan(50);
});
