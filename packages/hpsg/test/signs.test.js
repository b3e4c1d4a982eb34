/** The worked examples of the thesis's chapters 3 and 5, each expanded into its sign. */
import { applyRule, leafTraits, lexicalEntry, signOf, supertagsOf } from "@hondo/hpsg";
import { outline, readBrackets, RULES } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { all } from "../../../test/support.js";
import { replay } from "../src/parsers/compiled-supertags.ts";

/** A leaf is labelled with its category, and its role after a colon. */
async function sentenceFrom(brackets) {
  const [sentence] = await all(readBrackets(brackets));
  const tree = outline(sentence.hpsg);
  const facts = tree.leaves.map(({ supertag, words }) => {
    const [category, role] = supertag.split(":");
    return {
      category,
      role: role && `arg${role}`,
      traits: leafTraits(
        category,
        words.map((id) => sentence.words[id - 1].form),
      ),
    };
  });
  supertagsOf(tree, facts).forEach((supertag, leaf) => (tree.leaves[leaf].supertag = supertag));
  return sentence;
}

const items = (list) => (list.type === "cons" ? [list.features.FIRST, ...items(list.features.REST)] : []);
const wordsOf = (sign) => (sign.type === "word" ? [sign] : [sign.features.LEFT, sign.features.RIGHT].flatMap(wordsOf));
const spell = (sign) =>
  wordsOf(sign)
    .map((word) => word.features.PHON.type)
    .join(" ");

/** Follows the coindexations: `decir ARG0 Juan` says that the word's ARG0 is the very sign that spans `Juan`. */
function links(sign) {
  return wordsOf(sign).flatMap((word) => {
    const { SEM, NONLOCAL, VAL } = word.features;
    const subject = "ARGC" in SEM.features && { SPEC: VAL.features.SPEC };
    return Object.entries({ ...SEM.features, ...NONLOCAL.features, ...subject }).flatMap(([name, list]) =>
      items(list).map((item) => `${spell(word)} ${name} ${spell(item)}`),
    );
  });
}

const [juan, algo, said] = ["(n:0 Juan)", "(p:1 algo)", "(head_comp_sem (v había) (v dicho))"];
const SAID = ["había ARGC dicho", "había SPEC Juan", "dicho ARG0 Juan", "dicho ARG1 algo"];
const [sing, song] = ["(head_comp_sem (s a) (v cantar))", "(spec_head (d una) (n:1 canción))"];
const SING = ["a ARGC cantar", "cantar ARG0 Juan", "cantar ARG1 una canción"];
const eats = (object) => `(spec_head (spec_head (d El) (n:0 niño)) (head_comp (v come) ${object}))`;

