/** Tests on real corpora, in the folder that HONDO_DATA names. Parsing is checked on development data only. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { convertAncora } from "@hondo/corpora";
import { loadGrammar } from "@hondo/dependency";
import { signOf } from "@hondo/hpsg";
import { load } from "@hondo/pipeline";
import { tesniereOfPenn } from "@hondo/tesniere";
import { formatConllu, outline, readConllu, readPenn } from "@hondo/treebank";
import { beforeAll, expect, test } from "vitest";
import { projectivise } from "../packages/dependency/src/transition/pseudo-projective.ts";
import { data, needing, treebank } from "./corpora.js";
import { all, hasWasm, errorsIn, hondo, rebuilt, scratch, wordsInBlocks } from "./support.js";

const path = scratch();

/** Swap rebuilds the tree itself, and the other systems its projective form. */
function expectOraclesRebuild({ text, words }) {
  const arcs = words.map(({ head, deprel }) => ({ head, label: deprel }));
  const lifted = projectivise(arcs);
  const found = [rebuilt("swap", arcs), rebuilt("arc-eager", lifted), rebuilt("arc-standard", lifted)];
  expect(JSON.stringify(found), text).toBe(JSON.stringify([arcs, lifted, lifted]));
}

const TREEBANKS = [
  "en-ewt",
  "en-gum",
  "pt-bosque",
  "zh-gsd-v1",
  "ja-gsd",
  "ca-small",
  "de-small",
  "cs-small",
  "fr-sequoia",
  "gl-treegal",
];

needing(TREEBANKS)("the training treebanks", () => {
  test.each(TREEBANKS)("the oracles rebuild every tree of %s", async (name) => {
    const sentences = await treebank(name, "train.conllu");
    expect(sentences.length).toBeGreaterThan(500);
    sentences.forEach(expectOraclesRebuild);
  });

  test.each([
    ["en", "en-ewt"],
    ["pt", "pt-bosque"],
    ["fr", "fr-sequoia"],
    ["gl", "gl-treegal"],
  ])("the native matcher gives the twin's trees with the grammar %s", async (language, name) => {
    const sentences = (await treebank(name, "train.conllu")).slice(0, 300).map(({ words }) => words);
    const [native, twin] = await Promise.all(
      ["native", "js"].map(async (backend) => (await loadGrammar(language, { backend })).parse(sentences)),
    );
    expect(JSON.stringify(twin)).toBe(JSON.stringify(native));
  });
});

needing(["en-ewt-trees", "en-gum"])("Penn-style trees", () => {
  test.each(["en-ewt-trees", "en-gum"])("every tree of %s converts, with each word in one block", async (name) => {
    let count = 0;
    for (const file of readdirSync(data(name)).filter((one) => /\.(?:mrg|ptb)$/.test(one))) {
      for await (const tree of readPenn([readFileSync(data(name, file))], { file })) {
        expect(wordsInBlocks(tesniereOfPenn(tree)).join(), tree.sentence.text).toBe(
          tree.sentence.words.map(({ id }) => id).join(),
        );
        count++;
      }
    }
    expect(count).toBeGreaterThan(1000);
  });
});

needing(["es-ud-ancora"])("the back ends", () => {
  test.each([["js", 0.99, 15], ["tfjs", 0.99, 60], ...(hasWasm ? [["wasm", 0.999, 2000]] : [])])(
    "%s agrees with native on a share of %f of labelled arcs",
    async (backend, least, count) => {
      const sentences = (await treebank("es-ud-ancora", "dev.conllu")).slice(0, count);
      const arcs = async (options) =>
        (await all((await load("es", { layers: ["dep"], ...options })).annotate(sentences))).flatMap(({ words }) =>
          words.map(({ head, deprel }) => head + deprel),
        );
      const [native, other] = [await arcs({}), await arcs({ backend })];
      expect(native.filter((arc, i) => arc === other[i]).length / native.length).toBeGreaterThanOrEqual(least);
    },
  );
});

