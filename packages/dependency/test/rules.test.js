import { writeFileSync } from "node:fs";
import { compileGrammar, loadGrammar } from "@hondo/dependency";
import { describe, expect, test } from "vitest";
import { isTree, scratch, seeded, wordsOf } from "../../../test/support.js";
import { completeTree } from "../src/rules/fallback.ts";

const path = scratch();

/** Parses with both matchers, which must agree. */
async function parse(rules, text) {
  const words = wordsOf(text);
  const [[native], [twin]] = await Promise.all(
    ["native", "js"].map(async (backend) => (await compileGrammar(rules, { backend })).parse([words], { trace: true })),
  );
  expect(twin).toEqual(native);
  const arcs = native.arcs.flatMap((arc, i) =>
    arc ? `${arc.label}(${words[arc.head - 1]?.form ?? ""}, ${words[i].form})` : [],
  );
  return { ...native, arcs };
}

test("Figure 1: six rules compress the sentence to its verb", async () => {
  const rules = `tags PRP DT CONJ
features Type
t1: [PRP] -> [NOUN]
t2: [ADJ] <- [NOUN]
t3: [DT] <- [NOUN]
t4: [NOUN] -> [PRP]
t5: [NOUN] <- [VERB]
t6: [CONJ{Type=S}] <- [VERB]`;
  const { words, trace } = await parse(
    rules,
    "if//CONJ///Type=S the//DT former//ADJ president//NOUN of//PRP USA//NOUN says//VERB",
  );
  const spell = (...ids) => ids.map((id) => words[id - 1].form).join(" ");
  expect(
    trace.map(
      ({ place, label, head, word, remaining }) => `${place} ${label}(${spell(head, word)}) ${spell(...remaining)}`,
    ),
  ).toEqual([
    "grammar:3 t1(of USA) if the former president of says",
    "grammar:4 t2(president former) if the president of says",
    "grammar:5 t3(president the) if president of says",
    "grammar:6 t4(president of) if president says",
    "grammar:7 t5(says president) if says",
    "grammar:8 t6(says if) says",
  ]);
});

describe("Paul and Mary are eating", () => {
  const rules = (coordinator, auxiliary) => `
conj:  [PROPN] <- [CCONJ] PROPN
conj:  [CCONJ] -> [PROPN]; ${coordinator}
aux:   [AUX] <- [VERB]; ${auxiliary}
nsubj: [PROPN] <- [VERB{Tense}]; agree Number Person`;
  const text =
    "Paul//PROPN///Number=Sing and//CCONJ Mary//PROPN///Number=Sing are//AUX///Number=Plur|Person=3|Tense=Pres eating//VERB";
  const hasSubject = async (...operations) =>
    (await parse(rules(...operations), text)).arcs.includes("nsubj(eating, and)");

  test("the coordinator inherits its category and is made plural, and the verb inherits from its auxiliary", async () => {
    expect(await hasSubject("inherit tag Number; add Number=Plur", "inherit Number Person Tense")).toBe(true);
  });

  test("without any one of these, there is no subject", async () => {
    expect(await hasSubject("inherit tag Number", "inherit Number Person Tense")).toBe(false);
    expect(await hasSubject("add Number=Plur", "inherit Number Person Tense")).toBe(false);
    expect(await hasSubject("inherit tag; add Number=Plur", "")).toBe(false);
  });
});

describe("a pattern", () => {
  const text = "a//DET b//ADJ c//ADJ d//NOUN e//NOUN";
  test.each([
    ["x: [DET] <- [NOUN]", []],
    ["x: [DET] ADJ? <- [NOUN]", []],
    ["x: [DET] ADJ+ <- [NOUN]", ["x(d, a)"]],
    ["x: [DET] _* <- [NOUN] $", ["x(e, a)"]],
    ["x: [DET] !NOUN* <- [NOUN] !NOUN", []],
    ["x: [ADJ] <- [NOUN]", ["x(d, b)", "x(d, c)"]],
    ["x: !DET [ADJ] <- [NOUN]", ["x(d, c)"]],
    ["x: ^ [_] -> [ADJ{form=B}]", ["x(a, b)"]],
    ["x: !_ [DET] -> [ADJ & !_{lemma=c}]", ["x(a, b)"]],
    ['words early = a "b"\nclass first = _{lemma=@early}\nx: [first] -> [first | NOUN]', ["x(a, b)"]],
    ["x: [ADJ] <- [NOUN]\ny: [DET] <- [NOUN{has=x}]\nroot: [NOUN]", ["y(d, a)", "x(d, b)", "x(d, c)", "root(, d)"]],
    ["y: [DET] <- [NOUN]\nx: [ADJ] <- [NOUN]", ["y(d, a)", "x(d, b)", "x(d, c)"]],
    ["x: [ADJ] <- [NOUN]; inherit lemma as Last\ny: [NOUN{Last=b}] -> [NOUN]", ["x(d, b)", "x(d, c)", "y(d, e)"]],
  ])("%j", async (rules, arcs) => {
    expect((await parse(rules, text)).arcs).toEqual(arcs);
  });
});

test("a kept dependent can still be a head, until a rule reduces it", async () => {
  const text = "a//VERB b//NOUN c//ADJ d//ADV";
  const rules = "obj: [VERB] -> [NOUN]; keep\namod: [NOUN] -> [ADJ]\nadvmod: [VERB] -> [ADV]";
  expect((await parse(rules, text)).arcs).toEqual(["obj(a, b)", "amod(b, c)"]);
  expect((await parse(`${rules}\ndone: [_{label=obj}]; reduce`, text)).arcs).toContain("advmod(a, d)");
});

