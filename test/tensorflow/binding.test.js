/** The `tfjs` back end on the real binding, which setup.sh has put in the folder that HONDO_TENSORFLOW names. */
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { needing, treebank } from "../corpora.js";
import { fixture, HONDO, hondo, scratch } from "../support.js";

const [folder, path] = [process.env.HONDO_TENSORFLOW, scratch()];
if (!folder) process.stderr.write("Skipped the tests that need HONDO_TENSORFLOW.\n");

const SAID = "hondo: running on tfjs (tfjs-node-gpu).\n";
const TEXT = "La vecina que vino del sur le ha dicho a Eva que no quiere vender la casa. Se quejan.";
const onBinding = (args, input, more = "") =>
  spawnSync("bash", ["-c", `source "$0/activate"; ${more} exec "$@"`, folder, HONDO, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    input,
  });
const arcsOf = ({ stdout }) => stdout.match(/^\d+\t.*/gm).map((line) => line.split("\t").slice(6, 8).join());

function agreement(args, text) {
  const [native, other] = [hondo(args, text), onBinding([...args, "--backend", "tfjs"], text)].map(arcsOf);
  return native.filter((arc, i) => arc === other[i]).length / native.length;
}

describe.runIf(folder)("tfjs-node-gpu", () => {
  test("is chosen, and gives native's every layer", () => {
    const args = ["parse", "--output", "json", "--text", TEXT];
    expect(onBinding(["doctor"]).stdout).toContain("tfjs-node-gpu");
    expect(onBinding([...args, "--backend", "tfjs"])).toMatchObject({ stdout: hondo(args).stdout, stderr: SAID });
  });

  test.each(process.env.HONDO_NODES?.split(delimiter) ?? [])("parses on %s", (node) => {
    const { stdout, stderr } = onBinding(
      ["parse", "--backend", "tfjs", "--text", "Vengo."],
      "",
      `PATH=${dirname(node)}:$PATH`,
    );
    expect([stdout, stderr]).toEqual([expect.stringContaining("\tvenir\t"), SAID]);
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
    const more = `NODE_PATH=${path("broken/node_modules")}:$NODE_PATH`;
    const { stdout, stderr } = onBinding(["parse", "--backend", "tfjs", "--text", "Vengo."], "", more);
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

    // The native encoder rounds its activations to bytes, and this one does not.
    test.runIf(process.env.HONDO_LARGE)("runs the large encoder", async () => {
      expect(agreement([...args, "--model", "es-large"], await textOf(40))).toBeGreaterThanOrEqual(0.97);
    });
  });
});
