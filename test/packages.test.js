import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const ORDER = ["treebank", "native-cky", "models", "hpsg", "deep", "corpora", "render", "model-es", "pipeline", "cli"];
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

test("the shipped model is at most 20 MB", () => {
  expect(statSync(join(ROOT, "packages/model-es/es.safetensors")).size).toBeLessThanOrEqual(20e6);
});