needing(["es-ancora"])("AnCora", () => {
  const TABLE_4_5 = {
    clitic_head: 8070,
    coord_left: 18235,
    coord_right: 18235,
    head_comp: 143222,
    head_comp_sem: 10262,
    head_mod: 91975,
    head_punct: 38717,
    head_rel: 7737,
    head_spec: 6477,
    punct_head: 22853,
    spec_head: 111207,
    comp_head: 5776,
    mod_head: 27873,
  };

  test("converts to grammatical trees that rebuild by unification, with about the thesis's count of each rule", async () => {
    const counts = {};
    let [converted, skipped, unified] = [0, 0, 0];
    for await (const sentence of convertAncora([data("es-ancora")], { onSkip: () => skipped++ })) {
      converted++;
      try {
        signOf(sentence);
        unified++;
      } catch (error) {
        process.stderr.write(`${error.message}\n`);
      }
      expect(errorsIn([sentence]), sentence.text).toEqual([]);
      expectOraclesRebuild(sentence);
      for (const { rule } of outline(sentence.hpsg).constituents) counts[rule] = (counts[rule] ?? 0) + 1;
    }
    expect(converted / (converted + skipped)).toBeGreaterThan(0.995);
    expect(unified / converted).toBeGreaterThan(0.995);
    const apart = Object.keys(TABLE_4_5).filter((rule) => !(Math.abs(counts[rule] / TABLE_4_5[rule] - 1) <= 0.15));
    expect(apart, "packages/corpora/README.md explains these").toEqual(["comp_head", "mod_head"]);
  });
});

needing(["es-ud-ancora"], ["udeval", "udvalidate"])("the official tools", () => {
  const gold = data("es-ud-ancora", "dev.conllu");

  beforeAll(async () => {
    const text = (await all(readConllu(readFileSync(gold, "utf8")))).map((sentence) => sentence.text).join(" ");
    writeFileSync(path("system.conllu"), hondo(["parse"], text).stdout);
  });

  test("count what hondo eval counts", () => {
    const ours = JSON.parse(hondo(["eval", gold, path("system.conllu"), "--json"]).stdout).scores;
    const theirs = spawnSync("udeval", ["--counts", gold, path("system.conllu")], { encoding: "utf8" }).stdout;
    expect(Object.keys(ours)).toEqual(["Tokens", "Sentences", "Words", "UPOS", "UFeats", "Lemmas", "UAS", "LAS"]);
    for (const [name, { correct, gold: expected, system }] of Object.entries(ours)) {
      expect(theirs).toMatch(new RegExp(`^${name} *\\| *${correct} \\| *${expected} \\| *${system} `, "m"));
    }
  });

  test("find the output valid at level 2, for awkward text too", () => {
    writeFileSync(
      path("awkward.conllu"),
      hondo(["parse"], "\uFEFFDa\u0301melo\u00a0ya,\tpor  favor.\r\nEl n.º_3 (¿_?) # 😀\u200by\u0007más.¿Sí?\n\n_")
        .stdout,
    );
    for (const file of ["system.conllu", "awkward.conllu"]) {
      const { status, stdout, stderr } = spawnSync("udvalidate", ["--lang", "es", "--level", "2", path(file)], {
        encoding: "utf8",
      });
      expect(status, stdout + stderr).toBe(0);
    }
  });
});

needing(["conllu-cases"])("the format's own cases", () => {
  const cases = (folder) =>
    readdirSync(data("conllu-cases", folder)).map((name) => readFileSync(data("conllu-cases", folder, name)));
  const rewrite = async (bytes) => (await all(readConllu([bytes]))).map((sentence) => formatConllu(sentence)).join("");

  test("valid files are written back as the same bytes", async () => {
    for (const bytes of cases("valid")) expect(await rewrite(bytes)).toBe(bytes.toString());
  });

  test("invalid files are read, or refused with a line", async () => {
    const outcomes = await Promise.allSettled(
      readdirSync(data("conllu-cases"))
        .filter((name) => name.startsWith("invalid"))
        .flatMap(cases)
        .map(rewrite),
    );
    const errors = outcomes.flatMap((outcome) => outcome.reason ?? []);
    expect(errors.length).toBeGreaterThan(10);
    for (const error of errors) expect(error).toMatchObject({ name: "DataError", line: expect.any(Number) });
  });
});
