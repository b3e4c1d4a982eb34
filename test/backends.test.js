/** The JavaScript and TensorFlow.js paths against the native one, with the shipped models. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { core } from "@hondo/native-cky";
import { load, train } from "@hondo/pipeline";
import { startBackend } from "@hondo/pipeline/host";
import { chooseLibrary } from "@hondo/tfjs/library";
import { readConll09 } from "@hondo/treebank";
import { describe, expect, test, vi } from "vitest";
import { withRoughScores } from "./rough-scores.js";
import { all, fixture, hasWasm, HONDO, hondo, scratch, WASM_KERNELS } from "./support.js";

const path = scratch();
const TEXTS = {
  es: "La vecina que vino del sur le ha dicho a Eva que no quiere vender la casa ni el huerto. Se quejan.",
  en: "The neighbour who came from Leeds didn't want to sell her house.",
};
const parse = async (language, options) => (await (await load(language, options)).parse(TEXTS[language])).sentences;
const CHOICES = [
  ["es", { sign: true, agreement: true }],
  ["es", { parsers: { hpsg: "top-down", dep: "beam", srl: "maxent" } }],
  ["es", { parsers: { hpsg: "supertag-cky", dep: "transition" } }],
  ["es", { parsers: { hpsg: "bilexical", dep: "rules" } }],
  ["es", { parsers: { hpsg: "mlp", dep: "hybrid" }, grammar: "es" }],
  ["en", {}],
  ["es", { parsers: { dep: "transition" } }],
  ["en", { parsers: { dep: "beam" } }],
];

test.each(CHOICES)("js gives what native gives, for %s with %j", async (language, options) => {
  expect(await parse(language, { ...options, backend: "js" })).toEqual(await parse(language, options));
});

if (!hasWasm) process.stderr.write("Skipped the tests that need `npm run build:wasm`.\n");
test.skipIf(!hasWasm).each(CHOICES)("wasm gives what native gives, for %s with %j", async (language, options) => {
  expect(await parse(language, { ...options, backend: "wasm" })).toEqual(await parse(language, options));
});

test.skipIf(!hasWasm)("the command takes relaxed SIMD, which gives what native gives", () => {
  const run = (...args) => hondo([...args, "--text", TEXTS.es]).stdout;
  const { endToEnd } = JSON.parse(run("bench", "--backend", "wasm", "--seconds", "0.01", "--json"));
  expect(endToEnd[0].backend).toBe(`wasm (${WASM_KERNELS})`);
  expect(run("parse", "--output", "json", "--backend", "wasm")).toBe(run("parse", "--output", "json"));
});

test("a word has the same lemma when it comes again, and the core is spared its guess", async () => {
  const parser = await load("es", { layers: ["dep"] });
  const text = "Vino con el vino que la vecina guardaba, y la saludó. Fue a Lugo y fue feliz. Los zorplinos tuitearon.";
  const expected = await (await load("es", { layers: ["dep"], backend: "js" })).parse(text);
  expect([await parser.parse(text), await parser.parse(text)]).toEqual([expected, expected]);
});

test("js lets the event loop turn", async () => {
  const parser = await load("es", { backend: "js", layers: [] });
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  await parser.parse(TEXTS.es).finally(() => clearInterval(timer));
  expect([parser.backend, turns > 2]).toEqual(["js", true]);
});

test("HONDO_KERNELS forces each instruction set, and all give the same", () => {
  const run = (kernels, ...args) =>
    spawnSync(HONDO, args, { encoding: "utf8", env: { ...process.env, HONDO_KERNELS: kernels } });
  const outputs = core()
    .supportedKernels()
    .map((kernels) => run(kernels, "parse", "--text", TEXTS.es).stdout);
  expect(outputs).toEqual(outputs.map(() => expect.stringContaining("\tvecina\t")));
  expect(new Set(outputs).size).toBe(1);
  expect(run("portable", "doctor").stdout).toMatch(
    /^Back end +native \(portable\)\nInstruction sets .*portable\n[^]*^Model zh +dep, srl, deep/m,
  );
  expect(run("mmx", "parse")).toMatchObject({ status: 2, stderr: expect.stringContaining('no "mmx" kernels') });
});

test("hondo bench times each back end and each hot loop", () => {
  const { endToEnd, products, loops } = JSON.parse(
    hondo(["bench", "--text", "Se quejan del ruido.", "--seconds", "0.02", "--threads", "1,2", "--json"]).stdout,
  );
  expect(endToEnd.map(({ backend, threads }) => [backend.split(" ")[0], threads])).toEqual([
    ["native", 1],
    ["native", 2],
    ...(hasWasm ? [["wasm", 1]] : []),
    ["js", 1],
    ["tfjs", 1],
    ["tfjs", 2],
  ]);
  expect(loops.map(({ loop }) => loop)).toEqual([
    "rules",
    "span chart",
    "spanning tree",
    "supertag CKY",
    "transitions",
    "unification",
  ]);
  const figures = [
    ...endToEnd.flatMap((one) => [one.startupMs, one.peakMegabytes, one.wordsPerSecond[0]]),
    ...products.map(({ product }) => product),
    ...loops.flatMap(({ wordsPerSecond: { native, js } }) => [native, js]),
  ];
  expect(figures.filter((figure) => !(figure > 0))).toEqual([]);
});

describe("tfjs", async () => {
  const { tf } = await chooseLibrary();
  const tensorCount = async () => (await (await startBackend("tfjs")).usage()).tensors;
  const sentences = await all(readConll09(readFileSync(fixture("roles.conll09"), "utf8")));
  const recipe = { sentences, backend: "tfjs", hidden: 4, layers: 1, epochs: 6, rate: 0.02, parts: [] };

  test.each(CHOICES)("gives native's trees for %s with %j, and leaks no tensor", async (language, options) => {
    const parser = await load(language, { ...options, backend: "tfjs" });
    const run = async () => (await parser.parse(TEXTS[language])).sentences;
    const expected = withRoughScores(await parse(language, options));
    expect([parser.backend, await run()]).toEqual(["tfjs (wasm)", expected]);
    const before = await tensorCount();
    await run();
    expect(await tensorCount()).toBeLessThanOrEqual(before);
  });

  test("trains a model that the native back end loads, and leaks no tensor", async () => {
    const losses = [];
    await train({ ...recipe, out: path("model"), onEpoch: ({ loss }) => losses.push(loss) });
    expect(losses.at(-1)).toBeLessThan(losses[0] * 0.8);
    // The first run leaves the constants that the device keeps.
    const before = await tensorCount();
    await train({ ...recipe, epochs: 1, out: path("again") });
    expect(await tensorCount()).toBeLessThanOrEqual(before);
    expect((await load(path("model"))).layers).toEqual(["dep", "srl"]);
  });

  test.each([
    ["tfjs", "native"],
    ["native", "tfjs"],
  ])("a run that %s began is finished by %s", async (first, second) => {
    const run = { ...recipe, dropout: 0, out: path(`${first}-first`) };
    const losses = [];
    const stop = ({ epoch, loss }) => {
      losses.push(loss);
      if (epoch === 3) throw new Error("interrupted");
    };
    await expect(train({ ...run, backend: first, onEpoch: stop })).rejects.toThrow("interrupted");
    await train({ ...run, backend: second, resume: true, onEpoch: ({ loss }) => losses.push(loss) });
    expect(losses).toHaveLength(6);
    expect(losses).toEqual(losses.toSorted((a, b) => b - a));
  });

  test("prefers the GPU's package, then Node's, and passes over one that fails", async () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const works = { setBackend: () => true, tidy: tf.tidy, matMul: tf.matMul };
    const choose = async (installed) =>
      (
        await chooseLibrary((name) =>
          name.slice(12) in installed
            ? installed[name.slice(12)]
            : createRequire(import.meta.url)(`${name}/absent'${name}'`),
        )
      )?.name;
    expect(await choose({ "tfjs-node-gpu": works, "tfjs-node": works })).toBe("tfjs-node-gpu");
    expect(await choose({ "tfjs-node-gpu": { setBackend: () => false }, "tfjs-node": works })).toBe("tfjs-node");
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("tfjs-node-gpu did not load"), "HondoWarning");
    expect(await choose({})).toBeUndefined();
    warn.mockRestore();
  });
});
