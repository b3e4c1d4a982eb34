/** The large models, on the real encoder. */
import { execSync } from "node:child_process";
import { identifyEncoder, openEncoder } from "@hondo/encoder";
import { engine } from "@hondo/native-cky";
import { assess, load } from "@hondo/pipeline";
import { Piscina } from "piscina";
import { describe, expect, test, vi } from "vitest";
import { worstError } from "../packages/encoder/test/vectors.js";
import { testCases } from "./cases.js";
import { needing, treebank } from "./corpora.js";
import { blocksOf } from "./manual.js";
import { HONDO, hondo } from "./support.js";

if (!process.env.HONDO_LARGE) process.stderr.write("Skipped the tests that need HONDO_LARGE, and a download.\n");

describe.runIf(process.env.HONDO_LARGE)("with XLM-R", () => {
  test("the vectors are PyTorch's, but for their rounding to bytes", async () => {
    const encoder = await openEncoder(
      { ...(await identifyEncoder("xlm-roberta-base")), layers: 8 },
      { engine: engine() },
    );
    expect(await worstError(encoder, engine(), "xlm-roberta-vectors.json")).toBeLessThan(0.25);
  }, 900_000);

  for (const name of ["meaning", "everyday", "everyday-again", "words", "graph"])
    describe(`cases of ${name}`, () => testCases(name, "large"));

  test.each(["es", "en", "pt", "zh"])("%s-large has every layer that the default has", async (language) => {
    const [large, small] = [await load(`${language}-large`), await load(language)];
    expect(large.layers).toEqual(expect.arrayContaining([...small.layers, "entities"]));
  });

  test("a Spanish word that only looks like a verb with a pronoun stays whole", async () => {
    const text = "El plan existente de Correos dura bastante, y durante el debate proponle otro.";
    const [{ tokens }] = (await (await load("es-large", { layers: ["dep"] })).parse(text)).sentences;
    expect(tokens.filter(({ words }) => words.length > 1).map((token) => token.text)).toEqual(["proponle"]);
  });

  test("workers give the same, and share the encoder", async () => {
    const text = "La ministra dijo que lo firmará en Lima.";
    const parser = await load("es-large", { threads: 2 });
    const alone = await parser.parse(text);
    const started = vi.fn();
    process.on("worker", started);
    const sent = vi.spyOn(Piscina.prototype, "run");
    await parser.parse(" ".repeat(200_000));
    process.off("worker", started);
    expect([await parser.parse(text), started.mock.calls.length]).toEqual([alone, 2]);
    const { tensors, encoder } = [...sent.mock.calls[0][0].attachments.values()].find((one) => one.encoder);
    sent.mockRestore();
    expect([...tensors, ...encoder].filter(([, { buffer }]) => !(buffer instanceof SharedArrayBuffer))).toEqual([]);
    await parser.close();
  });

  test("the manual's commands run", () => {
    const commands = blocksOf("docs/large-models.md", "sh")[0].code.replaceAll("hondo ", `${HONDO} `);
    expect(execSync(`set -e; ${commands}`, { encoding: "utf8" })).toContain("\tprecio\tNOUN");
  });

  test("hondo bench times a large model", () => {
    const flags = "--model es-large --backend native,js --threads 1 --seconds 0.01 --json --text Vengo.".split(" ");
    const { endToEnd, loops } = JSON.parse(hondo(["bench", ...flags]).stdout);
    expect([endToEnd.map(({ device, wordsPerSecond }) => [device, wordsPerSecond[0] > 0]), loops]).toEqual([
      [["cpu", true]],
      [],
    ]);
  });

  // The Chinese recipe trains on the other three quarters.
  for (const [model, corpus, step, least] of [
    ["es-large", "es-ud-gsd", 12, 78],
    ["en-large", "en-ewt", 8, 86],
    ["pt-large", "pt-bosque", 8, 87],
    ["zh-large", "zh-gsd", 4, 72],
  ]) {
    needing([corpus])(model, () => {
      test(`has an LAS over ${least} on a sample of ${corpus} dev`, async () => {
        const gold = (await treebank(corpus, "dev.conllu")).filter((_, i) => i % step === step - 1);
        const apart = gold.map((sentence) => ({ ...sentence, comments: ["# newpar"] }));
        expect((await assess(await load(model, { layers: ["dep"] }), apart)).scores.LAS.f1).toBeGreaterThan(least);
      });
    });
  }
});
