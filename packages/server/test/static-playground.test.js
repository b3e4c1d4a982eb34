/** The static page, and the pipeline's build for browsers, with nothing but files behind them. */
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasChromium, launch, serveFolder } from "../../../test/browser.js";
import { hasWasm, ROOT, scratch } from "../../../test/support.js";
import { testPlayground } from "./playground.js";

const path = scratch();
const TEXT = "La vecina de Lugo no quiere vender la casa que le dejó su madre. ";

describe.skipIf(!hasChromium || !hasWasm)("without a server", () => {
  let site, browser, page;
  beforeAll(async () => {
    execFileSync("npm", ["run", "build:playground", "--", path("site"), "es", "zh"], { cwd: ROOT });
    cpSync(join(ROOT, "packages/pipeline/dist/browser/index.js"), path("site/assets/pipeline.js"));
    [site, browser] = await Promise.all([serveFolder(path("site")), launch()]);
    page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    await page.goto(site.url);
    await page.waitForSelector("#marked span");
    await page.evaluate(`import("./assets/pipeline.js").then(async ({ load }) => {
      globalThis.start = (model, options) => load(model, { wasm: "assets/hondo.wasm", ...options });
      globalThis.parser = await start(await (await fetch("models/es.safetensors")).arrayBuffer());
    })`);
  });
  afterAll(() => Promise.all([browser.close(), site.close()]));

  testPlayground(() => ({ browser, url: site.url }));

  test("a parser gives what Node's does, and leaves the page its frames", async () => {
    const { document, frames } = await page.evaluate(`(async () => {
      let frames = 0;
      const count = () => requestAnimationFrame(() => count(frames++));
      count();
      return { document: await parser.parse(${JSON.stringify(TEXT.repeat(300))}), frames };
    })()`);
    expect(document).toEqual(await (await load("es")).parse(TEXT.repeat(300)));
    expect(frames).toBeGreaterThan(5);
  });

  test("a parser reads streams, stops on a signal, and ends on close", async () => {
    const results = await page.evaluate(`(async () => {
      const texts = async (items) => (await Array.fromAsync(items)).map((one) => one.text ?? one.sentences[0].text);
      const stream = new Blob(["text\\nVengo.\\nYa voy."]).stream();
      const results = [await texts(parser.parseMany(new Set(["Sí.", "No."]))), await texts(parser.parseStream(stream, { input: "csv" }))];
      const stop = new AbortController();
      const stopped = parser.parse("Vengo. ".repeat(9999), { signal: stop.signal }).catch(({ name }) => name);
      stop.abort();
      parser.close();
      return [...results, await stopped, await parser.parse("Sí.").catch(({ message }) => message)];
    })()`);
    expect(results).toEqual([["Sí.", "No."], ["Vengo.", "Ya voy."], "AbortError", "the parser is closed."]);
  });

  test.each([
    ['"es"', /^OptionError: in a browser the model is an address or bytes/],
    ['"none.safetensors"', /^DataError: .*none.safetensors.*answered 404/],
    ['"index.html"', /^DataError: .*index.html/],
    ['"models/es.safetensors", { backend: "wasm", wasm: "none.wasm" }', /^OptionError: .*none.wasm.*404/],
    ['"models/es.safetensors", { parsers: { dep: "rules" } }', /^OptionError: .*need Node/],
  ])("load(%s) says what is wrong", async (given, expected) => {
    expect(await page.evaluate(`start(${given}).catch(String)`)).toMatch(expected);
  });
});
