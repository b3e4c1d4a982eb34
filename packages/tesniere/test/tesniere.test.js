import { ByteWriter } from "@hondo/collections";
import { NO_HEAD, Vocabulary, WordColumns } from "@hondo/sentence";
import { TESNIERE_LAYER, tesniereOfPenn, tesniereOfUniversal } from "@hondo/tesniere";
import { readPenn } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { all, randomHeads, seeded, wordsInBlocks, wordsOf } from "../../../test/support.js";

const LETTERS = { noun: "O", adjective: "A", verb: "I", adverb: "E" };

/** `[words original>derived dependents]`, with empty words in brackets and conjuncts between angles. */
function show(block, words) {
  const core = block.full ?? block.conjunctions;
  const forms = [...core, ...block.empty]
    .sort((a, b) => a - b)
    .map((id) => (core.includes(id) ? words[id - 1].form : `(${words[id - 1].form})`));
  const conjuncts = block.conjuncts ? [`<${block.conjuncts.map((one) => show(one, words)).join(" ")}>`] : [];
  const categories = `${LETTERS[block.category]}>${LETTERS[block.derived]}`;
  return `[${[...forms, ...conjuncts, categories, ...block.dependents.map((one) => show(one, words))].join(" ")}]`;
}

async function fromPenn(text) {
  const [tree] = await all(readPenn(text, { file: "f" }));
  const block = tesniereOfPenn(tree);
  return { block, shown: show(block, tree.sentence.words) };
}

