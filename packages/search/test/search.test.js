import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compilePattern, search } from "@hondo/search";
import { expect, test } from "vitest";
import { CORENLP, data, needing } from "../../../test/corpora.js";
import { all, fixture, ROOT, sentenceFrom } from "../../../test/support.js";

const sentence = {
  ...sentenceFrom(`Ana//PROPN/2/nsubj quiso/querer/VERB/0/root/Mood=Ind|Person=3 vender//VERB/2/xcomp la/el/DET/5/det
    casa//NOUN/3/obj a//ADP/7/case Íñigo//PROPN/3/obl:arg`),
  entities: [{ type: "PER", words: [7], start: 27, end: 32 }],
  roles: [
    { predicate: 2, sense: "querer", args: [{ role: "arg1", head: 3, words: [3] }] },
    {
      predicate: 3,
      sense: "vender",
      args: [
        { role: "arg0", theme: "agt", head: 1, words: [1] },
        { role: "argM", theme: "mod", head: 2, words: [2] },
        { role: "arg2", head: null, words: [], person: "3" },
      ],
    },
  ],
  deep: [
    { id: 1, lemma: "vender", head: 0, rel: "ROOT", word: 3, words: [3], grammemes: { finiteness: "INF" } },
    { id: 2, lemma: "pers3", head: 1, rel: "I", words: [], grammemes: {} },
  ],
};
const found = (pattern, over) =>
  compilePattern(pattern, { over })
    .matches(sentence)
    .map(({ node, nodes }) =>
      [node.form, ...Object.entries(nodes).map(([name, { form }]) => `${name}=${form}`)].join(" "),
    );

test.each([
  ["{tag:PROPN}", ["Ana", "Íñigo"]],
  ["{word:/\\p{Lu}ñ.*/}", ["Íñigo"]],
  ["{word:I\u0301n\u0303igo}", ["Íñigo"]],
  ["{Mood:Ind;feats:{Person!:1}}", ["quiso"]],
  ["{ner:PER}", ["Íñigo"]],
  ["{} >obl:arg {}=to", ["vender to=Íñigo"]],
  ["{} >obl {}", []],
  ["{$} >> {upos:DET}=deep", ["quiso deep=la"]],
  ["{upos:VERB} ?[>obj {}=x | >ccomp {}=x]", ["quiso", "vender x=casa"]],
  ["{upos:VERB} ![>obj {} | >ccomp {}] & >nsubj {}", ["quiso"]],
  ["{lemma:vender} ?> {upos:/NOUN|PROPN/}=a ?>obj {}=b", ["vender a=casa b=casa"]],
  ["{} >=r {}=a >=r {idx:7}", ["vender a=Íñigo"]],
  ["{} >nsubj {}=__proto__", ["quiso __proto__=Ana"]],
])("%s", (pattern, expected) => {
  expect(found(pattern)).toEqual(expected);
});

test("over roles and deep trees, with null subjects and cycles", () => {
  expect(found("{} >arg0 {}=who", "roles")).toEqual(["vender who=Ana"]);
  expect(found("{} >arg0-agt {} >arg2 {Person:3}=to", "roles")).toEqual(["vender to="]);
  expect(found("{lemma:querer} >> {}=x", "roles")).toHaveLength(4);
  expect(found("{feats:{finiteness:INF}} >I {lemma:/pers.*/}", "deep")).toEqual(["vender"]);
  expect(() => compilePattern("{}", { over: "deep" }).matches({ ...sentence, deep: undefined })).toThrow(
    /needs the deep layer/,
  );
});

test("search streams, and gives offsets", async () => {
  const [match, ...rest] = await all(search("{lemma:casa} <=rel {}", [sentence, sentence]));
  expect([match.node, match.relations, rest.length]).toEqual([
    { id: 5, form: "casa", lemma: "casa", start: 20, end: 24 },
    { rel: "obj" },
    1,
  ]);
});

test.each([
  ["", 1, /expected a node/],
  ["vender", 1, /\{lemma:vender\}/],
  ["{lema:x}", 2, /Did you mean lemma/],
  ["{lemma=x}", 7, /expected : and a value/],
  ["{lemma:x", 9, /expected ; or \}/],
  ["{} >nsubj", 10, /expected a node/],
  ["{} {}", 4, /expected a relation/],
  ["({} > {}", 9, /expected \)/],
  ["{})", 3, /closes nothing/],
  ["{word:/a}", 7, /closing \//],
  ["{word:/(a/}", 7, /not valid: missing closing \)/],
  ["{word:/(?!a).*/}", 7, /\{lemma!:ser\}/],
  ["{word:/(a{1,50}){1,20}(b{1,50}){1,20}/}", 7, /too large/],
  ["{} !> {}=x", 10, /negated/],
  ["{} 3,1>> {}", 4, /lesser number first/],
  ["{} :: uniq", 4, /not supported/],
  ["(".repeat(40), 32, /nest/],
  [`{}${" > {}".repeat(150)}`, 501, /at most 100 nodes/],
])("the bad pattern %# gets its column and a hint", (pattern, column, hint) => {
  expect(() => search(pattern, [])).toThrow(
    expect.objectContaining({ name: "OptionError", column, message: expect.stringMatching(hint) }),
  );
});

test("a pattern's cost is bounded", () => {
  const long = sentenceFrom(Array.from({ length: 200 }, (_, i) => `${"a".repeat(60)}//X/${i}/dep`).join(" "));
  const count = (pattern) => compilePattern(pattern).matches(long).length;
  expect(count("{word:/(a+)+(a|aa)*b/}")).toBe(0);
  expect(count(`${"{} >> (".repeat(12)}{word:b}${")".repeat(12)}`)).toBe(0);
  expect(() => count("{} .. {}=a .. {}=b .. {}=c .. {}=d .. ({word:b}=e)")).toThrow(/too many ways/);
});

needing(["en-ewt"], existsSync(CORENLP) ? ["java"] : [CORENLP])("on a treebank", () => {
  test("every pattern has the matches that it has in Semgrex", () => {
    const files = [fixture("semgrex.txt"), data("en-ewt", "dev.conllu")];
    const [theirs, ours] = [
      ["java", "-cp", CORENLP, join(ROOT, "bench/SemgrexPeer.java")],
      [process.execPath, join(ROOT, "bench/dist/search-peer.js")],
    ].map(([command, ...args]) => {
      const lines = execFileSync(command, [...args, ...files], {
        encoding: "utf8",
        maxBuffer: 1 << 26,
        timeout: 100_000,
      });
      return [...new Set(lines.trim().split("\n"))].sort();
    });
    expect(ours).toEqual(theirs);
    const patterns = readFileSync(files[0], "utf8").trim().split("\n");
    expect([new Set(ours.map((line) => parseInt(line))).size, patterns.length >= 60]).toEqual([patterns.length, true]);
  });
});
