/** What must hold of the playground, whether a server parses or the page itself. It needs the models es and zh. */
import { readFileSync } from "node:fs";
import { afterEach, expect, test } from "vitest";

const LAYERS = ["dep", "hpsg", "srl", "deep", "tesniere"];
const LONG = `Compré ${"la casa de mi tía y ".repeat(7)}un perro.`;

/** `setting` gives the browser, the page's address, and the API key if there is one. */
export function testPlayground(setting) {
  const pages = [];
  const faults = [];
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(faults.splice(0)).toEqual([]);
  });

  async function open({ width = 1200, address } = {}) {
    const { browser, url, key } = setting();
    const page = await browser.newPage({ viewport: { width, height: 740 } });
    pages.push(page);
    page.setDefaultTimeout(100_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    await page.goto(address ?? url);
    if (key) {
      await page.getByLabel("API key").fill(key);
      await page.keyboard.press("Enter");
    }
    const settled = () => page.waitForSelector("#status:not(:text('…')):not(:text('%')):not(:text('API key'))");
    await page.waitForSelector("#marked span");
    return {
      page,
      settled,
      texts: (selector) => page.locator(selector).allTextContents(),
      async parse(text) {
        await page.fill("#text", text);
        await page.keyboard.press("Control+Enter");
        await settled();
      },
      async openTrees() {
        await page.click("#trees > details > summary");
        await page.waitForSelector("[data-layer]");
      },
      async download(name) {
        const button = page.getByRole("button", { name, exact: true });
        const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
        return readFileSync(await file.path(), "utf8");
      },
    };
  }
  const layersOf = (page, selector) => page.$$eval(selector, (figures) => figures.map(({ dataset }) => dataset.layer));

  test("it leads with the names, and with facts and triples in plain words that light up their own", async () => {
    const { page, parse, texts } = await open();
    await parse("Ana Gil no podrá vender la casa en Lima.");
    expect(await texts("#marked mark")).toEqual(["Ana Gilperson", "Limaplace"]);
    expect(await page.innerText("#facts li")).toMatch(/^must not vender[^]*agent\s+Ana Gil\s+theme\s+la casa/);
    expect((await texts("#triples tbody td")).slice(0, 2)).toEqual(["Ana Gil", "must not vender"]);
    await page.hover("#facts dd");
    expect(await texts("#marked .lit")).toEqual(["Ana", "Gil"]);
    expect(await page.locator("[data-layer]").count()).toBe(0);
  });

  test("the trees come on demand, linked by word, and each explains its codes", async () => {
    const { page, parse, texts, openTrees } = await open();
    await parse("La niña come pan.");
    await openTrees();
    expect(await layersOf(page, "[data-layer]:visible")).toEqual(LAYERS);
    await page.hover('[data-layer="dep"] text:text-is("pan")');
    expect(await layersOf(page, "[data-layer]:visible:has(.lit)")).toEqual(LAYERS);
    expect(await texts('[data-part="dep"] .codes li')).toEqual(expect.arrayContaining(["nsubj subject", "NOUN noun"]));
    for (const [part, code] of Object.entries({
      srl: "arg0 the doer",
      deep: "I first participant",
      hpsg: "spec_head a head",
    }))
      expect(await page.innerText(`[data-part="${part}"] .codes`)).toContain(code);
  });

  test("markup stays text, on the page and in downloads", async () => {
    const { page, parse, texts, openTrees, download } = await open();
    const text = '<script>alert(1)</script> <img src=x onerror="alert(2)"> & ]]>';
    await parse(text);
    await openTrees();
    expect((await texts("#marked span")).join("")).toBe(text.replaceAll(" ", ""));
    expect(await page.locator("main script, main img, parsererror").count()).toBe(0);
    expect(await download("SVG")).toMatch(/^<svg (?![^]*<script)[^]*&lt;/);
    expect(await download("CoNLL-U")).toContain("# text = <script>");
    expect(JSON.parse(await download("JSON")).documents[0].sentences[0].text).toMatch(/^<script>/);
  });

  test("its address restores the text, the search and the switches", async () => {
    const { page, parse, texts } = await open();
    await parse("Ana no vendió la casa.");
    await page.fill("#pattern", "{} >obj {}=what");
    expect(await texts("#marked .found")).toEqual(["vendió", "casa"]);
    await page.getByRole("checkbox", { name: "HPSG" }).uncheck();
    await page.getByRole("checkbox", { name: "Words" }).check();

    const other = await open({ address: page.url() });
    await other.openTrees();
    expect(await other.page.textContent("#found")).toBe("1 matchvendió what=casa");
    expect(await other.texts(".words .found")).toEqual(["vendió", "casa"]);
    expect(await other.page.isVisible('[data-part="hpsg"]')).toBe(false);
    expect(await other.page.innerText('[data-part="words"]')).toMatch(/Gender=Fem[^]*Fem feminine/);
  });

  test("a long text and a long list of matches are whole, and say how much is shown", async () => {
    const { page, parse, texts, download } = await open();
    await parse("La vecina de Lugo vendió ayer por fin la casa. ".repeat(130));
    expect(await page.textContent("#status")).toMatch(/130 sentences.*too long for the page's address/);
    await page.getByText("These are the first 100 sentences of 130").click();
    expect([(await texts("#trees summary")).length, await page.isVisible("#more")]).toEqual([130, false]);
    await page.fill("#pattern", "{lemma:casa}");
    await page.getByText("These are the first 20").click();
    expect(await texts("#found li")).toHaveLength(130);
    const tables = [await download("Facts"), await download("Triples")];
    expect(tables.map((table) => table[0])).toEqual(["\ufeff", "\ufeff"]);
    expect(tables[0].match(/,vender,/g)).toHaveLength(130);
  });

  test("it says when a sentence is cut, the language is wrong, nothing matches, or the text has changed", async () => {
    const { page, parse } = await open();
    await parse("casa ".repeat(230));
    expect(await page.textContent("#warnings")).toMatch(/200 tokens/);
    await parse(
      "The tenant may not sublet the flat, and he must pay the rent to the owner by the first day of each month.",
    );
    expect(await page.textContent("#warnings")).toMatch(/^The text looks like English.*Choose its language above/);
    await page.fill("#pattern", "{lemma:nada}");
    expect(await page.textContent("#found")).toMatch(/^Nothing in the text matches/);
    await page.fill("#pattern", "{lema:casa}");
    expect(await page.textContent("#found")).toMatch(/column 2.*Did you mean lemma/);
    expect(await page.isVisible("#stale")).toBe(false);
    await page.fill("#text", "Vengo.");
    expect(await page.isVisible("#stale")).toBe(true);
  });

  test("a failed parse takes the last results away, and a model offers only the parsers that it has", async () => {
    const { page, texts, settled } = await open();
    await page.context().route(/v1\/parse|zh\.safetensors/, (route) => route.abort());
    await page.selectOption("#model", "zh");
    await page.waitForSelector("#status.error");
    expect(await page.isVisible("#results")).toBe(false);
    await page.context().unrouteAll();
    await page.click("#parse");
    await settled();
    expect(await page.getAttribute("#marked", "lang")).toBe("zh");
    expect([await texts("#dep option"), await texts("#hpsg option")]).toEqual([["graph", "transition", "beam"], []]);
  });

  test("a long sentence can be read, + enlarges every picture, and the SVG follows the switches", async () => {
    const { page, parse, openTrees, download } = await open();
    await parse(LONG);
    await openTrees();
    const scales = () =>
      page.$$eval("[data-layer]:visible > svg", (all) => all.map((svg) => svg.clientWidth / svg.viewBox.baseVal.width));
    const fitted = await scales();
    expect(Math.min(...fitted)).toBeGreaterThan(0.9);
    await page.click("#larger");
    (await scales()).forEach((scale, i) => expect(scale).toBeGreaterThan(fitted[i]));
    await page.click("#fit");
    expect(await scales()).toEqual(fitted);
    await page.getByRole("checkbox", { name: "Dependencies" }).uncheck();
    expect((await download("SVG")).match(/(?<=>)(?:Dependencies|HPSG|Roles)(?=<)/g)).toEqual(["HPSG", "Roles"]);
  });

  test("all of it works by keyboard on a phone, and a node's features open on the screen", async () => {
    const { page, parse, texts } = await open({ width: 360 });
    await parse(`Ana Gil vendió la casa. ${LONG}`);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (selector) => {
      for (let i = 0; i < 60 && (await page.locator(`${selector}:focus`).count()) === 0; i++) await press("Tab");
      expect(await page.locator(`${selector}:focus`).count(), selector).toBe(1);
    };
    await tabTo("#marked mark");
    await tabTo("#facts li");
    await press("ArrowDown", "ArrowUp");
    expect(await texts("#marked .lit")).toEqual(["Ana", "Gil", "vendió", "la", "casa"]);
    await tabTo("#triples tr");
    await tabTo("#trees > details:nth-child(2) > summary");
    await press("Enter");
    await page.waitForSelector("[data-path]");
    await tabTo("[data-path]");
    await press("ArrowDown", "Enter");
    const { x, y, width, height } = await page.locator("#sign").boundingBox();
    expect([x >= 0, y >= 0, x + width <= 360, y + height <= 740]).toEqual([true, true, true, true]);
    expect(await page.textContent("#sign svg")).toContain("PHON");
    await press("Escape");
    expect(await page.locator('[data-path="L"]:focus').count()).toBe(1);
    expect(await page.$eval("html", (html) => html.scrollWidth)).toBeLessThanOrEqual(360);
  });
}
