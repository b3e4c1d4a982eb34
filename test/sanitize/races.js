/** Keeps every threaded part of the core busy at once, for ThreadSanitizer to watch. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "@hondo/pipeline";
import { CHOICES, makeSample, TEXT } from "./sample.js";

const folder = mkdtempSync(join(tmpdir(), "hondo-test-"));
const [model] = (await makeSample(folder)).models;
await Promise.all(
  CHOICES.map(async (options) => {
    const parser = await load(model, { ...options, sign: false, threads: 3 });
    const [first, ...others] = await Promise.all([1, 2, 3].map(() => parser.parse(`${TEXT}\n\n`.repeat(120))));
    for (const other of others) assert.deepEqual(other, first);
  }),
);
rmSync(folder, { recursive: true });
console.log("No race was found.");
