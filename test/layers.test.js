/** The shipped models from raw text: the papers' examples, each language, and each dependency parser. */
import { readFileSync, writeFileSync } from "node:fs";
import { compileGrammar } from "@hondo/dependency";
import { load } from "@hondo/pipeline";
import { describe, expect, test } from "vitest";
import { fixture, hondo, isTree, scratch, seeded, wordsInBlocks } from "./support.js";

const path = scratch();
const first = async (language, text, options) => (await (await load(language, options)).parse(text)).sentences[0];
const arcs = ({ deep }) => deep.map(({ head, rel, lemma }) => `${deep[head - 1]?.lemma ?? ""} ${rel} ${lemma}`.trim());
const grammemes = ({ deep }, lemma) => deep.find((node) => node.lemma === lemma).grammemes;

describe("the examples of Ballesteros et al.", () => {
  test("Figure 3", async () => {
    const sentence = await first("en", "The producer thinks that the new song will be successful soon.");
    expect(arcs(sentence)).toEqual([
      "think I producer",
      "ROOT think",
      "song ATTR new",
      "be I song",
      "think II be",
      "be II successful",
      "be ATTR soon",
    ]);
    expect([grammemes(sentence, "be").tense, grammemes(sentence, "song").definiteness]).toEqual(["FUT", "DEF"]);
  });

  test("Figure 4", async () => {
    const sentence = await first("en", "Almost 1.2 million jobs have been created by the state in that time.");
    expect(arcs(sentence)).toEqual(
      expect.arrayContaining([
        "ROOT create",
        "create I state",
        "create II job",
        "create ATTR in",
        "in II time",
        "time ATTR that",
        "job ATTR million",
      ]),
    );
    expect(sentence.deep).toHaveLength(9);
    expect(grammemes(sentence, "create").voice).toBe("PASS");
  });

  test("Figure 7", async () => {
    const sentence = await first("es", "el profesor dice que se quejan mucho");
    expect(arcs(sentence)).toEqual([
      "decir I profesor",
      "ROOT decir",
      "quejarse I pers3_numPL",
      "decir II quejarse",
      "quejarse ATTR mucho",
    ]);
  });

  test("the hypernodes of sentence 2", async () => {
    const hypernodes =
      "El capitán de|la embarcación|se ha puesto a|cantar|cuando|ha visto a|cuatro|delfines|adultos|saltar|cerca de|nosotros".split(
        "|",
      );
    const { deep, words } = await first("es", `${hypernodes.join(" ")}.`);
    expect(
      deep.filter(({ restored }) => !restored).map((node) => node.words.map((id) => words[id - 1].form).join(" ")),
    ).toEqual(hypernodes);
  });
});

test.each([
  ["en", "The girl didn't eat the apples.", "eat", "girl", "apples"],
  ["pt", "A menina comeu as maçãs do vizinho.", "comeu", "menina", "maçãs"],
  ["zh", "政府建立了新的学校。", "建立", "政府", "学校"],
  ["zh", "政府建立了新的學校。", "建立", "政府", "學校"],
])("%s has dependencies, roles and blocks: %s", async (language, text, verb, subject, object) => {
  const { words, roles, tesniere } = await first(language, text);
  const bearing = (relation) => words.find(({ deprel }) => deprel === relation).form;
  expect([bearing("root"), bearing("nsubj"), bearing("obj")]).toEqual([verb, subject, object]);
  const { args } = roles.find(({ predicate }) => words[predicate - 1].form === verb);
  expect(words[args.find(({ role }) => role === "arg0").head - 1].form).toBe(subject);
  expect(wordsInBlocks(tesniere)).toEqual(words.map(({ id }) => id));
});

test.each(["graph", "transition", "beam", "rules"])(
  "%s gives any words one tree, and every layer on it",
  async (dep) => {
    const [random, pool] = [
      seeded(9),
      "el la de que y no se , . ¿ ( ve ha sido mar Eva 3 muy rojo comer 😀".split(" "),
    ];
    const lines = Array.from({ length: 150 }, (_, i) =>
      Array.from({ length: 1 + (i % 40) }, () => pool[Math.floor(random() * pool.length)]).join(" "),
    );
    const { sentences } = await (await load("es", { parsers: { dep } })).parse(lines.join("\n"), { input: "tokens" });
    expect(sentences).toHaveLength(150);
    for (const { text, words, deep, tesniere } of sentences) {
      expect(
        [isTree(words.map(({ head }) => head)), deep.length === 0 || isTree(deep.map(({ head }) => head))],
        text,
      ).toEqual([true, true]);
      expect(wordsInBlocks(tesniere), text).toEqual(words.map(({ id }) => id));
    }
  },
);

test("in the hybrid parser a rule is a constraint, and with a weight only a vote", async () => {
  const object = async (weight) => {
    const grammar = await compileGrammar(`dislocated: [NOUN] VERB DET -> [NOUN]${weight}`);
    const { words } = await first("es", "La niña come el pan.", { parsers: { dep: "hybrid" }, grammar });
    expect(isTree(words.map(({ head }) => head))).toBe(true);
    return words[4];
  };
  expect(await object("")).toMatchObject({ head: 2, deprel: "dislocated" });
  expect(await object("; weight 0.1")).toMatchObject({ head: 3, deprel: "obj" });
  expect(await object("; weight 200")).toMatchObject({ head: 2 });
});

test("in the hybrid parser a rule's correction stays, also where the rule disputes the tree", async () => {
  const grammar = await compileGrammar("dislocated: [NOUN] VERB DET -> [NOUN]; correct dependent lemma=hogaza");
  const { words } = await first("es", "La niña come el pan.", { parsers: { dep: "hybrid" }, grammar });
  expect(words[4]).toMatchObject({ head: 2, deprel: "dislocated", lemma: "hogaza" });
});

test("--trace shows the sentence shrink, and MISC marks what no rule attached", () => {
  writeFileSync(path("one.rules"), "det: [DET] <- [NOUN]\nobj: [VERB] -> [NOUM]\n");
  const { stdout, stderr } = hondo([
    "parse",
    "--dep-parser",
    "rules",
    "--grammar",
    path("one.rules"),
    "--trace",
    "--text",
    "La niña canta",
  ]);
  expect(stderr).toMatch(/one\.rules:2:17: the tag NOUM is unknown[^]*one\.rules:1.*niña.* canta/);
  expect(stdout.match(/^\d.*Attached=Fallback/gm)).toHaveLength(2);
});

test("hondo deep trains, runs and scores", () => {
  const [surface, deep] = [fixture("surface.conll"), fixture("deep.conll")];
  expect(hondo(["deep", "train", "--surface", surface, "--deep", deep, "--out", path("deep")]).status).toBe(0);
  expect(hondo(["deep", "run", "--model", path("deep"), surface, "--out", path("found.conll")]).status).toBe(0);
  expect(hondo(["eval", deep, path("found.conll")]).stdout.match(/100\.00/g)).toHaveLength(12);
  writeFileSync(path("short.conll"), readFileSync(deep, "utf8").split("\n\n")[0]);
  expect(
    hondo(["deep", "train", "--surface", surface, "--deep", path("short.conll"), "--out", path("none")]),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining("sentence 2 has no counterpart") });
});
