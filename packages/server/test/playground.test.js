import { readFileSync } from "node:fs";
import { serve } from "@hondo/server";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inChromium, launch } from "../../../test/browser.js";

inChromium("the playground", () => {
  let server, browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([
      serve({ port: 0, log: false, models: { es: "es", en: "en" }, apiKey: "k" }),
      launch(),
    ]);
  });
  afterAll(() => browser.close().then(() => server.close()));

  async function open(width = 1200, url = server.url) {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url().startsWith(server.url) || faults.push(request.url()));
    await page.goto(url);
    await page.getByLabel("API key").fill("k");
    await page.keyboard.press("Enter");
    await page.waitForSelector("section");
    const parse = async (text, word) => {
      await page.fill("#text", text);
      await page.keyboard.press("Control+Enter");
      await page.waitForSelector(`h2 button:text-is("${word}")`);
    };
    return { page, faults, parse };
  }
  const layersOf = (page, selector) =>
    page.$$eval(selector, (figures) => figures.map((figure) => figure.dataset.layer));
  const LAYERS = ["dep", "hpsg", "srl", "deep", "tesniere"];

  test("draws every layer, links them by word, and shows a node's sign", async () => {
    const { page, faults, parse } = await open();
    await parse("La niña come pan.", "niña");
    expect(await layersOf(page, "[data-layer]")).toEqual(LAYERS);
    await page.hover('[data-layer="dep"] text:text-is("pan")');
    expect(await layersOf(page, "[data-layer]:has(.lit)")).toEqual(LAYERS);
    expect(await page.locator("h2 .lit").allTextContents()).toEqual(["pan"]);
    await page.click('[data-path]:has(text:text-is("niña"))');
    expect(await page.textContent(".sign text:nth-of-type(1) >> nth=1")).toBe("word");
    expect(await page.textContent(".sign")).toMatch(/^[^]*?PHONniña/);
    await page.selectOption("#model", "en");
    await page.waitForSelector('h2[lang="en"]');
    await parse("The girl eats bread.", "girl");
    expect(await layersOf(page, "[data-layer]")).toEqual(LAYERS.filter((layer) => layer !== "hpsg"));
    expect(faults).toEqual([]);
  });

  test("keeps markup as text, on the page and in downloads", async () => {
    const { page, faults, parse } = await open();
    const text = '<script>alert(1)</script> <img src=x onerror="alert(2)"> & ]]>';
    await parse(text, "img");
    expect((await page.locator("h2").allTextContents()).join("")).toBe(text.replaceAll(" ", ""));
    expect(await page.locator("main script, main img, parsererror").count()).toBe(0);
    const download = async (name) => {
      const [file] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("button", { name, exact: true }).click(),
      ]);
      return readFileSync(await file.path(), "utf8");
    };
    expect(await download("SVG")).toMatch(/^<svg (?![^]*<script)[^]*&lt;/);
    expect(await download("CoNLL-U")).toContain("# text = <script>");
    expect(JSON.parse(await download("JSON")).documents[0].sentences[0].text).toMatch(/^<script>/);
    expect(faults).toEqual([]);
  });

  test("shows facts, searches, switches layers, and restores all that from its address", async () => {
    const { page, faults, parse } = await open();
    await parse("Ana no vendió la casa.", "vendió");
    expect(await page.textContent('[data-part="facts"] tbody')).toMatch(/vender.*negated.*Ana.*la casa/);
    expect(await page.textContent('[data-part="entities"] svg')).toContain("PER");
    await page.fill("#pattern", "{} >obj {}=what");
    expect(await page.locator("h2 .found").allTextContents()).toEqual(["vendió", "casa"]);
    await page.getByLabel("HPSG", { exact: true }).first().uncheck();
    await page.getByRole("checkbox", { name: "Words" }).check();

    const other = await open(1200, page.url());
    expect(await other.page.textContent("#found")).toBe("1 matchvendió what=casa");
    expect(await other.page.isVisible('[data-part="hpsg"]')).toBe(false);
    expect(await other.page.innerText('[data-part="words"]')).toContain("Gender=Fem");
    await other.page.fill("#pattern", "{lema:casa}");
    expect(await other.page.textContent("#found")).toMatch(/column 2.*Did you mean lemma/);
    expect([faults, other.faults]).toEqual([[], []]);
  });

  test("fits a long sentence's tree to the page, and zooms", async () => {
    const { page, parse } = await open();
    await parse(`Vi ${"la casa de mi tía y ".repeat(5)}un perro.`, "perro");
    const overflow = () => page.$eval('[data-layer="dep"]', (one) => one.scrollWidth - one.clientWidth);
    expect(await overflow()).toBe(0);
    await page.click("#larger");
    expect(await overflow()).toBeGreaterThan(0);
  });

  test("works by keyboard, at the width of a phone", async () => {
    const { page } = await open(360);
    const tabTo = async (selector) => {
      for (let i = 0; i < 40 && (await page.locator(`${selector}:focus`).count()) === 0; i++)
        await page.keyboard.press("Tab");
    };
    await tabTo("h2 button");
    await page.keyboard.press("ArrowRight");
    expect(await page.locator("h2 .lit").allTextContents()).toEqual(["profesor"]);
    await tabTo("[data-path]");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    expect(await page.getAttribute('[data-path][aria-pressed="true"]', "data-path")).toBe("L");
    expect(await page.isVisible(".sign svg")).toBe(true);
    expect(await page.$eval("html", (html) => html.scrollWidth)).toBeLessThanOrEqual(360);
  });
});
