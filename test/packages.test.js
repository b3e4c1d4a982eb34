import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const LANGUAGES = ["es", "en", "pt", "zh"];
const ORDER = [
  "treebank",
  "native-cky",
  "text",
  "models",
  "hpsg",
  "dependency",
  "deep",
  "corpora",
  "render",
  ...LANGUAGES.map((language) => `model-${language}`),
  "pipeline",
  "server",
  "cli",
];
const path = scratch();

test("in Nx's project graph, a package depends only on those before it", () => {
  execFileSync(join(ROOT, "node_modules/.bin/nx"), ["graph", "--file", path("graph.json")], {
    cwd: ROOT,
    env: { ...process.env, NX_DAEMON: "false" },
  });
  const { dependencies } = JSON.parse(readFileSync(path("graph.json"), "utf8")).graph;
  const rank = (name) => ORDER.indexOf(name.replace("@hondo/", ""));
  const packages = Object.keys(dependencies).filter((name) => name.startsWith("@hondo/"));
  expect(packages.map(rank).sort((a, b) => a - b)).toEqual(ORDER.map((_, i) => i));
  const edges = packages.flatMap((name) => dependencies[name]);
  expect(edges.length).toBeGreaterThan(10);
  expect(edges.filter(({ source, target }) => rank(target) >= rank(source))).toEqual([]);
});

test.each(LANGUAGES)("the model for %s is at most 20 MB", (language) => {
  expect(statSync(join(ROOT, `packages/model-${language}/${language}.safetensors`)).size).toBeLessThanOrEqual(20e6);
});