test("in a block, removals wait until its end", async () => {
  const [text, rule] = ["a//NOUN b//NOUN c//NOUN", "x: [NOUN] -> [NOUN]"];
  expect((await parse(rule, text)).arcs).toEqual(["x(a, b)", "x(a, c)"]);
  const { arcs, trace } = await parse(`block\n  ${rule}\nend`, text);
  expect(arcs).toEqual(["x(a, b)", "x(b, c)"]);
  expect(trace.map(({ remaining }) => remaining)).toEqual([[1, 2, 3], [1]]);
});

test("a correction shows in the words, and an addition does not", async () => {
  const { words, arcs } = await parse(
    "fix: DET [VERB]; correct tag=NOUN Number=Sing; add Mood=Ind\ndet: [DET] <- [NOUN]",
    "el//DET canto//VERB",
  );
  expect(arcs).toEqual(["det(canto, el)"]);
  expect(words[1]).toMatchObject({ upos: "NOUN" });
  expect(words[1].feats).toEqual({ Number: "Sing" });
});

test("rules that undo each other, or could match in countless ways, still end", async () => {
  const rules = `a: [NOUN]; add tag=VERB\nb: [VERB]; add tag=NOUN\nc: ${"_* ".repeat(25)}[_] ${"_* ".repeat(25)}<- [_] ${"_* ".repeat(25)}ADJ\nd: [_] _* -> [_]; keep\ne: [_] _* <- [_]; keep`;
  expect((await parse(rules, "a//NOUN ".repeat(120))).arcs).toHaveLength(119);
});

describe.each(["es", "pt", "gl", "fr", "en"])("the grammar of %s", (language) => {
  test("has no warnings; on random words, the twin gives the same, and the fallback makes one tree", async () => {
    const random = seeded(3);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const kinds =
      wordsOf(`de//ADP of//ADP a//ADP el//DET///Definite=Def y//CCONJ que//SCONJ que//PRON///PronType=Rel se//PRON ,//PUNCT (//PUNCT )//PUNCT
      n//NOUN n//NOUN N//PROPN j//ADJ muy//ADV ser//AUX be//AUX v//VERB///VerbForm=Fin v//VERB///VerbForm=Inf v//VERB///VerbForm=Part 2//NUM`);
    const sentences = Array.from({ length: 250 }, (_, i) =>
      Array.from({ length: 1 + (i % 25) }, (__, j) => ({ ...pick(kinds), id: j + 1 })),
    );
    const [native, twin] = await Promise.all(["native", "js"].map((backend) => loadGrammar(language, { backend })));
    expect(native.warnings).toEqual([]);
    const parses = await native.parse(sentences, { trace: true });
    expect(await twin.parse(sentences, { trace: true })).toEqual(parses);
    for (const one of parses) {
      const loose = completeTree(one);
      expect(isTree(one.words.map(({ head }) => head))).toBe(true);
      expect(loose).toHaveLength(one.arcs.filter((arc) => !arc).length);
    }
  });
});

test("grammars include one another, each once", async () => {
  writeFileSync(path("a.rules"), 'include "b.rules"\ndet: [DET] <- [thing]');
  writeFileSync(path("b.rules"), 'include "a.rules"\nclass thing = NOUN\nweight 2\namod: [ADJ] <- [thing]');
  const [{ arcs }] = await (await loadGrammar(path("a.rules"))).parse([wordsOf("a//DET b//ADJ c//NOUN")]);
  expect(arcs).toEqual([{ head: 3, label: "det" }, { head: 3, label: "amod", weight: 2 }, undefined]);
});

test.each([
  ["det [DET] <- [NOUN]", /^g:1:5: expected :, found \[\. A rule reads like this/],
  ["\n\ndet: [DET] [NOUN]", /^g:3:12: an arrow must come before/],
  ["det: [DET] <- NOUN", /^g:1:19: expected a core token/],
  ["det: [DET <- [NOUN]", /^g:1:11: expected \], found <-/],
  ["det: [DET] => [NOUN]", /^g:1:13: unexpected >\. An arrow is written/],
  ["det: [DET] <- [NOUN]; agre Number", /^g:1:23: expected an operation.*They are agree/],
  ['x: [_{form="a}]', /^g:1:12: .*never closes/],
  ["words days = a\nx: [_{lemma=@day}]", /^g:2:14: there is no word list day\. Did you mean days\?/],
  ["class a = a | NOUN\nx: [a]", /^g:1:11: the class a is defined by itself/],
  ["block\n  x: [NOUN]", /^g:1:1: this block never ends/],
  ['include "absent.rules"', /^g:1:9: absent.rules: there is no such grammar/],
  ["grammar 2", /^g:1:9: .*Upgrade Hondo/],
  [`x: [${"(".repeat(9000)}NOUN]`, /^g:1:\d+: this is nested more than 40 deep/],
])("a mistake is placed, with a hint: %#", async (text, message) => {
  await expect(compileGrammar(text, { file: "g" })).rejects.toMatchObject({
    name: "GrammarError",
    message: expect.stringMatching(message),
  });
});

test("an unknown tag, feature or value is warned of", async () => {
  expect((await compileGrammar("x: [NUON{Numbr=Sing}] <- [NOUN{Gender=Masculine}]", { file: "g" })).warnings).toEqual([
    "g:1:5: the tag NUON is unknown. Did you mean NOUN?",
    "g:1:10: the feature Numbr is unknown. Did you mean Number?",
    "g:1:39: Masculine is no known value of Gender. If your tagger gives it, declare it with: features Gender",
  ]);
});
