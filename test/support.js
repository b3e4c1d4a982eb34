/** What tests in several packages share. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { structuralErrors } from "@hondo/hpsg";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const fixture = (name) => join(ROOT, "test/fixtures", name);

export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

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

export function hondo(args, input = "") {
  return spawnSync(join(ROOT, "node_modules/.bin/hondo"), args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
}

/** The names of the structural errors that the sentences have. */
export const errorsIn = (sentences) =>
  Object.entries(structuralErrors(sentences)).flatMap(([name, count]) => (count > 0 ? name : []));
