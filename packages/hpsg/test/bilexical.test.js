/** The worked example of the thesis's section 5.3.1. */
import { countBilexical } from "@hondo/hpsg";
import { engine } from "@hondo/native-cky";
import { readBrackets, RULES } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all } from "../../../test/support.js";
import { leafKeys, windowKey } from "../src/parsers/bilexical.ts";

const corpus = await all(
  readBrackets(`
    (spec_head (spec_head (d El) (n niño)) (head_comp (v come) (spec_head (d una) (head_mod (n manzana) (a roja)))))
    (spec_head (spec_head (d La) (head_mod (n manzana) (a verde))) (head_comp (v es) (a rica)))`),
);
const table = { ...countBilexical(corpus, 0, 1000), unseenIsNone: true };

/** From `el/d niño/n`. */
function keysOf(text) {
  const pairs = text.split(" ").map((word) => word.split("/"));
  return leafKeys(
    { words: pairs.map(([form]) => ({ form })) },
    { leaves: pairs.map(([, supertag = "n"], i) => ({ words: [i + 1], supertag })) },
  );
}

// Each row: the pair, with a capital for an unknown word of that part of speech; the share of `none`; the rule.
const TABLE_5_2 = `come manzana 0 head_comp, come una 1, el niño 0 spec_head, es rica 0 head_comp, la manzana 0.5 spec_head,
  manzana es 0.5 spec_head, manzana roja 0 head_mod, manzana verde 0 head_mod, niño come 0.75 spec_head, una manzana 0.5 spec_head, verde es 1`;

// The thesis prints 1 for "manzana V", though its only instance, "manzana es", has 0.5.
const TABLE_5_3 = `come D 1, come N 0 head_comp, el N 0 spec_head, es A 0 head_comp, la N 0.5 spec_head, manzana A 0 head_mod,
  manzana V 0.5 spec_head, niño V 0.75 spec_head, una N 0.5 spec_head, A es 1, A V 1, D manzana 0.5 spec_head, D niño 0 spec_head,
  D N 0.4 spec_head, N come 0.75 spec_head, N es 0.5 spec_head, N roja 0 head_mod, N A 0 head_mod, N V 0.667 spec_head, N verde 0 head_mod,
  V manzana 0 head_comp, V rica 0 head_comp, V una 1, V A 0 head_comp, V D 1, V N 0 head_comp, verde V 1`;

test("the counts of sentences 39 and 40 are Tables 5.2 and 5.3, and nothing else", () => {
  const rows = `${TABLE_5_2}, ${TABLE_5_3}`.split(/,\s+/).map((row) => row.split(" "));
  for (const [left, right, none, rule] of rows) {
    const [leftIsTag, rightIsTag] = [left, right].map((word) => /^[A-Z]$/.test(word));
    const keys = keysOf([left, right].map((word) => `${word}/${word[0].toLowerCase()}`).join(" "));
    const entry = table.keys.indexOf(windowKey([0, 1], +leftIsTag + 2 * +rightIsTag, keys));
    expect(1 - table.values[2 * entry] / 255, `${left} ${right}`).toBeCloseTo(Number(none), 2);
    if (rule) expect(RULES[table.values[2 * entry + 1]]).toBe(rule);
  }
  expect(table.keys).toHaveLength(rows.length);
});

function parse(text, by = table) {
  const { words, categories } = keysOf(text);
  const { phrases, scores } = engine().bilexicalParser(by).parse(words, categories);
  return {
    rules: [...phrases].map((value, i) => (i % 2 === 0 ? RULES[value] : value)).join(" "),
    scores: [...scores].map((score) => +score.toFixed(2)),
  };
}

test("sentence 41 gets the tree of Figure 5.10", () => {
  expect(parse("el/d niño/n come/v una/d manzana/n verde/a").rules).toBe(
    "spec_head 2 spec_head 1 head_comp 3 spec_head 4 head_mod 5",
  );
});

test("sentence 42 gets the thesis's scores at each step, with an unknown word", () => {
  const { rules, scores } = parse("el/d niño/n ve/v la/d manzana/n");
  expect(scores).toEqual([0.04, 0.94, 1, 0.49, /* niño ve */ 0.94, /* ve manzana */ 0.8, /* niño ve */ 0.94]);
  expect(rules).toBe("spec_head 2 spec_head 1 head_comp 3 spec_head 4");
});

test("an unseen pair can be left out of the mean", () => {
  // "la N" has 0.5 and "D N" has 0.4. The other two patterns hold the unknown word.
  expect(parse("la/d niña/n").scores).toEqual([0.89]);
  expect(parse("la/d niña/n", { ...table, unseenIsNone: false }).scores).toEqual([0.45]);
});

test("context tells a noun that still awaits its adjective from one that does not", () => {
  const withContext = countBilexical(corpus, 1, 1000);
  const none = (text, by) => parse(text, by).scores[0];
  expect([none("la/d manzana/n verde/a"), none("la/d manzana/n es/v")]).toEqual([0.49, 0.49]);
  expect([none("la/d manzana/n verde/a", withContext), none("la/d manzana/n es/v", withContext)]).toEqual([1, 0]);
});
