/** The path from text to sentences, bundled for a browser and run where there is nothing of Node. */
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { path as spanish } from "@hondo/model-es";
import { readModel } from "@hondo/models";
import { load } from "@hondo/pipeline";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";
import { ROOT } from "./support.js";

const ENTRY = join(ROOT, "test/fixtures/without-node.js");
const WEB = { TextDecoder, TextEncoder, AbortController, performance, setTimeout, console };
/** Gzip, old encodings, training and TensorFlow.js are loaded only when they are needed. */
const LAZY_PARTS_LEFT_OUT = { name: "lazy", resolveDynamicImport: () => false };
const TYPED_ARRAYS = { Uint8Array, Int8Array, Uint16Array, Int32Array, Float32Array };

test.each([
  { sign: true, locale: "es-MX", today: "2024-03-15" },
  { parsers: { dep: "beam", hpsg: "mlp", srl: "maxent" } },
])("gives the same sentences with %j", async (options) => {
  const bundle = await rolldown({
    input: ENTRY,
    platform: "browser",
    external: /^node:/,
    plugins: [LAZY_PARTS_LEFT_OUT],
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({ format: "iife", name: "page", codeSplitting: false });
  expect(output[0].imports).toEqual([]);
  const context = createContext({ ...WEB, ...TYPED_ARRAYS });
  runInContext(output[0].code, context);
  const text = "Dámelo. Se quejan. Ayer pagó $1,250.";
  const found = await context.page.parse(await readModel(spanish), options, new TextEncoder().encode(text));
  expect(JSON.parse(found)).toEqual((await (await load("es", options)).parse(text)).sentences);
});