const EXAMPLES = [
  [
    20,
    `(spec_head ${juan} (head_comp (v come) (head_mod (n:1 manzanas) (a rojas))))`,
    ["come ARG0 Juan", "come ARG1 manzanas rojas"],
  ],
  [21, `(spec_head ${juan} (head_comp ${said} ${algo}))`, SAID],
  [22, `(comp_head ${algo} (head_spec ${said} ${juan}))`, SAID],
  [23, `(spec_head ${juan} (comp_head ${algo} ${said}))`, SAID],
  [24, `(head_spec (head_comp ${said} ${algo}) ${juan})`, SAID],
  [25, `(head_comp (head_spec ${said} ${juan}) ${algo})`, SAID],
  [26, `(comp_head ${algo} (spec_head ${juan} ${said}))`, SAID],
  [
    28,
    `(spec_head ${juan} (head_comp (head_comp_sem (v podía) (v decir)) ${algo}))`,
    ["podía ARGC decir", "podía SPEC Juan", "decir ARG0 Juan", "decir ARG1 algo"],
  ],
  [
    29,
    `(spec_head ${juan} (head_comp (head_comp_sem (v tiene) (head_comp_sem (c que) (v ir))) (head_comp (s:4 a) (spec_head (d la) (n escuela)))))`,
    ["tiene ARGC que ir", "tiene SPEC Juan", "que ARGC ir", "ir ARG0 Juan", "ir ARG4 a la escuela"],
  ],
  [
    30,
    `(spec_head ${juan} (head_comp (head_comp_sem (v comenzó) ${sing}) ${song}))`,
    ["comenzó ARGC a cantar", "comenzó SPEC Juan", ...SING],
  ],
  [
    31,
    `(spec_head ${juan} (head_comp (head_comp_sem (v había) (head_comp_sem (v comenzado) ${sing})) ${song}))`,
    ["había ARGC comenzado a cantar", "había SPEC Juan", "comenzado ARGC a cantar", "comenzado SPEC Juan", ...SING],
  ],
  [
    32,
    `(spec_head (spec_head (d El) (head_rel (n:1 libro) (comp_head (p:1 que) (spec_head ${juan} (v leyó))))) (head_comp (v era) (a:2 largo)))`,
    ["que REL libro", "leyó ARG0 Juan", "leyó ARG1 que", "era ARG1 El libro que Juan leyó", "era ARG2 largo"],
  ],
  [
    33,
    "(spec_head (spec_head (d El) (head_rel (n:1 perro) (spec_head (p:0 que) (clitic_head (p:1 me) (v mordió))))) (head_comp (v era) (a:2 gris)))",
    ["que REL perro", "mordió ARG0 que", "mordió ARG1 me", "era ARG1 El perro que me mordió", "era ARG2 gris"],
  ],
  [
    34,
    "(spec_head (d La) (head_rel (n ciudad) (mod_head (head_comp (s:M en) (p donde)) (spec_head (n:1) (v nací)))))",
    ["en IS_ARGM ∅ nací", "donde REL ciudad", "nací ARG1 ∅"],
  ],
  [
    35,
    "(spec_head (d La) (head_rel (n mujer) (comp_head (head_comp (p:1 cuyo) (n auto)) (spec_head (n:0) (v compré)))))",
    ["cuyo REL mujer", "compré ARG0 ∅", "compré ARG1 cuyo auto"],
  ],
  [
    36,
    "(spec_head (spec_head (d La) (n:1 cerca)) (head_comp (v es) (coord_left (a:2 blanca) (coord_right (c y) (head_comp (s de) (n madera))))))",
    ["es ARG1 La cerca", "es ARG2 blanca y de madera"],
  ],
  [
    37,
    "(spec_head (spec_head (d El) (head_rel (n:0 perro) (comp_head (p:1 que) (spec_head (n:0) (v vi))))) (head_comp_sem (v estaba) (v corriendo)))",
    [
      "que REL perro",
      "vi ARG0 ∅",
      "vi ARG1 que",
      "estaba ARGC corriendo",
      "estaba SPEC El perro que ∅ vi",
      "corriendo ARG0 El perro que ∅ vi",
    ],
  ],
  [
    38,
    `(mod_head (head_comp (s:M En) (n invierno)) (spec_head ${juan} (head_comp (clitic_head (p se) (v irá)) (head_comp (s:4 a) (n Barcelona)))))`,
    ["En IS_ARGM Juan se irá a Barcelona", "irá ARG0 Juan", "irá ARG4 a Barcelona"],
  ],
  [
    39,
    eats("(spec_head (d una) (head_mod (n:1 manzana) (a roja)))"),
    ["come ARG0 El niño", "come ARG1 una manzana roja"],
  ],
  [
    "of Figure 3.18",
    "(spec_head (p:0 Yo) (head_comp (clitic_head (p:1 lo) (v vi)) (head_comp (s:1 a) (n Juan))))",
    ["vi ARG0 Yo", "vi ARG1 lo", "vi ARG1 a Juan"],
  ],
  [
    "with a shared subject",
    `(spec_head ${juan} (coord_left (v canta) (coord_right (c y) (v baila))))`,
    ["canta ARG0 Juan", "baila ARG0 Juan"],
  ],
];

test.each(EXAMPLES)("sentence %s has its arguments coindexed", async (_, brackets, expected) => {
  const sentence = await sentenceFrom(brackets);
  for (const backend of ["native", "js"]) expect(links(signOf(sentence, { backend }).sign)).toEqual(expected);
  expect(replay(sentence.hpsg), "the compiled supertags combine too").toBeDefined();
});

test("a phrase has its head's very HEAD, and the valence that its rule leaves", () => {
  const { features } = applyRule("head_comp", lexicalEntry("v-sna0-x-cna1"), lexicalEntry("n-x"));
  expect(features.HEAD).toBe(features.LEFT.features.HEAD);
  expect(features.VAL.features.SPEC).toBe(features.LEFT.features.VAL.features.SPEC);
  expect(items(features.VAL.features.COMP)).toEqual([]);
  expect(items(features.LEFT.features.SEM.features.ARG1)[0]).toBe(features.RIGHT);
});

