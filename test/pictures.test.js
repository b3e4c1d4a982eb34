/** Each kind of picture in a real browser, with its real fonts. */
import { load } from "@hondo/pipeline";
import { drawHtml, drawSvg } from "@hondo/render";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inChromium, launch } from "./browser.js";
import { all } from "./support.js";

const LONG =
  "La ministra, que había llegado del norte con sus dos asesores y un WWW-Mammut, explicó ayer a los periodistas que el Gobierno no quiere subir ni bajar los impuestos, aunque muchos alcaldes se han quejado de que les falta dinero para escuelas, hospitales y carreteras.";

/** Runs in the page. The boxes are trimmed to about the height of their letters. */
function faultsOfLabels(pictures) {
  return pictures.flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")].map((text) => ({
      ...text.getBoundingClientRect().toJSON(),
      label: text.textContent,
    }));
    const overlap = (a, b) =>
      a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top + 2 < b.bottom - 2 && b.top + 2 < a.bottom - 2;
    return boxes.flatMap((a, i) => [
      ...(a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom
        ? [`${a.label} is cut off`]
        : []),
      ...boxes.slice(0, i).flatMap((b) => (overlap(a, b) ? `${a.label} overlaps ${b.label}` : [])),
    ]);
  });
}

inChromium("pictures", () => {
  let browser;
  beforeAll(async () => (browser = await launch()));
  afterAll(() => browser.close());

  test.each([
    ["es", "Se quejan del ruido.", 7],
    ["es", LONG, 8],
    ["en", "Paul and Mary were eating and drinking up to and through the night.", 6],
    ["zh", "政府在北京建立了一所很大的學校和兩家醫院。", 6],
    ["en", '<script>alert("x")</script> broke & ]]> <b>ran', 5],
  ])("have no label that overlaps or is cut off: %s, case %#", async (language, text, count) => {
    const { sentences } = await (await load(language, { sign: language === "es" })).parse(text, { input: "lines" });
    const page = await browser.newPage();
    await page.setContent((await all(drawHtml(sentences))).join(""));
    expect([
      await page.locator("svg").count(),
      await page.locator("script, b").count(),
      await page.textContent("h2"),
    ]).toEqual([count, 0, text]);
    expect(await page.$$eval("svg", faultsOfLabels)).toEqual([]);
    await page.goto(`data:image/svg+xml;base64,${Buffer.from(drawSvg(sentences)).toString("base64")}`);
    expect(await page.locator("parsererror").count()).toBe(0);
    expect(await page.$$eval("svg", faultsOfLabels)).toEqual([]);
  });
});
