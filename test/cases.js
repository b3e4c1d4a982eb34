/**
 * Files of cases: a text, its model, and what must hold of its analysis. `unmet` names the sizes of model, "default" or
 * "large", that still get a case wrong. Such a test is expected to fail, so its mark must go once the case holds.
 */
import { readFileSync } from "node:fs";
import { load } from "@hondo/pipeline";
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

export async function expectCase({ model, text, expect: expected }, size) {
  const sentences = await parse(size === "large" ? `${model}-large` : model, text);
  for (const [key, wanted] of Object.entries(expected)) {
    if (key === "sentences") {
      expect(sentences.map((one) => one.text)).toHaveLength(wanted);
      continue;
    }
    // "noEntity" is the opposite of "entity".
    const kind = key.replace(/^no(.)/, (_, initial) => initial.toLowerCase());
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
