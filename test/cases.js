/**
 * Files of cases: a text, its model, and what must hold of its analysis. `unmet` names the sizes of model, "default" or
 * "large", that still get a case wrong. Such a test is expected to fail, so its mark must go once the case holds.
 */
import { readFileSync } from "node:fs";
import { facts, load, triples } from "@hondo/pipeline";
import { expect, test } from "vitest";

const parsers = {};
export const parse = async (model, text) => (await (await (parsers[model] ??= load(model))).parse(text)).sentences;

/** For each kind of expectation, the items of a sentence among which one must fit. */
const ITEMS = {
  hasToken: ({ tokens }) => tokens.map(({ text }) => text),
  word: ({ words }) => words.map((word) => ({ ...word, headForm: words[word.head - 1]?.form })),
  role: ({ words, roles }) =>
    roles.flatMap(({ predicate, args }) =>
      args.flatMap((argument) =>
        argument.words.map((id) => ({
          ...argument,
          predicate: words[predicate - 1].form,
          contains: words[id - 1].form,
        })),
      ),
    ),
  entity: ({ text, start, entities }) =>
    entities.map((entity) => ({ ...entity, text: text.slice(entity.start - start, entity.end - start) })),
  deep: ({ deep }) => deep.map((node) => ({ ...node, headLemma: deep[node.head - 1]?.lemma })),
};

function matcherOf(kind, wanted) {
  if (kind === "hasToken") return wanted;
  if (kind === "word" && wanted.feats)
    return expect.objectContaining({ ...wanted, feats: expect.objectContaining(wanted.feats) });
  if (kind === "entity" && wanted.contains) {
    const { contains, ...rest } = wanted;
    return expect.objectContaining({ ...rest, text: expect.stringContaining(contains) });
  }
  return expect.objectContaining(wanted);
}

/** A span names some words if it, or what it refers to, has them and at most so many characters more. */
const names = (span, words, slack) =>
  [span, span?.refersTo].some((one) => one?.text.includes(words) && one.text.length <= words.length + slack);
const hasArgument = (role) => (fact, words) =>
  fact.args.some((one) => (role ?? one.role) === one.role && names(one, words, 40));

/** How the keys of a fact or a triple are tested. Any other must be equal, and null stands for absent. */
const CLAIM_TESTS = {
  notStatus: (row, status) => row.status !== status,
  relation: (row, parts) => parts.split("|").some((part) => row.relation.includes(part)),
  arg: hasArgument(),
  arg0: hasArgument("arg0"),
  arg1: hasArgument("arg1"),
  subject: (row, words) => names(row.subject, words, 20),
  object: (row, words) => names(row.object, words, 20),
  condition: (row, words) => names(row.condition, words, 80),
  source: (row, words) => names(row.source, words, 80),
};
const CLAIMS = { fact: facts, triple: triples };

const fits = (row, wanted) =>
  Object.entries(wanted).every(([key, value]) => CLAIM_TESTS[key]?.(row, value) ?? (row[key] ?? null) === value);

export async function expectCase({ model, text, expect: expected }, size) {
  const sentences = await parse(size === "large" ? `${model}-large` : model, text);
  for (const [key, wanted] of Object.entries(expected)) {
    if (key === "sentences") {
      expect(sentences.map((one) => one.text)).toHaveLength(wanted);
      continue;
    }
    // "noEntity" is the opposite of "entity".
    const kind = key.replace(/^no(.)/, (_, initial) => initial.toLowerCase());
    if (kind in CLAIMS) {
      const rows = sentences.flatMap(CLAIMS[kind]);
      expect(
        rows.some((row) => fits(row, wanted)),
        `${key} among ${JSON.stringify(rows)}`,
      ).toBe(kind === key);
      continue;
    }
    const items = expect(sentences.flatMap(ITEMS[kind]));
    (kind === key ? items : items.not).toContainEqual(matcherOf(kind, wanted));
  }
}

export const casesOf = (name) =>
  readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export function testCases(name, size = "default") {
  for (const one of casesOf(name)) {
    const title = `${one.kind}: ${JSON.stringify(one.text)}`;
    if (!one.unmet?.includes(size)) test(title, () => expectCase(one, size));
    else
      test(`still unmet, ${title}`, () =>
        expect(expectCase(one, size)).rejects.toHaveProperty("name", "AssertionError"));
  }
}
