/** A tiny model with every part, and a record of the calls that training it and parsing with it make to the addon. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { convertAncora, deepDeriver } from "@hondo/corpora";
import { core } from "@hondo/native-cky";
import { load, train } from "@hondo/pipeline";
import { readConll09, readConllu } from "@hondo/treebank";
import { writeTinyEncoder } from "../../packages/encoder/test/tiny-encoder.js";
import { network, shard, stepOptions } from "../../packages/native-cky/test/tiny-network.js";
import { stories } from "../stories.js";

const CALLS_OF_A_KIND = 2;
const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url).pathname;

export const TEXT = "La vecina que vino le dio pan a Eva y canta. Se fue del mar.";
export const CHOICES = [
  { nBest: 3, sign: true },
  { parsers: { hpsg: "top-down", dep: "beam", srl: "maxent" } },
  { parsers: { hpsg: "supertag-cky", dep: "transition" } },
  { parsers: { hpsg: "bilexical", dep: "rules" } },
  { parsers: { hpsg: "mlp", dep: "hybrid" }, grammar: "es" },
];

/** Each call is `{ name, args }`, with `method` and `more` if it goes to an instance. */
function record(addon, calls) {
  const counts = new Map();
  const keep = (call) => {
    const kind = JSON.stringify(call, (_, value) =>
      ArrayBuffer.isView(value) || typeof value === "number" ? 0 : value,
    );
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (counts.get(kind) <= CALLS_OF_A_KIND) calls.push(structuredClone(call));
  };
  for (const [name, original] of Object.entries(addon)) {
    addon[name] = new Proxy(original, {
      apply: (target, _, args) => (keep({ name, args }), target(...args)),
      construct: (Target, args) =>
        new Proxy(new Target(...args), {
          get: (object, method) =>
            object[method] && ((...more) => (keep({ name, args, method, more }), object[method](...more))),
        }),
    });
  }
}

export async function makeSample(folder) {
  const [addon, calls] = [core(), []];
  const originals = { ...addon };
  record(addon, calls);
  const [spanish, other, text] = ["spanish", "other", "text"].map((name) => join(folder, name));
  writeFileSync(text, `${TEXT}\n`.repeat(8));
  const derive = await deepDeriver({ language: "es" });
  const recipe = { epochs: 2, hidden: 5, layers: 1, threads: 2, vectorEpochs: 1 };
  const sentences = await Readable.from(convertAncora([fixture("three.xml")]))
    .map(derive)
    .toArray();
  await train({ ...recipe, sentences, texts: [text], out: spanish });
  const withRoles = await Readable.from(readConll09(readFileSync(fixture("roles.conll09"), "utf8"))).toArray();
  await train({ ...recipe, sentences: withRoles, language: "xx", transitionSystem: "arc-standard", out: other });
  const linking = join(folder, "linking");
  const told = await Readable.from(readConllu(stories(2))).toArray();
  await train({ sentences: told, base: spanish, parts: ["coref"], epochs: 1, out: linking });
  await (await load(linking)).parse(TEXT);
  await (await load(other)).parse(TEXT);
  process.env.HONDO_CACHE = folder;
  const [encoder, large] = [writeTinyEncoder(join(folder, "encoder")), join(folder, "large")];
  await train({ ...recipe, sentences: withRoles, encoder, encoderLayers: 1, parts: [], out: large });
  for (const options of CHOICES) await (await load(spanish, options)).parse(TEXT);
  // With tfjs the decoders are called on their own.
  for (const options of CHOICES) await (await load(spanish, { ...options, backend: "tfjs" })).parse(TEXT);
  addon.oracle("swap", { heads: Int32Array.of(3, 0, 2, 1), labels: new Int32Array(4), readings: new Int32Array(4) });
  Object.assign(addon, originals);
  // A real network is too slow to train in each attempt.
  const trainer = { name: "Trainer", args: [network, { seed: 1 }] };
  const tiny = [
    { ...trainer, method: "step", more: [[shard, shard], { ...stepOptions, dropout: 0.2 }] },
    { ...trainer, method: "restore", more: [new addon.Trainer(...trainer.args).state()] },
  ];
  return { calls: [...tiny, ...calls.filter(({ name }) => name !== "Trainer")], models: [spanish, other] };
}
