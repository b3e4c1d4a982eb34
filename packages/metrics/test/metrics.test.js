import { readFileSync } from "node:fs";
import { evaluate, readBrackets, readConllu, sentenceOf } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, fixture } from "../../../test/support.js";

const conllu = readFileSync(fixture("two.conllu"), "utf8");
const gold = await all(readConllu(conllu));
const f1 = (scores, name) => +scores[name].f1.toFixed(1);

test("a wrong head costs UAS and LAS, a wrong relation LAS, and a subtype nothing", async () => {
  const system = conllu.replace("4\tdet", "1\tdet").replace("1\tobl", "1\tobj").replace("2\tnsubj", "2\tnsubj:pass");
  const { scores } = evaluate(gold, await all(readConllu(system)));
  expect([scores.Words.correct, scores.UAS.correct, scores.LAS.correct]).toEqual([11, 10, 9]);
});

test("other tokens and sentences are aligned by their place in the text", () => {
  const { scores } = evaluate(gold, [
    sentenceOf("Vengo del mar. Ana canta y Luis también .".split(" ").map((text) => ({ text }))),
  ]);
  expect(scores.Sentences.correct).toBe(0);
  expect(scores.Tokens).toMatchObject({ gold: 10, system: 9, correct: 8 });
  expect(scores.Words).toMatchObject({ gold: 11, system: 9, correct: 7 });
  expect(scores.LAS).toBeUndefined();
});

test("a control character in a gold word may be missing from the system's tokens", () => {
  const [expected, found] = ["la m\u0093me canta", "la m me canta"].map((text) => [
    sentenceOf(text.split(" ").map((token) => ({ text: token }))),
  ]);
  expect(evaluate(expected, found).scores.Tokens).toMatchObject({ gold: 3, system: 4, correct: 2 });
});

test("another text is refused", () => {
  expect(() => evaluate(gold, gold.slice(0, 1))).toThrow(/differ from gold sentence 2 on/);
});

test("the thesis's example of section 5.2.2 scores 0.83 and 0.67, with the same dependencies", async () => {
  const [winter, goes, there] = [
    "(head_comp (s En) (n invierno))",
    "(clitic_head (p se) (v irá))",
    "(head_comp (s a) (n Barcelona))",
  ];
  const [expected, found] = await all(
    readBrackets(
      `(mod_head ${winter} (spec_head (n Juan) (head_comp ${goes} ${there}))) (mod_head ${winter} (head_comp (spec_head (n Juan) ${goes}) ${there}))`,
    ),
  );
  const frame = (...args) => [
    { predicate: 5, sense: "ir.b1", args: args.map(([role, ...words]) => ({ role, words, head: words.at(-1) })) },
  ];
  expected.roles = frame(["argM", 1, 2], ["arg0", 3], ["arg4", 6, 7]);
  found.roles = frame(["arg0", 3], ["arg2", 6, 7]);
  const { scores } = evaluate([expected], [found]);
  expect(["U-Cons", "L-Cons", "U-Dep", "L-Dep", "U-SRL", "L-SRL"].map((name) => f1(scores, name))).toEqual([
    83.3, 66.7, 100, 100, 80, 40,
  ]);
});

test("a missed null subject costs its phrase and its arc", async () => {
  const [expected, found] = await all(
    readBrackets("(spec_head (n) (head_comp (v Vi) (n agua))) (head_comp (v Vi) (n agua))"),
  );
  const { scores } = evaluate([expected], [found]);
  expect(scores["U-Cons"]).toMatchObject({ gold: 2, system: 1, correct: 1 });
  expect(scores["L-Dep"]).toMatchObject({ gold: 3, system: 2, correct: 2 });
});

test("each phenomenon is found, and missed where its phrase is built otherwise", async () => {
  // "Le ha dado pan y sal a Ana el chico que vi", and "llueve".
  const tree = (clitic, link, conjunct, subject, relative) => `
    (${subject}
      (head_comp (head_comp (${clitic} (p Le) (${link} (v ha) (v dado))) (${conjunct} (n pan) (coord_right (c y) (n sal)))) (head_comp (s a) (n Ana)))
      (spec_head (d el) (${relative} (n chico) (comp_head (p que) (spec_head (n) (v vi))))))
    (v llueve)`;
  const roles = (role) => [
    {
      predicate: 3,
      sense: "dar.a3",
      args: [
        { role, head: 1, words: [1] },
        { role: "arg2", head: 8, words: [7, 8] },
      ],
    },
  ];
  const read = async (role, ...rules) =>
    (await all(readBrackets(tree(...rules)))).map((sentence, i) => ({
      ...sentence,
      roles: i === 0 ? roles(role) : [],
    }));
  const right = ["clitic_head", "head_comp_sem", "coord_left", "head_spec", "head_rel"];
  const expected = await read("arg2", ...right);
  const missed = async (...args) =>
    Object.entries(evaluate(expected, await read(...args)).phenomena).flatMap(([name, score]) =>
      score.f1 < 100 ? name : [],
    );

  expect(Object.values(evaluate(expected, expected).phenomena).map((score) => score.correct)).toEqual(Array(8).fill(1));
  expect(await missed("arg1", ...right)).toEqual(["Clitic doubling"]);
  expect(await missed("arg2", ...right.with(0, "mod_head"))).toEqual(["Clitics", "Clitic doubling"]);
  expect(await missed("arg2", ...right.with(1, "head_comp"))).toEqual(["Periphrases", "Impersonal verbs"]);
  expect(await missed("arg2", ...right.with(2, "head_mod"))).toEqual(["Coordination chains"]);
  expect(await missed("arg2", ...right.with(3, "head_comp"))).toEqual(["Postponed subjects", "Impersonal verbs"]);
  expect(await missed("arg2", ...right.with(4, "head_mod"))).toEqual(["Relatives", "Relative referents"]);
  expect(evaluate(expected, expected).roles.Clitics).toEqual({
    accuracy: 100,
    macroPrecision: 100,
    macroRecall: 100,
    macroF1: 100,
  });
  expect(evaluate(expected, await read("arg1", ...right)).roles.Clitics).toMatchObject({ accuracy: 0, macroF1: 0 });
});
