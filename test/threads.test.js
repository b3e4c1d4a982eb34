/** The addon in worker threads, and in a process that ends while it works. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "./support.js";

const run = (code) => spawnSync(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT, encoding: "utf8" });
const START = 'const { load } = await import("@hondo/pipeline"); const parser = await load("es", { threads: 2 });';
const BUSY =
  'void parser.parse("El niño come una manzana roja. ".repeat(5000)); await parser.parse("Ya."); await parser.parse("Ya.");';

test("workers parse side by side, and may be ended in mid-work", () => {
  const worker = `(async () => { const { parentPort } = await import("node:worker_threads"); ${START} ${BUSY}
    parentPort.postMessage((await parser.parse("Vengo del mar.")).sentences[0].words[0].lemma); })()`;
  const { status, stdout, stderr } =
    run(`import { once } from "node:events"; import { Worker } from "node:worker_threads";
    for (const round of [1, 2]) await Promise.all([1, 2].map(async () => {
      const worker = new Worker(${JSON.stringify(worker)}, { eval: true });
      console.log(...await once(worker, "message"));
      await worker.terminate();
    }));`);
  expect([status, stdout, stderr]).toEqual([0, "venir\n".repeat(4), ""]);
});

test("the process may exit in mid-work", () => {
  expect(run(`${START} ${BUSY} process.exit(3);`)).toMatchObject({ status: 3, signal: null, stderr: "" });
});
