/** What tests in several packages share. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { structuralErrors } from "@hondo/hpsg";
import { core } from "@hondo/native-cky";
import { Machine, WordField } from "@hondo/native-cky/transitions";
import { parseFeatures, sentenceOf } from "@hondo/treebank";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const fixture = (name) => join(ROOT, "test/fixtures", name);

export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** The values of JSON Lines. */
export const linesOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Seeded numbers in [0, 1). */
export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A function that names files in a folder which goes when the test file ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hondo-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** The first of the programs that is installed. If none is, it says that the tests which need `what` are skipped. */
export function onPath(what, ...programs) {
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => programs.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) process.stderr.write(`Skipped the tests that need ${what}.\n`);
  return found;
}

/** Where the engine has relaxed SIMD. */
export const WASM_KERNELS = process.arch === "x64" ? "relaxed-simd" : "simd128";
export const hasWasm = existsSync(join(ROOT, "packages/native-cky/wasm/hondo.wasm"));

export const HONDO = join(ROOT, "node_modules/.bin/hondo");

export function hondo(args, input = "") {
  return spawnSync(HONDO, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
}

/** The names of the structural errors that the sentences have. */
export const errorsIn = (sentences) =>
  Object.entries(structuralErrors(sentences)).flatMap(([name, count]) => (count > 0 ? name : []));

/** Words from `form/lemma/TAG/head/relation/features` between spaces. An empty lemma is the form in lower case. */
export function wordsOf(text) {
  return text
    .trim()
    .split(/\s+/)
    .map((item, i) => {
      const [form, lemma, upos, head, deprel, feats = "_"] = item.split("/");
      const word = { id: i + 1, form, lemma: lemma || form.toLowerCase(), upos, feats: parseFeatures(feats) };
      return head ? { ...word, head: Number(head), deprel } : word;
    });
}

export function sentenceFrom(text) {
  const words = wordsOf(text);
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words };
}

/** The heads of a random tree with one root, mostly not projective. */
export function randomHeads(size, random) {
  const order = Array.from({ length: size }, (_, i) => [random(), i + 1]).sort((a, b) => a[0] - b[0]);
  const heads = [];
  order.forEach(([, id], i) => (heads[id - 1] = i === 0 ? 0 : order[Math.floor(random() * i)][1]));
  return heads;
}

/** Whether there is one root, which every node reaches. */
export function isTree(heads) {
  const reachesRoot = (id, steps) => id === 0 || (steps <= heads.length && reachesRoot(heads[id - 1], steps + 1));
  return heads.filter((head) => head === 0).length === 1 && heads.every((head) => reachesRoot(head, 0));
}

/** The tree that the oracle's transitions build in the TypeScript twin. Each arc is `{ head, label }`. */
export function rebuilt(system, arcs) {
  const names = [...new Set(arcs.map(({ label }) => label))];
  const blank = () => new Int32Array(arcs.length);
  const heads = Int32Array.from(arcs, ({ head }) => head);
  const labels = Int32Array.from(arcs, ({ label }) => names.indexOf(label));
  const machine = new Machine(system, new Int32Array(arcs.length * WordField.count));
  const last = core()
    .oracle(system, { heads, labels, readings: blank() })
    .reduce((c, transition) => machine.apply(c, transition), machine.start());
  const tree = { heads: blank(), labels: blank(), readings: blank() };
  machine.write(last, tree, 0);
  return arcs.map(({ label }, i) => ({ head: tree.heads[i], label: tree.heads[i] ? names[tree.labels[i]] : label }));
}

/** The words of all blocks, in order. */
export function wordsInBlocks(root) {
  const ids = [];
  for (const blocks = [root]; blocks.length > 0;) {
    const { full = [], conjunctions = [], empty, conjuncts = [], dependents } = blocks.pop();
    ids.push(...full, ...conjunctions, ...empty);
    blocks.push(...conjuncts, ...dependents);
  }
  return ids.sort((a, b) => a - b);
}
