import { leafTraits, supertagsOf } from "@hondo/hpsg";
import { outline, readBrackets } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all, errorsIn } from "../../../test/support.js";
import { parseSupertag } from "../src/supertag.ts";

const read = async (tree) => (await all(readBrackets(tree)))[0];

// A leaf is labelled with its category, and its role after a colon.
test.each([
  [
    "the thesis's sentence 39",
    "(head_punct (spec_head (spec_head (d El) (n:arg0 niño)) (head_comp (v come) (spec_head (d una) (head_mod (n:arg1 manzana) (a roja))))) (f .))",
    "d-x n-sd-x v-sna0-x-cna1 d-x n-sd-x a-mn-x f-x",
  ],
  [
    "a periphrasis",
    "(spec_head (n:arg0 Ana) (head_comp (head_comp_sem (v tiene) (head_comp_sem (c que) (v leer))) (p:arg1 algo)))",
    "n-x v-sn-x-cc c-x-cv v-sna0-x-cpa1 p-x",
  ],
  [
    "clitics and a null subject",
    "(spec_head (n:arg0) (clitic_head (p:arg2 me) (clitic_head (p:arg1 lo) (v dio))))",
    "n-x p-x p-x v-sna0-tpa2-tpa1-x",
  ],
  [
    "a relative",
    "(head_rel (n casa) (mod_head (head_comp (s:argM en) (p que)) (v vivo)))",
    "n-x s-x-cp-mvim p-rn-x v-x",
  ],
  [
    "a coordination",
    "(spec_head (n:arg0 Ana) (coord_left (v canta) (coord_right (c y) (v baila))))",
    "n-x v-sna0-x c-ev-x-ev v-sna0-x",
  ],
])("derives the supertags of %s", async (_, brackets, expected) => {
  const { hpsg, words } = await read(brackets);
  const tree = outline(hpsg);
  const facts = tree.leaves.map((leaf) => {
    const [category, role] = leaf.supertag.split(":");
    return {
      category,
      role,
      traits: leafTraits(
        category,
        leaf.words.map((id) => words[id - 1].form),
      ),
    };
  });
  expect(supertagsOf(tree, facts).join(" ")).toBe(expected);
});

test.each([
  ["Invalid coordinations", "(head_mod (n a) (coord_right (c y) (n b)))"],
  ["Invalid relatives", "(head_rel (n mar) (head_comp (v ve) (p que)))"],
  ["Double specifiers", "(spec_head (d el) (spec_head (d un) (n mar)))"],
  ["Invalid clitics", "(clitic_head (n mar) (v ve))"],
  ["Triple clitics", "(clitic_head (p se) (clitic_head (p me) (clitic_head (p lo) (v ve))))"],
  ["Right noun specifiers", "(head_spec (n mar) (d el))"],
])("counts %s", async (error, brackets) => {
  expect(errorsIn([await read(brackets)])).toEqual([error]);
});

test.each([
  ["q-x", "column 1: it must start with a part of speech"],
  ["v-sn", 'column 5: an "x" must mark'],
  ["v-sn-x-kn", "column 8: a feature starts with"],
  ["v-sq-x", 'column 3: "q" is no part of speech'],
  ["v-x-cna7", "column 5: a role is"],
  ["a-mna1-x", "column 3: a role is"],
  ["v-sn-x-sn", 'column 8: there is a second "s"'],
  ["v-x-tp", "column 5: clitics and referents stand on the left"],
  ["c-en-x", "column 3: a connector needs"],
])("refuses the supertag %s", (supertag, message) => {
  expect(() => parseSupertag(supertag)).toThrow(`supertag "${supertag}", ${message}`);
});
