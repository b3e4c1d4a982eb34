import { readFileSync } from "node:fs";
import { evaluate, readBrackets, readConllu, sentenceOf } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, fixture } from "../../../test/support.js";

const conllu = readFileSync(fixture("two.conllu"), "utf8");
const gold = await all(readConllu(conllu));
const f1 = (scores, name) => +scores[name].f1.toFixed(1);

test("a wrong head costs UAS and LAS, a wrong relation LAS, and a subtype nothing", async () => {
  const system = conllu.replace("4\tdet", "1\tdet").replace("1\tobl", "1\tobj").replace("2\tnsubj", "2\tnsubj:pass");
  const scores = evaluate(gold, await all(readConllu(system)));
  expect([scores.Words.correct, scores.UAS.correct, scores.LAS.correct]).toEqual([11, 10, 9]);
});

test("other tokens and sentences are aligned by their place in the text", () => {
  const scores = evaluate(gold, [
    sentenceOf("Vengo del mar. Ana canta y Luis también .".split(" ").map((text) => ({ text }))),
  ]);
  expect(scores.Sentences.correct).toBe(0);
  expect(scores.Tokens).toMatchObject({ gold: 10, system: 9, correct: 8 });
  expect(scores.Words).toMatchObject({ gold: 11, system: 9, correct: 7 });
  expect(scores.LAS).toBeUndefined();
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
  const scores = evaluate([expected], [found]);
  expect(["U-Cons", "L-Cons", "U-Dep", "L-Dep", "U-SRL", "L-SRL"].map((name) => f1(scores, name))).toEqual([
    83.3, 66.7, 100, 100, 80, 40,
  ]);
});

test("a missed null subject costs its phrase and its arc", async () => {
  const [expected, found] = await all(
    readBrackets("(spec_head (n) (head_comp (v Vi) (n agua))) (head_comp (v Vi) (n agua))"),
  );
  const scores = evaluate([expected], [found]);
  expect(scores["U-Cons"]).toMatchObject({ gold: 2, system: 1, correct: 1 });
  expect(scores["L-Dep"]).toMatchObject({ gold: 3, system: 2, correct: 2 });
});