test.each([
  [
    "the thesis's starred sentence 27",
    "(spec_head (n-x Juan) (head_comp (head_comp_sem (v-sna0-x-cpa1 dicho) (v-sn-x-cv había)) (p-x algo)))",
    'head_comp_sem does not apply to "dicho había" (words 2 to 3): unification fails at RULE_DEP.HEAD: p against v.',
  ],
  [
    "a missing subject",
    "(head_comp (v-sn-x-cn come) (n-x pan))",
    '"come pan" (words 1 to 2) still expects something: unification fails at VAL.SPEC',
  ],
  ["a relative without a pronoun", "(head_rel (n libro) (v leyó))", "unification fails at RULE_DEP.NONLOCAL.REL"],
  ["an ill-formed supertag", "(head_mod (n-x pan) (a-mq-x duro))", '"duro" (word 2): supertag "a-mq-x", column 3'],
])("%s is refused", async (_, brackets, message) => {
  const [sentence] = await all(readBrackets(brackets));
  expect(() => signOf(sentence)).toThrow(message);
});

test("the Agreement Principle is off by default, and then reports each violation", async () => {
  const sentence = await sentenceFrom("(spec_head (spec_head (d la) (head_mod (n bolsas) (a españoles))) (v caen))");
  const feats = [
    { Gender: "Fem", Number: "Sing" },
    { Gender: "Fem", Number: "Plur" },
    { Gender: "Masc", Number: "Plur" },
    { Number: "Plur", Person: "3" },
  ];
  sentence.words.forEach((word, i) => (word.feats = feats[i]));
  expect(signOf(sentence).disagreements).toEqual([]);
  const { sign, disagreements } = signOf(sentence, { agreement: true });
  expect(disagreements).toEqual([
    { rule: "head_mod", head: [2], dependent: [3], path: ["HEAD", "AGR", "GEN"], values: ["f", "m"] },
    { rule: "spec_head", head: [2], dependent: [1], path: ["HEAD", "AGR", "NUM"], values: ["p", "s"] },
  ]);
  expect(sign.features.HEAD.features.AGR).toBe(sign.features.LEFT.features.HEAD.features.AGR);
});

describe("supertag combination agrees with unification", () => {
  const TAGS =
    `n-x d-x p-x f-x v-x s-x n-sd-x a-mn-x r-x-mv s-x-cn s-mn-x-cn p-rn-x p-rv-x v-sn-x v-x-sn v-cn-x v-x-cna1 v-x-cv v-sn-x-cv v-sp-x-cv
    v-tp-x v-sn-tp-x-cn v-mn-x-cv c-x-cv c-en-x-en c-ev-x-ev f-ev-x-en`.split(/\s+/);
  const leaf = (supertag) => ({ tree: { words: [], supertag }, sign: lexicalEntry(supertag) });

  function compare(rule, left, right) {
    const tree = { rule, children: [left.tree, right.tree] };
    const combines = replay(tree) !== undefined;
    try {
      return { tree, combines, sign: applyRule(rule, left.sign, right.sign) };
    } catch (error) {
      if (error.name !== "UnificationError") throw error;
      return { tree, combines };
    }
  }

  // A supertag also says on which side, and in which order, a word takes what it expects. A feature structure does not.
  const PLACES = {
    spec_head: [1, /-s\w+-x/],
    head_spec: [0, /-x-s/],
    comp_head: [1, /-c\w+-x/],
    head_comp: [0, /-x-c/],
    clitic_head: [1, /-t\w+-x/],
    head_mod: [1, /-m.*-x/],
    mod_head: [0, /-x.*-m/],
    head_comp_sem: [0, /-x-c\w(?!\w)/],
  };

  test.each(RULES)("for %s on any two words", (rule) => {
    const [daughter, place] = PLACES[rule] ?? [0, /./];
    let combined = 0;
    for (const pair of TAGS.flatMap((left) => TAGS.map((right) => [left, right]))) {
      const { combines, sign } = compare(rule, ...pair.map(leaf));
      expect(combines, pair.join(" ")).toBe(sign !== undefined && place.test(pair[daughter]));
      combined += +combines;
    }
    expect(combined > 0).toBe(rule !== "coord_left");
  });

  test("for every phrase of three words that the supertags allow", () => {
    const leaves = TAGS.map(leaf);
    const grow = (lefts, rights) =>
      RULES.flatMap((rule) =>
        lefts.flatMap((left) =>
          rights.flatMap((right) =>
            replay({ rule, children: [left.tree, right.tree] }) ? compare(rule, left, right) : [],
          ),
        ),
      );
    const pairs = grow(leaves, leaves);
    const triples = [...grow(leaves, pairs), ...grow(pairs, leaves)];
    expect(triples.filter(({ sign }) => !sign).map(({ tree }) => JSON.stringify(tree))).toEqual([]);
    expect(new Set(triples.map(({ tree }) => tree.rule)).size).toBe(13);
  });
});
