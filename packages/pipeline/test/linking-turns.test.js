/** The order in which the portions of an input reach its linker. Their sentences have no mentions, so no model is needed. */
import { expect, test } from "vitest";
import { LinkingTurns } from "../src/running/coreference.ts";

const found = (...sentences) => [
  {
    language: "es",
    records: new Float32Array(),
    traits: new Int32Array(),
    labels: [],
    sentences: sentences.map((sentence) => ({ words: 3, mentions: 0, ...sentence })),
  },
];
const starts = ({ places }) => places.map(({ isStart }) => isStart);

test("a later portion waits for an earlier one, but not for one that has failed", async () => {
  const turns = new LinkingTurns();
  let parsed;
  const first = turns.next((link) => new Promise((resolve) => (parsed = resolve)).then(() => link(found({}))));
  const second = turns.next(() => Promise.reject(new Error("bad input")));
  const third = turns.next((link) => link(found({}, { comments: ["# newdoc"] })));
  await expect(second).rejects.toThrow("bad input");
  parsed();
  expect((await Promise.all([first, third])).map(starts)).toEqual([[true], [false, true]]);
});

test("a portion that asks again gets the same links, unless its sentences have changed", async () => {
  await new LinkingTurns().next(async (link) => {
    const links = await link(found({}));
    expect(await link(found({}))).toBe(links);
    await expect(link(found({}, {}))).rejects.toThrow("other mentions when it is parsed again");
  });
});
