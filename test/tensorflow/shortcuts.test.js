/** What only a GPU does, as far as a processor can show it: half precision and the fused norm are real, and cuDNN is not. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeTinyEncoder } from "../../packages/encoder/test/tiny-encoder.js";
import { withRoughScores } from "../rough-scores.js";
import { fixture, hondo, linesOf, ROOT, scratch } from "../support.js";
import { folder, onBinding, warningsOf } from "./on-binding.js";

const path = scratch();
const standIn = path("modules/@tensorflow/tfjs-node-gpu");
mkdirSync(standIn, { recursive: true });
writeFileSync(
  join(standIn, "index.js"),
  `module.exports = require(${JSON.stringify(join(ROOT, "test/tensorflow/pretend-gpu.cjs"))});`,
);
writeFileSync(path("nvidia-smi"), "#!/bin/sh\necho NVIDIA Pretend 80GB\n", { mode: 0o755 });

const onGpu = (args, cudnn = "", program) =>
  onBinding(args, {
    program,
    variables: `NODE_PATH=${path("modules")} PATH=${path("")}:$PATH HONDO_CACHE=${path("cache")} PRETEND_CUDNN=${cudnn}`,
  });
const TEXT =
  "La vecina que vino del sur le ha dicho a Eva que no quiere vender la casa. Se quejan. Vengo. Ya es tarde.";
const PARSE = ["parse", "--output", "json", "--text", TEXT];

describe.runIf(folder)("on a GPU", () => {
  test("the doctor names it, and nothing warns", () => {
    const doctor = onGpu(["doctor"]);
    expect(doctor.stdout).toMatch(/^GPU +NVIDIA Pretend 80GB$/m);
    expect(warningsOf(doctor)).toEqual([]);
  });

  test.each([
    ["as its manual has it", "", []],
    ["absent", "absent", [/^tfjs runs without cuDNN's LSTM.*Could not find device/]],
    ["wrong", "wrong", [/^tfjs runs without cuDNN's LSTM.*off by/]],
    ["failing after its check", "fragile", [/^tfjs goes on without.*CUDNN_STATUS_EXECUTION_FAILED/]],
  ])("with cuDNN %s, every layer is native's", (_, cudnn, warnings) => {
    const run = onGpu([...PARSE, "--backend", "tfjs"], cudnn);
    expect(linesOf(run.stdout)).toEqual(withRoughScores(linesOf(hondo(PARSE).stdout)));
    expect(warningsOf(run)).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
  });

  test.each([
    ["as its manual has it", "", 0],
    ["wrong", "wrong", 1],
  ])("with cuDNN %s, the gradient is native's", (_, cudnn, warnings) => {
    const run = onGpu([join(ROOT, "test/tensorflow/gradient.js")], cudnn, process.execPath);
    expect(Number.parseFloat(run.stdout), run.stderr).toBeLessThan(2e-3);
    expect(warningsOf(run)).toHaveLength(warnings);
  });

  test("adapters train with every shortcut, and then parse in half precision as native does", () => {
    const encoder = ["--encoder", writeTinyEncoder(path("tiny")), "--encoder-layers", "3", "--adapters", "4"];
    const flags = "--backend tfjs --hidden 16 --layers 1 --epochs 40 --rate 0.02 --dropout 0.05 --parts none".split(
      " ",
    );
    const training = onGpu(["train", fixture("roles.conll09"), "--out", path("model"), ...encoder, ...flags]);
    expect([training.status, warningsOf(training)], training.stderr).toEqual([0, []]);
    expect(training.stderr).toContain("NVIDIA Pretend 80GB");
    const losses = training.stderr.match(/(?<=loss )[\d.]+/g).map(Number);
    expect(losses.at(-1)).toBeLessThan(losses[0] / 3);
    const parse = ["parse", "--model", path("model"), "--input", "conll09", fixture("roles.conll09")];
    const [native, tfjs] = [onGpu(parse), onGpu([...parse, "--backend", "tfjs"])];
    expect([native.status, tfjs.stdout, warningsOf(tfjs)]).toEqual([0, native.stdout, []]);
  });

  test("HONDO_SHORTCUTS leaves shortcuts out, and refuses a name that it does not know", () => {
    const withShortcuts = (list) => onGpu([...PARSE, "--backend", "tfjs"], `wrong HONDO_SHORTCUTS=${list}`);
    const plain = withShortcuts("none");
    expect([plain.status, warningsOf(plain)]).toEqual([0, []]);
    expect(withShortcuts("quick")).toMatchObject({ status: 2, stderr: expect.stringContaining('no "quick"') });
  });
});
