/** The official validator, at its highest level, on text from outside the treebanks. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { data, needing } from "./corpora.js";
import { hondo } from "./support.js";

const TEXTS = { es: "es-wikipedia", en: "en-text", pt: "pt-text" };

needing(Object.values(TEXTS), ["udvalidate"])("the validator", () => {
  test.each(Object.entries(TEXTS))("finds at most 2 errors in 100 sentences in %s", (model, name) => {
    const lines = readFileSync(data(name, "text.txt"), "utf8").split(/\n+/);
    const text = lines.filter((_, i) => i % Math.ceil(lines.length / 300) === 0).join("\n\n");
    const { stdout } = hondo(["parse", "--model", model, "--layers", "dep"], text);
    const sentences = stdout.match(/^# sent_id/gm).length;
    const flags = ["--lang", model, "--level", "5", "--max-err", "0"];
    const { stderr } = spawnSync("udvalidate", flags, { input: stdout, encoding: "utf8" });
    const [, errors = 0] = /\*\*\* (?:PASSED \*\*\*|FAILED \*\*\* with (\d+) errors)/.exec(stderr);
    expect(sentences).toBeGreaterThan(250);
    expect(Number(errors), stderr.slice(0, 2000)).toBeLessThanOrEqual(sentences / 50);
  });
});