describe.each([
  [
    "(S (NP (PRP$ My) (JJ old) (NN friend)) (VP (VBZ is) (VP (VBG singing) (NP (DT this) (JJ nice) (NN song)))))",
    "My//PRON/3/nmod:poss/Poss=Yes old//ADJ/3/amod friend//NOUN/5/nsubj is//AUX/5/aux singing//VERB/0/root this//DET/8/det nice//ADJ/8/amod song//NOUN/5/obj",
    "[(is) singing I>I [friend O>O [My A>A] [old A>A]] [(this) song O>O [nice A>A]]]",
  ],
  [
    "(NP (NP (NNP Peter) (POS 's)) (NN book))",
    "Peter//PROPN/3/nmod:poss 's//PART/1/case book//NOUN/0/root",
    "[book O>O [Peter ('s) O>A]]",
  ],
  [
    "(S (NP (PRP She)) (VP (VBZ believes) (SBAR (IN that) (S (NP (PRP he)) (VP (VBZ knows))))))",
    "She//PRON/2/nsubj believes//VERB/0/root that//SCONJ/5/mark he//PRON/5/nsubj knows//VERB/2/ccomp",
    "[believes I>I [She O>O] [(that) knows I>O [he O>O]]]",
  ],
  [
    "(S (NP-SBJ (NP (DT The) (NN man)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP I)) (VP (VBD saw) (NP (-NONE- *T*-1)) (NP-TMP (NN yesterday)))))) (VP (VBZ is) (ADVP-LOC-PRD (RB here)) (NP-TMP (NN today))))",
    "The//DET/2/det man//NOUN/7/nsubj I//PRON/4/nsubj saw//VERB/2/acl:relcl yesterday//NOUN/4/obl is//AUX/7/cop here//ADV/0/root today//NOUN/7/obl",
    "[is I>I [(The) man O>O [saw I>A [I O>O] [yesterday O>E]]] [here E>E] [today O>E]]",
  ],
  [
    "(S (NP (PRP You)) (VP (MD will) (VP (VB see) (NP (PRP him)) (SBAR (WHADVP (WRB when)) (S (NP (PRP he)) (VP (VBZ comes)))))))",
    "You//PRON/3/nsubj will//AUX/3/aux see//VERB/0/root him//PRON/3/obj when//ADV/7/advmod he//PRON/7/nsubj comes//VERB/3/advcl",
    "[(will) see I>I [You O>O] [him O>O] [(when) comes I>E [he O>O]]]",
  ],
  [
    "(NP (NP (DT the) (NN woman)) (SBAR (WHNP (WP who)) (S (NP (PRP I)) (VP (VBP like)))))",
    "the//DET/2/det woman//NOUN/0/root who//PRON/5/obj/PronType=Rel I//PRON/5/nsubj like//VERB/2/acl:relcl",
    "[(the) woman O>O [like I>A [who O>O] [I O>O]]]",
  ],
  [
    "(NP (NP (DT the) (NNP US) (NN president)) (, ,) (NP (NNP Barack) (NNP Obama)))",
    "the//DET/3/det US//PROPN/3/compound president//NOUN/0/root ,//PUNCT/5/punct Barack//PROPN/3/appos Obama//PROPN/5/flat",
    "[(,) <[(the) president O>O [US O>A]] [Barack Obama O>O]> O>O]",
  ],
  [
    "(S (NP (NNP Japan)) (VP (CONJP (RB not) (RB only)) (VP (VBZ buys) (NP (NN rice))) (CC but) (VP (VBZ sells) (NP (PRP it)))))",
    "Japan//PROPN/4/nsubj not//PART/4/advmod only//ADV/4/advmod buys//VERB/0/root rice//NOUN/4/obj but//CCONJ/7/cc sells//VERB/4/conj it//PRON/7/obj",
    "[not only but <[buys I>I [rice O>O]] [sells I>I [it O>O]]> I>I [Japan O>O]]",
  ],
  [
    "(NP (NML (NN salt) (CC and) (NN pepper)) (NNS pots) (PP (JJ such) (IN as) (NP (JJP (RB very) (JJ old)) (NNS ones))))",
    "salt//NOUN/4/compound and//CCONJ/3/cc pepper//NOUN/1/conj pots//NOUN/0/root such//ADJ/9/case as//ADP/5/fixed very//ADV/8/advmod old//ADJ/9/amod ones//NOUN/4/nmod",
    "[pots O>O [and <[salt O>A] [pepper O>A]> O>A] [(such) (as) ones O>A [old A>A [very E>E]]]]",
  ],
  [
    "(S (NP (PRP He)) (VP (VBD was) (VP (VBG eating) (CC and) (VBG drinking))))",
    "He//PRON/3/nsubj was//AUX/3/aux eating//VERB/0/root and//CCONJ/5/cc drinking//VERB/3/conj",
    "[(was) eating (and) drinking I>I [He O>O]]",
    ({ wordJunctions }) => expect(wordJunctions).toEqual([{ conjuncts: [[3], [5]], conjunctions: [4] }]),
  ],
  [
    "(S (NP (DT The) (NN indicator)) (VP (VBD fell) (ADVP (RB steadily)) (PP (IN up) (TO to) (CC and) (IN through) (NP (DT the) (NN crash)))))",
    "The//DET/2/det indicator//NOUN/3/nsubj fell//VERB/0/root steadily//ADV/3/advmod up//ADP/10/case to//ADP/5/fixed and//CCONJ/8/cc through//ADP/5/conj the//DET/10/det crash//NOUN/3/obl",
    "[fell I>I [(The) indicator O>O] [steadily E>E] [(up) (to) (and) (through) (the) crash O>E]]",
    ({ dependents }) => expect(dependents[2].wordJunctions).toEqual([{ conjuncts: [[5, 6], [8]], conjunctions: [7] }]),
  ],
  [
    "(NP (NP (DT A) (NN forum)) (ADJP (JJ likely) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB bring) (NP (NN attention)))))))",
    "A//DET/2/det forum//NOUN/0/root likely//ADJ/2/amod to//PART/5/mark bring//VERB/3/xcomp attention//NOUN/5/obj",
    "[(A) forum O>O [(likely) (to) bring I>A [attention O>O]]]",
    ({ dependents }) => expect(dependents[0].fullTransferrers).toEqual([3]),
  ],
])("%#", (penn, universal, expected, more) => {
  test(`from phrase structure: ${expected}`, async () => {
    const { block, shown } = await fromPenn(penn);
    expect(shown).toBe(expected);
    more?.(block);
  });

  test("and the same from dependencies", async () => {
    expect(tesniereOfUniversal(wordsOf(universal))).toEqual((await fromPenn(penn)).block);
  });
});

