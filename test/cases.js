/** Files of cases: a text, its model, and what must hold of its analysis. */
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

export async function expectCase({ model, text, expect: expected }, suffix = "") {
  const sentences = await parse(model + suffix, text);
  for (const [kind, wanted] of Object.entries(expected)) {
    if (kind === "sentences") expect(sentences.map((one) => one.text)).toHaveLength(wanted);
    else
      expect(sentences.flatMap(ITEMS[kind])).toContainEqual(
        typeof wanted === "string"
          ? wanted
          : expect.objectContaining({
              ...wanted,
              ...(wanted.feats && { feats: expect.objectContaining(wanted.feats) }),
            }),
      );
  }
}

export const casesOf = (name) =>
  readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The share of the cases that hold, for the models whose names end so. */
export async function shareMet(cases, suffix) {
  const results = await Promise.allSettled(cases.map((one) => expectCase(one, suffix)));
  const broken = results.find(({ reason }) => reason && reason.name !== "AssertionError");
  if (broken) throw broken.reason;
  return results.filter(({ status }) => status === "fulfilled").length / cases.length;
}

export function testCases(name) {
  for (const one of casesOf(name)) test(`${one.kind}: ${JSON.stringify(one.text)}`, () => expectCase(one));
}
