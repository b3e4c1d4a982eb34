/** The shape of the packages: their order, their interfaces, and what a program that only parses loads. */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const MODELS = readdirSync(join(ROOT, "packages")).flatMap((name) => /^model-(.*)/.exec(name)?.[1] ?? []);
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const output = (command, ...args) => execFileSync(command, args, { cwd: ROOT, encoding: "utf8" });
const path = scratch();

/** As the manual lists them. */
const ORDER = Array.from(read("docs/architecture.md").matchAll(/^\| \[`([\w-]+)`\]\(\.\.\/packages/gm), ([, name]) =>
  name === "model-es" ? MODELS.map((model) => `model-${model}`) : name,
).flat();

test("in Nx's project graph, a package depends only on those before it in the manual", () => {
  output("node_modules/.bin/nx", "graph", "--file", path("graph.json"));
  const { dependencies } = JSON.parse(readFileSync(path("graph.json"), "utf8")).graph;
  const rank = (name) => ORDER.indexOf(name.replace("@hondo/", ""));
  const packages = Object.keys(dependencies).filter((name) => name.startsWith("@hondo/"));
  expect(packages.map(rank).sort((a, b) => a - b)).toEqual(ORDER.map((_, i) => i));
  const edges = packages.flatMap((name) => dependencies[name]);
  expect(edges.length).toBeGreaterThan(10);
  expect(edges.filter(({ source, target }) => rank(target) >= rank(source))).toEqual([]);
});

test("a change to one package calls for the tests of it and of its users, and for no others", () => {
  const tests = output(process.execPath, "test/affected.js", "--files", "packages/search/src/search.ts").split("\n");
  expect(tests).toEqual(expect.arrayContaining(["packages/search/test/search.test.js", "test/cli.test.js"]));
  expect(tests).not.toContain("packages/native-cky/test/spanning-tree.test.js");
});

/** By source file, all that it imports, types included. */
const IMPORTS = new Map(
  output("git", "ls-files", "--cached", "--others", "--exclude-standard", "packages/*/src/*.ts")
    .trim()
    .split("\n")
    .map((file) => [file, ts.preProcessFile(read(file)).importedFiles.map(({ fileName }) => fileName)]),
);

/** One circle of a graph, if it has any. */
function circleIn(graph) {
  const cleared = new Set();
  function search(node, trail) {
    if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const next of graph.get(node) ?? []) {
      const circle = search(next, [...trail, node]);
      if (circle) return circle;
    }
    cleared.add(node);
    return undefined;
  }
  return [...graph.keys()].map((node) => search(node, [])).find(Boolean);
}

test("no files import each other in a circle", () => {
  expect(circleIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] })))).toEqual(["b", "c", "b"]);
  const filesOf = (file, names) =>
    names.filter((name) => name.startsWith(".")).map((name) => join(dirname(file), name.replace(/js$/, "ts")));
  expect(IMPORTS.size).toBeGreaterThan(300);
  expect(circleIn(new Map(Array.from(IMPORTS, ([file, names]) => [file, filesOf(file, names)])))).toBeUndefined();
});

test("a package reaches another only through an entry that it exports, and says that it depends on it", () => {
  const manifestOf = (name) => JSON.parse(read(`packages/${name}/package.json`));
  const faults = [...IMPORTS].flatMap(([file, names]) => {
    const own = file.split("/")[1];
    const { dependencies, peerDependencies } = manifestOf(own);
    const isAllowed = (name) => {
      if (name.startsWith(".")) return join(dirname(file), name).startsWith(`packages/${own}/`);
      const [, other, entry] = /^@hondo\/([\w-]+)(.*)/.exec(name) ?? [];
      return (
        !other ||
        (`@hondo/${other}` in { ...dependencies, ...peerDependencies } && `.${entry}` in manifestOf(other).exports)
      );
    };
    return names.filter((name) => !isAllowed(name)).map((name) => `${file}: ${name}`);
  });
  expect(faults).toEqual([]);
});

test("a program that only parses loads nothing of training or of TensorFlow", () => {
  const hook = `import { writeSync } from "node:fs"; export function load(url, context, next) { writeSync(1, url + "\\n"); return next(url, context); }`;
  const program = `(await import("node:module")).register(${JSON.stringify(`data:text/javascript,${hook}`)});
    const { load } = await import("@hondo/pipeline");
    await (await load("es")).parse("Vengo del mar.");`;
  const loaded = output(process.execPath, "--input-type=module", "-e", program).replaceAll(ROOT, "").split("\n");
  expect(loaded).toContainEqual(expect.stringContaining("packages/deep/"));
  expect(loaded.filter((url) => /train|learn|tfjs|tensorflow|corpora/.test(url))).toEqual([]);
});

test.each(MODELS)("the model %s is at most 20 MB", (name) => {
  expect(statSync(join(ROOT, `packages/model-${name}/${name}.safetensors`)).size).toBeLessThanOrEqual(20e6);
});
