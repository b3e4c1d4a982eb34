import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from "node:fs";
import { identifyEncoder, cachedEncoderPath, openEncoder } from "@hondo/encoder";
import { core, engine } from "@hondo/native-cky";
import { startBackend } from "@hondo/pipeline/host";
import { expect, test, vi } from "vitest";
import { scratch } from "../../../test/support.js";
import { windowsOf } from "../src/windows.ts";
import { tinyFiles, writeTinyEncoder } from "./tiny-encoder.js";
import { distance, vectorsOf, worstError } from "./vectors.js";

const path = scratch();
vi.stubEnv("HONDO_CACHE", path("cache"));
const native = engine();
const open = async (folder, layers = 3) =>
  openEncoder({ ...(await identifyEncoder(folder)), layers }, { folder, engine: native });
const tiny = writeTinyEncoder(path("tiny"));
const encoder = await open(tiny);

test.each(["native", "tfjs"])("on %s, the vectors are PyTorch's", async (backend) => {
  expect(await worstError(encoder, await startBackend(backend), "tiny-vectors.json")).toBeLessThan(0.07);
});

test("every instruction set gives the same vectors, but for the rounding of floats in attention", async () => {
  const on = (kernels) => ({
    description: kernels,
    transformer: (spec, parameters) => new (core().Transformer)(spec, parameters, { kernels }),
  });
  const found = [];
  for (const kernels of core().supportedKernels())
    found.push(await vectorsOf(encoder, on(kernels), ["Vengo", "ya"], [3]));
  for (const vectors of found) expect(distance(vectors.flat(), found[0].flat())).toBeLessThan(1e-5);
});

test("windows overlap, and give each word once", () => {
  const counts = Array.from({ length: 200 }, (_, i) => i % 4);
  const windows = windowsOf(counts, 30);
  expect(windows.flatMap(({ first, last }) => [...counts.keys()].slice(first, last))).toEqual([...counts.keys()]);
  for (const { from, first, to } of windows.slice(1)) {
    expect(counts.slice(from, to).reduce((a, b) => a + b)).toBeLessThanOrEqual(30);
    expect(from).toBeLessThan(first);
  }
});

test("a sentence beyond the window is read whole, alike on any number of threads", async () => {
  const words = Array.from({ length: 900 }, (_, i) => ["mar", "que", "ola"][i % 3]);
  const vectors = await vectorsOf(encoder, native, words, [1]);
  expect(Object.keys(vectors)).toHaveLength(900);
  expect(distance(vectors[897], vectors[450])).toBeLessThan(distance(vectors[897], vectors[451]));
  expect(await vectorsOf(encoder, native, words, [1], 2)).toEqual(vectors);
});

test("a converted encoder is kept, and a damaged one is converted again", async () => {
  const id = { ...(await identifyEncoder(tiny)), layers: 3 };
  const bytes = readFileSync(cachedEncoderPath(id));
  const reopen = async (cache, change, folder) => {
    cpSync(path("cache"), path(cache), { recursive: true });
    vi.stubEnv("HONDO_CACHE", path(cache));
    change();
    await openEncoder(id, { folder, engine: native });
    return readFileSync(cachedEncoderPath(id)).equals(bytes);
  };
  expect(await reopen("kept", () => undefined, path("nowhere"))).toBe(true);
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  expect(await reopen("cut", () => truncateSync(cachedEncoderPath(id), 900), tiny)).toBe(true);
  expect(warned).toHaveBeenCalledWith(expect.stringContaining("is damaged"), "HondoWarning");
  expect(readdirSync(path("cut"))).toHaveLength(1);
});

const files = tinyFiles();
const config = (changes) => ({ "config.json": JSON.stringify({ ...JSON.parse(files["config.json"]), ...changes }) });

test.each([
  [
    "cut weights",
    { "model.safetensors": files["model.safetensors"].subarray(0, 30_000) },
    /model\.safetensors.*cut short/,
  ],
  ["a page in place of the weights", { "model.safetensors": "<html>Not found</html>" }, /not a safetensors file/],
  ["a cut tokeniser", { "tokenizer.json": "{" }, /tokenizer\.json.*damaged/],
  ["another kind", config({ model_type: "gpt2" }), /config\.json.*model_type/],
  ["another width", config({ hidden_size: 48 }), /does not have the size/],
  ["too few layers", config({ num_hidden_layers: 2 }), /has 2 layers/],
])("a folder with %s is refused", async (name, changes, message) => {
  await expect(open(writeTinyEncoder(path(name), { ...files, ...changes }))).rejects.toThrow(message);
});

test("a folder that lacks a file, or has another encoder's, is refused", async () => {
  const other = writeTinyEncoder(path("other"), tinyFiles(2));
  const id = { ...(await identifyEncoder(tiny)), layers: 1 };
  await expect(openEncoder(id, { folder: other, engine: native })).rejects.toThrow(/not the files of "tiny"/);
  await expect(openEncoder(id, { engine: native })).rejects.toThrow(/hondo download MODEL --from FOLDER/);
  rmSync(path("other/config.json"));
  await expect(identifyEncoder(other)).rejects.toThrow(/no config\.json/);
});