test("any dependency tree gives each word one block", () => {
  const random = seeded(7);
  const pick = (list) => list.split(" ")[Math.floor(random() * list.split(" ").length)];
  for (let round = 0; round < 3000; round++) {
    const words = randomHeads(1 + (round % 12), random).map((head, i) => ({
      ...{
        id: i + 1,
        form: pick('likely to not only ( ) " casa'),
        upos: pick("NOUN PROPN VERB AUX ADJ ADP PUNCT CCONJ"),
        feats: {},
        head,
      },
      deprel: pick("conj conj cc cop aux case mark nsubj appos parataxis punct fixed xcomp det"),
    }));
    expect(wordsInBlocks(tesniereOfUniversal(words))).toEqual(words.map(({ id }) => id));
  }
});

test("the layer writes the JSON of its blocks, for each sentence of a batch", () => {
  const sentences = [
    "He//PRON/3/nsubj was//AUX/3/aux eating//VERB/0/root and//CCONJ/5/cc drinking//VERB/3/conj",
    `salt//NOUN/0/root${" ,//PUNCT/1/punct pepper//NOUN/1/conj".repeat(200)}`,
    "forum//NOUN/0/root likely//ADJ/1/amod to//PART/4/mark help//VERB/2/xcomp",
  ].map((text) => wordsOf(text));
  const words = new WordColumns(
    Vocabulary.current(),
    sentences.map(({ length }) => length),
  );
  sentences.forEach((given, i) => words.setWords(i, given));
  const batch = { words, sentences: sentences.map((_, index) => ({ index, fields: {} })) };
  TESNIERE_LAYER.start().read(batch);
  words.head.fill(NO_HEAD);
  for (const { index, fields } of batch.sentences) {
    const out = new ByteWriter();
    fields.tesniere.writeJson(out);
    expect(new TextDecoder().decode(out.bytes)).toBe(JSON.stringify(tesniereOfUniversal(sentences[index])));
  }
});

test("words without a tree are refused", () => {
  expect(() => tesniereOfUniversal([])).toThrow(/no dependency tree/);
  expect(() => tesniereOfUniversal(wordsOf("a//NOUN/0/root b//NOUN/3/nmod"))).toThrow(/no dependency tree/);
});

describe("a .mrg file", () => {
  test("is read as it is distributed", async () => {
    const text =
      "*x* a notice *x*\n\n( (S \n    (NP-SBJ-1=2 (NNP Eva) )\n    (VP (VBD left) (-LRB- -LRB-) (CD 1\\/2) (-RRB- -RRB-) ) ))\n((FRAG (UH Oh)))";
    const trees = await all(readPenn(text));
    expect(trees.map(({ sentence }) => sentence.text)).toEqual(["Eva left ( 1/2 )", "Oh"]);
    expect(trees[0].root.children[0].children[0]).toMatchObject({ label: "NP", functions: ["SBJ"] });
  });

  test.each([
    ["(S (NP (NN a))\n  (VP (VB b))", /^f:1:1: .*lacks 1 closing bracket/],
    ["(S (NN a))\n  )", /^f:2:3: this \) closes no bracket/],
    ["( (S (NN a))\n( (S (NN b)))", /^f:1:1: .*not closed where the next starts, at line 2/],
    ["(S (NN a (NN b)))", /^f:1:10: .*Is a \) missing/],
    ["(S (NP a b))", /^f:1:10: the word "b" has no tag/],
    ["(S (-NONE- *))", /^f:1:1: the tree has no words/],
    [`${"(S ".repeat(100_000)}(NN a)${")".repeat(100_000)}`, /^f:1:3001: the tree is nested more than 1000 deep/],
  ])("is refused with line and column: %#", async (text, message) => {
    await expect(all(readPenn(text, { file: "f" }))).rejects.toThrow(message);
  });

  test("converts at the deepest nesting that it may have", async () => {
    const [tree] = await all(
      readPenn(`${"(VP (VB go) ".repeat(1).concat("(NP (NN a) ".repeat(998))}${")".repeat(999)}`),
    );
    expect(wordsInBlocks(JSON.parse(JSON.stringify(tesniereOfPenn(tree))))).toHaveLength(999);
  });
});
