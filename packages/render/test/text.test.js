import { drawAvm, drawText } from "@hondo/render";
import { readBrackets } from "@hondo/treebank";
import { expect, test } from "vitest";
import { all } from "../../../test/support.js";

test("draws each layer", async () => {
  const [sentence] = await all(readBrackets("(spec_head (n-x) (head_comp (v-sna0-x-cna1 Bebo) (n-x agua)))"));
  Object.assign(sentence.words[0], { lemma: "beber", upos: "VERB", feats: { Person: "1" }, head: 0, deprel: "root" });
  Object.assign(sentence.words[1], { lemma: "agua", upos: "NOUN", head: 1, deprel: "obj" });
  sentence.roles = [
    {
      predicate: 1,
      sense: "beber.a2",
      args: [
        { role: "arg0", theme: "agt", head: null, words: [] },
        { role: "arg1", head: 2, words: [2] },
      ],
    },
  ];
  expect(drawText(sentence)).toBe(`Bebo agua

Dependencies
Bebo           1 VERB  beber  Person=1
└─ obj: agua   2 NOUN  agua

HPSG
spec_head
├─ ∅        n-x
└─ head_comp
   ├─ Bebo  v-sna0-x-cna1
   └─ agua  n-x

Roles
Bebo (beber.a2)
├─ arg0 (agt): ∅
└─ arg1: agua

`);
});

test("draws a matrix, with a number where it holds itself", () => {
  const avm = { type: "t", features: { A: [{ tag: 1, features: { X: "x", SELF: { ref: 1 } } }, "y"], EMPTY: [] } };
  expect(drawAvm(avm)).toBe(`#1 ⎡ t                    ⎤
   ⎢ A  ⟨⎡ X     x  ⎤, y⟩ ⎥
   ⎣     ⎣ SELF  #2 ⎦     ⎦

#2 ⎡ X     x  ⎤
   ⎣ SELF  #2 ⎦

`);
});
