/** The least scores of every shipped model and layer, on development data that the model has not learnt. */
import { assess, load } from "@hondo/pipeline";
import { tesniereOfUniversal } from "@hondo/tesniere";
import { readJsonLines } from "@hondo/treebank";
import { beforeAll, expect, test } from "vitest";
import { data, needing, treebank } from "./corpora.js";
import { all, hondo } from "./support.js";

const converted = (...args) => all(readJsonLines(hondo(["convert", "--to", "json", ...args]).stdout));
const withRoles = (from, trees, roles, ...more) =>
  converted("--from", from, "--trees", data(trees, "dev.conllu"), data(...roles), ...more);

/** The Spanish recipe trains on three of every four documents of UD's dev file, which come from AnCora's dev split. */
async function unlearntAncora() {
  const keyOf = ({ text }) => text.replace(/\P{L}/gu, "");
  const learnt = new Set();
  let documents = 0;
  for (const sentence of await treebank("es-ud-ancora", "dev.conllu")) {
    if (sentence.comments.some((comment) => comment.startsWith("# newdoc"))) documents++;
    if (documents % 4 !== 0) learnt.add(keyOf(sentence));
  }
  const dev = await converted("--from", "ancora", "--deep", "es", data("es-ancora"), "--split", "dev");
  return dev.filter((sentence) => !learnt.has(keyOf(sentence)));
}

/** A row of floors has what the model is given, its parsers, and the least F1 of some measures. */
const MODELS = {
  es: {
    corpora: ["es-ancora", "es-ud-ancora"],
    gold: unlearntAncora,
    floors: [
      [
        "text",
        {},
        {
          Sentences: 92.8,
          Words: 99.7,
          UPOS: 98.1,
          Lemmas: 99,
          LAS: 88.1,
          "L-Cons": 82.1,
          "L-SRL": 83.5,
          Deep: 84.6,
          Blocks: 82,
          Entities: 87.5,
        },
      ],
      ["units", {}, { "L-Cons": 84.5, "L-Dep": 92.5, "L-SRL": 86.3 }],
      ["tree", {}, { "L-Cons": 91.2, "L-SRL": 87.7, Deep: 95.6 }],
      ["units", { hpsg: "top-down", dep: "transition" }, { "L-Cons": 84.4, LAS: 84.8 }],
      ["units", { hpsg: "supertag-cky", dep: "beam" }, { "L-Cons": 84.7, LAS: 85.6 }],
      ["units", { hpsg: "mlp", dep: "rules" }, { "L-Cons": 66.8, LAS: 74.6 }],
      ["units", { hpsg: "bilexical", srl: "maxent" }, { "L-Cons": 53.3, Roles: 79.5 }],
    ],
  },
  "es on web text": {
    corpora: ["es-ud-gsd"],
    gold: () => treebank("es-ud-gsd", "dev.conllu"),
    floors: [["text", {}, { Sentences: 91.6, Words: 99.4, UPOS: 91.5, LAS: 78.2 }]],
  },
  "es-fast": {
    corpora: ["es-ud-gsd"],
    gold: () => treebank("es-ud-gsd", "dev.conllu"),
    floors: [["text", {}, { Sentences: 91.6, Words: 99.4, UPOS: 91.5, LAS: 77.1 }]],
  },
  en: {
    corpora: ["en-ewt", "en-ewt-propbank", "en-propbank-frames"],
    gold: () =>
      withRoles(
        "propbank",
        "en-ewt",
        ["en-ewt-propbank", "dev.gold_conll"],
        "--deep",
        "en",
        "--frames",
        data("en-propbank-frames"),
      ),
    floors: [
      [
        "text",
        {},
        { Sentences: 88.7, Words: 99, UPOS: 95.5, Lemmas: 96.4, LAS: 85.8, Roles: 81.5, Deep: 80.1, Blocks: 78.8 },
      ],
      ["tree", {}, { Roles: 83, Deep: 94.4 }],
      ["words", { dep: "transition", srl: "maxent" }, { LAS: 82.7, Roles: 77.4 }],
      ["words", { dep: "beam" }, { LAS: 84.2, Roles: 79.3 }],
    ],
  },
  pt: {
    corpora: ["pt-bosque", "pt-bosque-roles"],
    gold: () => withRoles("conllup", "pt-bosque", ["pt-bosque-roles", "dev.conllup"], "--deep", "pt"),
    floors: [
      ["text", {}, { Sentences: 87.5, Words: 99.5, UPOS: 97.1, Lemmas: 98, LAS: 87.3, Roles: 74.5, Blocks: 75.9 }],
      ["tree", {}, { Roles: 71.1, Deep: 99 }],
      ["words", { dep: "transition", srl: "maxent" }, { LAS: 83.8, Roles: 68.5 }],
      ["words", { dep: "beam" }, { LAS: 84.4, Roles: 70.3 }],
    ],
  },
  zh: {
    corpora: ["zh-gsd", "zh-gsd-roles"],
    // The recipe trains on the other three quarters.
    gold: async () =>
      (await withRoles("conllup", "zh-gsd", ["zh-gsd-roles", "dev.conllup"], "--deep", "zh")).filter(
        (_, i) => i % 4 === 3,
      ),
    floors: [
      ["text", {}, { Sentences: 97.5, Words: 93.3, UPOS: 88.5, LAS: 74.5, Roles: 58.5, Deep: 72.5, Blocks: 68 }],
      ["tree", {}, { Roles: 56.8, Deep: 99.6 }],
      ["words", { dep: "transition", srl: "maxent" }, { LAS: 66.9, Roles: 42.8 }],
      ["words", { dep: "beam" }, { LAS: 69.9, Roles: 57.5 }],
    ],
  },
};

for (const [name, { corpora, gold, floors }] of Object.entries(MODELS)) {
  needing(corpora)(name, () => {
    let sentences;
    beforeAll(async () => {
      sentences = (await gold()).map((sentence) => ({ ...sentence, tesniere: tesniereOfUniversal(sentence.words) }));
    });

    test.each(floors)("given %s, with %j", async (given, parsers, least) => {
      const { scores, conll2009, deep, tesniere } = await assess(
        await load(name.split(" ")[0], { parsers }),
        sentences,
        given,
      );
      const found = {
        ...scores,
        Roles: conll2009?.["Semantic labelled"],
        Deep: deep?.Labelled,
        Blocks: tesniere?.Governors,
      };
      for (const [measure, floor] of Object.entries(least))
        expect.soft(found[measure].f1, measure).toBeGreaterThan(floor);
    });
  });
}
