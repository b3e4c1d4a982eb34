/** The `tfjs` back end on the real binding, on the processor. */
import { cpSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { needing, treebank } from "../corpora.js";
import { withRoughScores } from "../rough-scores.js";
import { fixture, hondo, linesOf, ROOT, scratch } from "../support.js";
import { folder, onBinding, warningsOf } from "./on-binding.js";

const path = scratch();
const SAID = "hondo: running on tfjs (tfjs-node-gpu).\n";
const NO_GPU = [expect.stringMatching(/^tfjs-node-gpu found no GPU/)];
const TEXT = "La vecina que vino del sur le ha dicho a Eva que no quiere vender la casa. Se quejan.";
const arcsOf = ({ stdout }) => stdout.match(/^\d+\t.*/gm).map((line) => line.split("\t").slice(6, 8).join());

function agreement(args, text) {
  const [native, other] = [hondo(args, text), onBinding([...args, "--backend", "tfjs"], { input: text })].map(arcsOf);
  return native.filter((arc, i) => arc === other[i]).length / native.length;
}

describe.runIf(folder)("tfjs-node-gpu", () => {
  test("is chosen, says once that it has no GPU, and gives native's every layer", () => {
    const args = ["parse", "--output", "json", "--text", TEXT];
    expect(onBinding(["doctor"]).stdout).toMatch(/tfjs-node-gpu\)\nGPU +none/);
    const run = onBinding([...args, "--backend", "tfjs"]);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining(SAID) });
    expect(linesOf(run.stdout)).toEqual(withRoughScores(linesOf(hondo(args).stdout)));
    expect(warningsOf(run)).toEqual(NO_GPU);
  });

  test.each(process.env.HONDO_NODES?.split(delimiter) ?? [])("parses on %s", (node) => {
    const run = onBinding(["parse", "--backend", "tfjs", "--text", "Vengo."], {
      variables: `PATH=${dirname(node)}:$PATH`,
    });
    expect(run).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("\tvenir\t"),
      stderr: expect.stringContaining(SAID),
    });
    expect(run.stderr.match(/\w+Warning/g)).toEqual(["HondoWarning"]);
  });

  test("serves two workers from one device", () => {
    // The spaces make the file long enough for workers.
    writeFileSync(path("long.txt"), `${TEXT}${" ".repeat(20_000)}\n\n`.repeat(20));
    const args = ["parse", "--threads", "2", path("long.txt")];
    const spy = `NODE_OPTIONS='--import=data:text/javascript,process.on(%22worker%22,()=>console.error(%22thread%22))'`;
    const run = onBinding([...args, "--backend", "tfjs"], { variables: spy });
    expect(run).toMatchObject({ status: 0, stdout: hondo(args).stdout });
    expect(run.stderr.match(/^thread$/gm)).toHaveLength(3);
    expect(warningsOf(run)).toEqual(NO_GPU);
  });

  test("has the native gradient", () => {
    const { stdout } = onBinding([join(ROOT, "test/tensorflow/gradient.js")], { program: process.execPath });
    expect(Number.parseFloat(stdout)).toBeLessThan(2e-3);
  });

  test("trains a model that the native back end runs", () => {
    const flags = "--backend tfjs --hidden 16 --epochs 40 --rate 0.02 --dropout 0 --parts none".split(" ");
    const gold = fixture("roles.conll09");
    const { status, stderr } = onBinding(["train", gold, "--out", path("model"), ...flags]);
    expect(status, stderr).toBe(0);
    const losses = stderr.match(/(?<=loss )[\d.]+/g).map(Number);
    expect(losses.at(-1)).toBeLessThan(losses[0] / 3);
    expect(hondo(["parse", "--model", path("model"), "--text", TEXT]).stdout).toContain("\tvecina\t");
  });

  test("gives way in a few lines if its binding does not load", () => {
    const [from, to] = [folder, path("broken")].map((one) => join(one, "node_modules/@tensorflow/tfjs-node-gpu"));
    cpSync(from, to, { recursive: true });
    writeFileSync(join(to, "lib/napi-v8/tfjs_binding.node"), "");
    const variables = `NODE_PATH=${path("broken/node_modules")}:$NODE_PATH`;
    const { stdout, stderr } = onBinding(["parse", "--backend", "tfjs", "--text", "Vengo."], { variables });
    expect([stdout, stderr]).toEqual([expect.stringContaining("\tvenir\t"), expect.stringContaining("did not load")]);
    expect(stderr.trim().split("\n").length).toBeLessThan(4);
  });

  needing(["es-ud-ancora"])("on AnCora dev", async () => {
    const textOf = async (count) =>
      (await treebank("es-ud-ancora", "dev.conllu")).slice(0, count).reduce((all, { text }) => `${all}${text}\n`, "");
    const args = ["parse", "--input", "lines", "--layers", "dep"];

    test("gives 99% of native's arcs", async () => {
      expect(agreement(args, await textOf(400))).toBeGreaterThanOrEqual(0.99);
    });

    // The native encoder rounds its activations to bytes, and this one does not, so they part on a few close calls.
    test.runIf(process.env.HONDO_LARGE)("gives 99% of native's arcs with the large encoder", async () => {
      expect(agreement([...args, "--model", "es-large"], await textOf(400))).toBeGreaterThanOrEqual(0.99);
    });
  });
});
