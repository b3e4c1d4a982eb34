import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const MODELS = ["es-fast", ...["es", "en", "pt", "zh"].flatMap((language) => [language, `${language}-large`])];
const ORDER = [
  "treebank",
  "native-cky",
  "text",
  "models",
  "encoder",
  "hpsg",
  "dependency",
  "deep",
  "corpora",
  "render",
  "search",
  ...MODELS.map((name) => `model-${name}`),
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

test.each(MODELS)("the model %s is at most 20 MB", (name) => {
  expect(statSync(join(ROOT, `packages/model-${name}/${name}.safetensors`)).size).toBeLessThanOrEqual(20e6);
});
